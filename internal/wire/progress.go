package wire

import (
	"errors"
	"fmt"

	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/problem"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// EncodeCheckpoint returns a checkpoint's message.
func EncodeCheckpoint(c *evolve.Checkpoint) *atollv1.Checkpoint {
	message := &atollv1.Checkpoint{Generations: int32(c.Generations), Stagnant: int32(c.Stagnant), Moves: c.Moves}
	for _, elite := range c.Elites {
		message.Elites = append(message.Elites, EncodeTimetable(elite))
	}
	return message
}

// DecodeCheckpoint checks each elite's timetable and cost. No message gives nil.
func DecodeCheckpoint(p problem.Problem, message *atollv1.Checkpoint) (*evolve.Checkpoint, error) {
	if message == nil {
		return nil, nil
	}
	c := &evolve.Checkpoint{Generations: int(message.GetGenerations()), Stagnant: int(message.GetStagnant()), Moves: message.GetMoves()}
	for _, timetable := range message.GetElites() {
		elite, err := decodeChromosome(p, timetable)
		if err != nil {
			return nil, fmt.Errorf("in the checkpoint, %w", err)
		}
		c.Elites = append(c.Elites, elite)
	}
	return c, c.Check()
}

// EncodeTrace returns a trace's messages.
func EncodeTrace(trace []evolve.Step) (steps []*atollv1.Step) {
	for _, step := range trace {
		steps = append(steps, &atollv1.Step{Elapsed: durationpb.New(step.Elapsed), RawCost: step.Cost})
	}
	return steps
}

// DecodeTrace accepts a trace that falls to the cost of a timetable. The
// timetables of its earlier steps are gone, so no more can be checked.
func DecodeTrace(steps []*atollv1.Step, best problem.Solution) (trace []evolve.Step, err error) {
	for i, step := range steps {
		trace = append(trace, evolve.Step{Elapsed: step.GetElapsed().AsDuration(), Cost: step.GetRawCost()})
		if i >= evolve.MaxSteps || i > 0 && trace[i].Cost >= trace[i-1].Cost || i == len(steps)-1 && trace[i].Cost != best.Cost {
			return nil, errors.New("the costs over time do not fall to that of the timetable")
		}
	}
	return trace, nil
}
