// Package island runs one searching node of an Atoll cluster. It evolves its own
// population on its cores, and sends elites straight to other islands.
package island

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"sync"

	"google.golang.org/grpc"

	"github.com/atoll-solver/atoll/internal/cores"
	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/internal/membership"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Config says which cluster an island joins. Only Join is required; without the
// rest it takes free ports on loopback, uses every core, and logs nothing.
type Config struct {
	// Join holds the gossip HOST:PORT of one or more members of the cluster.
	// They need not be up yet.
	Join []string
	// Workers is the number of cores to search on.
	Workers int
	// Listen is the HOST:PORT on which to serve gRPC.
	Listen string
	// Gossip is the HOST:PORT, TCP and UDP, on which to gossip.
	Gossip string
	// Advertise is the host by which other machines reach this one, if that is
	// not the one it binds.
	Advertise string
	// Logger receives the island's events.
	Logger *slog.Logger
}

// Island is a running island.
type Island struct {
	node    *membership.Node
	server  *grpc.Server
	service *service
	stop    context.CancelFunc
	running sync.WaitGroup
	close   func() error
}

// Start binds the island's ports, and takes jobs until Close.
func Start(config Config) (*Island, error) {
	workers := cmp.Or(config.Workers, cores.Available())
	if err := cmp.Or(evolve.CheckWorkers(workers), checkSeeds(config.Join)); err != nil {
		return nil, err
	}
	log := cmp.Or(config.Logger, slog.New(slog.DiscardHandler))
	node, err := membership.Start(membership.Config{
		Role:      membership.Island,
		Listen:    config.Listen,
		Gossip:    config.Gossip,
		Advertise: config.Advertise,
		Logger:    log,
	})
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(context.Background())
	i := &Island{node: node, server: wire.NewServer(), service: &service{workers: workers, log: log}, stop: stop}
	i.close = sync.OnceValue(i.shutDown)

	atollv1.RegisterIslandServiceServer(i.server, i.service)
	log.Info("island started", "name", node.Self().Name, "listen", node.Self().Address, "gossip", node.GossipAddress(), "workers", workers)
	i.running.Go(func() { node.Serve(i.server) })
	i.running.Go(func() { node.KeepJoined(ctx, config.Join) })
	return i, nil
}

func checkSeeds(seeds []string) error {
	if len(seeds) == 0 {
		return errors.New("an island needs an address to join")
	}
	for _, seed := range seeds {
		if err := membership.CheckAddress(seed); err != nil {
			return err
		}
	}
	return nil
}

// Close cools down any search, hands in its best timetable, and leaves the
// cluster. It takes a few seconds at most, and may be called more than once.
func (i *Island) Close() error { return i.close() }

func (i *Island) shutDown() error {
	i.stop()
	i.service.leave()
	i.server.Stop()
	i.running.Wait()
	return i.node.Close()
}
