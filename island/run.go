package island

import (
	"cmp"
	"context"
	"log/slog"
	"sync"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

var errNotSearching = status.Error(codes.FailedPrecondition, "this island is not searching for that job")

// run is the island's part in one job.
type run struct {
	id      string
	began   time.Time // when the job did, by this island's clock
	log     *slog.Logger
	ferry   *ferry
	ctx     context.Context // ends when the search should cool down
	stop    context.CancelFunc
	dropped chan struct{} // closed when the coordinator has no more use for the run

	mu      sync.Mutex
	problem problem.Problem
	search  *evolve.Search // nil until the dataset is here
	leader  problem.Solution
	state   atollv1.RunState
	failure string
}

func newRun(order *atollv1.Order, log *slog.Logger) *run {
	r := &run{
		id:      order.GetJobId(),
		began:   time.Now().Add(-order.GetElapsed().AsDuration()),
		log:     log.With("job", order.GetJobId()),
		dropped: make(chan struct{}),
		state:   atollv1.RunState_RUN_STATE_WORKING,
	}
	r.ferry = newFerry(r.id, r.log)
	r.ctx, r.stop = context.WithCancel(context.Background())
	return r
}

// work fetches the dataset and searches.
func (r *run) work(cache *datasetCache, coordinator string, order *atollv1.Order, workers int) {
	defer r.stop()
	job, err := loadJob(r.ctx, cache, coordinator, order.GetSpec())
	if err != nil {
		r.log.Warn("cannot start the search", "error", err)
		r.finish(atollv1.RunState_RUN_STATE_FAILED, err.Error())
		return
	}
	workers = min(workers, cmp.Or(job.MaxWorkers, workers))
	search := evolve.New(job.Problem, job.Settings, evolve.Host{
		Workers:     workers,
		Islands:     1,
		FirstIsland: int(order.GetSeat()),
		Carrier:     r.ferry,
		Elapsed:     func() time.Duration { return time.Since(r.began) },
	})
	r.mu.Lock()
	r.problem, r.search = job.Problem, search
	r.mu.Unlock()

	r.log.Info("search started", "exams", job.Problem.Exams(), "slots", job.Problem.Slots, "workers", workers)
	dock := r.ferry.sail(job.Settings, int(order.GetSeat()))
	result := search.Run(r.ctx)
	r.finish(atollv1.RunState_RUN_STATE_DONE, "")
	dock()

	log := r.log.With("moves", result.Moves, "migrants", result.Migrants)
	if cost, err := job.Problem.Cost(result.Best.Slots); err == nil {
		log = log.With("raw_cost", cost)
	}
	log.Info("search ended")
}

func loadJob(ctx context.Context, cache *datasetCache, coordinator string, spec *atollv1.JobSpec) (wire.Job, error) {
	graph, err := cache.get(ctx, coordinator, spec.GetDatasetSha256())
	if err != nil {
		return wire.Job{}, err
	}
	return wire.DecodeJob(spec, graph)
}

func (r *run) finish(state atollv1.RunState, failure string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.state, r.failure = state, failure
}

func (r *run) drop() {
	r.stop()
	close(r.dropped)
}

func (r *run) obey(order *atollv1.Order) {
	if order.GetStop() {
		r.stop()
	}
	if roster := order.GetRoster(); roster != nil {
		r.ferry.roster.Store(roster)
	}
}

func (r *run) report(order *atollv1.Order, leaving bool) *atollv1.Report {
	r.mu.Lock()
	defer r.mu.Unlock()
	report := &atollv1.Report{
		JobId:         r.id,
		State:         r.state,
		Failure:       r.failure,
		RosterVersion: r.ferry.roster.Load().GetVersion(),
	}
	if leaving && r.state != atollv1.RunState_RUN_STATE_WORKING {
		report.State = atollv1.RunState_RUN_STATE_LEAVING
	}
	if r.search == nil {
		return report
	}
	progress := r.search.Progress()
	report.Progress = &atollv1.Progress{Moves: progress.Moves, Migrants: progress.Migrants, Generations: int32(progress.Generations)}
	if leader := progress.Leader; leader.Found() && leader.Cost != r.leader.Cost {
		r.leader, _ = r.problem.Judge(leader.Slots) // once a generation, as users see this cost
	}
	if r.leader.Found() {
		report.Progress.CurrentRawCost = new(r.leader.Cost)
	}
	if order.BestRawCost == nil || progress.Best.Cost < order.GetBestRawCost() {
		report.Best = wire.EncodeTimetable(progress.Best)
	}
	return report
}

// receive checks migrants, and leaves them for the search to pick up.
func (r *run) receive(messages []*atollv1.Migrant) error {
	r.mu.Lock()
	p, searching := r.problem, r.search != nil
	r.mu.Unlock()
	if !searching {
		return errNotSearching
	}
	if len(messages) > evolve.MaxMigrants {
		return status.Errorf(codes.InvalidArgument, "more than %d migrants at once", evolve.MaxMigrants)
	}
	for _, message := range messages {
		migrant, err := wire.DecodeMigrant(p, message)
		if err != nil {
			r.log.Warn("migrant refused", "error", err)
			return status.Errorf(codes.InvalidArgument, "bad migrant: %v", err)
		}
		keepNewest(r.ferry.inbox, migrant)
	}
	return nil
}
