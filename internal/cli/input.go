package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/atoll-solver/atoll/internal/audit"
	"github.com/atoll-solver/atoll/internal/construct"
	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/known"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/report"
)

// input is an instance with all that the command line knows about it.
type input struct {
	*format.Instance
	slots     int             // from the flag, the file or the benchmark, or 0
	benchmark known.Benchmark // or the zero value

	timetableSheet string
}

const slotsUsage = "the number of slots (default: the file's, or a Toronto instance's)"

func newInput(instance *format.Instance) input {
	benchmark, _ := known.Recognise(instance)
	return input{Instance: instance, slots: cmp.Or(instance.Slots, benchmark.Slots), benchmark: benchmark}
}

// withSlots overrules the slots, unless given 0.
func (in input) withSlots(slots int) input {
	in.slots = cmp.Or(slots, in.slots)
	return in
}

func (in input) problem() problem.Problem { return problem.Problem{Graph: in.Graph, Slots: in.slots} }

// needSlots returns an error that helps to choose them, if no slots are known.
func (in input) needSlots(ctx context.Context) error {
	if in.slots != 0 {
		return nil
	}
	least := len(in.Graph.Clique())
	enough := "no timetable was found in " + counted(problem.MaxSlots, "slot")
	if fewest := construct.FewestSlots(ctx, in.Graph, least); fewest != 0 {
		enough = fmt.Sprintf("--slots %d suffices", fewest)
	}
	return fmt.Errorf("%s does not give the number of slots, so pass --slots: %s, and the lower bound is %d", in.Files[0], enough, least)
}

func (in input) readTimetable(ctx context.Context, path string) (problem.Assignment, []audit.Fault, error) {
	file, err := unlessInterrupted(ctx, func() (format.Timetable, error) { return format.ReadTimetable(path, in.Instance, in.timetableSheet) })
	if err != nil {
		return nil, nil, err
	}
	slots, faults := audit.Timetable(in.Instance, in.slots, file)
	return slots, faults, nil
}

func (in input) timetable(s problem.Solution, trace []evolve.Step) report.Timetable {
	return report.Timetable{Instance: in.Instance, SlotCount: in.slots, Solution: s, Trace: trace}
}

func (in input) names(exams []int) []string {
	names := make([]string, len(exams))
	for i, exam := range exams {
		names[i] = in.Exams[exam]
	}
	return names
}

// describe says in one line what was read.
func (in input) describe() string {
	parts := []string{
		counted(in.Graph.Exams(), "exam"),
		counted(in.Graph.Students(), "student"),
		counted(in.Graph.Enrolments(), "enrolment"),
		counted(in.Graph.ConflictCount(), "conflict"),
	}
	if in.slots != 0 {
		parts = append(parts, counted(in.slots, "slot"))
	}
	return strings.Join(parts, ", ")
}
