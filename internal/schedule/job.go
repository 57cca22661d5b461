package schedule

import (
	"cmp"
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

type job struct {
	wire.Job
	id    string
	spec  *atollv1.JobSpec
	state atollv1.JobState

	started, stopped, finished time.Time // zero until then
	cancelled                  bool

	seats         map[string]*seat // by island name
	roster        []string         // the addresses of the islands at work
	rosterVersion int64

	best    problem.Solution
	failure string
}

// seat is one island's part in a job. It outlasts the island.
type seat struct {
	number   int
	state    atollv1.RunState
	progress *atollv1.Progress
}

func (s *seat) working() bool { return s != nil && s.state == atollv1.RunState_RUN_STATE_WORKING }

func (j *job) timed() bool { return j.Settings.Time > 0 }

func (j *job) stop(now time.Time) {
	if j.stopped.IsZero() {
		j.stopped = now
	}
}

func (j *job) hear(now time.Time, name string, report *atollv1.Report, best problem.Solution) {
	if best.Beats(j.best) {
		if j.best = best; best.Cost == 0 {
			j.stop(now)
		}
	}
	if s := j.seats[name]; s.working() {
		s.state, s.progress = report.GetState(), report.GetProgress()
		if s.state == atollv1.RunState_RUN_STATE_FAILED {
			j.failure = name + ": " + report.GetFailure()
		}
	}
}

// reseat gives newcomers a seat if the job has use for them, and renews the roster.
func (j *job) reseat(now time.Time, islands []*island) {
	// A newcomer would start an effort or a count of generations from zero, so
	// such a job takes one only if it has lost all others.
	open := now.Sub(j.started) < j.Settings.Time
	if !j.timed() {
		open = !slices.ContainsFunc(islands, func(i *island) bool { return j.seats[i.name].working() }) &&
			j.count(atollv1.RunState_RUN_STATE_DONE) == 0
	}
	if j.seats == nil {
		j.seats, open = map[string]*seat{}, true
	}
	var roster []string
	for _, i := range islands {
		if j.seats[i.name] == nil && open && j.stopped.IsZero() {
			j.seats[i.name] = &seat{number: len(j.seats), state: atollv1.RunState_RUN_STATE_WORKING}
		}
		if j.seats[i.name].working() {
			roster = append(roster, i.address)
		}
	}
	if !slices.Equal(roster, j.roster) {
		j.roster = roster
		j.rosterVersion++
	}
}

// verdict returns the state that a running job should now be in.
func (j *job) verdict(now time.Time) atollv1.JobState {
	idle := len(j.roster) == 0
	late := now.Sub(j.started) - j.Settings.Time
	done := j.count(atollv1.RunState_RUN_STATE_DONE) > 0

	// A job whose islands have all gone waits for others while it has budget.
	over := idle && (done || j.count(atollv1.RunState_RUN_STATE_FAILED) == len(j.seats)) ||
		j.timed() && (idle && late >= 0 || j.best.Found() && late > grace) ||
		!j.stopped.IsZero() && (idle || now.Sub(j.stopped) > grace)
	switch {
	case !over:
		return atollv1.JobState_JOB_STATE_RUNNING
	case j.cancelled:
		return atollv1.JobState_JOB_STATE_CANCELLED
	case j.best.Found():
		return atollv1.JobState_JOB_STATE_DONE
	case done:
		return atollv1.JobState_JOB_STATE_NO_TIMETABLE
	default:
		return atollv1.JobState_JOB_STATE_FAILED
	}
}

func (j *job) count(state atollv1.RunState) (n int) {
	for _, s := range j.seats {
		if s.state == state {
			n++
		}
	}
	return n
}

// order leaves out what the island is known to have. One that has fallen
// silent, so that last is nil, keeps its order: it may only be cut off.
func (j *job) order(now time.Time, name string, last *island) *atollv1.Order {
	s := j.seats[name]
	if !s.working() {
		return nil
	}
	order := &atollv1.Order{
		JobId:   j.id,
		Seat:    int32(s.number),
		Elapsed: durationpb.New(now.Sub(j.started)),
		Stop:    !j.stopped.IsZero(),
	}
	if j.best.Found() {
		order.BestRawCost = new(j.best.Cost)
	}
	if last == nil {
		return order
	}
	if last.jobID != j.id {
		order.Spec = j.spec
	}
	if last.jobID != j.id || last.rosterVersion != j.rosterVersion {
		position := slices.Index(j.roster, last.address)
		order.Roster = &atollv1.Roster{Version: j.rosterVersion, Addresses: j.roster, Position: int32(position)}
	}
	return order
}

func (j *job) status(now time.Time) *atollv1.JobStatus {
	total := &atollv1.Progress{}
	status := &atollv1.JobStatus{State: j.state, Progress: total}
	if !j.finished.IsZero() {
		now = j.finished
	}
	if !j.started.IsZero() {
		status.Elapsed = durationpb.New(now.Sub(j.started))
	}
	if j.state == atollv1.JobState_JOB_STATE_FAILED {
		status.Failure = cmp.Or(j.failure, "every island was lost before it had a timetable")
	}
	for _, s := range j.seats {
		if s.progress.GetMoves() == 0 {
			continue
		}
		status.Islands++
		total.Moves += s.progress.GetMoves()
		total.Migrants += s.progress.GetMigrants()
		total.Generations = max(total.Generations, s.progress.GetGenerations())
		if current := s.progress.CurrentRawCost; current != nil && (total.CurrentRawCost == nil || *current < total.GetCurrentRawCost()) {
			total.CurrentRawCost = current
		}
	}
	return status
}
