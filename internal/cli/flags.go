package cli

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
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
