package cli

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/internal/evolve"
)

// checkedInt is a flag that refuses a bad number as it is parsed. Its default
// may be 0, for "not given".
type checkedInt struct {
	value *int
	check func(int) error
}

func (c checkedInt) Type() string   { return "int" }
func (c checkedInt) String() string { return strconv.Itoa(*c.value) }

func (c checkedInt) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil {
		return errors.New("expected a whole number")
	}
	*c.value = n
	return c.check(n)
}

// timeFlag is a duration, which a bare number gives in seconds.
type timeFlag time.Duration

func (*timeFlag) Type() string     { return "duration" }
func (t *timeFlag) String() string { return time.Duration(*t).String() }

func (t *timeFlag) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d <= 0 {
		return errors.New("expected a time above zero, such as 30s, 5m or 2h")
	}
	*t = timeFlag(d)
	return nil
}

// effortFlag is a number of moves, written in millions.
type effortFlag int64

func (*effortFlag) Type() string     { return "millions" }
func (e *effortFlag) String() string { return strconv.FormatFloat(float64(*e)/1e6, 'f', -1, 64) }

func (e *effortFlag) Set(text string) error {
	millions, err := strconv.ParseFloat(text, 64)
	moves := math.Round(millions * 1e6)
	if err != nil || !(moves >= 1 && moves <= evolve.MaxEffort) {
		return errors.New("expected millions of moves, above zero and at most a billion, such as 100 or 0.5")
	}
	*e = effortFlag(moves)
	return nil
}

// applyEnvironment sets each flag that was not given from its ATOLL_* variable.
func applyEnvironment(flags *pflag.FlagSet) (err error) {
	flags.VisitAll(func(flag *pflag.Flag) {
		name := "ATOLL_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		if value := os.Getenv(name); value != "" && !flag.Changed && err == nil {
			if cause := flag.Value.Set(value); cause != nil {
				err = fmt.Errorf("invalid value %q for %s: %w", value, name, cause)
			}
		}
	})
	return err
}
