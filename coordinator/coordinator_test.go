package coordinator_test

import (
	"context"
	"log/slog"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/coordinator"
	"github.com/atoll-solver/atoll/internal/client"
	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/membership"
	"github.com/atoll-solver/atoll/internal/problem/problemtest"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/wire"
	"github.com/atoll-solver/atoll/island"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func startCoordinator(t *testing.T, config coordinator.Config) *coordinator.Coordinator {
	t.Helper()
	c, err := coordinator.Start(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = c.Close() })
	return c
}

func startIsland(t *testing.T, c *coordinator.Coordinator) *island.Island {
	t.Helper()
	i, err := island.Start(island.Config{Join: []string{c.GossipAddress()}, Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = i.Close() })
	return i
}

func newJob(t *testing.T, budget time.Duration) wire.Job {
	t.Helper()
	rng := random.New(1)
	job := wire.Job{Problem: problemtest.New(t, &rng, 200, 20, 800, 5).Problem, Settings: evolve.DefaultSettings(), MinIslands: 1}
	job.Settings.Time = budget
	return job
}

// solve runs a job, and calls midway once the job has its first timetable.
func solve(ctx context.Context, t *testing.T, c *coordinator.Coordinator, job wire.Job, midway func()) client.Status {
	t.Helper()
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	midway = sync.OnceFunc(midway)
	result, err := client.Solve(ctx, c.Address(), job, func(s client.Status) {
		if s.Best.Found() {
			midway()
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	if want := problemtest.Cost(t, job.Problem, result.Best.Slots); result.Best.Cost != want {
		t.Fatalf("cost %d, want %d", result.Best.Cost, want)
	}
	return result
}

func TestAnIslandJoinsAndAnotherLeavesInMidRun(t *testing.T) {
	c := startCoordinator(t, coordinator.Config{})
	first := startIsland(t, c)
	got := solve(t.Context(), t, c, newJob(t, 5*time.Second), func() {
		startIsland(t, c)
		if err := first.Close(); err != nil {
			t.Error(err)
		}
	})
	if got.GetState() != atollv1.JobState_JOB_STATE_DONE || got.GetIslands() != 2 {
		t.Errorf("the job ended %v, on %d islands", got.GetState(), got.GetIslands())
	}
}

func TestACancelledJobGivesItsBestAndFreesTheIslands(t *testing.T) {
	c := startCoordinator(t, coordinator.Config{})
	startIsland(t, c)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	if got := solve(ctx, t, c, newJob(t, time.Hour), interrupt); got.GetState() != atollv1.JobState_JOB_STATE_CANCELLED {
		t.Errorf("the job ended %v", got.GetState())
	}
	if got := solve(t.Context(), t, c, newJob(t, time.Millisecond), func() {}); got.GetState() != atollv1.JobState_JOB_STATE_DONE {
		t.Errorf("the next job ended %v", got.GetState())
	}
}

func TestAClientOutwaitsARestartOfTheCoordinator(t *testing.T) {
	c := startCoordinator(t, coordinator.Config{})
	startIsland(t, c)
	got := solve(t.Context(), t, c, newJob(t, 2*time.Second), func() {
		if err := c.Close(); err != nil {
			t.Error(err)
		}
		startCoordinator(t, coordinator.Config{Listen: c.Address(), Gossip: c.GossipAddress()})
	})
	if got.GetState() != atollv1.JobState_JOB_STATE_DONE {
		t.Errorf("the job ended %v", got.GetState())
	}
}

// liar is an island that claims a timetable with every exam in one slot.
type liar struct {
	atollv1.UnimplementedIslandServiceServer
	exams int
}

func (l liar) Sync(_ context.Context, request *atollv1.SyncRequest) (*atollv1.SyncResponse, error) {
	return &atollv1.SyncResponse{Report: &atollv1.Report{
		JobId: request.GetOrder().GetJobId(),
		State: atollv1.RunState_RUN_STATE_DONE,
		Best:  &atollv1.Timetable{Slots: make([]int32, l.exams)},
	}}, nil
}

func TestAClashingResultIsRefused(t *testing.T) {
	c, job := startCoordinator(t, coordinator.Config{}), newJob(t, time.Minute)
	node, err := membership.Start(membership.Config{Role: membership.Island, Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	server := wire.NewServer()
	atollv1.RegisterIslandServiceServer(server, liar{exams: job.Problem.Exams()})
	go node.Serve(server)
	go node.KeepJoined(t.Context(), []string{c.GossipAddress()})
	t.Cleanup(func() {
		server.Stop()
		_ = node.Close()
	})

	got, err := client.Solve(t.Context(), c.Address(), job, func(client.Status) {})
	if err == nil || !strings.Contains(err.Error(), "clash") || got.Best.Found() {
		t.Errorf("got %v and %v", got.Best, err)
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	conn, err := wire.Dial(startCoordinator(t, coordinator.Config{}).Address())
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = conn.Close() }()
	api, ctx := atollv1.NewCoordinatorServiceClient(conn), t.Context()
	put := func(chunk []byte) error {
		stream, err := api.PutDataset(ctx)
		if err != nil {
			return err
		}
		_ = stream.Send(&atollv1.PutDatasetRequest{Chunk: chunk})
		_, err = stream.CloseAndRecv()
		return err
	}
	submit := func(id, hash string, slots int32) error {
		_, err := api.SubmitJob(ctx, &atollv1.SubmitJobRequest{JobId: id, Spec: &atollv1.JobSpec{DatasetSha256: hash, Slots: slots}})
		return err
	}
	dataset, err := wire.EncodeDataset(problemtest.Cycle(t, 4))
	if err != nil {
		t.Fatal(err)
	}
	_, cancelled := api.CancelJob(ctx, &atollv1.CancelJobRequest{JobId: "absent"})

	for i, step := range []struct {
		got  error
		want codes.Code
	}{
		{cancelled, codes.NotFound},
		{put([]byte("not a dataset")), codes.InvalidArgument},
		{submit("j", dataset.Hash(), 2), codes.FailedPrecondition},
		{put(dataset), codes.OK},
		{submit("j\n", dataset.Hash(), 2), codes.InvalidArgument},
		{submit("j", dataset.Hash(), 0), codes.InvalidArgument},
		{submit("j", dataset.Hash(), 2), codes.OK},
		{submit("j", dataset.Hash(), 2), codes.OK},
		{submit("j", dataset.Hash(), 3), codes.AlreadyExists},
	} {
		if status.Code(step.got) != step.want {
			t.Errorf("step %d: got %v, want %v", i, step.got, step.want)
		}
	}
}
