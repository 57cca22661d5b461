// Package wire is what every end of a gRPC link shares: how to connect, and how
// the search's types become messages and back. Nothing decoded is trusted.
package wire

import (
	"fmt"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/status"
)

const (
	// maxMessageSize holds the most migrants, of the most exams, at once.
	maxMessageSize = 8 << 20

	// pingInterval is the shortest that gRPC allows. A server must tolerate its
	// clients' pings, or it hangs up on them.
	pingInterval = 10 * time.Second
	pingTimeout  = 10 * time.Second
)

// Dial returns a connection that is made on first use, and remade when lost.
func Dial(address string) (*grpc.ClientConn, error) {
	// By default the wait between attempts grows to two minutes.
	retry := backoff.Config{BaseDelay: 100 * time.Millisecond, Multiplier: 1.6, Jitter: 0.2, MaxDelay: time.Second}
	conn, err := grpc.NewClient("passthrough:///"+address,
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithNoProxy(), // a campus's HTTPS_PROXY is no way into its cluster
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: retry, MinConnectTimeout: 5 * time.Second}),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: pingInterval, Timeout: pingTimeout}),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(maxMessageSize)),
	)
	if err != nil {
		return nil, fmt.Errorf("cannot connect to %s: %w", address, err)
	}
	return conn, nil
}

// NewServer returns a server that agrees with Dial. Its Stop waits for handlers.
func NewServer() *grpc.Server {
	return grpc.NewServer(
		grpc.MaxRecvMsgSize(maxMessageSize),
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{MinTime: pingInterval / 2, PermitWithoutStream: true}),
		grpc.KeepaliveParams(keepalive.ServerParameters{Time: 3 * pingInterval, Timeout: pingTimeout}),
		grpc.ConnectionTimeout(5*time.Second), // Stop waits for connections that never greet
		grpc.WaitForHandlers(true),
	)
}

// Cause returns what went wrong in a call, without gRPC's framing.
func Cause(err error) string { return status.Convert(err).Message() }
