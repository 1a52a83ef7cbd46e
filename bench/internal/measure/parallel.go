package measure

import (
	"slices"
	"sync"
	"time"

	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/report"
)

// Parallel compares two goroutines that share a Regexp with one alone. It takes
// every fifth everyday pattern.
func (b Bench) Parallel() (report.Report, error) {
	pairs, err := b.pairs()
	if err != nil || len(pairs) == 0 {
		return report.Report{}, err
	}
	t := report.Table{{"Match, two goroutines against one", "kleene", "regexp"}}
	var all ratios
	for some := range slices.Chunk(pairs, 5) {
		p := some[0]
		subjects, err := p.subjects(100)
		if err != nil {
			return report.Report{}, err
		}
		ours, std := b.scaling(matchAll(p.ours.Match, subjects)), b.scaling(matchAll(p.std.Match, subjects))
		all.add(ours, std)
		t.Add(p.name, report.Times(ours), report.Times(std))
	}
	return all.summarise(t, "Throughput of two", t[0][1:], slices.Min), nil
}

// scaling returns the throughput of work in two goroutines, over that in one.
func (b Bench) scaling(work func()) float64 {
	n := contest.BatchSize(work, 20*time.Millisecond) // long enough to hide a thread's waking
	inGoroutines := func(goroutines int) func() {
		return func() {
			var wg sync.WaitGroup
			for range goroutines {
				wg.Go(func() {
					for range n {
						work()
					}
				})
			}
			wg.Wait()
		}
	}
	seconds := b.Race(inGoroutines(1), inGoroutines(2))
	return 2 * seconds[0] / seconds[1]
}
