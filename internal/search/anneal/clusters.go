package anneal

import (
	"cmp"
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
)

// relatedTogether returns a graph's exams in an order in which those that share many students
// lie close together, as a department's do. So any run of it has few ties to the rest.
//
// Each exam starts as a cluster. In each round, the lighter half of the clusters join others.
func relatedTogether(g *model.Graph) []int32 {
	c := clustering{graph: g, of: make([]int32, g.Exams()), all: make([]cluster, g.Exams()), shared: make([]int64, g.Exams())}
	for exam := range int32(g.Exams()) {
		c.of[exam], c.all[exam] = exam, cluster{[]int32{exam}, 1 + int64(g.WeightedDegree(int(exam)))}
	}
	for left := slices.Clone(c.of); len(left) > 1; {
		left = c.round(left)
	}
	return c.all[c.of[0]].exams
}

type cluster struct {
	exams  []int32
	weight int64 // the students that its exams share with any others, and one for each exam
}

type clustering struct {
	graph *model.Graph
	all   []cluster
	of    []int32 // the cluster of each exam

	shared []int64 // scratch space of closest: zero for each cluster
	near   []int32
}

// round has the lighter half of some clusters join others, and returns those that are left.
// One that has just grown waits, or else a long chain of them would be gone through again and again.
func (c *clustering) round(left []int32) []int32 {
	slices.SortFunc(left, func(a, b int32) int { return cmp.Or(cmp.Compare(c.all[a].weight, c.all[b].weight), cmp.Compare(a, b)) })
	grown := make([]bool, len(c.all))
	for _, light := range left[:len(left)/2] {
		if !grown[light] {
			closest := c.closest(light, left[len(left)-1])
			c.join(light, closest)
			grown[closest] = true
		}
	}
	return slices.DeleteFunc(left, func(i int32) bool { return len(c.all[i].exams) == 0 })
}

// closest returns the cluster with which one shares most students for that cluster's
// weight. If it shares none with any, it returns the fallback.
func (c *clustering) closest(to, fallback int32) (closest int32) {
	c.near = c.near[:0]
	for _, exam := range c.all[to].exams {
		for _, n := range c.graph.Neighbours(int(exam)) {
			other := c.of[n.Exam]
			if c.shared[other] == 0 {
				c.near = append(c.near, other)
			}
			c.shared[other] += int64(n.Students)
		}
	}
	closest = fallback
	var most float64
	for _, other := range c.near {
		if tie := float64(c.shared[other]) / float64(c.all[other].weight); other != to && tie > most {
			closest, most = other, tie
		}
		c.shared[other] = 0
	}
	return closest
}

func (c *clustering) join(joining, joined int32) {
	from, into := &c.all[joining], &c.all[joined]
	for _, exam := range from.exams {
		c.of[exam] = joined
	}
	into.exams, into.weight = append(into.exams, from.exams...), into.weight+from.weight
	*from = cluster{}
}
