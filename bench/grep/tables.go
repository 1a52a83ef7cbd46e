package main

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/bench/internal/report"
)

// tables gives the times, and for each peer how many times faster kgrep is.
func (b *bench) tables(rows []row) string {
	times := report.Table{{"Median ms", "Arguments"}}
	ratios := report.Table{{"kgrep's speed over"}}
	var peers []string
	for _, t := range b.tools {
		times[0] = append(times[0], t.name)
		if !strings.HasPrefix(t.name, kgrepName) {
			peers = append(peers, t.name)
			ratios[0] = append(ratios[0], t.name)
		}
	}
	all := make([][]float64, len(peers))
	for _, r := range rows {
		cells := []string{r.name, report.Code(strings.TrimSpace(r.flags + " " + r.pattern))}
		for _, t := range b.tools {
			cells = append(cells, r.results[t.name].cell())
		}
		times.Add(cells...)

		cells = []string{r.name}
		for i, peer := range peers {
			cell := "-"
			if ratio, ok := r.ratio(peer); ok {
				cell = report.Times(ratio)
				all[i] = append(all[i], ratio)
			}
			cells = append(cells, cell)
		}
		ratios.Add(cells...)
	}
	summarize := func(title string, of func([]float64) float64) {
		cells := []string{title}
		for _, column := range all {
			cell := "-"
			if len(column) > 0 {
				cell = report.Times(of(column))
			}
			cells = append(cells, cell)
		}
		ratios.Add(cells...)
	}
	summarize("**Geometric mean**", report.GeoMean)
	summarize("**Worst**", slices.Min[[]float64])
	return times.String() + "\n† marks another output than kgrep's, and - a missing flag, a failure or a time-out; neither counts below.\n" +
		"A peer with `-j1` is set against kgrep with `-j1`.\n\n" + ratios.String()
}

func (r *result) cell() string {
	if seconds, ok := r.median(); ok {
		return report.Number(seconds * 1000)
	}
	if r.err != nil {
		return "-"
	}
	return "†"
}

func (r row) ratio(peer string) (ratio float64, ok bool) {
	ours := kgrepName
	if strings.HasSuffix(peer, oneThread) {
		ours += oneThread
	}
	mine, _ := r.results[ours].median()
	theirs, ok := r.results[peer].median()
	return theirs / mine, ok
}
