// Package timetable holds one timetable under change: the paper's σ table, and
// the moves that it prices.
//
// The three hot kernels (findChains, findKick, exchange) exist in AVX2 assembly
// and in Go. Both give the same numbers, so a seed repeats on every CPU.
package timetable

import (
	"github.com/atoll-solver/atoll/internal/presolve"
	"github.com/atoll-solver/atoll/internal/problem"
)

const (
	// lanes is the number of 16-bit counts in a vector. All the slots within
	// reach of one fit into a single vector, whatever the number of slots.
	lanes = 16

	// vectorWords is the number of 64-bit words in a vector.
	vectorWords = 4

	// denseWords bounds the bit sets of neighbours, which grow with exams
	// squared. The kernels also rely on one bit for each word fitting a register.
	denseWords = 64

	// sharedBits is the width of the count in an edge.
	sharedBits = 15
)

// edge packs a neighbour and the students shared with it, to halve the memory
// that a move reads.
type edge uint32

// This fails to compile if the limits outgrow an edge.
const _ = edge(problem.MaxExams<<sharedBits | problem.MaxExamSize)

func (e edge) exam() int     { return int(e >> sharedBits) }
func (e edge) shared() int16 { return int16(e & (1<<sharedBits - 1)) }

// Layout is a problem arranged for the kernels. It is immutable, and all
// tables of a search share one.
type Layout struct {
	problem problem.Problem // with exams that must be together merged
	rules   *presolve.Model // nil if only clashes forbid a timetable
	slots   int
	words   int // in a set of exams, rounded up to whole vectors

	first []int32 // exam e's edges are edges[first[e]:first[e+1]]
	edges []edge

	// A dense layout has a set of neighbours for each exam and, for each word
	// of that set, the index in edges of the word's first neighbour.
	dense    bool
	adjacent []uint64
	rank     []int32

	window    [][lanes]int16 // window[s][i] is the proximity of slots s and s-Reach+i
	proximity []uint8        // slots × slots

	assembly bool
}

// NewLayout arranges a problem for the fastest kernels that the CPU runs.
func NewLayout(p problem.Problem) *Layout {
	return newLayout(p, p.Exams() <= 64*denseWords, useAssembly())
}

// Kernels names those that this CPU runs.
func Kernels() string {
	if useAssembly() {
		return "avx2"
	}
	return "go"
}

func newLayout(p problem.Problem, dense, assembly bool) *Layout {
	var rules *presolve.Model
	if p.Rules.Restricts() {
		rules = presolve.New(p)
		p = rules.Merged
	}
	l := &Layout{
		problem:   p,
		rules:     rules,
		slots:     p.Slots,
		words:     (p.Exams() + 64*vectorWords - 1) / (64 * vectorWords) * vectorWords,
		first:     make([]int32, p.Exams()+1),
		edges:     make([]edge, 0, 2*p.ConflictCount()),
		dense:     dense,
		window:    make([][lanes]int16, p.Slots),
		proximity: make([]uint8, p.Slots*p.Slots),
		assembly:  assembly,
	}
	for e := range p.Exams() {
		for _, n := range p.Neighbours(e) {
			l.edges = append(l.edges, edge(n.Exam)<<sharedBits|edge(n.Students))
		}
		l.first[e+1] = int32(len(l.edges))
	}
	positions := p.Positions()
	for a := range p.Slots {
		for b := range p.Slots {
			if weight := problem.Proximity(positions[a], positions[b]); weight > 0 {
				l.proximity[a*p.Slots+b] = uint8(weight)
				l.window[a][b-a+problem.Reach] = int16(weight)
			}
		}
	}
	if dense {
		l.indexNeighbours()
	}
	return l
}

func (l *Layout) indexNeighbours() {
	exams := l.problem.Exams()
	l.adjacent = make([]uint64, exams*l.words)
	l.rank = make([]int32, exams*l.words)
	for e := range exams {
		for i := l.first[e+1] - 1; i >= l.first[e]; i-- {
			other := l.edges[i].exam()
			l.neighbourSet(e).toggle(other)
			l.rank[e*l.words+other/64] = i
		}
	}
}

// Proximity returns the cost of one student's exams in two slots.
func (l *Layout) Proximity(a, b int) int { return int(l.proximity[a*l.slots+b]) }

func (l *Layout) edgesOf(exam int) []edge { return l.edges[l.first[exam]:l.first[exam+1]] }

func (l *Layout) neighbourSet(exam int) examSet { return l.adjacent[exam*l.words:][:l.words] }

// examSet has one bit for each exam.
type examSet []uint64

func (s examSet) toggle(exam int)   { s[exam>>6] ^= 1 << (exam & 63) }
func (s examSet) has(exam int) bool { return s[exam>>6]>>(exam&63)&1 != 0 }
