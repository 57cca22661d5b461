package coordinator

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/wire"
)

// spareBytes bounds the datasets that no job needs. Some are kept because a
// client stores its dataset before it submits its job.
const spareBytes = 64 << 20

type dataset struct {
	hash    string
	encoded wire.Dataset
	graph   *problem.Graph
}

// shelf holds datasets, the one stored last at the end.
type shelf []dataset

func (s shelf) find(hash string) (d dataset, found bool) {
	if i := slices.IndexFunc(s, func(d dataset) bool { return d.hash == hash }); i >= 0 {
		return s[i], true
	}
	return dataset{}, false
}

// put stores a dataset, and drops the oldest spare ones.
func (s *shelf) put(d dataset, needed func(hash string) bool) {
	kept, spare := shelf{d}, 0
	for _, old := range slices.Backward(*s) {
		if old.hash == d.hash {
			continue
		}
		if !needed(old.hash) {
			if spare += len(old.encoded); spare > spareBytes {
				continue
			}
		}
		kept = append(kept, old)
	}
	slices.Reverse(kept)
	*s = kept
}
