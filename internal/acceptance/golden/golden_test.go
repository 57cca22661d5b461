package golden

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/atoll-solver/atoll/internal/cli"
)

var (
	atoll  = flag.String("atoll", "atoll", "the `command` to judge, perhaps behind an emulator (default: this checkout's)")
	update = flag.Bool("update", false, "replace the golden timetables by those that the command gives")
)

// TestMain puts this checkout's program on the PATH as atoll.
func TestMain(m *testing.M) {
	_ = os.Setenv("GORACE", "atexit_sleep_ms=0")
	testscript.Main(m, map[string]func(){"atoll": func() { os.Exit(cli.Main()) }})
}

// choice is one value of something that the golden runs vary.
type choice struct{ name, flags string }

var (
	// Each effort is enough for several generations, so that breeding and migration count.
	algorithms = []choice{
		{"annealed", "--effort 1"},
		{"hga", "--algorithm hga --effort 1 --population 20"},
		{"pga", "--algorithm pga --effort 1 --population 20"},
	}
	rules   = []choice{{"plain", ""}, {"rules", "--rules rules.yaml"}, {"days", "--rules days.yaml"}}
	islands = []choice{{"1", ""}, {"3", "--islands 3"}}
)

func TestASeedAndAnEffortGiveTheGoldenTimetable(t *testing.T) {
	for _, a := range algorithms {
		for _, r := range rules {
			for _, i := range islands {
				name := a.name + "-" + r.name + "-" + i.name
				t.Run(name, func(t *testing.T) {
					t.Parallel()
					compare(t, name+".sol", solve(t, "university.in", "--seed 5", a.flags, r.flags, i.flags))
				})
			}
		}
	}
}

func TestASeedAndAnEffortGiveTheGoldenRooms(t *testing.T) {
	for _, i := range islands {
		t.Run(i.name, func(t *testing.T) {
			t.Parallel()
			compare(t, "annealed-rooms-"+i.name+".sol", solve(t, "rooms.exam", "--seed 5 --effort 1", i.flags))
		})
	}
}

// So many exams are shared by teams of workers, and are too many for bit sets.
func TestASeedAndAnEffortGiveTheGoldenTimetableOfALargeUniversity(t *testing.T) {
	large := filepath.Join(t.TempDir(), "large.in")
	run(t, "generate --exams 4200 --students 12000 --out", large)
	compare(t, "annealed-large.sha256", fmt.Appendf(nil, "%x\n", sha256.Sum256(solve(t, large, "--seed 5 --effort 3"))))
}

// run runs the command in testdata.
func run(t *testing.T, arguments ...string) {
	t.Helper()
	words := slices.Concat(strings.Fields(*atoll), strings.Fields(strings.Join(arguments, " ")))
	command := exec.CommandContext(t.Context(), words[0], words[1:]...)
	command.Dir = "testdata"
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", words, err, output)
	}
}

// solve returns the timetable that the command writes.
func solve(t *testing.T, arguments ...string) []byte {
	t.Helper()
	out := filepath.Join(t.TempDir(), "timetable.sol")
	run(t, append([]string{"solve --out", out}, arguments...)...)
	timetable, err := os.ReadFile(out)
	if err != nil {
		t.Fatal(err)
	}
	return timetable
}

func compare(t *testing.T, name string, got []byte) {
	t.Helper()
	path := filepath.Join("testdata", "timetables", name)
	if *update {
		if err := os.WriteFile(path, got, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(got, want) {
		t.Errorf("the timetable differs from %s; if the search was meant to change, renew it with -update", path)
	}
}
