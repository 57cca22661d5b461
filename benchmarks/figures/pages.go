package main

import (
	"fmt"
	"io/fs"
	"strings"
)

const (
	performancePage = "docs/researcher/performance.md"
	paperPage       = "docs/researcher/paper-results.md"
	plotFile        = "docs/researcher/gap.svg"
	scalingPlotFile = "docs/researcher/islands.svg"
)

// block is a part of a page that is written from an experiment's runs. It lies
// between the lines <!-- figures: NAME --> and <!-- end of figures -->.
type block struct {
	page, name string
	experiment string
	write      func(data, runs) string
}

var blocks = []block{
	{"README.md", "headline", "quality", headline},
	{performancePage, "gaps", "quality", gapTable},
	{performancePage, "costs", "quality", costTable},
	{performancePage, "udine", "udine", udineTable},
	{performancePage, "itc", "itc", itcTable},
	{performancePage, "itc-solvers", "itc", itcSolverTable},
	{performancePage, "scaling", "scaling", scalingTable},
	{performancePage, "large", "large", largeTable},
	{performancePage, "islands", "islands", islandTable},
	{performancePage, "ablations", "ablations", ablationTable},
	{performancePage, "nottingham", "nottingham", nottinghamTable},
	{paperPage, "algorithms", "algorithms", algorithmTable},
	{paperPage, "techniques", "techniques", techniqueTable},
	{paperPage, "operators", "operators", operatorTable},
	{paperPage, "choices", "choices", choiceTable},
}

// plots are files that are drawn from an experiment's runs.
var plots = []struct {
	file, experiment string
	draw             func(data, runs) string
}{
	{plotFile, "quality", gapPlot},
	{scalingPlotFile, "scaling", scalingPlot},
}

// staleFiles returns the right content of each page or plot that does not have
// it. The figures of an experiment without stored runs stay as they are.
func staleFiles(root fs.FS) (map[string]string, error) {
	d, err := readData(root)
	if err != nil {
		return nil, err
	}
	stale := map[string]string{}
	for _, b := range blocks {
		page, changed := stale[b.page]
		if !changed {
			content, err := fs.ReadFile(root, b.page)
			if err != nil {
				return nil, err
			}
			page = string(content)
		}
		renewed, err := b.renew(page, d)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", b.page, err)
		}
		if renewed != page {
			stale[b.page] = renewed
		}
	}
	for _, p := range plots {
		if stored := d.experiments[p.experiment]; len(stored) > 0 {
			old, _ := fs.ReadFile(root, p.file) // one that cannot be read is drawn again
			if drawn := p.draw(d, stored); drawn != string(old) {
				stale[p.file] = drawn
			}
		}
	}
	return stale, nil
}

func (b block) renew(page string, d data) (string, error) {
	const closing = "<!-- end of figures -->"
	opening := "<!-- figures: " + b.name + " -->"
	before, rest, _ := strings.Cut(page, opening)
	old, after, closed := strings.Cut(rest, closing)
	if !closed || strings.Contains(old, "<!-- figures:") {
		return "", fmt.Errorf("it lacks %s, or the %s after it", opening, closing)
	}
	stored := d.experiments[b.experiment]
	if len(stored) == 0 {
		return page, nil
	}
	text := b.write(d, stored)
	if strings.Contains(text, "NaN") {
		return "", fmt.Errorf("the experiment %s lacks the runs or the listed costs for the figures that are NaN here:\n%s", b.experiment, text)
	}
	return before + opening + "\n\n" + strings.TrimSpace(text) + "\n\n" + closing + after, nil
}
