package island

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// clock is a task's time, which stands still while the task is paused.
type clock struct {
	resumed atomic.Pointer[chan struct{}] // closed at the end of a pause, and nil outside one

	mu       sync.Mutex
	began    time.Time // as if there had been no pause
	pausedAt time.Time
}

// set makes the clock show a time.
func (c *clock) set(elapsed time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pausedAt = time.Now()
	c.began = c.pausedAt.Add(-elapsed)
}

func (c *clock) elapsed() time.Duration {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.resumed.Load() != nil {
		return c.pausedAt.Sub(c.began)
	}
	return time.Since(c.began)
}

func (c *clock) pause(paused bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if resumed := c.resumed.Load(); paused && resumed == nil {
		c.pausedAt = time.Now()
		c.resumed.Store(new(make(chan struct{})))
	} else if !paused && resumed != nil {
		c.began = c.began.Add(time.Since(c.pausedAt))
		c.resumed.Store(nil)
		close(*resumed)
	}
}

// yield blocks during a pause, unless ctx ends.
func (c *clock) yield(ctx context.Context) {
	if resumed := c.resumed.Load(); resumed != nil {
		select {
		case <-*resumed:
		case <-ctx.Done():
		}
	}
}
