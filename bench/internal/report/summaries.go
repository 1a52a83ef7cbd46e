package report

import (
	"fmt"
	"io"
	"slices"

	"github.com/kleene/kleene/bench/internal/contest"
)

// Summaries is for suites with too many rows to print. It sums up the rows
// with groups and the others apart, and lists the worst of each on log.
func (s *Standings) Summaries(log io.Writer) Report {
	var parts []string
	for _, title := range []string{"Groups", "Match"} {
		rows := s.where(func(row contest.Row) bool { return row.Model.HasGroups() == (title == "Groups") })
		if len(rows) == 0 {
			continue
		}
		t := s.summaryTable(title, rows)
		if len(t) == 1 { // there is no rival to sum up against
			parts = append(parts, s.table(title+", MB/s", rows, throughput))
			continue
		}
		withGroups := slices.Index(t[0], "with groups")
		for i := range t {
			t[i] = slices.Delete(t[i], withGroups, withGroups+1)
		}
		parts = append(parts, t.String())
		for _, r := range s.rivals(func(string) bool { return true }) {
			s.logWorst(log, title, rows, r)
		}
	}
	return Report{Summary: Paragraphs(parts...)}
}

func (s *Standings) logWorst(log io.Writer, title string, rows []contest.Row, other rival) {
	var labels []string
	var ratios []float64
	for _, row := range rows {
		if ratio, ok := speedUp(row, s.engine(0), other); ok {
			labels = append(labels, fmt.Sprintf("%s  %#q", row.Name, row.Patterns[0]))
			ratios = append(ratios, ratio)
		}
	}
	Worst(log, title+" vs "+other.name, labels, ratios)
}
