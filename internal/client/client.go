// Package client runs one job on a cluster, and sees it through.
package client

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const (
	// answerTimeout is how long a coordinator may leave a submission without
	// any sign of life. It may be starting at the same time as the client.
	answerTimeout = 7 * time.Second

	// cancelTimeout is how long a cancelled job has to hand in its result.
	cancelTimeout = 5 * time.Second

	retryInterval = 500 * time.Millisecond
)

// Status is what the client knows of its job.
type Status struct {
	*atollv1.JobStatus

	// Best is the best timetable received, priced again here.
	Best problem.Solution

	// Reconnecting says that the coordinator is out of reach, and the rest is old news.
	Reconnecting bool
}

// Solve submits a job and follows it to its end, passing each status to observe.
// Once the job is accepted, it outwaits any absence of the coordinator. If ctx
// ends, it cancels the job and returns the best that it has.
//
// An error means that the cluster was out of reach, refused, or failed.
func Solve(ctx context.Context, address string, job wire.Job, observe func(Status)) (Status, error) {
	dataset, err := wire.EncodeDataset(job.Problem.Graph)
	if err != nil {
		return Status{}, err
	}
	conn, err := wire.Dial(address)
	if err != nil {
		return Status{}, err
	}
	defer func() { _ = conn.Close() }()
	s := session{
		api:     atollv1.NewCoordinatorServiceClient(conn),
		id:      strings.ToLower(rand.Text()[:12]),
		job:     job,
		dataset: dataset,
		observe: observe,
	}

	err = s.submit(ctx)
	if err == nil {
		err = s.follow(ctx)
	}
	switch {
	case ctx.Err() != nil:
		s.cancel()
	case err != nil:
		return s.status, fmt.Errorf("the coordinator at %s %w", address, err)
	case s.status.GetState() == atollv1.JobState_JOB_STATE_FAILED:
		return s.status, fmt.Errorf("the job failed on the cluster: %s", s.status.GetFailure())
	}
	return s.status, nil
}

// errFalseResult ends a session whose coordinator cannot be believed.
var errFalseResult = errors.New("sent a false result")

type session struct {
	api     atollv1.CoordinatorServiceClient
	id      string
	job     wire.Job
	dataset wire.Dataset
	observe func(Status)
	status  Status
}

func (s *session) submit(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	silence := time.AfterFunc(answerTimeout, cancel)
	defer silence.Stop()

	err := s.upload(ctx, func() { silence.Reset(answerTimeout) })
	if err == nil {
		_, err = s.api.SubmitJob(ctx, &atollv1.SubmitJobRequest{JobId: s.id, Spec: wire.EncodeJob(s.job, s.dataset.Hash())})
	}
	switch status.Code(err) {
	case codes.OK:
		return nil
	case codes.Canceled, codes.Unavailable:
		return fmt.Errorf("is not reachable; is it running, and is that its --listen address? (%s)", wire.Cause(err))
	case codes.Unimplemented:
		return errors.New("is some other server, perhaps an island")
	default:
		return fmt.Errorf("refused the job: %s", wire.Cause(err))
	}
}

func (s *session) upload(ctx context.Context, alive func()) error {
	stream, err := s.api.PutDataset(ctx, grpc.WaitForReady(true))
	if err != nil {
		return err
	}
	for chunk := range s.dataset.Chunks() {
		if err := stream.Send(&atollv1.PutDatasetRequest{Chunk: chunk}); errors.Is(err, io.EOF) {
			break // the reply has the reason
		} else if err != nil {
			return err
		}
		if len(chunk) < len(s.dataset) {
			alive()
		}
	}
	_, err = stream.CloseAndRecv()
	return err
}

// follow watches until the job or ctx ends.
func (s *session) follow(ctx context.Context) error {
	for {
		err := s.watch(ctx)
		if err == nil || errors.Is(err, errFalseResult) {
			return err
		}
		if status.Code(err) == codes.NotFound {
			// The coordinator has restarted. The job runs again, from its best so far.
			if s.status.Best.Found() {
				s.job.Settings.Start = s.status.Best.Slots
			}
			if s.submit(ctx) == nil {
				continue
			}
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		s.status.Reconnecting = true
		s.observe(s.status)
		select {
		case <-ctx.Done():
		case <-time.After(retryInterval):
		}
	}
}

// watch reads one stream of statuses. It returns nil once the job has ended.
func (s *session) watch(ctx context.Context) error {
	stream, err := s.api.WatchJob(ctx, &atollv1.WatchJobRequest{JobId: s.id})
	if err != nil {
		return err
	}
	for {
		response, err := stream.Recv()
		if err != nil {
			return err
		}
		s.status.JobStatus, s.status.Reconnecting = response.GetStatus(), false
		if timetable := response.GetStatus().GetBest(); timetable != nil {
			best, err := wire.DecodeTimetable(s.job.Problem, timetable)
			if err != nil {
				return fmt.Errorf("%w: %w", errFalseResult, err)
			}
			if !s.status.Best.Beats(best) {
				s.status.Best = best
			}
		}
		s.observe(s.status)
		if wire.Ended(s.status.GetState()) {
			return nil
		}
	}
}

// cancel asks for the job's result now. Without an answer, the best so far stands.
func (s *session) cancel() {
	ctx, cancel := context.WithTimeout(context.Background(), cancelTimeout)
	defer cancel()
	if _, err := s.api.CancelJob(ctx, &atollv1.CancelJobRequest{JobId: s.id}); err == nil {
		_ = s.watch(ctx)
	}
}
