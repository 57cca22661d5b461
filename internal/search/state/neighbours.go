package state

import (
	"math/bits"

	"github.com/atoll-solver/atoll/internal/model"
)

// sharedBy returns the students who sit both of two exams.
func (l *Layout) sharedBy(a, b int) int16 {
	if !l.dense {
		return int16(l.problem.Shared(a, b))
	}
	word, bit := a*l.words+b>>6, uint64(1)<<(b&63)
	if l.adjacent[word]&bit == 0 {
		return 0
	}
	return l.edges[int(l.rank[word])+bits.OnesCount64(l.adjacent[word]&(bit-1))].shared()
}

// listClashesGo fills d.clashes with an exam's lowest neighbours in a slot, and
// returns their number.
func (d *Draft) listClashesGo(exam, slot int) (n int) {
	if !d.dense {
		for _, e := range d.edgesOf(exam) {
			if int(d.slot[e.exam()]) == slot && n < len(d.clashes) {
				d.clashes[n] = int32(e.exam())
				n++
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
