package coordinator

import (
	"log/slog"
	"sync"
	"time"

	"github.com/atoll-solver/atoll/internal/schedule"
)

// state is the coordinator's memory, behind one lock.
type state struct {
	log *slog.Logger

	mu       sync.Mutex
	board    schedule.Board
	datasets shelf
	running  string        // the job that was running after the last change
	turned   chan struct{} // closed and replaced when that changes
}

func newState(log *slog.Logger) *state {
	return &state{log: log, turned: make(chan struct{})}
}

// with runs use under the lock. It returns a channel that is closed when a job
// next starts or ends, so that nobody need wait for a tick to learn of it.
func (s *state) with(use func(now time.Time)) (turned <-chan struct{}) {
	s.mu.Lock()
	defer s.mu.Unlock()
	now := time.Now()
	use(now)
	if running, _ := s.board.Running(); running != s.running {
		s.logTurn(now, running)
		close(s.turned)
		s.running, s.turned = running, make(chan struct{})
	}
	return s.turned
}

func (s *state) logTurn(now time.Time, started string) {
	if status, best, err := s.board.Status(now, s.running); err == nil {
		log := s.log.With("job", s.running, "state", status.GetState(), "islands", status.GetIslands(),
			"migrants", status.GetProgress().GetMigrants())
		if best.Found() {
			log = log.With("raw_cost", best.Cost)
		}
		log.Info("job ended")
	}
	if started != "" {
		s.log.Info("job started", "job", started)
	}
}
