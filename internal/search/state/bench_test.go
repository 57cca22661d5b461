package state

import (
	"testing"

	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/random"
)

// benchmark runs a kernel on each path, on a case of about car-s-91's size.
func benchmark(b *testing.B, kernel func(*Draft, *random.Stream)) {
	b.Helper()
	for _, p := range paths() {
		b.Run(p.name, func(b *testing.B) {
			rng := random.New(1)
			draft := p.load(modeltest.New(b, &rng, 680, 35, 7000, 6))
			for b.Loop() {
				kernel(draft, &rng)
			}
		})
	}
}

func BenchmarkChains(b *testing.B) {
	benchmark(b, func(t *Draft, rng *random.Stream) { t.Chains(rng.Pair(t.slots)) })
}

func BenchmarkCheapestFree(b *testing.B) {
	benchmark(b, func(t *Draft, rng *random.Stream) {
		exam := int32(rng.Below(len(t.slot)))
		t.cheapestFree(exam, t.windowsOf(exam))
	})
}

func BenchmarkKicks(b *testing.B) {
	var kicks [KicksAtOnce]Kick
	benchmark(b, func(t *Draft, rng *random.Stream) {
		for i := range kicks {
			kicks[i] = Kick{Exam: int32(rng.Below(len(t.slot))), Limit: 10, Draw: int16(rng.Below(Draws))}
		}
		t.Kicks(kicks[:], rng)
	})
}

func BenchmarkLoad(b *testing.B) {
	benchmark(b, func(t *Draft, _ *random.Stream) { t.Load(t.slot) })
}
