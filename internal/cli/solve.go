package cli

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/membership"
	"github.com/atoll-solver/atoll/internal/wire"
)

// annealed is the name of the default algorithm.
const annealed = "annealed"

// solveOptions are the flags of solve.
type solveOptions struct {
	settings  evolve.Settings
	algorithm string
	slots     int
	workers   int // or 0 for all
	islands   int
	start     string
	cluster   string
	outputs   []string
}

func defaultSolveOptions() solveOptions {
	return solveOptions{settings: evolve.DefaultSettings(), algorithm: annealed, islands: 1}
}

func newSolveCommand(out *console) *cobra.Command {
	o := defaultSolveOptions()
	command := &cobra.Command{
		Use:     "solve FILE",
		Short:   "Find a timetable, here or on a cluster",
		Example: "  atoll solve car-s-91.stu --time 10s --out car.sol\n  atoll solve car-s-91.stu --cluster " + defaultListen + " --islands 2",
		Args:    takes(1, "an instance file"),
		RunE: func(command *cobra.Command, args []string) error {
			if command.Flags().Changed("effort") && !command.Flags().Changed("time") {
				o.settings.Time = 0
			}
			return solve(command.Context(), out, args[0], o)
		},
	}
	flags, s := command.Flags(), &o.settings
	flags.SortFlags = false
	addSlotsFlag(flags, &o.slots)
	flags.Var((*timeFlag)(&s.Time), "time", "how long to search")
	flags.Var((*effortFlag)(&s.Effort), "effort", "search for this many million moves on each island, in place of --time; repeats with the seed")
	flags.Uint64Var(&s.Seed, "seed", s.Seed, "the seed of all chance")
	flags.Var(checkedInt{&o.workers, evolve.CheckWorkers}, "workers", "the cores to use; on a cluster, the most on each island (default: all)")
	flags.Var(checkedInt{&o.islands, evolve.CheckIslands}, "islands", "the islands to run here; on a cluster, to wait for")
	flags.StringVar(&o.algorithm, "algorithm", o.algorithm, "the algorithm")
	flags.IntVar(&s.Population, "population", s.Population, "the chromosomes that each island starts with")
	flags.StringVar(&o.start, "start", "", "a `timetable` to improve on")
	flags.IntVar(&s.Migration.Interval, "migration-interval", s.Migration.Interval, "the generations between migrations, of 60 in all")
	flags.IntVar(&s.Migration.Count, "migration-count", s.Migration.Count, "the elites that an island sends each time")
	flags.StringVar((*string)(&s.Migration.Topology), "topology", string(s.Migration.Topology), "where islands send elites: ring, random, full or none")
	flags.StringVar(&o.cluster, "cluster", "", "search on the cluster whose coordinator listens at `HOST:PORT`")
	flags.StringArrayVar(&o.outputs, "out", nil, "write the timetable to this .sol `file`; repeatable (default: a new file in this folder)")
	out.addJSONFlag(flags)
	return command
}

func (o solveOptions) check() error {
	if o.algorithm != annealed {
		return fmt.Errorf("the algorithm is %q; it must be %s", o.algorithm, annealed)
	}
	if o.cluster != "" {
		if err := membership.CheckAddress(o.cluster); err != nil {
			return fmt.Errorf("--cluster: %w", err)
		}
	}
	return o.settings.Check()
}

func solve(ctx context.Context, out *console, path string, o solveOptions) error {
	began := time.Now()
	if err := o.check(); err != nil {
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

	report := solveReport{instanceReport: in.report(), Algorithm: o.algorithm, Seed: o.settings.Seed}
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

func (o solveOptions) job(ctx context.Context, out *console, in input) (wire.Job, error) {
	job := wire.Job{Problem: in.problem(), Settings: o.settings, MinIslands: o.islands, MaxWorkers: o.workers}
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
