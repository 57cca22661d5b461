package coordinator

import (
	"context"
	"errors"
	"regexp"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/schedule"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// watchInterval is how often a client hears of its job.
const watchInterval = 200 * time.Millisecond

var validJobID = regexp.MustCompile(`^[\w-]{1,64}$`)

// service implements atollv1.CoordinatorServiceServer.
type service struct {
	atollv1.UnimplementedCoordinatorServiceServer
	*state
}

func (s *service) PutDataset(stream grpc.ClientStreamingServer[atollv1.PutDatasetRequest, atollv1.PutDatasetResponse]) error {
	encoded, err := wire.ReceiveDataset(stream.Recv)
	if err != nil {
		return refusal(err)
	}
	graph, err := encoded.Graph()
	if err != nil {
		return status.Errorf(codes.InvalidArgument, "bad dataset: %v", err)
	}
	d := dataset{encoded.Hash(), encoded, graph}
	s.with(func(time.Time) { s.datasets.put(d, s.board.Needs) })
	return stream.SendAndClose(&atollv1.PutDatasetResponse{Sha256: d.hash})
}

func (s *service) GetDataset(request *atollv1.GetDatasetRequest, stream grpc.ServerStreamingServer[atollv1.GetDatasetResponse]) error {
	var d dataset
	var found bool
	s.with(func(time.Time) { d, found = s.datasets.find(request.GetSha256()) })
	if !found {
		return status.Error(codes.NotFound, "no dataset has that hash")
	}
	for chunk := range d.encoded.Chunks() {
		if err := stream.Send(&atollv1.GetDatasetResponse{Chunk: chunk}); err != nil {
			return err
		}
	}
	return nil
}

func (s *service) SubmitJob(_ context.Context, request *atollv1.SubmitJobRequest) (*atollv1.SubmitJobResponse, error) {
	id, spec := request.GetJobId(), request.GetSpec()
	if !validJobID.MatchString(id) {
		return nil, status.Error(codes.InvalidArgument, `a job id is 1 to 64 letters, digits, "-" and "_"`)
	}
	var err error
	s.with(func(now time.Time) { err = s.submit(now, id, spec) })
	return &atollv1.SubmitJobResponse{}, err
}

func (s *service) submit(now time.Time, id string, spec *atollv1.JobSpec) error {
	d, found := s.datasets.find(spec.GetDatasetSha256())
	if !found {
		return status.Error(codes.FailedPrecondition, "no dataset has that hash; store it with PutDataset first")
	}
	job, err := wire.DecodeJob(spec, d.graph)
	if err != nil {
		return status.Errorf(codes.InvalidArgument, "bad job: %v", err)
	}
	if err := s.board.Submit(now, id, spec, job); err != nil {
		return refusal(err)
	}
	s.log.Info("job accepted", "job", id, "exams", d.graph.Exams(), "slots", job.Problem.Slots, "min_islands", job.MinIslands)
	return nil
}

func (s *service) WatchJob(request *atollv1.WatchJobRequest, stream grpc.ServerStreamingServer[atollv1.WatchJobResponse]) error {
	var sent problem.Solution
	for {
		var current *atollv1.JobStatus
		var best problem.Solution
		var err error
		turned := s.with(func(now time.Time) { current, best, err = s.board.Status(now, request.GetJobId()) })
		if err != nil {
			return refusal(err)
		}
		ended := wire.Ended(current.GetState())
		if best.Beats(sent) || ended {
			current.Best, sent = wire.EncodeTimetable(best), best
		}
		if err := stream.Send(&atollv1.WatchJobResponse{Status: current}); err != nil || ended {
			return err
		}
		if !pause(stream.Context(), watchInterval, turned) {
			return status.FromContextError(stream.Context().Err()).Err()
		}
	}
}

func (s *service) CancelJob(_ context.Context, request *atollv1.CancelJobRequest) (*atollv1.CancelJobResponse, error) {
	var err error
	s.with(func(now time.Time) { err = s.board.Cancel(now, request.GetJobId()) })
	return &atollv1.CancelJobResponse{}, refusal(err)
}

// refusal gives an error its gRPC code.
func refusal(err error) error {
	switch {
	case errors.Is(err, schedule.ErrUnknownJob):
		return status.Error(codes.NotFound, err.Error())
	case errors.Is(err, schedule.ErrIDTaken):
		return status.Error(codes.AlreadyExists, err.Error())
	case errors.Is(err, schedule.ErrQueueFull), errors.Is(err, wire.ErrDatasetTooLarge):
		return status.Error(codes.ResourceExhausted, err.Error())
	}
	return err
}

// pause waits for an interval to pass or a job to turn. It reports false if ctx ends.
func pause(ctx context.Context, interval time.Duration, turned <-chan struct{}) bool {
	select {
	case <-ctx.Done():
	case <-time.After(interval):
	case <-turned:
	}
	return ctx.Err() == nil
}
