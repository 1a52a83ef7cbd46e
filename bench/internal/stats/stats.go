// Package stats summarizes measurements. It stands in for golang.org/x/exp/stats,
// which is so new that requiring it would upgrade x/exp and x/tools in the
// programs that import Kleene.
package stats

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// Mean returns the arithmetic mean of values, which must not be empty.
func Mean[T constraints.Float](values []T) T {
	var sum T
	for _, v := range values {
		sum += v
	}
	return sum / T(len(values))
}

// Median returns the middle one of values, or the mean of the middle two. It
// leaves their order as it is. They must not be empty.
func Median[T constraints.Float](values []T) T {
	n := len(values)
	return Mean(slices.Sorted(slices.Values(values))[(n-1)/2 : n/2+1])
}
