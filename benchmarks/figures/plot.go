package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// The plot's layout, in pixels.
const (
	width, height = 700, 380
	left, right   = 70, 670
	top, bottom   = 44, 324
	inset         = 30 // from the frame to the first and the last step
)

// plot is mean gaps against a logarithmic axis.
type plot struct {
	title, axis string
	steps       []float64 // along the axis, in rising order
	curves      []curve   // no more than there are styles
}

// curve is a mean gap at each step.
type curve struct {
	name string
	gaps []float64
}

// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
var styles = []struct{ colour, dashes string }{{"#0072b2", "none"}, {"#d55e00", "6 4"}}

// gapPlot draws the mean gap on the Toronto instances against the time.
func gapPlot(d data, _ runs) string {
	without, all := curve{name: "Without " + outdated}, curve{name: "All instances"}
	var seconds []float64
	for _, q := range d.quality {
		seconds = append(seconds, q.budget.Seconds())
		without.gaps = append(without.gaps, q.upToDate().mean(d.gap))
		all.gaps = append(all.gaps, q.mean(d.gap))
	}
	return plot{"Mean gap against time on the Toronto instances", "Seconds", seconds, []curve{without, all}}.svg()
}

func (p plot) svg() string {
	var gaps []float64
	for _, c := range p.curves {
		gaps = append(gaps, c.gaps...)
	}
	ticks := gapTicks(gaps)
	x := func(i int) float64 {
		if len(p.steps) == 1 {
			return (left + right) / 2
		}
		return left + inset + (right-left-2*inset)*math.Log(p.steps[i]/p.steps[0])/math.Log(slices.Max(p.steps)/p.steps[0])
	}
	y := func(gap float64) float64 { return bottom + (top-bottom)*(gap-ticks[0])/(slices.Max(ticks)-ticks[0]) }

	var svg strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&svg, format+"\n", args...) }
	line(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="13">`, width, height)
	line(`<title>%s</title>`, p.title)
	line(`<rect width="100%%" height="100%%" fill="white"/>`)
	line(`<text x="%d" y="22" font-weight="bold">%s</text>`, left, p.title)
	line(`<text x="%d" y="%d" text-anchor="middle">%s</text>`, (left+right)/2, bottom+42, p.axis)
	line(`<text x="%d" y="20" text-anchor="middle" transform="rotate(-90)">Gap to the listed costs, %%</text>`, -(top+bottom)/2)
	for i, s := range p.steps {
		line(`<path d="M%.0f %dV%d" stroke="#ddd"/>`, x(i), top, bottom)
		line(`<text x="%.0f" y="%d" text-anchor="middle">%g</text>`, x(i), bottom+18, s)
	}
	for _, tick := range ticks {
		line(`<path d="M%d %.0fH%d" stroke="#ddd"/>`, left, y(tick), right)
		line(`<text x="%d" y="%.0f" text-anchor="end">%s</text>`, left-8, y(tick)+4, decimal(tick, 2))
	}
	line(`<path d="M%d %.0fH%d" stroke="#555"/>`, left, y(0), right)
	line(`<text x="%d" y="%.0f" fill="#555">Level with the listed costs</text>`, left+inset+6, y(0)-6)
	for n, c := range p.curves {
		legend := top + 18 + 18*n
		path := fmt.Appendf(nil, "M%d %dh30M", right-180, legend-4)
		for i, gap := range c.gaps {
			path = fmt.Appendf(path, " %.0f,%.0f", x(i), y(gap))
			line(`<circle cx="%.0f" cy="%.0f" r="4" fill="%s"/>`, x(i), y(gap), styles[n].colour)
		}
		line(`<path d="%s" fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"/>`, path, styles[n].colour, styles[n].dashes)
		line(`<text x="%d" y="%d">%s</text>`, right-142, legend, c.name)
	}
	line(`</svg>`)
	return svg.String()
}

// gapTicks returns a few round values that span some gaps and zero.
func gapTicks(gaps []float64) (ticks []float64) {
	low, high, step := min(0, slices.Min(gaps)), max(0, slices.Max(gaps)), 0.25
	for high-low > 7*step {
		step *= 2
	}
	for n := math.Floor(low / step); len(ticks) < 2 || ticks[len(ticks)-1] < high; n++ {
		ticks = append(ticks, n*step)
	}
	return ticks
}
