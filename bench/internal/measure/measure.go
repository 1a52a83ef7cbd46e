// Package measure times what the throughput of a search does not show: fixed
// costs, growth, sharing and memory. Each measurement checks Kleene's answers
// against package regexp, and returns a report.
package measure

import (
	"fmt"
	"io"
	"slices"

	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/stats"
	"github.com/kleene/kleene/bench/internal/suite"
)

// A Bench says which rows to measure, and for how long.
type Bench struct {
	contest.Schedule
	Keep suite.Filter
	Log  io.Writer // for the worst rows of each column
}

// ratios collects a column of ratios for each of several measurements.
type ratios [][]float64

func (r *ratios) add(row ...float64) {
	if *r == nil {
		*r = make(ratios, len(row))
	}
	for i, ratio := range row {
		(*r)[i] = append((*r)[i], ratio)
	}
}

// summarise returns t, with each column's geometric mean, median and worst ratio. The
// ratios are of the rows of t, in order.
func (r ratios) summarise(t report.Table, heading string, columns []string, worst func([]float64) float64) report.Report {
	if len(t) == 1 {
		return report.Report{}
	}
	s := report.Table{{heading, "geometric mean", "median", "worst", "worst row"}}
	for i, column := range r {
		w := worst(column)
		s.Add(columns[i], report.Times(report.GeoMean(column)), report.Times(stats.Median(column)), report.Times(w), t[1+slices.Index(column, w)][0])
	}
	return report.Report{Summary: s.String(), Rows: t.String()}
}

// withSummary is summarise for ratios of which the lowest are the worst, and logs those.
func (b Bench) withSummary(t report.Table, r ratios, heading string, columns []string) report.Report {
	var labels []string
	for _, row := range t[1:] {
		labels = append(labels, row[0])
	}
	for i, column := range r {
		report.Worst(b.Log, columns[i], labels, column)
	}
	return r.summarise(t, heading, columns, slices.Min)
}

func wrongAnswer[T bool | int | tally](row string, got, want T) error {
	return fmt.Errorf("%s: kleene answered %v, not %v", row, got, want)
}

// check returns an error if Kleene's answer is not the one wanted.
func check[T bool | int | tally](row string, got, want T) error {
	if got != want {
		return wrongAnswer(row, got, want)
	}
	return nil
}
