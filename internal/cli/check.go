package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/audit"
	"github.com/atoll-solver/atoll/internal/problem"
)

type checkReport struct {
	instanceReport
	*verdict               // nil without a timetable
	Faults   []audit.Fault `json:"faults,omitempty"`
}

func newCheckCommand(out *console) *cobra.Command {
	var slots int
	command := &cobra.Command{
		Use:   "check FILE [TIMETABLE]",
		Short: "Say what FILE holds; validate and price a timetable from any solver",
		Args:  takes(1, "an instance file", "a timetable"),
		RunE: func(command *cobra.Command, args []string) error {
			in, err := readInput(command.Context(), out, args[0], slots)
			if err != nil {
				return err
			}
			report := checkReport{instanceReport: in.report()}
			if len(args) == 2 {
				if err := report.judge(command.Context(), in, args[1]); err != nil {
					return err
				}
			}
			report.print(out, in)
			if len(report.Faults) > 0 {
				return errReported
			}
			return nil
		},
	}
	command.Flags().Var(checkedInt{&slots, problem.CheckSlots}, "slots", slotsUsage)
	out.addJSONFlag(command.Flags())
	return command
}

func (r *checkReport) judge(ctx context.Context, in input, path string) error {
	if err := in.needSlots(ctx); err != nil {
		return err
	}
	slots, faults, err := in.readTimetable(ctx, path)
	if err != nil {
		return err
	}
	r.verdict, r.Faults = &verdict{}, faults
	if len(faults) > 0 {
		return nil
	}
	raw, err := in.problem().Cost(slots)
	*r.verdict = in.verdict(raw)
	return err
}

func (r *checkReport) print(out *console, in input) {
	if out.json {
		printJSON(out, *r)
		return
	}
	out.rowf("Read", "%s (%s format)", strings.Join(in.Files, " and "), in.Kind)
	out.rowf("Instance", "%s", in.describe())
	if r.Benchmark != "" {
		out.rowf("Benchmark", "%s, version I", r.Benchmark)
	}
	switch {
	case r.verdict == nil:
	case r.Feasible:
		out.rowf("Timetable", "valid")
		in.printCost(out, *r.verdict)
	default:
		out.rowf("Timetable", "not valid: %s", counted(len(r.Faults), "fault"))
		for _, fault := range r.Faults {
			out.rowf("Fault", "%s", fault.Message)
		}
	}
}
