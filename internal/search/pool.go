package search

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/atoll-solver/atoll/internal/search/construct"
	"github.com/atoll-solver/atoll/internal/search/state"
)

// Pool is the workers of a search.
type Pool struct {
	layout  *state.Layout
	workers []Worker
}

// Each does tasks 0 to n-1 on all workers, starting them in that order. Each worker
// begins with the task of its own number, for which its draft may still be of use. A
// worker's panic is passed on to the caller, so that an island can outlive it.
func (p *Pool) Each(n int, do func(w *Worker, task int)) {
	var next atomic.Int64
	var running sync.WaitGroup
	var failure atomic.Pointer[string]
	next.Store(int64(len(p.workers)))
	for i := range min(n, len(p.workers)) {
		running.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
				}
			}()
			w := p.worker(i)
			for task := i; task < n; task = int(next.Add(1)) - 1 {
				do(w, task)
			}
		})
	}
	running.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}

// Uncounted has one worker do a task, and returns its moves. They are no part of
// the search's count, and so spend no effort.
func (p *Pool) Uncounted(do func(w *Worker)) (moves int64) {
	w := p.worker(0)
	w.uncounted = &moves
	do(w)
	w.uncounted = nil
	return moves
}

// worker gives a worker its draft on first use, so that one without tasks takes no memory.
func (p *Pool) worker(index int) *Worker {
	w := &p.workers[index]
	if w.Draft == nil {
		w.Index, w.Draft = index, state.NewDraft(p.layout)
		w.builder = construct.NewBuilder(w.Draft)
	}
	return w
}

// Moves returns how many all workers have priced.
func (p *Pool) Moves() (total int64) {
	for i := range p.workers {
		total += p.workers[i].moves.Load()
	}
	return total
}
