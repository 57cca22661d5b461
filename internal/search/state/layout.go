package state

import (
	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/cost"
	"github.com/atoll-solver/atoll/internal/search/presolve"
	"github.com/atoll-solver/atoll/internal/search/rooms"
)

const (
	// windowCells is the number of 16-bit counts in an AVX2 vector. All the slots
	// within reach of one fit into it, whatever the number of slots.
	windowCells = 16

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
const _ = edge(model.MaxExams<<sharedBits | model.MaxExamSize)

func (e edge) exam() int     { return int(e >> sharedBits) }
func (e edge) shared() int16 { return int16(e & (1<<sharedBits - 1)) }

// Layout is a problem arranged for the kernels. It is immutable, and all
// drafts of a search share one.
type Layout struct {
	order    []int32             // the problem's number of each exam
	problem  model.Problem       // in the layout's numbers, with exams that must be together merged
	rules    *presolve.Reduction // nil without rules, rooms or other terms than Carter's
	hasRule  []bool              // whether a rule confines an exam, or relates it to another
	leaderOf []int32             // with rules: the layout's leader for each of the problem's exams
	sizes    []int32
	slots    int
	rowCells int // from one row of σ to the next
	words    int // in a set of all exams

	first []int32 // exam e's edges are edges[first[e]:first[e+1]]
	edges []edge

	// A dense layout has a set of neighbours for each exam and, for each word
	// of that set, the index in edges of the word's first neighbour.
	dense    bool
	adjacent []uint64
	rank     []int32

	window [][windowCells]int16 // window[s][i] is the proximity of slots s and s-Reach+i

	stride     int     // the slots, rounded up to a multiple of rowLanes
	farthest   int     // the greatest distance between two slots whose pair has a price
	pairPrices []int32 // see pairRow
	ownPrices  []int32 // see ownRow; nil without a price table

	// With rooms: the problem's exams that each leader stands for.
	roomLayout *rooms.Layout
	groups     [][]int32

	// The rules on each exam that no table holds; see loads.go and soft.go. Each is nil if no exam has any.
	hardLoads, softLoads loads
	softGroups           [][]*softGroup
	hasSoft              bool // whether there are softLoads or softGroups

	kernels    kernels
	rowWeights []int16 // see weighRows

	// domains has a row for each exam that rules confine, and one for all others. A
	// slot's cell is all ones if the exam may have it. domainAt has where each exam's row starts.
	domains  []uint16
	domainAt []int32
}

// kernels names an instruction set.
type kernels uint8

const (
	pureGo kernels = iota
	avx2
	avx512 // for the kernels of the price table; the rest use AVX2
)

func (k kernels) String() string { return [...]string{"go", "avx2", "avx512"}[k] }

// NewLayout arranges a problem, in its own numbers, for the fastest kernels that the CPU runs.
func NewLayout(p model.Problem) *Layout { return Reduce(p).Layout(nil) }

// Layout is NewLayout for drafts whose exam i is the problem's order[i]. A nil
// order keeps the problem's numbers.
func (r *Reduced) Layout(order []int32) *Layout {
	return r.layout(order, r.Exams() <= 64*denseWords, bestKernels())
}

// Kernels names the widest instruction set of the kernels that this CPU runs.
func Kernels() string { return bestKernels().String() }

func (r *Reduced) layout(order []int32, dense bool, k kernels) *Layout {
	l := &Layout{
		order: order, problem: r.Problem, rules: r.reduction, slots: r.Slots, rowCells: r.Slots + model.Reach, words: wordsFor(r.Exams()),
		stride: (r.Slots + rowLanes - 1) / rowLanes * rowLanes, dense: dense, kernels: k,
	}
	switch {
	case order == nil:
		for exam := range int32(r.Exams()) {
			l.order = append(l.order, exam)
		}
	case l.rules == nil:
		l.problem.Graph = r.Renumbered(order)
	default:
		l.rules = l.rules.Renumbered(order)
		l.problem = l.rules.Merged
	}
	l.listEdges()
	l.tabulatePairs(r.Prices)
	if r.HasTerms() {
		number := make([]int32, len(l.order))
		for i, exam := range l.order {
			number[exam] = int32(i)
		}
		l.tabulateOwnPrices(r.Prices, number)
	} else {
		l.tabulateDomains()
		l.weighRows()
	}
	if l.rules != nil {
		l.findLeaders()
		l.listLoadsAndSoftRules(r)
	}
	if len(r.Rooms()) > 0 {
		l.roomLayout = rooms.NewLayout(r.given, r.Prices, k != pureGo)
		l.groupRooms()
	}
	return l
}

func (l *Layout) listEdges() {
	p := l.problem
	l.first, l.edges = make([]int32, p.Exams()+1), make([]edge, 0, 2*p.ConflictCount())
	l.sizes, l.hasRule = make([]int32, p.Exams()), make([]bool, p.Exams())
	for e := range p.Exams() {
		for _, n := range p.Neighbours(e) {
			l.edges = append(l.edges, edge(n.Exam)<<sharedBits|edge(n.Students))
		}
		l.first[e+1], l.sizes[e], l.hasRule[e] = int32(len(l.edges)), int32(p.Size(e)), l.rules != nil && l.rules.Binds(e)
	}
	if l.dense {
		l.indexNeighbours()
	}
}

// tabulatePairs leaves the windows at zero unless the cost is Carter's.
func (l *Layout) tabulatePairs(prices cost.Prices) {
	l.pairPrices, l.window = isolated[int32]((l.slots+1)*l.stride), make([][windowCells]int16, l.slots)
	for a, row := range prices.Pair {
		copy(l.pairRow(a), row)
		for b, price := range row {
			if price == 0 {
				continue
			}
			l.farthest = max(l.farthest, b-a)
			if !l.problem.HasTerms() {
				l.window[a][b-a+model.Reach] = int16(price)
			}
		}
	}
}

// wordsFor returns the words in a set of so many exams, rounded up to whole vectors.
func wordsFor(exams int) int { return (exams + 64*vectorWords - 1) / (64 * vectorWords) * vectorWords }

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

// Dense reports whether the layout has bit sets of neighbours. Without them, Chains is slow.
func (l *Layout) Dense() bool { return l.dense }

// Proximity returns the cost of one student's exams in two slots.
func (l *Layout) Proximity(a, b int) int { return int(l.pairRow(a)[b]) }

func (l *Layout) neighbourSet(exam int) examSet { return l.adjacent[exam*l.words:][:l.words] }
