package coordinator

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/atoll-solver/atoll/internal/membership"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const (
	busyInterval = 150 * time.Millisecond // between calls to an island that has a job
	idleInterval = time.Second
	syncTimeout  = 3 * time.Second
)

// tendIslands keeps one link to each island that gossip knows, until ctx ends.
func tendIslands(ctx context.Context, node *membership.Node, s *state) {
	var running sync.WaitGroup
	defer running.Wait()
	links := map[membership.Member]context.CancelFunc{}
	for {
		islands := node.Members(membership.Island)
		for island, cut := range links {
			if !slices.Contains(islands, island) {
				cut()
				delete(links, island)
			}
		}
		for _, island := range islands {
			if links[island] == nil {
				l := &link{state: s, island: island, home: node.Self().Address, log: s.log.With("island", island.Name)}
				var linked context.Context
				linked, links[island] = context.WithCancel(ctx)
				running.Go(func() { l.run(linked) })
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-node.Changed():
		}
	}
}

// link is the coordinator's line to one island.
type link struct {
	*state
	island membership.Member
	home   string // the coordinator's own address
	log    *slog.Logger
}

func (l *link) run(ctx context.Context) {
	l.log.Info("island joined", "address", l.island.Address)
	defer l.log.Info("island left")
	defer l.with(func(now time.Time) { l.board.Forget(now, l.island.Name) })
	conn, err := wire.Dial(l.island.Address)
	if err != nil {
		l.log.Warn("island has an unusable address", "error", err)
		return
	}
	defer func() { _ = conn.Close() }()
	client := atollv1.NewIslandServiceClient(conn)

	for failing := false; ; {
		var order *atollv1.Order
		turned := l.with(func(now time.Time) { order = l.board.Order(now, l.island.Name) })
		err := l.sync(ctx, client, order)
		if err != nil && !failing && ctx.Err() == nil {
			l.log.Warn("island does not answer", "address", l.island.Address, "error", wire.Cause(err))
		}
		failing = err != nil

		interval := idleInterval
		l.with(func(time.Time) {
			if id, _ := l.board.Running(); id != "" {
				interval = busyInterval
			}
		})
		if !pause(ctx, interval, turned) {
			return
		}
	}
}

// sync sends an order and takes in the report.
func (l *link) sync(ctx context.Context, client atollv1.IslandServiceClient, order *atollv1.Order) error {
	ctx, cancel := context.WithTimeout(ctx, syncTimeout)
	defer cancel()
	response, err := client.Sync(ctx, &atollv1.SyncRequest{CoordinatorAddress: l.home, Order: order})
	if err != nil {
		return err
	}
	report := response.GetReport()
	best, err := l.judge(report)
	if err != nil {
		l.log.Warn("timetable refused", "job", report.GetJobId(), "error", err)
		report.State, report.Failure = atollv1.RunState_RUN_STATE_FAILED, fmt.Sprintf("its timetable was refused: %v", err)
	}
	l.with(func(now time.Time) { l.board.Hear(now, l.island.Name, l.island.Address, report, best) })
	return nil
}

// judge prices a report's timetable, if it has one for the running job. That
// takes a while, so it is done outside the lock.
func (l *link) judge(report *atollv1.Report) (problem.Solution, error) {
	var id string
	var p problem.Problem
	l.with(func(time.Time) { id, p = l.board.Running() })
	if report.GetBest() == nil || id == "" || id != report.GetJobId() {
		return problem.Solution{}, nil
	}
	return wire.DecodeTimetable(p, report.GetBest())
}
