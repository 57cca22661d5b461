package main

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

var repository = os.DirFS("../..")

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestThePagesAndThePlotAgreeWithTheRawRuns(t *testing.T) {
	stale, err := staleFiles(repository)
	must(t, err)
	for name := range stale {
		t.Errorf("%s does not agree with %s; run 'make figures'", name, runsFolder)
	}
}

// withRuns returns the repository's pages and reference costs, with one file of runs.
func withRuns(t *testing.T, experiment string, content []byte) fstest.MapFS {
	t.Helper()
	files := fstest.MapFS{runsFolder + "/" + experiment + ".csv": {Data: content}}
	for _, name := range []string{
		"README.md", performancePage, paperPage,
		"benchmarks/listed-costs.csv", "benchmarks/paper-costs.csv", "benchmarks/published-costs.csv", "benchmarks/best/costs.csv",
	} {
		content, err := fs.ReadFile(repository, name)
		must(t, err)
		files[name] = &fstest.MapFile{Data: content}
	}
	return files
}

func TestRunsRenewTheirOwnFiguresAndNoOthers(t *testing.T) {
	made := func(instance string, seed, rawCost int64) run {
		return run{instance: instance, setting: "--time 7s --workers 2", seed: seed, rawCost: rawCost, commit: "abc1234", cpu: "a CPU"}
	}
	files := withRuns(t, "quality-7s", runs{
		made("a", 1, 101), made("a", 2, 103), made(outdated, 1, 180), made(outdated, 2, 180),
	}.encode())
	files["benchmarks/listed-costs.csv"].Data = []byte("instance,students,raw_cost\na,10,100\npur-s-93,10,200\n")
	stale, err := staleFiles(files)
	must(t, err)
	if names := slices.Sorted(maps.Keys(stale)); !slices.Equal(names, []string{"README.md", plotFile, performancePage}) {
		t.Errorf("renewed %v", names)
	}
	_, rest, _ := strings.Cut(string(files[performancePage].Data), "<!-- figures: udine -->")
	for _, want := range []struct{ file, text string }{
		{"README.md", "| Mean gap, without pur-s-93 | 2.00% |\n"},
		{performancePage, "| pur-s-93 | −10.00 |\n| **Mean without pur-s-93** | **2.00 ± 1.00** |\n| Mean of all | −4.00 ± 0.50 |\n"},
		{performancePage, "- 7 s: Seeds 1 to 2 with `--workers 2`, at commit abc1234, on a CPU.\n"},
		{performancePage, rest},
		{plotFile, `<circle cx="370" cy="44" r="4" fill="#0072b2"/>`},
		{plotFile, `<circle cx="370" cy="324" r="4" fill="#d55e00"/>`},
	} {
		if !strings.Contains(stale[want.file], want.text) {
			t.Errorf("%s lacks %q", want.file, want.text)
		}
	}
	for name, content := range stale {
		files[name] = &fstest.MapFile{Data: []byte(content)}
	}
	if again, err := staleFiles(files); err != nil || len(again) > 0 {
		t.Errorf("%d files are stale after renewal (%v)", len(again), err)
	}
}

func TestAnInstanceWithoutAListedCostHasNoGap(t *testing.T) {
	made := func(instance string, penalty int64) run {
		return run{instance: instance, setting: "--time 5s --workers 1", seed: 1, rawCost: penalty, cost: float64(penalty)}
	}
	stale, err := staleFiles(withRuns(t, "itc", runs{made("exam_comp_set2", 399), made("exam_comp_set8", 7000)}.encode()))
	must(t, err)
	const want = "| exam_comp_set2 | 380 | 399 | 5.00 |\n| exam_comp_set8 |  | 7,000 |  |\n| **Mean gap** |  |  | **5.00** |\n"
	if !strings.Contains(stale[performancePage], want) {
		t.Errorf("the page lacks %q:\n%s", want, stale[performancePage])
	}
}

func TestIslandsAreComparedOnEachBenchmark(t *testing.T) {
	made := func(instance, islands string, rawCost int64) run {
		return run{instance: instance, setting: "--effort 5 --islands " + islands + " --workers 1", seed: 1, rawCost: rawCost}
	}
	stale, err := staleFiles(withRuns(t, "scaling", runs{
		made("exam_comp_set2", "1", 399), made("exam_comp_set2", "8", 380), made("hec-s-92", "1", 2*28325), made("hec-s-92", "8", 28325),
	}.encode()))
	must(t, err)
	const want = "| hec-s-92 | 100.00 | 0.00 |\n| **Toronto** | **100.00** | **0.00** |\n| exam_comp_set2 | 5.00 | 0.00 |\n"
	if !strings.Contains(stale[performancePage], want) || strings.Count(stale[scalingPlotFile], "<circle") != 4 {
		t.Errorf("the page lacks %q, or the plot a point:\n%s", want, stale[scalingPlotFile])
	}
}

func TestFaultyRunsAndPagesAreRefused(t *testing.T) {
	one := runs{{instance: "car-f-92", setting: "--population 1", seed: 1, rawCost: 70000}}.encode()
	unmarked := withRuns(t, "other", one)
	unmarked["README.md"].Data = []byte("# Atoll\n")
	for want, files := range map[string]fstest.MapFS{
		"ablations lacks the runs":                 withRuns(t, "ablations", one),
		`udine.csv, line 2: raw_cost is ""`:        withRuns(t, "udine", []byte(strings.Replace(string(one), "70000", "", 1))),
		"quality-soon.csv is not named after":      withRuns(t, "quality-soon", one),
		"README.md: it lacks <!-- figures: headli": unmarked,
	} {
		if _, err := staleFiles(files); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestASettingHasTheFlagsOfOneRun(t *testing.T) {
	flags := strings.Fields("--algorithm pga,hga --descent first,full --workers 1")
	for label, want := range map[string]string{
		"algorithm=hga descent=full": "--algorithm hga --descent full --workers 1",
		"algorithm=pga":              "--algorithm pga --workers 1",
	} {
		if got := settingOf(flags, label); got != want {
			t.Errorf("%q gives %q, want %q", label, got, want)
		}
	}
}

func TestOnlyAChangedProgramGetsANewFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	folderAfterWriting := func(name, content string) string {
		must(t, os.WriteFile(name, []byte(content), 0o600))
		program, err := build("results")
		must(t, err)
		return filepath.Dir(program)
	}
	must(t, os.WriteFile("go.mod", []byte("module example\n"), 0o600))
	first := folderAfterWriting("main.go", "package main\nfunc main() { println(1) }\n")
	if same := folderAfterWriting("README.md", "# Example\n"); same != first {
		t.Errorf("the same program has the folders %s and %s", first, same)
	}
	if changed := folderAfterWriting("main.go", "package main\nfunc main() { println(2) }\n"); changed == first {
		t.Errorf("a changed program would reuse the runs in %s", first)
	}
}
