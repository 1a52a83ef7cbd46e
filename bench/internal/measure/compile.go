package measure

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/report"
)

// Compile times Compile alone, and with one Match on 100 bytes.
func (b Bench) Compile() (report.Report, error) {
	pairs, err := b.pairs()
	if err != nil || len(pairs) == 0 {
		return report.Report{}, err
	}
	b.Time /= 2
	t := report.Table{{"Compile, µs", "kleene", "regexp", "time taken", "kleene and Match", "regexp and Match", "time taken"}}
	var all ratios
	for _, p := range pairs {
		expr, subject := p.std.String(), p.hundredBytes()
		if err := p.agree([][]byte{subject}); err != nil {
			return report.Report{}, err
		}
		seconds := b.Race(
			func() { kleene.MustCompile(expr) },
			func() { regexp.MustCompile(expr) },
			func() { kleene.MustCompile(expr).Match(subject) },
			func() { regexp.MustCompile(expr).Match(subject) })
		alone, withMatch := seconds[0]/seconds[1], seconds[2]/seconds[3]
		all.add(alone, withMatch)
		micro := func(i int) string { return report.Number(seconds[i] * 1e6) }
		t.Add(p.name, micro(0), micro(1), report.Times(alone), micro(2), micro(3), report.Times(withMatch))
	}
	columns := []string{"Compile", "Compile and one Match"}
	return all.summarise(t, "Time taken, against regexp's", columns, slices.Max), nil
}

// hundredBytes returns as much of the text, from the start of a line.
func (p pair) hundredBytes() []byte {
	rest := p.text[len(p.text)/2:]
	return rest[bytes.IndexByte(rest, '\n')+1:][:100]
}
