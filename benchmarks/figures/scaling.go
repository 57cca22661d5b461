package main

import (
	"fmt"
	"strconv"
	"strings"
)

// benchmark is the runs of an experiment on the instances of one benchmark.
type benchmark struct {
	name string
	runs
}

func byBenchmark(all runs) []benchmark {
	ofITC := func(r run) bool { return strings.HasPrefix(r.instance, "exam_comp_set") }
	return []benchmark{{"Toronto", all.where(func(r run) bool { return !ofITC(r) })}, {"ITC 2007", all.where(ofITC)}}
}

// scalingTable has the gaps that more and more islands reach, each with the same effort.
func scalingTable(d data, all runs) string {
	islands := all.values("--islands")
	t := newTable(1, append([]string{"Islands"}, islands...)...)
	line := func(label string, rs runs, cell func(runs) string) {
		cells := []string{label}
		for _, count := range islands {
			cells = append(cells, cell(rs.with("--islands "+count)))
		}
		t.add(cells...)
	}
	for _, b := range byBenchmark(all) {
		for _, instance := range b.instances() {
			line(instance, b.of(instance), func(rs runs) string { return decimal(rs.mean(d.gap), 2) })
		}
		line(bold(b.name), b.runs, func(rs runs) string { return bold(d.meanGap(rs)) })
	}
	return t.captioned(fmt.Sprintf("Each island has `--effort %s`. %s", strings.Join(all.values("--effort"), ","), all.origin()))
}

// scalingPlot draws each benchmark's mean gap against the islands.
func scalingPlot(d data, all runs) string {
	p := plot{title: "Mean gap against islands, each with the same effort", axis: "Islands"}
	for _, b := range byBenchmark(all) {
		p.curves = append(p.curves, curve{name: b.name})
	}
	for _, islands := range all.values("--islands") {
		count, _ := strconv.ParseFloat(islands, 64) // Atoll has accepted it
		p.steps = append(p.steps, count)
		for i, b := range byBenchmark(all.with("--islands " + islands)) {
			p.curves[i].gaps = append(p.curves[i].gaps, b.mean(d.gap))
		}
	}
	return p.svg()
}
