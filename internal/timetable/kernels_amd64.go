//go:build !purego

package timetable

import (
	"golang.org/x/sys/cpu"

	"github.com/atoll-solver/atoll/internal/problem"
)

// useAssembly reports whether the CPU runs the kernels. GODEBUG=cpu.avx2=off
// makes it say no.
func useAssembly() bool {
	return cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT
}

// reach gives the assembly the constant, through go_asm.h.
const reach = problem.Reach //nolint:unused // The linter does not read assembly.

func (t *Table) findChains(a, b int) int {
	if t.assembly && t.dense {
		return findChainsAVX2(t, a, b)
	}
	return t.findChainsGo(a, b)
}

func (t *Table) findKick(attempts []Attempt) int {
	if t.assembly && t.dense {
		return findKickAVX2(t, attempts)
	}
	return t.findKickGo(attempts)
}

func (t *Table) exchange(exams []int32, a, b int) {
	if t.assembly {
		exchangeAVX2(t, exams, a, b)
		return
	}
	t.exchangeGo(exams, a, b)
}

//go:noescape
func findChainsAVX2(t *Table, a, b int) int

//go:noescape
func findKickAVX2(t *Table, attempts []Attempt) int

//go:noescape
func exchangeAVX2(t *Table, exams []int32, a, b int)
