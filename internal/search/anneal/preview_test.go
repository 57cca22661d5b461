package anneal

import (
	"reflect"
	"testing"

	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/searchtest"
)

// previewedEffort affords the test university a preview every few generations.
const previewedEffort = 10_000_000

func TestProgressMovesWhileChromosomesLackExams(t *testing.T) {
	p, s := searchtest.University(t), searchtest.WithEffort(previewedEffort)
	currents, bests := map[int64]bool{}, map[int64]bool{}
	var running *search.Search
	running = searchtest.Watch(p, s, searchtest.Host(s, 2, 1), New, func(e *search.Evolution) {
		now := running.Progress()
		if e.Islands[0].Members[0].Slots.Whole() || !now.Leader.Found() {
			return
		}
		current, best := modeltest.Cost(t, p, now.Leader.Slots), modeltest.Cost(t, p, now.Best.Slots)
		if current != now.LeaderTrace[len(now.LeaderTrace)-1].Cost || best != now.Trace[len(now.Trace)-1].Cost || best > current {
			t.Errorf("the leader costs %d and the best %d, but the traces are %v and %v", current, best, now.LeaderTrace, now.Trace)
		}
		currents[current], bests[best] = true, true
	})
	searchtest.Run(t.Context(), t, p, running)
	if len(currents) < 6 || len(bests) < 3 {
		t.Errorf("the leader had %d costs, and the best %d", len(currents), len(bests))
	}
}

func TestPreviewsKeepWithinTheirShareAndDoNotSteer(t *testing.T) {
	p, s := searchtest.University(t), searchtest.WithEffort(previewedEffort)
	var with *strategy
	previewed := search.New(p, s, searchtest.Host(s, 2, 1), func(e *search.Evolution) search.Strategy {
		with = New(e).(*strategy)
		return with
	}).Run(t.Context())
	plain := search.New(p, s, searchtest.Host(s, 2, 1), func(e *search.Evolution) search.Strategy {
		without := New(e).(*strategy)
		without.previewMoves = previewedEffort
		return without
	}).Run(t.Context())
	if spent := float64(lastWidth*with.previewMoves) / previewedEffort; spent < previewShare/2 || spent > 1.1*previewShare || len(plain.LeaderTrace) != wholeGenerations {
		t.Errorf("previews took %v of the budget, and a search that could afford none has the trace %v", spent, plain.LeaderTrace)
	}
	if !reflect.DeepEqual(previewed.Best, plain.Best) || !reflect.DeepEqual(previewed.Checkpoint, plain.Checkpoint) {
		t.Errorf("with previews it reaches %d in %d moves, and without them %d in %d", previewed.Best.Cost, previewed.Moves, plain.Best.Cost, plain.Moves)
	}
}
