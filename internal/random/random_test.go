package random

import (
	"math"
	"testing"
)

func TestPathsNameStreams(t *testing.T) {
	seen := map[uint64]bool{}
	for seed := range uint64(20) {
		for a := range 20 {
			for b := range 20 {
				stream, again := New(seed, a, b), New(seed, a, b)
				first := stream.Uint64()
				if first != again.Uint64() || seen[first] {
					t.Fatalf("stream (%d, %d, %d) does not repeat, or is another's", seed, a, b)
				}
				seen[first] = true
			}
		}
	}
}

func TestDrawsAreEven(t *testing.T) {
	const draws = 60_000
	rng := New(1)
	pairs, orders, hits := map[[2]int]int{}, map[[3]int]int{}, 0
	for range draws {
		a, b := rng.Pair(3)
		pairs[[2]int{a, b}]++
		order := [3]int{0, 1, 2}
		Shuffle(&rng, order[:])
		orders[order]++
		if rng.Chance(1.0 / 6) {
			hits++
		}
	}
	counts := []int{hits}
	for _, n := range pairs {
		counts = append(counts, n)
	}
	for _, n := range orders {
		counts = append(counts, n)
	}
	for _, n := range counts {
		if math.Abs(float64(n)-draws/6) > 400 {
			t.Fatalf("each should be near %d: pairs %v, orders %v, chance %d", draws/6, pairs, orders, hits)
		}
	}
}
