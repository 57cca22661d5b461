package anneal

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/random"
)

func TestTheOrderOfRelatedExamsHasEachOnce(t *testing.T) {
	modeltest.Each(t, 26, func(t *testing.T, c modeltest.Case, _ *random.Stream) {
		order := slices.Sorted(slices.Values(relatedTogether(c.Graph)))
		if len(order) != c.Exams() || len(slices.Compact(order)) != c.Exams() {
			t.Errorf("%d exams are ordered as %v", c.Exams(), order)
		}
	})
}

func TestTheExamsOfADepartmentLieTogether(t *testing.T) {
	const departments, exams = 20, 400 // an exam's department is its number modulo departments
	rng := random.New(1)
	var students [][]int32
	for student := range 8000 {
		a, b := rng.Pair(exams / departments)
		own := rng.Below(departments)
		other := own
		if student%10 == 0 {
			other = rng.Below(departments)
		}
		students = append(students, slices.Sorted(slices.Values([]int32{int32(a*departments + own), int32(b*departments + other)})))
	}
	order := relatedTogether(modeltest.Graph(t, exams, students))
	runs := slices.CompactFunc(order, func(a, b int32) bool { return a%departments == b%departments })
	if len(runs) > 2*departments {
		t.Errorf("%d departments lie in %d runs", departments, len(runs))
	}
}
