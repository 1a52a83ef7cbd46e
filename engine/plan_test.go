package engine

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/probe"
)

// mustProgram compiles pattern for a probe, which may be nil.
func mustProgram(tb testing.TB, pattern string, opts Options, p *probe.Probe) *Program {
	tb.Helper()
	n, err := compile.Pattern(pattern, compile.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	open(n).Probe = p
	return New(n, opts)
}

// words returns an alternation of n different words of this length.
func words(n, length int) string {
	all := make([]string, n)
	for i := range all {
		for x := uint64(i+1) * 0x9e3779b97f4a7c15; len(all[i]) < length; x = x*31 + 7 {
			all[i] += string(rune('a' + x>>40%26))
		}
	}
	return strings.Join(all, "|")
}

func TestPlans(t *testing.T) {
	for _, c := range []struct {
		name, pattern, sample string
		want, unwanted        string
	}{
		{"literal", `Quixote`, "", `literal|"Quixote", by two rare bytes`, ""},
		{"folded literal, with the Kelvin sign", `(?i)kjv`, "", `literal|2 strings`, ""},
		{"a few literals", `Quixote|Sancho|Dulcinea`, "", `literal|3 strings|a few bytes of each`, ""},
		{"literals that the parser made a class of", `zinc|zing|zins`, "", `literal|3 strings`, ""},
		{"a thousand literals", words(1000, 9), "", `literal|1000 strings|a hash`, ""},
		{"too many literals for a DFA, however common", words(20000, 4), "", `literal|a hash`, ""},
		{"literal with an assertion", `\bQuixote\b`, "", `filter|starts the match`, ""},
		{"piece after a fixed lead", `[a-z]{3}@example`, "", `filter|"@example"|3 bytes before`, ""},
		{"piece after a loop", `\w+@example`, "", `filter|"@example"|A run backwards`, ""},
		{"no branches for what nearly any text has", `<[^>]+>`, "", `filter|for "<", by two`, ""},
		{"but a dot within a piece stays", `q.z`, "", `filter|"q?z"`, ""},
		{"a long list whose last words the parser made a large class of", words(3000, 9) + "|qzjxqzjx[0-9A-Z]", "", `literal|3036 strings`, ""},
		{"no piece from the middle of a huge list", `\b(?:` + words(3000, 24) + `)\b`, words(300, 24), `filter|starts the match`, ""},
		{"suffix", `\w+\.json`, "", `filter|".json"|A run backwards`, ""},
		{"run of a class", `\w{12,}`, "", `filter|a run of 12 bytes`, ""},
		{"the first piece, if none is rarer", `Mozilla.+Kiwibrowser`, "", `"Mozilla`, ""},
		{"the piece that the sample lacks", `Mozilla.+Kiwibrowser`, "Mozilla/5.0 (X11)", `"Kiwibrowser"`, ""},
		{"a piece is needed in each branch", `Quixote|\w`, "", `Plan: DFA|no rare piece`, ""},
		{"an optional piece is no use", `(?:Quixote)?`, "", `Plan: DFA|can be empty`, ""},
		{"start anchor", `^Quixote\d`, "", `anchored`, "scanned"},
		{"start anchor and a gap", `^.*Quixote`, "", `anchored|scanned for "Quixote"`, ""},
		{"no guard that the sample passes", `^.*Quixote`, "Don Quixote", `anchored`, "scanned"},
		{"start anchor in one branch", `^a|\w`, "", `Plan: DFA`, ""},
		{"end anchor", `\d+$`, "", `backwards`, ""},
		{"line end is not the end", `(?m)\w$`, "", `Plan: DFA`, ""},
		{"both anchors", `^\d+$`, "", `whole text`, ""},
		{"groups", `(\w)`, "", `Groups come from`, ""},
		{"nothing", `[^\x00-\x{10FFFF}]`, "", `Nothing can match`, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := mustProgram(t, c.pattern, Options{}, nil)
			p.warm([]byte(c.sample))
			got := p.Explain()
			for want := range strings.SplitSeq(c.want, "|") {
				if !strings.Contains(got, want) || c.unwanted != "" && strings.Contains(got, c.unwanted) {
					t.Fatalf("want %q and not %q in:\n%s", want, c.unwanted, got)
				}
			}
		})
	}
}

func TestPlanWaitsForText(t *testing.T) {
	for _, size := range []int{coldLimit, coldLimit + 1} {
		p := mustProgram(t, `\d+`, Options{}, nil)
		p.Match(make([]byte, size))
		if planned := p.plan.Load() != nil; planned != (size > coldLimit) {
			t.Errorf("after %d bytes, planned = %v", size, planned)
		}
	}
}

func TestTableWaitsForManyShortTexts(t *testing.T) {
	for _, c := range []struct {
		pattern string
		size    int
		want    bool
	}{
		{`^[a-z]+$`, shortText, true},
		{`^[a-z]+$`, shortText + 1, false},
		{`[a-z]$`, 1, true},
		{`^[ab]*a[ab]{20}$`, 30, false}, // too many states
	} {
		t.Run(fmt.Sprint(c.pattern, c.size), func(t *testing.T) {
			p, text := mustProgram(t, c.pattern, Options{}, nil), []byte(strings.Repeat("a", c.size))
			for calls := range 2 * lastTable {
				if !p.Match(text) || calls < firstTable && p.warm(nil).table.Load() != nil {
					t.Fatalf("no match, or a table, after %d calls", calls)
				}
			}
			if got := p.warm(nil).table.Load() != nil; got != c.want {
				t.Errorf("has a table: %v", got)
			}
		})
	}
}
