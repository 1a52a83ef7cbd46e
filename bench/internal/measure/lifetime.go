package measure

import (
	"fmt"
	"slices"
	"time"

	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/stats"
	"github.com/kleene/kleene/bench/internal/suite"
)

// lives are the numbers of lines that a pattern sees before it is dropped.
var lives = []int{1, 10, 100, 1000, longestLife}

const (
	longestLife = 10_000
	// The longest life repeats this many lines. Making a line up takes longer
	// than all the calls on it.
	distinctLines = 2000
	// A turn has at least this many lines, over several lives if need be, so
	// that half of them match.
	linesPerTurn = 20
	checkedLines = 500 // by their whole answers; the rest only by size
	// A cell gets this share of Time, as there are thousands of cells.
	cellShare = 100
)

// A column is one call and one length of life, with a ratio for each pattern.
type column struct {
	call
	life   int
	ratios []float64
}

// Lifetime times Compile and a number of calls, for the patterns of Go's source.
func (b Bench) Lifetime() (report.Report, error) {
	literals, err := suite.GoPatterns(b.Keep)
	if err != nil || len(literals) == 0 {
		return report.Report{}, err
	}
	var columns []*column
	for _, c := range calls {
		for _, life := range lives {
			columns = append(columns, &column{call: c, life: life})
		}
	}
	var labels []string
	for _, l := range literals {
		labels = append(labels, fmt.Sprintf("%s  %#q", l.Name, l.Pattern))
		lines := linesFor(l)
		if err := sameAnswers(compileOurs(l.Pattern), compileStd(l.Pattern), lines[:checkedLines]); err != nil {
			return report.Report{}, err
		}
		for _, c := range columns {
			ratio, err := c.speedUp(l, lines, 1, b.Time/cellShare)
			if err != nil {
				return report.Report{}, err
			}
			c.ratios = append(c.ratios, ratio)
		}
	}
	for _, c := range columns {
		if err := b.confirmWorst(c, literals); err != nil {
			return report.Report{}, err
		}
		report.Worst(b.Log, fmt.Sprintf("%s, %d lines", c.name, c.life), labels, c.ratios)
	}
	return report.Report{Summary: report.Paragraphs(
		livesTable("Geometric mean, by lines in a life", columns, report.GeoMean).String(),
		livesTable("Median", columns, stats.Median).String(),
		livesTable("Reached by 99 patterns in 100", columns, firstPercentile).String(),
		fmt.Sprintf("Times as fast as `regexp`, over %d patterns.\n", len(literals)))}, nil
}

func linesFor(l suite.Literal) []string {
	return slices.Repeat(suite.Subjects(l.Pattern, distinctLines), longestLife/distinctLines)
}

// speedUp returns regexp's time over Kleene's. Each turn takes the next lines,
// and the other engine goes first.
func (c *column) speedUp(l suite.Literal, lines []string, least int, d time.Duration) (float64, error) {
	compilers, turn := [2]compiler{compileOurs, compileStd}, 0
	ratio, err := medians(least, d, func() ([]float64, error) {
		n := max(c.life, linesPerTurn)
		some := lines[turn*n%len(lines):][:n]
		var sizes [2]int
		var seconds [2]float64
		for _, i := range [2]int{turn % 2, 1 - turn%2} {
			sizes[i], seconds[i] = timed(func() (size int) {
				for life := range slices.Chunk(some, c.life) {
					size += c.onLines(compilers[i](l.Pattern), life)
				}
				return size
			})
		}
		turn++
		return []float64{seconds[1] / seconds[0]}, check(l.Name+", the size of "+c.name, sizes[0], sizes[1])
	})
	if err != nil {
		return 0, err
	}
	return ratio[0], nil
}

// confirmWorst measures the lowest ratios again, for longer, until the lowest
// have all been measured twice. Otherwise the percentile would be that of the
// noise. The second figure stands, even if it is the lower.
func (b Bench) confirmWorst(c *column, literals []suite.Literal) (err error) {
	confirmed := make([]bool, len(literals))
	for err == nil {
		worst := report.Lowest(c.ratios, len(literals)/100+3)
		next := slices.IndexFunc(worst, func(i int) bool { return !confirmed[i] })
		if next < 0 {
			break
		}
		i := worst[next]
		c.ratios[i], err = c.speedUp(literals[i], linesFor(literals[i]), 2*b.Rounds+1, 5*b.Time/cellShare)
		confirmed[i] = true
	}
	return err
}

// firstPercentile returns the highest ratio that 99 in 100 reach.
func firstPercentile(ratios []float64) float64 {
	return slices.Sorted(slices.Values(ratios))[len(ratios)/100]
}

func livesTable(heading string, columns []*column, figure func([]float64) float64) report.Table {
	t := report.Table{{heading}}
	for _, life := range lives {
		t[0] = append(t[0], fmt.Sprint(life))
	}
	for row := range slices.Chunk(columns, len(lives)) {
		cells := []string{row[0].name}
		for _, c := range row {
			cells = append(cells, report.Times(figure(c.ratios)))
		}
		t.Add(cells...)
	}
	return t
}
