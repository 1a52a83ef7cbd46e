package stats

import (
	"slices"
	"testing"
)

func TestMeanAndMedian(t *testing.T) {
	for _, c := range []struct {
		values       []float64
		mean, median float64
	}{
		{[]float64{3}, 3, 3},
		{[]float64{9, 1, 2}, 4, 2},
		{[]float64{13, 1, 4, 2}, 5, 3},
	} {
		values := slices.Clone(c.values)
		if mean, median := Mean(values), Median(values); mean != c.mean || median != c.median || !slices.Equal(values, c.values) {
			t.Errorf("%v has the mean %v and the median %v, and is left as %v", c.values, mean, median, values)
		}
	}
}
