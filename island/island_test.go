package island

import (
	"log/slog"
	"net"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/problemtest"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// library is a coordinator that gives one dataset, whatever is asked for.
type library struct {
	atollv1.UnimplementedCoordinatorServiceServer
	dataset wire.Dataset
}

func (l library) GetDataset(_ *atollv1.GetDatasetRequest, stream grpc.ServerStreamingServer[atollv1.GetDatasetResponse]) error {
	return stream.Send(&atollv1.GetDatasetResponse{Chunk: l.dataset})
}

// setUp returns an island's service, and a request that gives it a long job.
func setUp(t *testing.T) (*service, *atollv1.SyncRequest) {
	t.Helper()
	job := wire.Job{Problem: problem.Problem{Graph: problemtest.Cycle(t, 3), Slots: 3}, Settings: evolve.DefaultSettings()}
	dataset, err := wire.EncodeDataset(job.Problem.Graph)
	if err != nil {
		t.Fatal(err)
	}
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	server := wire.NewServer()
	atollv1.RegisterCoordinatorServiceServer(server, library{dataset: dataset})
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)

	s := &service{workers: 1, log: slog.New(slog.DiscardHandler)}
	t.Cleanup(s.leave)
	order := &atollv1.Order{JobId: "j", Spec: wire.EncodeJob(job, dataset.Hash())}
	return s, &atollv1.SyncRequest{CoordinatorAddress: listener.Addr().String(), Order: order}
}

// syncUntil repeats a request until the report is as wanted.
func syncUntil(t *testing.T, s *service, request *atollv1.SyncRequest, wanted func(*atollv1.Report) bool) *atollv1.Report {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(10 * time.Millisecond) {
		response, err := s.Sync(t.Context(), request)
		if err != nil || time.Now().After(deadline) {
			t.Fatalf("the report is %v (%v)", response, err)
		}
		if wanted(response.GetReport()) {
			return response.GetReport()
		}
	}
}

func TestADatasetWithAnotherHashIsRefused(t *testing.T) {
	s, request := setUp(t)
	request.Order.Spec.DatasetSha256 = strings.Repeat("0", 64)
	report := syncUntil(t, s, request, func(r *atollv1.Report) bool { return r.GetState() != atollv1.RunState_RUN_STATE_WORKING })
	if report.GetState() != atollv1.RunState_RUN_STATE_FAILED || !strings.Contains(report.GetFailure(), "another hash") {
		t.Errorf("report %v", report)
	}
}

func TestMigrantsAreCheckedOnArrival(t *testing.T) {
	s, request := setUp(t)
	syncUntil(t, s, request, func(r *atollv1.Report) bool { return r.GetBest() != nil })
	for _, test := range []struct {
		job   string
		slots []int32
		cost  int64
		want  codes.Code
	}{
		{"j", []int32{0, 1, 2}, 40, codes.OK},
		{"j", []int32{0, 1, 2}, 39, codes.InvalidArgument},
		{"j", []int32{0, 0, 0}, 0, codes.InvalidArgument},
		{"other", []int32{0, 1, 2}, 40, codes.FailedPrecondition},
	} {
		migrant := &atollv1.Migrant{Timetable: &atollv1.Timetable{Slots: test.slots, RawCost: test.cost}}
		_, err := s.Migrate(t.Context(), &atollv1.MigrateRequest{JobId: test.job, Migrants: []*atollv1.Migrant{migrant}})
		if status.Code(err) != test.want {
			t.Errorf("%+v: got %v", test, err)
		}
	}
}

func TestASecondCoordinatorCannotTakeTheIslandAway(t *testing.T) {
	s, request := setUp(t)
	syncUntil(t, s, request, func(*atollv1.Report) bool { return true })
	if _, err := s.Sync(t.Context(), &atollv1.SyncRequest{CoordinatorAddress: "127.0.0.1:1"}); status.Code(err) != codes.FailedPrecondition {
		t.Errorf("got %v", err)
	}
}

func TestTheInboxKeepsTheNewest(t *testing.T) {
	f := newFerry("j", slog.New(slog.DiscardHandler))
	for generation := range 3 * inboxSize {
		keepNewest(f.inbox, evolve.Migrant{Generation: generation})
	}
	if got := f.Receive(0); len(got) != inboxSize || got[0].Generation != 2*inboxSize || f.Receive(0) != nil {
		t.Errorf("received %v", got)
	}
}

func TestStartRefusesABadConfig(t *testing.T) {
	join := []string{"127.0.0.1:1"}
	for _, config := range []Config{{}, {Join: []string{"no-port"}}, {Join: join, Workers: -1}, {Join: join, Listen: "7"}} {
		if i, err := Start(config); err == nil {
			t.Errorf("%+v was accepted (%v)", config, i.Close())
		}
	}
}
