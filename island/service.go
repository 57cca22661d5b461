package island

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const (
	// loyalty is how long after a coordinator's last call the island refuses
	// another's, so that two in one cluster do not cancel each other's jobs.
	loyalty = 5 * time.Second

	// handInTime is how long a leaving island waits for its result to be taken.
	handInTime = time.Second
)

// service implements atollv1.IslandServiceServer.
type service struct {
	atollv1.UnimplementedIslandServiceServer
	workers int
	log     *slog.Logger
	cache   datasetCache
	runs    sync.WaitGroup

	mu          sync.Mutex
	coordinator string
	heard       time.Time
	run         *run // or nil
	leaving     bool
}

func (s *service) Sync(_ context.Context, request *atollv1.SyncRequest) (*atollv1.SyncResponse, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if caller := request.GetCoordinatorAddress(); caller != s.coordinator {
		if time.Since(s.heard) < loyalty {
			return nil, status.Errorf(codes.FailedPrecondition, "this island works for the coordinator at %s", s.coordinator)
		}
		s.coordinator = caller
		s.log.Info("working for a coordinator", "address", caller)
	}
	s.heard = time.Now()

	order := request.GetOrder()
	if s.run != nil && s.run.id != order.GetJobId() {
		s.run.drop()
		s.run = nil
	}
	if s.run == nil && s.leaving {
		return nil, status.Error(codes.Unavailable, "this island is shutting down")
	}
	if s.run == nil && order.GetSpec() != nil {
		r, coordinator := newRun(order, s.log), s.coordinator
		s.run = r
		s.runs.Go(func() { r.work(&s.cache, coordinator, order, s.workers) })
	}
	if s.run == nil {
		return &atollv1.SyncResponse{}, nil
	}
	s.run.obey(order)
	return &atollv1.SyncResponse{Report: s.run.report(order, s.leaving)}, nil
}

func (s *service) Migrate(_ context.Context, request *atollv1.MigrateRequest) (*atollv1.MigrateResponse, error) {
	s.mu.Lock()
	r := s.run
	s.mu.Unlock()
	if r == nil || r.id != request.GetJobId() {
		return nil, errNotSearching
	}
	return &atollv1.MigrateResponse{}, r.receive(request.GetMigrants())
}

// leave ends the run and refuses any other. The coordinator withdraws the order
// once it has the last report, which is how the island knows that it can go.
func (s *service) leave() {
	s.mu.Lock()
	s.leaving = true
	r := s.run
	s.mu.Unlock()
	if r != nil {
		r.stop()
	}
	s.runs.Wait()
	if r != nil {
		select {
		case <-r.dropped:
		case <-time.After(handInTime):
		}
	}
}
