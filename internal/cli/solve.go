package cli

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/membership"
	"github.com/atoll-solver/atoll/internal/wire"
)

// solveOptions are the flags of solve.
type solveOptions struct {
	searchOptions
	cluster string
	outputs []string
}

func newSolveCommand(out *console) *cobra.Command {
	o := &solveOptions{searchOptions: newSearchOptions()}
	command := &cobra.Command{
		Use:     "solve FILE",
		Short:   "Find a timetable, here or on a cluster",
		Example: "  atoll solve car-s-91.stu --time 10s --out car.sol\n  atoll solve car-s-91.stu --cluster " + defaultListen + " --islands 2",
		Args:    takes(1, "an instance file"),
		RunE:    func(command *cobra.Command, args []string) error { return solve(command.Context(), out, args[0], *o) },
	}
	flags := command.Flags()
	flags.StringArrayVar(&o.outputs, "out", nil, "write the timetable to this .sol `file`; repeatable (default: a new file in this folder)")
	flags.StringVar(&o.cluster, "cluster", "", "search on the cluster whose coordinator listens at `HOST:PORT`")
	out.addJSONFlag(flags)
	o.addFlags(flags)
	return command
}

// resolve checks the flags, and fills in the defaults.
func (o *solveOptions) resolve() (err error) {
	if o.cluster != "" {
		if err := membership.CheckAddress(o.cluster); err != nil {
			return fmt.Errorf("--cluster: %w", err)
		}
	}
	o.Settings, err = o.Resolve()
	return err
}

func solve(ctx context.Context, out *console, path string, o solveOptions) error {
	began := time.Now()
	if err := o.resolve(); err != nil {
		return err
	}
	in, err := readInput(ctx, out, path, o.slots)
	if err != nil {
		return err
	}
	out.notef("Read %s: %s", in.Files[0], in.describe())
	job, err := o.job(ctx, out, in)
	if err != nil {
		return err
	}
	destination, err := newDestination(o.outputs, append(slices.Clone(in.Files), o.start))
	if err != nil {
		return err
	}

	report := solveReport{instanceReport: in.report(), Algorithm: o.Algorithm, Seed: o.Seed}
	var result outcome
	if clique := in.Graph.Clique(); len(clique) > in.slots {
		report.explainClique(in, clique)
	} else {
		display := newDisplay(out, in.Graph)
		if o.cluster == "" {
			result, err = searchHere(ctx, job, began, display)
		} else {
			result, err = searchOnCluster(ctx, job, o.cluster, display)
		}
		display.close()
		if err != nil {
			return err
		}
		report.record(ctx, in, result)
	}

	if result.best.Found() {
		if report.Written, err = destination.write(format.EncodeTimetable(in.Exams, result.best.Slots)); err != nil {
			return err
		}
	}
	report.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
	report.print(out, in)
	if !report.Feasible {
		return errReported
	}
	return nil
}

func (o searchOptions) job(ctx context.Context, out *console, in input) (wire.Job, error) {
	job := wire.Job{Problem: in.problem(), Settings: o.Settings, MinIslands: o.islands, MaxWorkers: o.workers}
	if err := in.needSlots(ctx); err != nil || o.start == "" {
		return job, err
	}
	start, faults, err := in.readTimetable(ctx, o.start)
	if err != nil {
		return job, err
	}
	if len(faults) > 0 {
		out.notef("warning: %s has %s, to be repaired first; one is: %s", o.start, counted(len(faults), "fault"), faults[0].Message)
	}
	job.Settings.Start = start
	return job, nil
}
