package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"
	"time"
)

// data is all that the figures are made from.
type data struct {
	listed      map[string]listing // by instance
	best        map[string]int64   // the raw costs of benchmarks/best, by instance
	paper       map[paperFigure]string
	published   map[paperFigure]float64 // the costs of other solvers
	experiments map[string]runs         // by name
	quality     []timed                 // by rising budget
}

// listing is an instance's line in listed-costs.csv.
type listing struct{ rawCost, students int64 }

// paperFigure names a cost that a paper reports.
type paperFigure struct{ figure, instance string }

// timed is the runs on the Toronto instances at one budget.
type timed struct {
	budget time.Duration
	runs
}

func (t timed) label() string { return fmt.Sprintf("%g s", t.budget.Seconds()) }

func readData(root fs.FS) (data, error) {
	d := data{
		listed: map[string]listing{}, best: map[string]int64{}, experiments: map[string]runs{},
		paper: map[paperFigure]string{}, published: map[paperFigure]float64{},
	}
	err := errors.Join(
		readCSV(root, "benchmarks/listed-costs.csv", func(r *row) {
			d.listed[r.text("instance")] = listing{int64(r.number("raw_cost")), int64(r.number("students"))}
		}),
		readCSV(root, "benchmarks/best/costs.csv", func(r *row) {
			d.best[r.text("instance")] = int64(r.number("raw_cost"))
		}),
		readCSV(root, "benchmarks/paper-costs.csv", func(r *row) {
			cost := decimal(r.number("cost"), 2)
			if r.text("extra_slots") == "true" {
				cost += `\*`
			}
			d.paper[paperFigure{r.text("figure"), r.text("instance")}] = cost
		}),
		readCSV(root, "benchmarks/published-costs.csv", func(r *row) {
			d.published[paperFigure{r.text("figure"), r.text("instance")}] = r.number("cost")
		}),
	)
	if err != nil {
		return data{}, err
	}
	files, err := fs.Glob(root, runsFolder+"/*.csv")
	if err != nil {
		return data{}, err
	}
	for _, file := range files {
		stored, err := readRuns(root, file)
		if err != nil {
			return data{}, err
		}
		name := strings.TrimSuffix(path.Base(file), ".csv")
		if text, found := strings.CutPrefix(name, "quality-"); found {
			budget, err := time.ParseDuration(text)
			if err != nil {
				return data{}, fmt.Errorf("%s is not named after a time such as 10s: %w", file, err)
			}
			name, d.quality = "quality", append(d.quality, timed{budget, stored})
		}
		d.experiments[name] = append(d.experiments[name], stored...)
	}
	slices.SortFunc(d.quality, func(a, b timed) int { return cmp.Compare(a.budget, b.budget) })
	return d, nil
}

// gap returns how far a run lies above its instance's listed cost, in percent.
// It is NaN if none is listed.
func (d data) gap(r run) float64 {
	listed, found := d.listed[r.instance]
	if !found {
		return math.NaN()
	}
	return 100 * float64(r.rawCost-listed.rawCost) / float64(listed.rawCost)
}

// meanGap returns the mean gap of some runs, and its standard error if they have one.
func (d data) meanGap(rs runs) string {
	text := decimal(rs.mean(d.gap), 2)
	if len(rs.seeds()) > 1 {
		text += " ± " + decimal(rs.standardError(d.gap), 2)
	}
	return text
}
