package contest

import (
	"runtime"
	"time"

	"github.com/kleene/kleene/bench/internal/stats"
)

// batchesPerRound splits a round, so that the turns are short and many.
const batchesPerRound = 3

// Race times functions in turns, and returns the median seconds of a call to
// each. Calls are timed in batches, so they may be shorter than a clock tick.
func (s Schedule) Race(calls ...func()) []float64 {
	turns := s.Rounds * batchesPerRound
	sizes := make([]int, len(calls))
	seconds := make([][]float64, len(calls))
	for i, call := range calls {
		if first := batch(call, 1); first > max(slowRun, s.Time) {
			seconds[i] = []float64{first.Seconds()}
		} else {
			sizes[i] = BatchSize(call, s.Time/time.Duration(turns))
		}
	}
	runtime.GC()
	for range turns {
		for i, call := range calls {
			if n := sizes[i]; n > 0 {
				seconds[i] = append(seconds[i], max(batch(call, n), 1).Seconds()/float64(n))
			}
		}
	}
	medians := make([]float64, len(calls))
	for i := range medians {
		medians[i] = stats.Median(seconds[i])
	}
	return medians
}

// BatchSize warms call up, and returns how many calls take about d.
func BatchSize(call func(), d time.Duration) int {
	for n := 1; ; n *= 2 {
		if elapsed := batch(call, n); elapsed > d/2 {
			return max(1, int(float64(n)*float64(d)/float64(elapsed)))
		}
	}
}

func batch(call func(), n int) time.Duration {
	start := time.Now()
	for range n {
		call()
	}
	return time.Since(start)
}
