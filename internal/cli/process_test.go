package cli

import (
	"bufio"
	"bytes"
	"io"
	"net"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"syscall"
	"testing"
)

// start runs a process until its standard error matches a pattern, and returns
// the pattern's groups. The process is killed when the test ends.
func start(t *testing.T, process *exec.Cmd, pattern string) []string {
	t.Helper()
	stderr, err := process.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = process.Process.Kill()
		_ = process.Wait()
	})
	for lines, wanted := bufio.NewScanner(stderr), regexp.MustCompile(pattern); lines.Scan(); {
		t.Log(lines.Text())
		if match := wanted.FindStringSubmatch(lines.Text()); match != nil {
			go func() { _, _ = io.Copy(io.Discard, stderr) }()
			return match[1:]
		}
	}
	t.Fatalf("%v ended without printing %q", process.Args, pattern)
	return nil
}

// stop signals a process, and requires it to exit 0.
func stop(t *testing.T, process *exec.Cmd, signal os.Signal) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the rest is skipped: Windows cannot send signals")
	}
	if err := process.Process.Signal(signal); err != nil {
		t.Fatal(err)
	}
	if err := process.Wait(); err != nil {
		t.Errorf("%v: %v", process.Args, err)
	}
}

func generateUniversity(t *testing.T) (path string) {
	t.Helper()
	t.Chdir(t.TempDir())
	atoll(t, exitDone, "generate", "--exams", "300", "--students", "4000", "--out", "u.in")
	return "u.in"
}

func TestACoordinatorAndTwoIslandProcessesSolveTogether(t *testing.T) {
	instance := generateUniversity(t)
	head := command(t, "coordinator", "--listen", "127.0.0.1:0", "--gossip", "127.0.0.1:0")
	addresses := start(t, head, `listen=(\S+) gossip=(\S+)`)
	byFlags, byVariables := command(t, "island", "--join", addresses[1], "--workers", "1"), command(t, "island")
	byVariables.Env = append(os.Environ(), "ATOLL_JOIN="+addresses[1], "ATOLL_WORKERS=1")
	for _, node := range []*exec.Cmd{byFlags, byVariables} {
		start(t, node, `listen=127\.0\.0\.1:\d+ gossip=127\.0\.0\.1:\d+ workers=1$`)
	}

	solved := atoll(t, exitDone, "solve", instance, "--cluster", addresses[0], "--islands", "2", "--time", "4s", "--seed", "5", "--out", "u.sol")
	if solved.Islands != 2 || solved.Migrants == 0 || solved.Seed != 5 || solved.Exams != 300 || solved.Seconds == 0 {
		t.Errorf("result %+v", solved)
	}
	confirm(t, instance, "u.sol", solved)

	apart := atoll(t, exitDone, "solve", instance, "--cluster", addresses[0], "--effort", "1", "--topology", "none", "--start", "u.sol")
	if apart.Islands != 2 || apart.Migrants != 0 || apart.RawCost > solved.RawCost {
		t.Errorf("without migration, from a start of %d: %+v", solved.RawCost, apart)
	}

	hybrid := atoll(t, exitDone, "solve", instance, "--cluster", addresses[0], "--algorithm", "hga", "--mutation", "inverse", "--generations", "8", "--out", "h.sol")
	if hybrid.Islands != 2 || hybrid.Migrants == 0 || hybrid.Generations != 8 {
		t.Errorf("hga: %+v", hybrid)
	}
	confirm(t, instance, "h.sol", hybrid)

	if err := os.WriteFile("ring.stu", []byte("1 2\n2 3\n3 4\n4 5\n5 1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	atoll(t, exitNoTimetable, "solve", "ring.stu", "--slots", "2", "--cluster", addresses[0])

	for _, process := range []*exec.Cmd{byFlags, head, byVariables} {
		stop(t, process, syscall.SIGTERM)
	}
}

func TestACoordinatorThatNeverAnswersIsExit3(t *testing.T) {
	instance := generateUniversity(t)
	silent, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = silent.Close() }()
	atoll(t, exitCluster, "solve", instance, "--cluster", silent.Addr().String())
}

func TestAnInterruptedSolveWritesItsBest(t *testing.T) {
	instance := generateUniversity(t)
	for signal, budget := range map[os.Signal]string{os.Interrupt: "--time=1h", syscall.SIGTERM: "--effort=1000000"} {
		var stdout bytes.Buffer
		process := command(t, "solve", instance, budget, "--out", "u.sol", "--json")
		process.Stdout = &stdout
		start(t, process, `left +best \d`)
		stop(t, process, signal)
		solved := parse(t, stdout.Bytes())
		if !solved.Interrupted {
			t.Errorf("result %+v", solved)
		}
		confirm(t, instance, "u.sol", solved)
	}
}
