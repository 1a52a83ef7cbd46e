package measure

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/suite"
)

var onceSizes = []struct {
	name  string
	bytes int
}{{"300 bytes", 300}, {"4 KB", 4 << 10}, {"64 KB", 64 << 10}, {"1 MB", 1 << 20}}

// Once times Compile and a single call, on texts of several sizes.
func (b Bench) Once() (report.Report, error) {
	t := report.Table{{"Compile and one call, times as fast as regexp"}}
	for _, size := range onceSizes {
		t[0] = append(t[0], "Match, "+size.name, "groups, "+size.name)
	}
	var all ratios
	for _, shot := range suite.Shots(b.Keep) {
		cells := []string{shot.Name}
		var row []float64
		for _, size := range onceSizes {
			speedUps, err := b.once(shot.Pattern, shot.Text(size.bytes))
			if err != nil {
				return report.Report{}, fmt.Errorf("%s, %s: %w", shot.Name, size.name, err)
			}
			row = append(row, speedUps...)
			cells = append(cells, report.Times(speedUps[0]), report.Times(speedUps[1]))
		}
		all.add(row...)
		t.Add(cells...)
	}
	return b.withSummary(t, all, "Times as fast as regexp", t[0][1:]), nil
}

// once returns regexp's time over Kleene's, for Match and FindSubmatchIndex.
func (b Bench) once(pattern string, text []byte) (speedUps []float64, err error) {
	want := regexp.MustCompile(pattern).FindSubmatchIndex(text)
	found, got := kleene.MustCompile(pattern).Match(text), kleene.MustCompile(pattern).FindSubmatchIndex(text)
	if found != (want != nil) || !slices.Equal(got, want) {
		return nil, fmt.Errorf("kleene answered %v and %v, not %v", found, got, want)
	}
	b.Time /= 10 // as there are 200 cells
	if len(text) >= 1<<20 && (want == nil || want[0] > len(text)/2) {
		b.Rounds = max(1, b.Rounds/3) // as one call by regexp may outlast all that time
	}
	seconds := b.Race(
		func() { kleene.MustCompile(pattern).Match(text) },
		func() { regexp.MustCompile(pattern).Match(text) },
		func() { kleene.MustCompile(pattern).FindSubmatchIndex(text) },
		func() { regexp.MustCompile(pattern).FindSubmatchIndex(text) })
	return []float64{seconds[1] / seconds[0], seconds[3] / seconds[2]}, nil
}
