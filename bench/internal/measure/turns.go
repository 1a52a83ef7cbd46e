package measure

import (
	"time"

	"github.com/kleene/kleene/bench/internal/stats"
)

// medians repeats turn for d, and at least that many times. It returns the
// median of each figure that turn gives. It serves where Race cannot: for work
// that needs preparing off the clock, or is too long to warm up.
func medians(least int, d time.Duration, turn func() ([]float64, error)) ([]float64, error) {
	var columns ratios
	for n, start := 0, time.Now(); n < least || time.Since(start) < d; n++ {
		figures, err := turn()
		if err != nil {
			return nil, err
		}
		columns.add(figures...)
	}
	middle := make([]float64, len(columns))
	for i, column := range columns {
		middle[i] = stats.Median(column)
	}
	return middle, nil
}

// timed returns the result of work, and the seconds that it took.
func timed[T int | tally](work func() T) (T, float64) {
	start := time.Now()
	result := work()
	return result, max(time.Since(start), 1).Seconds()
}
