package cli

import (
	"io"
	"log/slog"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/coordinator"
	"github.com/atoll-solver/atoll/internal/evolve"
	"github.com/atoll-solver/atoll/island"
)

const (
	defaultListen = "127.0.0.1:7420"
	defaultGossip = "127.0.0.1:7421"
	freePort      = "127.0.0.1:0"
)

func newCoordinatorCommand(out *console) *cobra.Command {
	config := coordinator.Config{Listen: defaultListen, Gossip: defaultGossip}
	command := newServerCommand(out, "coordinator", "Run the head of a cluster", func(log *slog.Logger) (io.Closer, error) {
		config.Logger = log
		return coordinator.Start(config)
	})
	addAddressFlags(command.Flags(), &config.Listen, &config.Gossip, &config.Advertise)
	return command
}

func newIslandCommand(out *console) *cobra.Command {
	config := island.Config{Listen: freePort, Gossip: freePort}
	command := newServerCommand(out, "island", "Run a searching node of a cluster", func(log *slog.Logger) (io.Closer, error) {
		config.Logger = log
		return island.Start(config)
	})
	flags := command.Flags()
	flags.StringSliceVar(&config.Join, "join", []string{defaultGossip}, "the gossip `HOST:PORT` of any member of the cluster; repeatable")
	flags.Var(checkedInt{&config.Workers, evolve.CheckWorkers}, "workers", "the cores to use (default: all)")
	addAddressFlags(flags, &config.Listen, &config.Gossip, &config.Advertise)
	return command
}

func addAddressFlags(flags *pflag.FlagSet, listen, gossip, advertise *string) {
	flags.StringVar(listen, "listen", *listen, "serve gRPC on `HOST:PORT`; port 0 takes a free one")
	flags.StringVar(gossip, "gossip", *gossip, "gossip on `HOST:PORT`, over TCP and UDP")
	flags.StringVar(advertise, "advertise", "", "the `HOST` by which other machines reach this one, if not the one it binds")
}

// newServerCommand returns a command that runs a server until it is interrupted.
func newServerCommand(out *console, name, summary string, start func(*slog.Logger) (io.Closer, error)) *cobra.Command {
	var level slog.Level
	command := &cobra.Command{
		Use:   name,
		Short: summary,
		Long:  summary + ".\n\nA flag that is not given comes from its variable: --log-level from ATOLL_LOG_LEVEL, and so on.",
		Args:  takes(0),
		RunE: func(command *cobra.Command, _ []string) error {
			if err := applyEnvironment(command.Flags()); err != nil {
				return err
			}
			log := slog.New(slog.NewTextHandler(out.stderr, &slog.HandlerOptions{Level: level}))
			server, err := start(log)
			if err != nil {
				return err
			}
			<-command.Context().Done()
			log.Info("shutting down")
			return server.Close()
		},
	}
	command.Flags().TextVar(&level, "log-level", slog.LevelInfo, "the least `level` to log: debug, info, warn or error")
	return command
}
