package main

import (
	"fmt"
	"slices"
	"strings"
)

// outdated is the instance whose listed cost is well above the lowest published.
// A mean gap that includes it flatters Atoll.
const outdated = "pur-s-93"

func headline(d data, _ runs) string {
	headings, gaps := []string{"Time"}, []string{"Mean gap, without " + outdated}
	for _, q := range d.quality {
		headings, gaps = append(headings, q.label()), append(gaps, decimal(q.upToDate().mean(d.gap), 2)+"%")
	}
	t := newTable(1, headings...)
	t.add(gaps...)
	return t.String()
}

func gapTable(d data, all runs) string {
	line := func(label string, cell func(timed) string) []string {
		cells := []string{label}
		for _, q := range d.quality {
			cells = append(cells, cell(q))
		}
		return cells
	}
	t := newTable(1, line("Instance", timed.label)...)
	for _, instance := range all.instances() {
		t.add(line(instance, func(q timed) string { return decimal(q.of(instance).mean(d.gap), 2) })...)
	}
	t.add(line(bold("Mean without "+outdated), func(q timed) string { return bold(d.meanGap(q.upToDate())) })...)
	t.add(line("Mean of all", func(q timed) string { return d.meanGap(q.runs) })...)

	// Times that were measured alike share a line of the caption.
	var origins, times []string
	for _, q := range d.quality {
		if i := slices.Index(origins, q.origin()); i >= 0 {
			times[i] += ", " + q.label()
		} else {
			origins, times = append(origins, q.origin()), append(times, q.label())
		}
	}
	for i := range origins {
		origins[i] = "- " + times[i] + ": " + origins[i]
	}
	return t.captioned(strings.Join(origins, "\n"))
}

func costTable(d data, _ runs) string {
	longest := d.quality[len(d.quality)-1]
	t := newTable(1, "Instance", "The paper's HGA, mean", "Leite's cMA, mean", "Atoll, mean at "+longest.label(), "Atoll's best", "Listed", "Best less listed, raw")
	for _, instance := range longest.instances() {
		listed, best := d.listed[instance], d.best[instance]
		carters := func(raw int64) string { return decimal(float64(raw)/float64(listed.students), 3) }
		difference := whole(float64(best - listed.rawCost))
		if best > listed.rawCost {
			difference = "+" + difference
		}
		t.add(instance, d.paper[paperFigure{"HGA mean", instance}], decimal(d.published[paperFigure{"cMA mean", instance}], 3),
			decimal(longest.of(instance).meanCost(), 3), carters(best), carters(listed.rawCost), difference)
	}
	return t.String()
}

// timedOrigin is origin, for an experiment in which all runs have the same time.
func timedOrigin(rs runs) string {
	return fmt.Sprintf("Each run has `--time %s`. %s", strings.Join(rs.values("--time"), ","), rs.origin())
}

func udineTable(d data, all runs) string {
	t := newTable(1, "Instance", "Atoll", "Listed", "Gap")
	for _, instance := range all.instances() {
		rs := all.of(instance)
		raw := rs.mean(func(r run) float64 { return float64(r.rawCost) })
		t.add(instance, whole(raw), whole(float64(d.listed[instance].rawCost)), d.meanGap(rs))
	}
	return t.captioned(timedOrigin(all))
}

// itcTable has the mean penalty and gap at each time. An instance without a listed
// cost has no gap, and no part in the mean.
func itcTable(d data, all runs) string {
	budgets := all.values("--time")
	headings, means := []string{"Instance", "Listed"}, []string{bold("Mean gap"), ""}
	withGap := all.where(func(r run) bool { return d.listed[r.instance].rawCost > 0 })
	for _, budget := range budgets {
		headings, means = append(headings, "Penalty at "+budget, "Gap"), append(means, "", bold(d.meanGap(withGap.with("--time "+budget))))
	}
	t := newTable(1, headings...)
	for _, instance := range all.instances() {
		listed, found := d.listed[instance]
		cells := []string{instance, ""}
		if found {
			cells[1] = whole(float64(listed.rawCost))
		}
		for _, budget := range budgets {
			rs, gap := all.of(instance).with("--time "+budget), ""
			if found {
				gap = decimal(rs.mean(d.gap), 2)
			}
			cells = append(cells, whole(rs.meanCost()), gap)
		}
		t.add(cells...)
	}
	t.add(means...)
	return t.captioned(all.origin())
}

// itcSolverTable puts the longest runs beside published solvers.
func itcSolverTable(d data, all runs) string {
	budgets := all.values("--time")
	longest := budgets[len(budgets)-1]
	t := newTable(1, "Instance", "Müller, best", "FastSA, mean", "Battistutta, mean", "Bykov, mean", "Atoll, mean at "+longest, "Atoll's best", "Listed")
	orBlank := func(raw int64) string {
		if raw == 0 {
			return ""
		}
		return whole(float64(raw))
	}
	for _, instance := range all.instances() {
		cells := []string{instance}
		for _, figure := range []string{"Müller best", "FastSA mean", "Battistutta mean", "Bykov mean"} {
			cells = append(cells, whole(d.published[paperFigure{figure, instance}]))
		}
		t.add(append(cells, whole(all.of(instance).with("--time "+longest).meanCost()), orBlank(d.best[instance]), orBlank(d.listed[instance].rawCost))...)
	}
	return t.String()
}

func largeTable(_ data, all runs) string {
	t := newTable(1, "Instance", "Time", "Memory")
	for _, instance := range all.instances() {
		rs := all.of(instance)
		seconds, megabytes := rs.mean(func(r run) float64 { return r.seconds }), rs.mean(func(r run) float64 { return r.megabytes })
		t.add(instance, decimal(seconds, 2)+" s", whole(megabytes)+" MB")
	}
	return t.captioned(timedOrigin(all))
}

func islandTable(d data, all runs) string {
	t := newTable(0, "Islands", "`ring`", "`random`", "`full`", "`none`", "`ring`, every fourth generation")
	for _, islands := range all.values("--islands") {
		cells := []string{islands}
		for _, flags := range []string{"--topology ring", "--topology random", "--topology full", "--topology none", "--migration-interval 4"} {
			cell := "" // few islands are not measured under every topology
			if rs := all.with("--islands " + islands).with(flags); len(rs) > 0 {
				cell = d.meanGap(rs)
			}
			cells = append(cells, cell)
		}
		t.add(cells...)
	}
	effort := strings.Join(all.with("--islands 1").values("--effort"), ",")
	return t.captioned(fmt.Sprintf("Each run has %s million moves in all. %s", effort, all.origin()))
}

func ablationTable(d data, all runs) string {
	t := newTable(1, "Switched off", "The seven", outdated)
	for _, part := range []struct{ label, flags string }{
		{"Nothing", "--population 500"},
		{"The population (`--population 1`)", "--population 1"},
		{"Crossover and mutation (`--crossover-rate 0 --mutation-rate 0`)", "--crossover-rate 0 --mutation-rate 0"},
	} {
		rs := all.with(part.flags)
		t.add(part.label, d.meanGap(rs.upToDate()), d.meanGap(rs.of(outdated)))
	}
	return t.captioned(timedOrigin(all))
}

func nottinghamTable(_ data, all runs) string {
	t := newTable(1, "`--time`", "Mean cost")
	for _, budget := range all.values("--time") {
		t.add(budget, decimal(all.with("--time "+budget).meanCost(), 2))
	}
	return t.captioned(all.origin())
}
