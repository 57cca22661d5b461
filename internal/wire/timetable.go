package wire

import (
	"fmt"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/problem"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// EncodeTimetable returns nil if the solution holds no timetable.
func EncodeTimetable(s problem.Solution) *atollv1.Timetable {
	if !s.Found() {
		return nil
	}
	return &atollv1.Timetable{Slots: encodeSlots(s.Slots), RawCost: s.Cost}
}

// DecodeTimetable accepts only a valid timetable that costs what it claims.
func DecodeTimetable(p problem.Problem, t *atollv1.Timetable) (problem.Solution, error) {
	return decodeBy(p.Judge, p, t)
}

// decodeChromosome also accepts a timetable that some exams have yet to join.
func decodeChromosome(p problem.Problem, t *atollv1.Timetable) (problem.Solution, error) {
	if exam := slices.IndexFunc(t.GetSlots(), func(slot int32) bool { return slot < problem.Unplaced || int(slot) >= p.Slots }); exam >= 0 {
		return problem.Solution{}, fmt.Errorf("exam %d lies outside the %d slots", exam, p.Slots)
	}
	return decodeBy(p.JudgeChromosome, p, t)
}

func decodeBy(judge func(problem.Assignment) (problem.Solution, error), p problem.Problem, t *atollv1.Timetable) (problem.Solution, error) {
	s, err := judge(decodeSlots(p, t.GetSlots()))
	if err != nil {
		return problem.Solution{}, err
	}
	if s.Cost != t.GetRawCost() {
		return problem.Solution{}, fmt.Errorf("the timetable claims a raw cost of %d, and has %d", t.GetRawCost(), s.Cost)
	}
	return s, nil
}

// EncodeMigrant returns a migrant's message.
func EncodeMigrant(m evolve.Migrant) *atollv1.Migrant {
	return &atollv1.Migrant{Timetable: EncodeTimetable(m.Solution), Fitness: m.Fitness, Generation: int32(m.Generation)}
}

// DecodeMigrant checks a migrant's timetable and cost. Its fitness cannot be
// checked, and is measured anew in its first turn.
func DecodeMigrant(p problem.Problem, m *atollv1.Migrant) (evolve.Migrant, error) {
	if fitness := m.GetFitness(); !(fitness >= 0) || math.IsInf(fitness, 0) || m.GetGeneration() < 0 {
		return evolve.Migrant{}, fmt.Errorf("fitness %g in generation %d is impossible", fitness, m.GetGeneration())
	}
	s, err := decodeChromosome(p, m.GetTimetable())
	if err != nil {
		return evolve.Migrant{}, err
	}
	return evolve.Migrant{Solution: s, Fitness: m.GetFitness(), Generation: int(m.GetGeneration())}, nil
}

func encodeSlots(slots problem.Assignment) []int32 {
	wide := make([]int32, len(slots))
	for exam, slot := range slots {
		wide[exam] = int32(slot)
	}
	return wide
}

// decodeSlots leaves an exam unplaced if its slot is out of range.
func decodeSlots(p problem.Problem, wide []int32) problem.Assignment {
	slots := problem.EmptyAssignment(len(wide))
	for exam, slot := range wide {
		if slot >= 0 && int(slot) < p.Slots {
			slots[exam] = int16(slot)
		}
	}
	return slots
}
