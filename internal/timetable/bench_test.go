package timetable

import (
	"testing"

	"github.com/atoll-solver/atoll/internal/problem/problemtest"
	"github.com/atoll-solver/atoll/internal/random"
)

// benchmark runs a kernel on each path, on a case of about car-s-91's size.
func benchmark(b *testing.B, kernel func(*Table, *random.Stream)) {
	b.Helper()
	for _, p := range paths() {
		b.Run(p.name, func(b *testing.B) {
			rng := random.New(1)
			table := p.load(problemtest.New(b, &rng, 680, 35, 7000, 6))
			for b.Loop() {
				kernel(table, &rng)
			}
		})
	}
}

func BenchmarkChains(b *testing.B) {
	benchmark(b, func(t *Table, rng *random.Stream) { t.Chains(rng.Pair(t.slots)) })
}

func BenchmarkKick(b *testing.B) {
	benchmark(b, func(t *Table, rng *random.Stream) {
		var attempts [16]Attempt
		for i := range attempts {
			attempts[i] = Attempt{int32(rng.Below(len(t.slot))), int32(1 + rng.Below(t.slots-1)), 10}
		}
		t.Kick(attempts[:])
	})
}

func BenchmarkLoad(b *testing.B) {
	benchmark(b, func(t *Table, _ *random.Stream) { t.Load(t.slot) })
}
