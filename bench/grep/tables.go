package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/stats"
)

// tables gives how many times as fast as each peer kgrep is, and then each job's times and ratios.
func (b *bench) tables(rows []row) string {
	times := report.Table{{"Median ms", "Arguments"}}
	var peers []string
	for _, t := range b.tools {
		if times[0] = append(times[0], t.name); !strings.HasPrefix(t.name, kgrepName) {
			peers = append(peers, t.name)
		}
	}
	for _, r := range rows {
		cells := []string{r.name, report.Code(strings.TrimSpace(r.flags + " " + r.pattern))}
		for _, t := range b.tools {
			cells = append(cells, r.results[t.name].cell())
		}
		times.Add(cells...)
	}
	summary := report.Table{{"Times as fast", "jobs", "geometric mean", "median", "worst", "worst job"}}
	for _, peer := range peers {
		var ratios []float64
		var names []string
		times[0] = append(times[0], "vs "+peer)
		for i, r := range rows {
			cell := "-"
			if ratio, ok := r.ratio(peer); ok {
				cell, ratios, names = report.Times(ratio), append(ratios, ratio), append(names, r.name)
			}
			times[1+i] = append(times[1+i], cell)
		}
		if ratios != nil {
			worst := slices.Min(ratios)
			summary.Add("kgrep vs "+peer, fmt.Sprint(len(ratios)), report.Times(report.GeoMean(ratios)), report.Times(stats.Median(ratios)),
				report.Times(worst), names[slices.Index(ratios, worst)])
		}
	}
	return report.Paragraphs(summary.String(), times.String(),
		"† marks another output than kgrep's, and - a missing flag, a failure or a time-out; neither counts in a ratio.\n"+
			"A peer with `-j1` is set against kgrep with `-j1`.\n")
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
