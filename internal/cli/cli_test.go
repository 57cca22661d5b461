package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts the test binary on the PATH as atoll, so that tests run real processes.
func TestMain(m *testing.M) {
	_ = os.Setenv("GORACE", "atexit_sleep_ms=0")
	testscript.Main(m, map[string]func(){"atoll": func() { os.Exit(Main()) }})
}

// TestScripts runs the scripts in testdata. Their command "exits N ARGS" runs
// atoll and requires that exit code.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:      "testdata",
		Deadline: time.Now().Add(5 * time.Minute),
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

// result holds the JSON keys that scripts rely on, spelled out apart from the code that prints them.
type result struct {
	Students    int     `json:"students"`
	Exams       int     `json:"exams"`
	Enrolments  int     `json:"enrolments"`
	Slots       int     `json:"slots"`
	Feasible    bool    `json:"feasible"`
	RawCost     int64   `json:"raw_cost"`
	Cost        float64 `json:"cost"`
	Seed        uint64  `json:"seed"`
	Seconds     float64 `json:"seconds"`
	Islands     int     `json:"islands"`
	Migrants    int     `json:"migrants"`
	Generations int     `json:"generations"`
	Interrupted bool    `json:"interrupted"`
}

// command returns a run of atoll that cannot outlast the test, or two minutes.
func command(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	return exec.CommandContext(ctx, "atoll", args...)
}

// atoll runs a command with --json, and requires an exit code.
func atoll(t *testing.T, code int, args ...string) result {
	t.Helper()
	var stderr bytes.Buffer
	run := command(t, append(args, "--json")...)
	run.Stderr = &stderr
	stdout, err := run.Output()
	if exitCode(err) != code {
		t.Fatalf("atoll %v: %v, want exit code %d\n%s", args, err, code, &stderr)
	}
	return parse(t, stdout)
}

func parse(t *testing.T, stdout []byte) (r result) {
	t.Helper()
	if err := json.Unmarshal(stdout, &r); err != nil {
		t.Fatalf("the output is not one JSON object: %v\n%s", err, stdout)
	}
	return r
}

// confirm has check price the timetable that solve wrote.
func confirm(t *testing.T, instance, timetable string, solved result) {
	t.Helper()
	checked := atoll(t, exitDone, "check", instance, timetable)
	if !solved.Feasible || checked.RawCost != solved.RawCost || solved.Cost != float64(solved.RawCost)/float64(solved.Students) {
		t.Errorf("solve says %+v, and check %+v", solved, checked)
	}
}
