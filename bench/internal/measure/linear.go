package measure

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/stats"
)

// A trap makes a search that restarts after each match, or at each candidate,
// read the rest of the text every time.
type trap struct {
	name     string
	branches []string
	unit     string // the text is a run of these
	matches  int    // in each unit
}

var traps = []trap{
	{"capitals", []string{`.*[^A-Z]`, `[A-Z]`}, "A", 1},
	{"optional-tail", []string{`a(?:.*z)?`}, "a", 1},
	{"address", []string{`\w+@\w+`, `\w`}, "x", 1},
	{"open-tag", []string{`<[^>]*>`, `<`}, "<", 1},
	{"open-comment", []string{`(?s:/\*.*?\*/)`, `/`}, "/* ", 1},
	{"cyrillic", []string{`[а-я]+!`, `я`}, "я", 1},
	{"suffix", []string{`\d[a-z]*ing`}, "ing", 0},
	{"prefix", []string{`key[a-z]*\d`}, "key", 0},
	{"look-ahead", []string{`a(?=.*z)`}, "a", 0},
	{"negative-look-ahead", []string{`a(?!.*z)`}, "a", 1},
	{"look-behind", []string{`(?<=z.*)a`}, "a", 0},
	{"atomic", []string{`(?>a+)b`}, "a", 0},
}

// A mode is a way to ask for all matches.
type mode struct {
	name            string
	longest, groups bool
}

var modes = []mode{{name: "first"}, {name: "longest", longest: true}, {name: "groups", groups: true}}

func (tr trap) pattern(groups bool) string {
	if groups {
		return "(" + strings.Join(tr.branches, ")|(") + ")"
	}
	return strings.Join(tr.branches, "|")
}

// counter returns a function that walks all the matches and counts them.
func (m mode) counter(tr trap) func([]byte) int {
	re, err := kleene.CompileWith(tr.pattern(m.groups), kleene.Options{Longest: m.longest, PerlSyntax: true})
	if err != nil {
		panic(err)
	}
	return func(text []byte) (n int) {
		if m.groups {
			for range re.SubmatchSpans(text) {
				n++
			}
			return n
		}
		for range re.Spans(text) {
			n++
		}
		return n
	}
}

// Linear times all matches of each trap on texts that grow tenfold.
func (b Bench) Linear() (report.Report, error) {
	t := report.Table{{"Time for 10× the text", "pattern", "regexp, 10³ to 10⁴", "kleene, 10³ to 10⁴", "10⁴ to 10⁵", "10⁵ to 10⁶", "MB/s at the last"}}
	b.Time /= 2
	var all []float64
	for _, tr := range traps {
		for _, m := range modes {
			name := tr.name + "/" + m.name
			if !b.Keep(name) {
				continue
			}
			cells := []string{name, report.Code(tr.pattern(m.groups)), "", "-", "-", "-", ""}
			if std, err := regexp.Compile(tr.pattern(false)); err == nil && m == modes[0] {
				steps, _, err := b.growth(tr, 1e4, func(text []byte) int { return len(std.FindAllIndex(text, -1)) })
				if err != nil {
					return report.Report{}, fmt.Errorf("%s: regexp %w", name, err)
				}
				cells[2] = report.Times(steps[0])
			}
			steps, speed, err := b.growth(tr, 1e6, m.counter(tr))
			if err != nil {
				return report.Report{}, fmt.Errorf("%s: kleene %w", name, err)
			}
			for i, step := range steps {
				cells[3+i] = report.Times(step)
			}
			all = append(all, steps...)
			cells[6] = report.Number(speed)
			t.Add(cells...)
		}
	}
	if len(t) == 1 {
		return report.Report{}, nil
	}
	summary := fmt.Sprintf("Over %d steps, the median for Kleene is %s and the worst %s.\n", len(all), report.Times(stats.Median(all)), report.Times(slices.Max(all)))
	return report.Report{Summary: summary, Rows: t.String()}, nil
}

// A search that takes this many seconds might take minutes at the next size.
const lastSize = 0.15

// growth times count on a thousand units, then ten times as many, and so on up
// to most. It returns each time over the one before, and the last MB/s.
func (b Bench) growth(tr trap, most int, count func([]byte) int) (steps []float64, speed float64, err error) {
	search := func(units int) func() {
		text, want := bytes.Repeat([]byte(tr.unit), units), units*tr.matches
		return func() {
			if got := count(text); got != want {
				err = fmt.Errorf("counted %d, not %d", got, want)
			}
		}
	}
	for units := 10_000; units <= most && err == nil; units *= 10 {
		seconds := b.Race(search(units/10), search(units))
		steps = append(steps, seconds[1]/seconds[0])
		speed = float64(units*len(tr.unit)) / 1e6 / seconds[1]
		if seconds[1] > lastSize {
			break
		}
	}
	return steps, speed, err
}
