//go:build !amd64 || purego

package timetable

func useAssembly() bool { return false }

func (t *Table) findChains(a, b int) int { return t.findChainsGo(a, b) }

func (t *Table) findKick(attempts []Attempt) int { return t.findKickGo(attempts) }

func (t *Table) exchange(exams []int32, a, b int) { t.exchangeGo(exams, a, b) }
