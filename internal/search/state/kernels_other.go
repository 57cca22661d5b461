//go:build !amd64 || purego

package state

import "github.com/atoll-solver/atoll/internal/search/rooms"

func bestKernels() kernels { return pureGo }

func (d *Draft) findChains(a, b int) int { return d.findChainsGo(a, b) }

func (d *Draft) listClashes(exam, slot int) int { return d.listClashesGo(exam, slot) }

func (d *Draft) aimByRows(kicks []Kick) { d.aimByRowsGo(kicks) }

func (d *Draft) findVictims(kicks []Kick) { d.findVictimsGo(kicks) }

func (d *Draft) priceVictims(kicks []Kick) { d.priceVictimsGo(kicks) }

func (d *Draft) cheapestFree(exam int32, windows []int16) int16 {
	return d.cheapestFreeGo(exam, windows)
}

func (d *Draft) exchange(exams []int32, a, b int) { d.exchangeGo(exams, a, b) }

func (d *Draft) shiftRows(table []int32, neighbours []edge, from, to int) {
	d.shiftRowsGo(table, neighbours, from, to)
}

func (d *Draft) pickInRow(exam int, o rooms.Openings, bound int32, draw int) (free, blocked choice) {
	return d.pickInRowGo(exam, o, bound, draw)
}

func (d *Draft) cheapestInRow(exam int, o rooms.Openings, mask uint32) choice {
	return d.cheapestInRowGo(exam, o, mask)
}
