// Package coordinator runs the head of an Atoll cluster. It finds islands by
// gossip, hands them datasets and jobs, and checks and keeps the best timetable
// of each job. Clients reach it through atollv1.CoordinatorService.
package coordinator

import (
	"cmp"
	"context"
	"log/slog"
	"sync"

	"google.golang.org/grpc"

	"github.com/atoll-solver/atoll/internal/membership"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Config says where a coordinator listens. The zero value takes free ports on
// loopback, and logs nothing.
type Config struct {
	// Listen is the HOST:PORT on which to serve gRPC.
	Listen string
	// Gossip is the HOST:PORT, TCP and UDP, that islands join.
	Gossip string
	// Advertise is the host by which other machines reach this one, if that is
	// not the one it binds.
	Advertise string
	// Logger receives the coordinator's events.
	Logger *slog.Logger
}

// Coordinator is a running coordinator.
type Coordinator struct {
	node    *membership.Node
	server  *grpc.Server
	stop    context.CancelFunc
	running sync.WaitGroup
	close   func() error
}

// Start binds the coordinator's ports and serves until Close.
func Start(config Config) (*Coordinator, error) {
	log := cmp.Or(config.Logger, slog.New(slog.DiscardHandler))
	node, err := membership.Start(membership.Config{
		Role:      membership.Coordinator,
		Listen:    config.Listen,
		Gossip:    config.Gossip,
		Advertise: config.Advertise,
		Logger:    log,
	})
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(context.Background())
	c := &Coordinator{node: node, server: wire.NewServer(), stop: stop}
	c.close = sync.OnceValue(c.shutDown)

	state := newState(log)
	atollv1.RegisterCoordinatorServiceServer(c.server, &service{state: state})
	c.running.Go(func() { node.Serve(c.server) })
	c.running.Go(func() { tendIslands(ctx, node, state) })
	log.Info("coordinator started", "listen", c.Address(), "gossip", c.GossipAddress())
	return c, nil
}

// Address returns the HOST:PORT at which clients reach the coordinator.
func (c *Coordinator) Address() string { return c.node.Self().Address }

// GossipAddress returns the HOST:PORT that islands join.
func (c *Coordinator) GossipAddress() string { return c.node.GossipAddress() }

// Close leaves the cluster and stops serving. It may be called more than once.
func (c *Coordinator) Close() error { return c.close() }

func (c *Coordinator) shutDown() error {
	c.stop()
	c.server.Stop()
	c.running.Wait()
	return c.node.Close()
}
