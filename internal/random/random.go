// Package random is the search's source of chance: small, fast, and the same
// on every platform and Go version, so that a seed repeats.
package random

import "math/bits"

// Stream is a sequence of random numbers, by Wang Yi's wyrand recurrence.
// It is not safe for concurrent use; derive one for each task instead.
type Stream struct {
	state uint64
}

// New returns the stream that a seed and a path of labels name. Different
// paths give unrelated streams, so tasks can run in any order.
func New(seed uint64, path ...int) Stream {
	s := Stream{seed}
	s.state = s.Uint64()
	for _, label := range path {
		s.state ^= uint64(label)
		s.state = s.Uint64()
	}
	return s
}

// Uint64 returns 64 random bits.
func (s *Stream) Uint64() uint64 {
	s.state += 0xa0761d6478bd642f
	hi, lo := bits.Mul64(s.state, s.state^0xe7037ed1a0b428db)
	return hi ^ lo
}

// Below returns a number in [0, n), for 0 < n < 2³².
func (s *Stream) Below(n int) int {
	return int(s.Uint64() >> 32 * uint64(n) >> 32)
}

// Pair returns two different numbers in [0, n), for n ≥ 2.
func (s *Stream) Pair(n int) (a, b int) {
	a, b = s.Below(n), s.Below(n-1)
	if b >= a {
		b++
	}
	return a, b
}

// Share returns a number in [0, 1).
func (s *Stream) Share() float64 { return float64(s.Uint64()>>11) / (1 << 53) }

// Chance reports true with probability p.
func (s *Stream) Chance(p float64) bool { return s.Share() < p }

// Shuffle puts items in a random order.
func Shuffle[T any](s *Stream, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := s.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
