package island

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// fetchTimeout allows for the largest dataset on a slow network.
const fetchTimeout = 2 * time.Minute

// datasetCache keeps the last dataset, so that a series of jobs fetches it once.
type datasetCache struct {
	mu    sync.Mutex
	hash  string
	graph *problem.Graph
}

func (c *datasetCache) get(ctx context.Context, coordinator, hash string) (*problem.Graph, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.graph == nil || c.hash != hash {
		graph, err := fetch(ctx, coordinator, hash)
		if err != nil {
			return nil, fmt.Errorf("cannot fetch the dataset from %s: %s", coordinator, wire.Cause(err))
		}
		c.hash, c.graph = hash, graph
	}
	return c.graph, nil
}

func fetch(ctx context.Context, coordinator, hash string) (*problem.Graph, error) {
	ctx, cancel := context.WithTimeout(ctx, fetchTimeout)
	defer cancel()
	conn, err := wire.Dial(coordinator)
	if err != nil {
		return nil, err
	}
	defer func() { _ = conn.Close() }()
	stream, err := atollv1.NewCoordinatorServiceClient(conn).GetDataset(ctx, &atollv1.GetDatasetRequest{Sha256: hash})
	if err != nil {
		return nil, err
	}
	dataset, err := wire.ReceiveDataset(stream.Recv)
	if err != nil {
		return nil, err
	}
	if dataset.Hash() != hash {
		return nil, errors.New("what arrived has another hash")
	}
	return dataset.Graph()
}
