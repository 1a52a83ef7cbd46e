package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
)

// Lowest returns the indexes of the n lowest ratios, the lowest first.
func Lowest(ratios []float64, n int) []int {
	order := make([]int, len(ratios))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(ratios[i], ratios[j]) })
	return order[:min(n, len(order))]
}

// Worst lists the ten lowest ratios with their labels, as plain text.
func Worst(w io.Writer, title string, labels []string, ratios []float64) {
	fmt.Fprintf(w, "Worst of %s:\n", title)
	for _, i := range Lowest(ratios, 10) {
		fmt.Fprintf(w, "%9s  %.200s\n", Times(ratios[i]), labels[i])
	}
}
