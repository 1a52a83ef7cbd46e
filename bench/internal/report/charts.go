package report

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene/bench/internal/contest"
)

const (
	chartWidth = 880.0
	gridColour = "#ddd"
)

func tickLabel(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// RatioChart draws each search's ratios as dots on one line. It returns nil if
// there are none.
func (s *Standings) RatioChart() []byte {
	rows := s.where(isSearch)
	rivals := s.featured()
	var names []string
	var all []float64
	for _, r := range rivals {
		names = append(names, "vs "+r.name)
		for _, row := range rows {
			if ratio, ok := speedUp(row, s.engine(0), r); ok {
				all = append(all, ratio)
			}
		}
	}
	if len(all) == 0 {
		return nil
	}
	const left, top, step = 290.0, 88.0, 18.0
	bottom := top + step*float64(len(rows))
	x := decades(min(1, slices.Min(all)), max(1, slices.Max(all)), left, chartWidth-36)
	chart := newSVG(chartWidth, bottom+32, "How many times as fast "+s.Engines[0]+" is: left of 1× is a loss")
	chart.legend(52, names)
	middle := func(i int) float64 { return top + step*(float64(i)+0.5) }
	for i, row := range rows {
		if i%2 == 0 {
			chart.rect(8, middle(i)-step/2, chartWidth-16, step, "#f4f4f4")
		}
		chart.text(16, middle(i), "start", label(row))
	}
	for _, tick := range x.ticks() {
		chart.line(x.at(tick), top, x.at(tick), bottom, 1, gridColour)
		chart.text(x.at(tick), top-12, "middle", tickLabel(tick)+"×")
		chart.text(x.at(tick), bottom+12, "middle", tickLabel(tick)+"×")
	}
	chart.line(x.at(1), top, x.at(1), bottom, 1.5, "#222")
	for i, row := range rows {
		for series, r := range rivals {
			if ratio, ok := speedUp(row, s.engine(0), r); ok {
				chart.mark(x.at(ratio), middle(i), series)
			}
		}
	}
	return chart.finish()
}

// A point is one row of the family, with its k.
type point struct {
	contest.Row
	k float64
}

// FamilyChart draws throughput against k, for the rows named find/k=N and
// whole/k=N. It returns nil if there are none.
func (s *Standings) FamilyChart() []byte {
	panels := []struct {
		prefix, title string
		points        []point
	}{{prefix: "find/k=", title: "find: all spans"}, {prefix: "whole/k=", title: "whole: each line, anchored"}}
	var ks, speeds []float64
	for i := range panels {
		for _, row := range s.Rows {
			digits, ok := strings.CutPrefix(row.Name, panels[i].prefix)
			k, err := strconv.ParseFloat(digits, 64)
			if !ok || err != nil {
				continue
			}
			ks = append(ks, k)
			panels[i].points = append(panels[i].points, point{row, k})
			for _, r := range row.Results {
				if r.Ranks() {
					speeds = append(speeds, throughput(row, r))
				}
			}
		}
	}
	if len(speeds) == 0 {
		return nil
	}
	const top, bottom, width = 100.0, 440.0, 360.0
	chart := newSVG(chartWidth, bottom+52, "Throughput on (a|b)*b(a|b){k-1} in MB/s: higher is faster")
	chart.legend(52, s.Engines)
	y := decades(slices.Min(speeds), slices.Max(speeds), bottom, top)
	for i, panel := range panels {
		left := 64 + float64(i)*chartWidth/2
		chart.text(left+width/2, top-18, "middle", panel.title)
		chart.text(left+width/2, bottom+34, "middle", "k")
		for _, tick := range y.ticks() {
			chart.line(left, y.at(tick), left+width, y.at(tick), 1, gridColour)
			chart.text(left-6, y.at(tick), "end", tickLabel(tick))
		}
		s.plot(chart, panel.points, scale{slices.Min(ks) / 1.1, slices.Max(ks) * 1.1, left, left + width}, y)
	}
	return chart.finish()
}

func (s *Standings) plot(chart *svg, points []point, x, y scale) {
	const labelWidth = 19
	labelled := math.Inf(-1)
	for _, p := range points {
		if at := x.at(p.k); at-labelled >= labelWidth {
			chart.line(at, y.from, at, y.to, 1, gridColour)
			chart.text(at, y.from+14, "middle", tickLabel(p.k))
			labelled = at
		}
	}
	for series := range slices.Backward(s.Engines) { // the subject last, on top
		width := 1.2
		if series == 0 {
			width = 3
		}
		at := func(p point) (float64, float64) { return x.at(p.k), y.at(throughput(p.Row, p.Results[series])) }
		for i, p := range points {
			if !p.Results[series].Ranks() {
				continue
			}
			px, py := at(p)
			if i > 0 && points[i-1].Results[series].Ranks() {
				qx, qy := at(points[i-1])
				chart.line(qx, qy, px, py, width, colour(series))
			}
			chart.mark(px, py, series)
		}
	}
}
