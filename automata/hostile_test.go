package automata_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/kleene/kleene/automata"
)

// Each of these files takes minutes if its long part is looked at again for each short one.
func TestLongPartsTimesManyParts(t *testing.T) {
	skipUnlessLong(t)
	const size = 1 << 20
	long, targets := strings.Repeat("_", size), strings.Repeat("q1,", size/3)+"q1"
	var others string // a small map finds a long key without hashing it
	for i := range 20 {
		others += fmt.Sprintf("s%d x%[1]d s%[1]d / ", i)
	}
	for name, text := range map[string]string{
		"source":   ends + others + "q0 ε s" + long + " / s" + long + " a " + targets,
		"label":    ends + others + "q0 [" + strings.Repeat("a", size) + "] " + targets,
		"twins":    ends + others + "P" + long + " a q1 / p" + long + " a q1 / q0 a q1" + strings.Repeat(" / p a q1", size/8),
		"heading":  "state a [" + strings.Repeat("a", size) + "] / -> q0 q1 " + targets + " / * q1 - -",
		"headings": "state,a" + strings.Repeat(",e", 65_000) + " / ->q0,q1 / *q1,",
	} {
		checkSame(t, name, readLines(t, text, options{}), compile(t, "a", options{}))
	}
}

func TestALongListOfJFLAPWarnsOnce(t *testing.T) {
	checkInputs(t, read, []input{{
		name: "brackets", text: jff("<read>" + strings.Repeat("[,", 1000) + "a</read>"), opts: options{SplitCommas: true},
		want: `\[|a`, warnings: warns("JFLAP takes any ["),
	}})
}

func TestHostileFilesAreRefused(t *testing.T) {
	skipUnlessLong(t)
	for _, tt := range []struct{ name, text, want string }{
		{"empty elements", "<structure>" + strings.Repeat("<id/>", 1_400_000), "at most 1398101 elements"},
		{"a long label", jff("<read>" + strings.Repeat("a", 9_000_000) + "</read>"), "too much memory"},
		{"a long production", grammar("S>" + strings.Repeat("a", 9_000_000)), "too much memory"},
		{"ranges in headings", "# kleene grid 1 textbook\nstate " + strings.Repeat(strings.Repeat("!-~,", 60_000)+"a ", 3), "line 2: too much memory"},
	} {
		if _, err := automata.Read(t.Context(), strings.NewReader(tt.text), options{}); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("%s: Read gives %.200v, want %q", tt.name, err, tt.want)
		}
	}
}

func TestAHugeGridIsRefusedBeforeItIsBuilt(t *testing.T) {
	skipUnlessLong(t)
	const columns, rows = 10_000, 1500
	var grid strings.Builder
	// Building would stop at the first move, whose target has no row.
	grid.WriteString("# kleene grid 1 go\nstate" + strings.Repeat(" a", columns) + "\n-> start" + strings.Repeat(" x", columns))
	for q := range rows {
		fmt.Fprintf(&grid, "\n%d%s", q, strings.Repeat(" 0", columns))
	}
	if _, err := automata.Read(t.Context(), strings.NewReader(grid.String()), options{}); err == nil || !strings.Contains(err.Error(), "too much memory") {
		t.Errorf("Read gives %v, want too much memory", err)
	}
}

func TestHostileLooks(t *testing.T) {
	nest := func(open, inside, end string, n int) string {
		return strings.Repeat(open, n) + inside + strings.Repeat(end, n)
	}
	for _, tt := range []struct{ name, pattern, want string }{
		{"nested look-aheads", nest("(?=a", "", ")", 300) + "a*", "a{300,}"},
		{"nested look-behinds", "a*" + nest("(?<=", "", "a)", 300), "a{300,}"},
		{"nested atomic groups", nest("(?>a", "b*", ")", 300), "a{300}b*"},
		{"looks in a row", strings.Repeat(`(?=\w)(?!b)`, 30) + "[ab]", "a"},
		{"groups in a look", "(?=" + strings.Repeat("(a|bc)", 1000) + ")a*", "a{1000,}"},
	} {
		checkSame(t, tt.name, compile(t, tt.pattern, options{}), compile(t, tt.want, options{}))
	}
	for _, look := range []string{"(?=.*%c)", "(?!.*%c.*x)", "(?<=%c.*)"} {
		pattern := ".*"
		for r := 'A'; r < 'A'+30; r++ {
			pattern += fmt.Sprintf(look, r+0x100)
		}
		if _, err := automata.Compile(t.Context(), pattern+".*", options{MaxStates: 1000}); !errors.Is(err, automata.ErrTooManyStates) {
			t.Errorf("30 looks like %s give %v", look, err)
		}
	}
}
