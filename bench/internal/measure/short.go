package measure

import (
	"slices"
	"testing"
	"time"

	"github.com/kleene/kleene/bench/internal/report"
)

// Short times Match on 10 to 100 bytes, and counts its allocations.
func (b Bench) Short() (report.Report, error) {
	pairs, err := b.pairs()
	if err != nil || len(pairs) == 0 {
		return report.Report{}, err
	}
	sizes := []int{10, 30, 100}
	columns := []string{"10 bytes", "up to 30 bytes", "up to 100 bytes"}
	b.Time /= time.Duration(len(sizes))
	t := report.Table{{"Match, ns", "10 bytes", "vs regexp", "30 bytes", "vs regexp", "100 bytes", "vs regexp", "allocations"}}
	var all ratios
	for _, p := range pairs {
		cells := []string{p.name}
		var row []float64
		allocs := 0.0
		for _, size := range sizes {
			subjects, err := p.subjects(size)
			if err != nil {
				return report.Report{}, err
			}
			n := float64(len(subjects))
			ours := matchAll(p.ours.Match, subjects)
			seconds := b.Race(ours, matchAll(p.std.Match, subjects))
			allocs = max(allocs, testing.AllocsPerRun(10, ours)/n)
			if err := p.agree(subjects); err != nil { // again, now that it is warm
				return report.Report{}, err
			}
			row = append(row, seconds[1]/seconds[0])
			cells = append(cells, report.Number(seconds[0]*1e9/n), report.Times(seconds[1]/seconds[0]))
		}
		all.add(row...)
		t.Add(append(cells, report.Number(allocs))...)
	}
	return all.summarise(t, "Match, times as fast as regexp", columns, slices.Min), nil
}
