package state

import (
	"iter"
	"math/bits"

	"github.com/atoll-solver/atoll/internal/model"
)

// sharedBy returns the students who sit both of two exams.
func (l *Layout) sharedBy(a, b int) int16 {
	if !l.dense {
		return l.searchShared(max(a, b), min(a, b))
	}
	word, bit := a*l.words+b>>6, uint64(1)<<(b&63)
	if l.adjacent[word]&bit == 0 {
		return 0
	}
	return l.edges[int(l.rank[word])+bits.OnesCount64(l.adjacent[word]&(bit-1))].shared()
}

// searchShared is a binary search without branches, in the edges of one exam.
func (l *Layout) searchShared(exam, other int) int16 {
	edges, sought := l.edges[l.first[exam]:l.first[exam+1]], edge(other)<<sharedBits
	if len(edges) == 0 {
		return 0
	}
	at := 0
	for n := len(edges); n > 1; n -= n / 2 {
		at += n / 2 & -oneIf(edges[at+n/2-1] < sought)
	}
	return edges[at].shared() & -int16(oneIf(edges[at].exam() == other))
}

// neighboursIn yields an exam's neighbours in a slot, in rising order. σ tells when it has had them all.
func (d *Draft) neighboursIn(exam int, slot int16) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		edges, slots := d.edgesOf(exam), d.slot
		for i, left := 0, int16(d.Shared(exam, int(slot))); left != 0; i++ {
			for slots[edges[i].exam()] != slot {
				i++
			}
			left -= edges[i].shared()
			if !yield(int32(edges[i].exam())) {
				return
			}
		}
	}
}

// listClashesGo fills d.clashes with an exam's lowest neighbours in a slot, and
// returns their number.
func (d *Draft) listClashesGo(exam, slot int) (n int) {
	if !d.dense {
		for other := range d.neighboursIn(exam, int16(slot)) {
			d.clashes[n] = other
			n++
			if n == len(d.clashes) {
				break
			}
		}
		return n
	}
	neighbours := d.neighbourSet(exam)
	for word, members := range d.memberSet(slot) {
		for found := neighbours[word] & members; found != 0 && n < len(d.clashes); found &= found - 1 {
			d.clashes[n] = int32(word*64 + bits.TrailingZeros64(found))
			n++
		}
	}
	return n
}

// findVictimsGo finds each kick's heaviest clash. It copies that exam's row of σ into
// victimRows, as it would be after the kick's own exam has moved.
func (d *Draft) findVictimsGo(kicks []Kick) {
	for i := range kicks {
		k := &kicks[i]
		d.listClashesGo(int(k.Exam), int(k.to))
		k.victim = d.clashes[0]
		row, shared := d.victimRows[model.Reach+i*d.rowCells:], d.sharedBy(int(k.Exam), int(k.victim))
		copy(row, d.row(int(k.victim)))
		row[k.from] -= shared
		row[k.to] += shared
	}
}
