package search

import (
	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/rule"
)

// Footprint returns, in bytes, more than a search of so many islands takes: a
// fixed part, and a part for each worker. It allows for decoding the graph, and
// for the garbage collector, which lets the heap grow to twice what is live.
func Footprint(p model.Problem, s Settings, islands int) (fixed, perWorker int64) {
	exams, slots, n := int64(p.Exams()), int64(p.Slots), int64(islands)
	graph := 40*int64(p.ConflictCount()) + 32*exams + min(exams*exams/4, 4<<20) + 8*slots*slots
	if p.Rules != nil { // the merged graph, and what each exam is allowed and why
		graph += 28*int64(p.ConflictCount()) + exams*(640+2*slots+slots/8) + 32*model.MaxMentions
	}
	if s.Algorithm == Annealed { // the graph again, heaviest exam first; its clusters; the timetables of an effort's teams
		graph += 16*int64(p.ConflictCount()) + 300*exams
	}
	timetable := 2 * exams
	worker := 2*exams*slots + exams*slots/8 + 140*exams + 16*slots*slots + 100*slots
	if p.HasTerms() { // the price table, and what each exam pays on its own
		table := 4 * exams * (slots + 16)
		graph, worker = graph+table, worker+table+8*slots*slots
	}
	if rooms := int64(len(p.Rooms())); rooms > 0 {
		timetable += 8 * exams * int64(min(2, p.MostRooms()))
		worker += 12*slots*(rooms+20) + 150*exams
		graph += 120*exams + 4*slots*rooms + 6*rooms*int64(withOwnRooms(p))
	}
	for _, limit := range loadLimits(p) { // its cohorts, and for each exam those that sit it
		for _, cohort := range limit.Cohorts(p.Graph) {
			graph += 100 + 20*int64(len(cohort.Exams))
		}
	}
	// A chromosome, its offspring, and the best that it has passed through.
	chromosomes := n * int64(s.Population) * 3 * (timetable + 200)
	migrants := n*n*int64(s.Migration.Count)*128 + (MaxEarlyMigrants+100)*timetable
	return 2 * (graph + chromosomes + migrants), 2 * worker
}

// withOwnRooms returns no fewer than the exams that a rule, hard or soft, gives rooms of their own choice.
func withOwnRooms(p model.Problem) int {
	exams := len(p.Rules.InRooms)
	for _, soft := range p.Terms().Soft {
		exams += len(soft.Rules.InRooms)
	}
	return exams
}

// loadLimits returns the hard limits on students' loads, and the soft ones.
func loadLimits(p model.Problem) (limits []rule.Load) {
	if p.Rules != nil {
		limits = append(limits, p.Rules.AtMost...)
	}
	for _, soft := range p.Terms().Soft {
		limits = append(limits, soft.Rules.AtMost...)
	}
	return limits
}
