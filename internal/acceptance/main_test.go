package acceptance

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/atoll-solver/atoll/internal/cli"
)

// The exit codes that scripts rely on.
const (
	exitDone = iota
	exitNoTimetable
	exitBadInput
	exitCluster
)

// TestMain puts the test binary on the PATH as atoll.
func TestMain(m *testing.M) {
	_ = os.Setenv("GORACE", "atexit_sleep_ms=0")
	testscript.Main(m, map[string]func(){"atoll": func() { os.Exit(cli.Main()) }})
}

// TestScripts runs the scripts in testdata. Their command "exits N ARGS" runs
// atoll and requires that exit code.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:      "testdata",
		Deadline: time.Now().Add(10 * time.Minute),
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(script *testscript.TestScript, _ bool, args []string) {
				if code := exitCode(script.Exec("atoll", args[1:]...)); strconv.Itoa(code) != args[0] {
					script.Fatalf("exit code %d", code)
				}
			},
		},
	})
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}
