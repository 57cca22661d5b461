//go:build !purego

package state

import (
	"golang.org/x/sys/cpu"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/search/rooms"
)

// bestKernels returns the fastest that the CPU runs. GODEBUG=cpu.avx512f=off and
// GODEBUG=cpu.avx2=off each rule one out.
func bestKernels() kernels {
	switch x86 := &cpu.X86; {
	case !x86.HasAVX2 || !x86.HasBMI1 || !x86.HasBMI2:
		return pureGo
	case x86.HasAVX512F && x86.HasAVX512BW:
		return avx512
	default:
		return avx2
	}
}

// reach gives the assembly the constant, through go_asm.h.
const reach = model.Reach //nolint:unused // The linter does not read assembly.

func (d *Draft) findChains(a, b int) int {
	if d.kernels != pureGo && d.dense {
		return findChainsAVX2(d, a, b)
	}
	return d.findChainsGo(a, b)
}

func (d *Draft) listClashes(exam, slot int) int {
	if d.kernels != pureGo && d.dense {
		return listClashesAVX2(d, exam, slot)
	}
	return d.listClashesGo(exam, slot)
}

func (d *Draft) exchange(exams []int32, a, b int) {
	if d.kernels != pureGo {
		exchangeAVX2(d, exams, a, b)
		return
	}
	d.exchangeGo(exams, a, b)
}

func (d *Draft) shiftRows(table []int32, neighbours []edge, from, to int) {
	switch d.kernels {
	case avx512:
		shiftRowsAVX512(d, table, neighbours, from, to)
	case avx2:
		shiftRowsAVX2(d, table, neighbours, from, to)
	default:
		d.shiftRowsGo(table, neighbours, from, to)
	}
}

func (d *Draft) pickInRow(exam int, o rooms.Openings, bound int32, draw int) (free, blocked choice) {
	switch d.kernels {
	case avx512:
		return pickInRowAVX512(d, exam, o, &randomKeys[draw], bound)
	case avx2:
		return pickInRowAVX2(d, exam, o, &randomKeys[draw], bound)
	default:
		return d.pickInRowGo(exam, o, bound, draw)
	}
}

func (d *Draft) cheapestInRow(exam int, o rooms.Openings, mask uint32) choice {
	switch d.kernels {
	case avx512:
		return cheapestInRowAVX512(d, exam, o, mask)
	case avx2:
		return cheapestInRowAVX2(d, exam, o, mask)
	default:
		return d.cheapestInRowGo(exam, o, mask)
	}
}

func (d *Draft) aimByRows(kicks []Kick) {
	if d.kernels != pureGo {
		aimByRowsAVX2(d, kicks)
		return
	}
	d.aimByRowsGo(kicks)
}

func (d *Draft) findVictims(kicks []Kick) {
	if d.kernels != pureGo {
		findVictimsAVX2(d, kicks)
		return
	}
	d.findVictimsGo(kicks)
}

func (d *Draft) priceVictims(kicks []Kick) {
	if d.kernels != pureGo {
		priceVictimsAVX2(d, kicks)
		return
	}
	d.priceVictimsGo(kicks)
}

func (d *Draft) cheapestFree(exam int32, windows []int16) int16 {
	if d.kernels != pureGo {
		return cheapestFreeAVX2(d, exam, windows)
	}
	return d.cheapestFreeGo(exam, windows)
}

//go:noescape
func findChainsAVX2(d *Draft, a, b int) int

//go:noescape
func listClashesAVX2(d *Draft, exam, slot int) int

//go:noescape
func exchangeAVX2(d *Draft, exams []int32, a, b int)

//go:noescape
func shiftRowsAVX2(d *Draft, table []int32, neighbours []edge, from, to int)

//go:noescape
func pickInRowAVX2(d *Draft, exam int, o rooms.Openings, keys *uint16, bound int32) (free, blocked choice)

//go:noescape
func cheapestInRowAVX2(d *Draft, exam int, o rooms.Openings, mask uint32) choice

//go:noescape
func shiftRowsAVX512(d *Draft, table []int32, neighbours []edge, from, to int)

//go:noescape
func pickInRowAVX512(d *Draft, exam int, o rooms.Openings, keys *uint16, bound int32) (free, blocked choice)

//go:noescape
func cheapestInRowAVX512(d *Draft, exam int, o rooms.Openings, mask uint32) choice

//go:noescape
func aimByRowsAVX2(d *Draft, kicks []Kick)

//go:noescape
func findVictimsAVX2(d *Draft, kicks []Kick)

//go:noescape
func priceVictimsAVX2(d *Draft, kicks []Kick)

//go:noescape
func cheapestFreeAVX2(d *Draft, exam int32, windows []int16) int16
