package wire

import (
	"cmp"
	"fmt"

	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/problem"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Job is a search to be made on a cluster.
type Job struct {
	Problem    problem.Problem
	Settings   evolve.Settings
	MinIslands int
	MaxWorkers int // on each island, or 0 for all that it has
}

var topologies = map[evolve.Topology]atollv1.Topology{
	evolve.Ring:   atollv1.Topology_TOPOLOGY_RING,
	evolve.Random: atollv1.Topology_TOPOLOGY_RANDOM,
	evolve.Full:   atollv1.Topology_TOPOLOGY_FULL,
	evolve.None:   atollv1.Topology_TOPOLOGY_NONE,
}

// EncodeJob returns the spec of a job whose graph has the given hash.
func EncodeJob(job Job, hash string) *atollv1.JobSpec {
	s := job.Settings
	spec := &atollv1.JobSpec{
		DatasetSha256: hash,
		Slots:         int32(job.Problem.Slots),
		Budget:        &atollv1.JobSpec_Time{Time: durationpb.New(s.Time)},
		Seed:          &s.Seed,
		Population:    int32(s.Population),
		Migration: &atollv1.Migration{
			Interval: int32(s.Migration.Interval),
			Count:    int32(s.Migration.Count),
			Topology: topologies[s.Migration.Topology],
		},
		MinIslands: int32(job.MinIslands),
		MaxWorkers: int32(job.MaxWorkers),
		StartSlots: encodeSlots(s.Start),
	}
	if s.Effort > 0 {
		spec.Budget = &atollv1.JobSpec_EffortMoves{EffortMoves: s.Effort}
	}
	return spec
}

// DecodeJob checks a spec against its graph, and fills in the defaults.
func DecodeJob(spec *atollv1.JobSpec, g *problem.Graph) (Job, error) {
	job := Job{
		Problem:    problem.Problem{Graph: g, Slots: int(spec.GetSlots())},
		Settings:   decodeSettings(spec),
		MinIslands: cmp.Or(int(spec.GetMinIslands()), 1),
		MaxWorkers: int(spec.GetMaxWorkers()),
	}
	err := cmp.Or(
		problem.CheckSlots(job.Problem.Slots),
		job.Settings.Check(),
		evolve.CheckIslands(job.MinIslands),
		evolve.CheckWorkers(cmp.Or(job.MaxWorkers, 1)),
	)
	if err != nil {
		return Job{}, err
	}
	if start := spec.GetStartSlots(); len(start) > 0 {
		if len(start) != g.Exams() {
			return Job{}, fmt.Errorf("the start has %d exams, and the dataset %d", len(start), g.Exams())
		}
		job.Settings.Start = decodeSlots(job.Problem, start)
	}
	return job, nil
}

func decodeSettings(spec *atollv1.JobSpec) evolve.Settings {
	s := evolve.DefaultSettings()
	if spec.GetBudget() != nil {
		s.Time, s.Effort = spec.GetTime().AsDuration(), spec.GetEffortMoves()
	}
	if spec != nil && spec.Seed != nil {
		s.Seed = spec.GetSeed()
	}
	s.Population = cmp.Or(int(spec.GetPopulation()), s.Population)

	m := spec.GetMigration()
	s.Migration.Interval = cmp.Or(int(m.GetInterval()), s.Migration.Interval)
	s.Migration.Count = cmp.Or(int(m.GetCount()), s.Migration.Count)
	if m.GetTopology() != atollv1.Topology_TOPOLOGY_UNSPECIFIED {
		s.Migration.Topology = evolve.Topology(m.GetTopology().String()) // which Check refuses
		for name, topology := range topologies {
			if topology == m.GetTopology() {
				s.Migration.Topology = name
			}
		}
	}
	return s
}

// Ended reports whether a job in this state will never change again.
func Ended(state atollv1.JobState) bool {
	return state != atollv1.JobState_JOB_STATE_QUEUED && state != atollv1.JobState_JOB_STATE_RUNNING
}
