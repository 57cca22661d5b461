package cli

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/atoll-solver/atoll/internal/construct"
	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/problem"
)

type solveReport struct {
	instanceReport
	verdict
	Algorithm   evolve.Algorithm `json:"algorithm"`
	Seed        uint64           `json:"seed"`
	Seconds     float64          `json:"seconds"`
	Islands     int              `json:"islands"`
	Migrants    int64            `json:"migrants"`
	Moves       int64            `json:"moves"`
	Generations int              `json:"generations"`
	Interrupted bool             `json:"interrupted"`
	Written     []string         `json:"written,omitempty"`

	// On a cluster. The state is given only by a fetch.
	JobID string `json:"job_id,omitempty"`
	State string `json:"state,omitempty"`

	// Why there is no timetable.
	Reason       string   `json:"reason,omitempty"`
	Clique       []string `json:"clique,omitempty"`
	SlotsThatFit int      `json:"slots_that_fit,omitempty"`
}

func newSolveReport(in input, s evolve.Settings) solveReport {
	return solveReport{instanceReport: in.report(), Algorithm: s.Algorithm, Seed: s.Seed}
}

func (r *solveReport) explainClique(in input, clique []int) {
	separator := " "
	if r.Clique = in.names(clique); !in.Kind.Numbered() {
		separator = ", "
	}
	r.Reason = fmt.Sprintf("no timetable exists in %s: every two of these %d exams share a student, so each needs a slot of its own: %s",
		counted(in.slots, "slot"), len(clique), strings.Join(r.Clique, separator))
}

// record takes in a search's outcome and, if that has no timetable, looks for
// the fewest slots that would give one.
func (r *solveReport) record(ctx context.Context, in input, o outcome) {
	r.Islands, r.Migrants, r.Moves, r.Generations, r.Interrupted = o.islands, o.migrants, o.moves, o.generations, o.interrupted
	switch {
	case o.best.Found():
		r.verdict = in.verdict(o.best.Cost)
	case o.interrupted:
		r.Reason = "interrupted before a valid timetable was found"
	default:
		r.Reason = fmt.Sprintf("no valid timetable was found in %s, though one may exist; ", counted(in.slots, "slot"))
		if r.SlotsThatFit = construct.FewestSlots(ctx, in.Graph, in.slots+1); r.SlotsThatFit == 0 {
			r.Reason += fmt.Sprintf("nor was one found in %d", problem.MaxSlots)
		} else {
			r.Reason += fmt.Sprintf("the fewest that worked is --slots %d", r.SlotsThatFit)
		}
	}
}

// deliver writes the timetable, if there is one, and prints the report.
func (r *solveReport) deliver(out *console, in input, to destination, o outcome) (err error) {
	if r.Seconds = o.elapsed.Round(time.Millisecond).Seconds(); !o.best.Found() {
		r.print(out, in)
		return errReported
	}
	if r.Written, err = to.write(in.timetable(o.best, o.trace)); err == nil {
		r.print(out, in)
	}
	return err
}

func (r *solveReport) print(out *console, in input) {
	if out.json {
		printJSON(out, *r)
	}
	if !r.Feasible {
		out.notef("atoll: %s: %s", in.Files[0], r.Reason)
		return
	}
	out.rowf("Timetable", "valid: %s in %s", counted(r.Exams, "exam"), counted(r.Slots, "slot"))
	in.printCost(out, r.verdict)
	search := fmt.Sprintf("%.1f s, seed %d, %.1f million moves", r.Seconds, r.Seed, float64(r.Moves)/1e6)
	if r.Algorithm != evolve.Annealed {
		search += fmt.Sprintf(", %s of %s", counted(r.Generations, "generation"), r.Algorithm)
	}
	if r.Islands > 1 {
		search += fmt.Sprintf(", %d islands, %s taken in", r.Islands, counted(r.Migrants, "migrant"))
	}
	if r.Interrupted {
		search += ", interrupted"
	}
	out.rowf("Search", "%s", search)
	for _, path := range r.Written {
		out.rowf("Written to", "%s", path)
	}
}
