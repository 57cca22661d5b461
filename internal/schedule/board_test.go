package schedule

import (
	"errors"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const (
	queued      = atollv1.JobState_JOB_STATE_QUEUED
	running     = atollv1.JobState_JOB_STATE_RUNNING
	done        = atollv1.JobState_JOB_STATE_DONE
	cancelled   = atollv1.JobState_JOB_STATE_CANCELLED
	noTimetable = atollv1.JobState_JOB_STATE_NO_TIMETABLE
	failed      = atollv1.JobState_JOB_STATE_FAILED

	works    = atollv1.RunState_RUN_STATE_WORKING
	finishes = atollv1.RunState_RUN_STATE_DONE
	leaves   = atollv1.RunState_RUN_STATE_LEAVING
	fails    = atollv1.RunState_RUN_STATE_FAILED

	nothing = -1 // in place of a cost
)

var (
	minute = evolve.Settings{Time: time.Minute}
	effort = evolve.Settings{Effort: 1000}
)

// story drives a board through a series of events. An island's address is its name.
type story struct {
	*testing.T
	board Board
	now   time.Time
}

func tell(t *testing.T) *story {
	t.Helper()
	return &story{T: t, now: time.Unix(1000, 0)}
}

func (s *story) submit(id string, settings evolve.Settings, minIslands int) {
	s.Helper()
	if err := s.board.Submit(s.now, id, &atollv1.JobSpec{}, wire.Job{Settings: settings, MinIslands: minIslands}); err != nil {
		s.Fatal(err)
	}
}

func (s *story) idle(islands ...string) {
	for _, name := range islands {
		s.board.Hear(s.now, name, name, nil, problem.Solution{})
	}
}

func (s *story) report(name string, state atollv1.RunState, cost int64) {
	s.Helper()
	order := s.board.Order(s.now, name)
	if order == nil {
		s.Fatalf("%s has no order", name)
	}
	var best problem.Solution
	if cost != nothing {
		best = problem.Solution{Slots: problem.Assignment{0}, Cost: cost}
	}
	report := &atollv1.Report{JobId: order.GetJobId(), State: state, Progress: &atollv1.Progress{Moves: 10, Migrants: 1}}
	report.RosterVersion = s.board.running().rosterVersion
	s.board.Hear(s.now, name, name, report, best)
}

// pass lets time go by, in which the named islands keep answering.
func (s *story) pass(d time.Duration, islands ...string) {
	s.now = s.now.Add(d)
	for _, name := range islands {
		s.board.island(name).heard = s.now
	}
	s.board.Advance(s.now)
}

func (s *story) expect(id string, state atollv1.JobState, cost int64) *atollv1.JobStatus {
	s.Helper()
	status, best, err := s.board.Status(s.now, id)
	if !best.Found() {
		best.Cost = nothing
	}
	if err != nil || status.GetState() != state || best.Cost != cost {
		s.Fatalf("job %s is %v at cost %d (%v), want %v at %d", id, status.GetState(), best.Cost, err, state, cost)
	}
	return status
}

func (s *story) expectRoster(name string, want ...string) {
	s.Helper()
	roster := s.board.Order(s.now, name).GetRoster()
	if got := roster.GetAddresses(); !slices.Equal(got, want) || want != nil && got[roster.GetPosition()] != name {
		s.Fatalf("%s is sent the roster %v, want %v", name, roster, want)
	}
}

func TestAJobWaitsForItsIslandsAndKeepsTheBest(t *testing.T) {
	s := tell(t)
	s.submit("j", minute, 2)
	s.idle("a")
	s.pass(time.Hour, "a")
	s.expect("j", queued, nothing)
	s.idle("b")
	s.expectRoster("b", "a", "b")
	if order := s.board.Order(s.now, "b"); order.GetSpec() == nil || order.GetSeat() != 1 || order.GetElapsed().AsDuration() != 0 {
		t.Fatalf("the first order is %v", order)
	}

	s.report("a", works, 50)
	s.report("b", works, 70)
	if order := s.board.Order(s.now, "b"); order.GetSpec() != nil || order.GetRoster() != nil || order.GetBestRawCost() != 50 {
		t.Fatalf("a later order is %v", order)
	}
	s.pass(time.Minute, "a", "b")
	s.report("a", finishes, 40)
	s.expect("j", running, 40)
	s.report("b", finishes, 45)
	if status := s.expect("j", done, 40); status.GetIslands() != 2 || status.GetProgress().GetMigrants() != 2 {
		t.Errorf("status %v", status)
	}
}

func TestJobsRunInOrder(t *testing.T) {
	s := tell(t)
	s.idle("a")
	for _, id := range []string{"first", "second", "third", "first"} {
		s.submit(id, minute, 1)
	}
	if ahead := s.expect("third", queued, nothing).GetJobsAhead(); ahead != 2 {
		t.Errorf("%d jobs ahead of the third", ahead)
	}
	if err := s.board.Cancel(s.now, "second"); err != nil {
		t.Fatal(err)
	}
	s.expect("second", cancelled, nothing)
	s.report("a", finishes, 9)
	s.expect("first", done, 9)
	s.report("a", finishes, nothing)
	s.expect("third", noTimetable, nothing)
	if order := s.board.Order(s.now, "a"); order != nil {
		t.Errorf("the retried job ran again: %v", order)
	}
}

func TestIslandsComeAndGo(t *testing.T) {
	s := tell(t)
	s.idle("a", "b")
	s.submit("j", minute, 1)
	s.report("a", works, 50)
	s.report("b", works, 60)

	s.pass(2*silenceLimit, "a") // b is frozen
	s.expectRoster("a", "a")
	s.idle("c")
	s.expectRoster("c", "a", "c")
	s.report("b", works, 45) // and thaws
	s.expectRoster("a", "a", "c", "b")

	s.report("a", leaves, 30)
	s.board.Forget(s.now, "b")
	s.board.Forget(s.now, "c")
	s.expect("j", running, 30) // others may yet join
	s.pass(time.Minute)
	s.expect("j", done, 30)
}

func TestAnIslandThatNeverFinishesIsNotWaitedFor(t *testing.T) {
	s := tell(t)
	s.idle("a")
	s.submit("j", minute, 1)
	s.report("a", works, 50)
	s.pass(time.Minute+grace, "a")
	s.expect("j", running, 50)
	s.pass(time.Millisecond, "a")
	s.expect("j", done, 50)
}

func TestAnEffortTakesNewcomersOnlyWhenItHasLostAllIslands(t *testing.T) {
	s := tell(t)
	s.idle("a")
	s.submit("j", effort, 1)
	s.idle("b")
	s.expectRoster("b")
	s.pass(time.Hour, "b")
	s.expectRoster("b", "b")
	s.report("b", finishes, 7)
	s.expect("j", done, 7)
}

func TestCancellingAndPerfectionStopTheIslands(t *testing.T) {
	s := tell(t)
	s.idle("a", "b")
	s.submit("perfect", minute, 1)
	s.submit("cancelled", effort, 1)
	s.report("a", finishes, 0)
	if !s.board.Order(s.now, "b").GetStop() {
		t.Error("b goes on after a timetable that costs nothing")
	}
	s.report("b", finishes, 3)
	s.expect("perfect", done, 0)

	if err := s.board.Cancel(s.now, "cancelled"); err != nil || !s.board.Order(s.now, "a").GetStop() {
		t.Fatalf("a goes on after a cancellation (%v)", err)
	}
	s.report("a", finishes, 5)
	s.pass(grace+time.Millisecond, "a", "b")
	s.expect("cancelled", cancelled, 5)
}

func TestAJobFailsIfNoIslandCanSearch(t *testing.T) {
	s := tell(t)
	s.idle("a")
	s.submit("refused", effort, 1)
	s.submit("deserted", minute, 1)
	s.report("a", fails, nothing)
	s.pass(time.Minute)
	for _, id := range []string{"refused", "deserted"} {
		if s.expect(id, failed, nothing).GetFailure() == "" {
			t.Errorf("job %s does not say why it failed", id)
		}
	}
}

func TestRefusals(t *testing.T) {
	s := tell(t)
	for i := range maxQueued {
		s.submit(strconv.Itoa(i), minute, 1)
	}
	_, _, unknown := s.board.Status(s.now, "absent")
	for want, got := range map[error]error{
		ErrQueueFull:  s.board.Submit(s.now, "more", &atollv1.JobSpec{}, wire.Job{}),
		ErrIDTaken:    s.board.Submit(s.now, "7", &atollv1.JobSpec{Slots: 1}, wire.Job{}),
		ErrUnknownJob: unknown,
	} {
		if !errors.Is(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
