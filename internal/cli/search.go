package cli

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/atoll-solver/atoll/internal/client"
	"github.com/atoll-solver/atoll/internal/cores"
	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// outcome is the state of a search, here or on a cluster, under way or ended.
// Its costs come from the plain cost function.
type outcome struct {
	best        problem.Solution
	current     *int64 // the raw cost of the fittest chromosome, if known
	islands     int
	moves       int64
	migrants    int64
	generations int
	elapsed     time.Duration
	interrupted bool
	waiting     string // why nothing is happening, if so
}

// newSearch prepares a job in this process, whose time counts from began.
func newSearch(job wire.Job, began time.Time) *evolve.Search {
	return evolve.New(job.Problem, job.Settings, evolve.Host{
		Workers: cmp.Or(job.MaxWorkers, cores.Available()),
		Islands: job.MinIslands,
		Carrier: evolve.NewLocalCarrier(job.Settings, job.MinIslands),
		Elapsed: func() time.Duration { return time.Since(began) },
	})
}

// searchHere runs a job in this process, and shows its progress.
func searchHere(ctx context.Context, job wire.Job, began time.Time, display *display) (outcome, error) {
	search := newSearch(job, began)
	look := func() (o outcome, err error) {
		p := search.Progress()
		o = outcome{
			islands:     job.MinIslands,
			moves:       p.Moves,
			migrants:    p.Migrants,
			generations: p.Generations,
			elapsed:     time.Since(began),
			interrupted: ctx.Err() != nil,
		}
		if cost, err := job.Problem.Cost(p.Leader.Slots); err == nil {
			o.current = &cost
		}
		if p.Best.Found() {
			o.best, err = job.Problem.Judge(p.Best.Slots)
		}
		return o, err
	}

	done := make(chan struct{})
	go func() {
		defer close(done)
		search.Run(ctx)
	}()
	for {
		select {
		case <-done:
			o, err := look()
			if err != nil {
				return o, &exitError{exitNoTimetable, fmt.Errorf("the search gave a faulty timetable, which is a bug in Atoll: %w", err)}
			}
			return o, nil
		case <-time.After(redrawInterval):
			if display.due() {
				o, _ := look()
				display.show(job.Settings, o)
			}
		}
	}
}

// searchOnCluster has the cluster of the coordinator at address run a job.
func searchOnCluster(ctx context.Context, job wire.Job, address string, display *display) (outcome, error) {
	look := func(s client.Status) outcome {
		o := outcome{
			best:        s.Best,
			islands:     int(s.GetIslands()),
			moves:       s.GetProgress().GetMoves(),
			migrants:    s.GetProgress().GetMigrants(),
			generations: int(s.GetProgress().GetGenerations()),
			elapsed:     s.GetElapsed().AsDuration(),
			interrupted: ctx.Err() != nil || s.GetState() == atollv1.JobState_JOB_STATE_CANCELLED,
			waiting:     waitingFor(s, job),
		}
		if progress := s.GetProgress(); progress != nil {
			o.current = progress.CurrentRawCost
		}
		return o
	}
	status, err := client.Solve(ctx, address, job, func(s client.Status) {
		if o := look(s); display.due() || o.waiting != display.waiting {
			display.show(job.Settings, o)
		}
	})
	if err != nil {
		return outcome{}, &exitError{exitCluster, err}
	}
	return look(status), nil
}

func waitingFor(s client.Status, job wire.Job) string {
	switch {
	case s.Reconnecting:
		return "Waiting for the coordinator to come back"
	case wire.Ended(s.GetState()):
		return ""
	case s.GetJobsAhead() > 0:
		return "Waiting behind " + counted(int(s.GetJobsAhead()), "job")
	case s.GetState() == atollv1.JobState_JOB_STATE_QUEUED:
		return fmt.Sprintf("Waiting for islands: %d of %d have joined", s.GetIslandsPresent(), job.MinIslands)
	case s.GetIslandsPresent() == 0:
		return "Waiting for islands: all have left"
	}
	return ""
}
