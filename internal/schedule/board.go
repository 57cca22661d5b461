// Package schedule makes the coordinator's decisions: which job runs, on which
// islands, and when it is over. It is a state machine with no I/O, no clock and
// no lock; its caller brings the events and the time.
package schedule

import (
	"errors"
	"slices"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const (
	// silenceLimit is how long an island may fail to answer and still count.
	silenceLimit = 5 * time.Second

	// grace is how long a job waits for results once its time is up, or once
	// it is cancelled.
	grace = 4 * time.Second

	maxQueued = 1000
	maxEnded  = 100 // the ended jobs that can still be watched
)

// The reasons why a board refuses.
var (
	ErrUnknownJob = errors.New("no job has that id")
	ErrIDTaken    = errors.New("another job has that id")
	ErrQueueFull  = errors.New("the queue is full")
)

// Board is the state of a cluster. The zero value is empty and ready.
type Board struct {
	islands []*island // in order of first answer
	queue   []*job    // only the first can be running
	ended   []*job    // oldest first
	now     time.Time
}

// island is an island as of its last answer.
type island struct {
	name, address string
	heard         time.Time
	jobID         string // the job that it reported on
	rosterVersion int64
}

// Submit queues a job. Submitting it again changes nothing.
func (b *Board) Submit(now time.Time, id string, spec *atollv1.JobSpec, decoded wire.Job) error {
	if existing := b.find(id); existing != nil {
		if !proto.Equal(existing.spec, spec) {
			return ErrIDTaken
		}
		return nil
	}
	if len(b.queue) == maxQueued {
		return ErrQueueFull
	}
	b.queue = append(b.queue, &job{Job: decoded, id: id, spec: spec, state: atollv1.JobState_JOB_STATE_QUEUED})
	b.Advance(now)
	return nil
}

// Cancel ends a queued job at once, and tells a running one to cool down.
func (b *Board) Cancel(now time.Time, id string) error {
	j := b.find(id)
	switch {
	case j == nil:
		return ErrUnknownJob
	case j.state == atollv1.JobState_JOB_STATE_QUEUED:
		b.end(j, atollv1.JobState_JOB_STATE_CANCELLED)
	case j.state == atollv1.JobState_JOB_STATE_RUNNING:
		j.cancelled = true
		j.stop(now)
	}
	b.Advance(now)
	return nil
}

// Hear takes in an island's answer. The report is nil if it has no job, and
// best is its timetable if that has passed the plain cost function.
func (b *Board) Hear(now time.Time, name, address string, report *atollv1.Report, best problem.Solution) {
	answer := &island{name, address, now, report.GetJobId(), report.GetRosterVersion()}
	if known := b.island(name); known != nil {
		*known = *answer
	} else {
		b.islands = append(b.islands, answer)
	}
	if j := b.running(); j != nil && j.id == report.GetJobId() {
		j.hear(now, name, report, best)
	}
	b.Advance(now)
}

// Forget drops an island that has left the cluster.
func (b *Board) Forget(now time.Time, name string) {
	b.islands = slices.DeleteFunc(b.islands, func(i *island) bool { return i.name == name })
	b.Advance(now)
}

// Advance makes every decision that is due. Each event ends with it, and the
// caller also calls it as time passes.
func (b *Board) Advance(now time.Time) {
	b.now = now
	b.islands = slices.DeleteFunc(b.islands, func(i *island) bool { return now.Sub(i.heard) > silenceLimit })
	for len(b.queue) > 0 {
		j := b.queue[0]
		if j.state == atollv1.JobState_JOB_STATE_QUEUED {
			if len(b.islands) < j.MinIslands {
				return
			}
			j.state, j.started = atollv1.JobState_JOB_STATE_RUNNING, now
		}
		j.reseat(now, b.islands)
		state := j.verdict(now)
		if state == atollv1.JobState_JOB_STATE_RUNNING {
			return
		}
		b.end(j, state)
	}
}

// Order returns what an island should be doing, or nil if nothing.
func (b *Board) Order(now time.Time, name string) *atollv1.Order {
	b.Advance(now)
	j := b.running()
	if j == nil {
		return nil
	}
	return j.order(now, name, b.island(name))
}

// Running returns the id and the problem of the job that runs, if one does.
func (b *Board) Running() (id string, p problem.Problem) {
	if j := b.running(); j != nil {
		return j.id, j.Problem
	}
	return "", problem.Problem{}
}

// Needs reports whether a job that has not ended uses a dataset.
func (b *Board) Needs(hash string) bool {
	return slices.ContainsFunc(b.queue, func(j *job) bool { return j.spec.GetDatasetSha256() == hash })
}

// Status returns a job's status and, apart from it, its best timetable.
func (b *Board) Status(now time.Time, id string) (*atollv1.JobStatus, problem.Solution, error) {
	b.Advance(now)
	j := b.find(id)
	if j == nil {
		return nil, problem.Solution{}, ErrUnknownJob
	}
	status := j.status(now)
	status.IslandsPresent = int32(len(b.islands))
	status.JobsAhead = int32(max(0, slices.Index(b.queue, j)))
	return status, j.best, nil
}

func (b *Board) running() *job {
	if len(b.queue) > 0 && b.queue[0].state == atollv1.JobState_JOB_STATE_RUNNING {
		return b.queue[0]
	}
	return nil
}

func (b *Board) end(j *job, state atollv1.JobState) {
	j.state, j.finished = state, b.now
	j.Job = wire.Job{} // lets the graph go
	b.queue = slices.DeleteFunc(b.queue, func(other *job) bool { return other == j })
	if b.ended = append(b.ended, j); len(b.ended) > maxEnded {
		b.ended = slices.Delete(b.ended, 0, 1)
	}
}

func (b *Board) find(id string) *job {
	for _, jobs := range [...][]*job{b.queue, b.ended} {
		if i := slices.IndexFunc(jobs, func(j *job) bool { return j.id == id }); i >= 0 {
			return jobs[i]
		}
	}
	return nil
}

func (b *Board) island(name string) *island {
	if i := slices.IndexFunc(b.islands, func(i *island) bool { return i.name == name }); i >= 0 {
		return b.islands[i]
	}
	return nil
}
