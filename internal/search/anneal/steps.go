package anneal

import (
	"math"

	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search/state"
)

const (
	// The work of a pair step grows with the exams in a slot. So for each there is a kick
	// for every examsPerKick of those exams, but there are no fewer than fewestKicks.
	examsPerKick = 2
	fewestKicks  = 16

	// With several rooms, a step offers so many exams another one.
	roomChanges = 8

	// Under one-a-day, a step tries so many chains between two days.
	dayTrades = 4

	// kickTenths is the temperature of kicks, in tenths of the pair step's.
	kickTenths = 6
)

// stepper makes the steps of annealing on a whole timetable. A step is a batch of
// kicks, and the other moves that are due after so many.
type stepper struct {
	exams        []int32 // those that it kicks, one after the other, so that it reads their memory in order
	next         int     // the index in exams of the next
	kicksPerPair int
	unpaired     int // the kicks since the last pair step
	batch        [state.KicksAtOnce]state.Kick
}

// beginOnPart sets the stepper to work on some of the first so many exams, which must be one at least.
// It then makes no pair steps, since most chains lie outside its part.
func (s *stepper) beginOnPart(present int, rng *random.Stream, inPart func(exam int32) bool) {
	s.exams = s.exams[:0]
	for exam := range int32(present) {
		if inPart(exam) {
			s.exams = append(s.exams, exam)
		}
	}
	s.next, s.unpaired, s.kicksPerPair = rng.Below(len(s.exams)), 0, math.MaxInt
}

// begin sets the stepper to work on all the exams that are present.
func (s *stepper) begin(d *state.Draft, rng *random.Stream) {
	present := len(d.Assignment())
	s.beginOnPart(present, rng, func(int32) bool { return true })
	s.kicksPerPair = max(fewestKicks, present/(examsPerKick*d.Problem().Slots))
	if !d.Dense() && present > d.Problem().Exams()/3 {
		// Two slots of so large a problem are mostly one chain, which is slow to find and never flips.
		// While few exams are present, chains still matter to the broad shape of the timetable.
		s.kicksPerPair = max(s.kicksPerPair, present)
	}
}

// makeSteps makes steps at one temperature. It returns the moves that it priced: Kempe
// chains, exams in kicks, and changes of room.
func (s *stepper) makeSteps(d *state.Draft, rng *random.Stream, t temperature, steps int) (moves int64) {
	slots, cooler := d.Problem().Slots, t*kickTenths/10
	changes, trades := 0, 0
	if len(d.Problem().Rooms()) > 1 {
		changes = roomChanges
	}
	if d.HasRules() && bool(d.Problem().Rules.OneADay) {
		trades = dayTrades
	}
	anyExam := func() int { return int(s.exams[rng.Below(len(s.exams))]) }
	for range steps {
		moves += int64(s.kick(d, rng, cooler))
		for s.unpaired += len(s.batch); s.unpaired >= s.kicksPerPair && slots > 1; s.unpaired -= s.kicksPerPair {
			moves += int64(pairStep(d, rng, t))
		}
		for range changes {
			d.ChangeRoom(anyExam(), metropolis.limit(cooler, rng.Uint64()), rng)
		}
		moves += int64(changes)
		for range trades {
			moves += int64(d.TradeDays(anyExam(), rng.Below(slots), metropolis.limit(t, rng.Uint64()), rng))
		}
	}
	return moves
}

// kick tries a batch of kicks, and returns the exams that it priced.
func (s *stepper) kick(d *state.Draft, rng *random.Stream, t temperature) (priced int) {
	for i := range s.batch {
		s.next++
		if s.next >= len(s.exams) {
			s.next = 0
		}
		k, chance := &s.batch[i], rng.Uint64() // its low bits give the limit, and the next ones the draw
		k.Exam, k.Limit, k.Draw = s.exams[s.next], metropolis.limit(t, chance), int16(chance>>quantileBits%state.Draws)
	}
	return d.Kicks(s.batch[:], rng)
}

// pairStep prices every Kempe chain between two random slots, and flips each
// by its own chance. The paper's Move Exam is a chain of one exam, and its
// Interchange Timeslot flips them all.
func pairStep(d *state.Draft, rng *random.Stream, t temperature) (priced int) {
	a, b := rng.Pair(d.Problem().Slots)
	chains := d.Chains(a, b)
	for i := range chains {
		switch limit := heatBath.limit(t, rng.Uint64()); {
		case chains[i].Delta >= limit:
		case d.HasRules():
			d.FlipWithinRules(chains, i, a, b, limit, rng)
		default:
			d.Flip(chains[i], a, b)
		}
	}
	return len(chains)
}
