package plan

import (
	"strings"
	"testing"

	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/engine/internal/machine/backtrack"
)

func planOf(t *testing.T, pattern string) *Plan {
	n := enginetest.NFA(t, pattern, nil)
	return New(n, false, backtrack.New(n, false))
}

func TestSources(t *testing.T) {
	for _, c := range []struct {
		why, pattern string
		want         Source
		explained    string
	}{
		{"literal", `Quixote`, Prefiltered, "Plan: literal"},
		{"literal with an assertion", `\bQuixote\b`, Prefiltered, "starts the match"},
		{"after a fixed lead", `[a-z]{3}@example`, Prefiltered, "3 bytes before"},
		{"after a loop", `\w+@example`, Prefiltered, "A run backwards"},
		{"no literal from the middle of a huge list", `\b(?:` + enginetest.Words(2000, 24) + `)\b`, Prefiltered, "starts the match"},
		{"an optional literal is no use", `(?:Quixote)?`, Everywhere, "can be empty"},
		{"start anchor", `^Quixote\d`, AtStart, "anchored"},
		{"start anchor in one branch", `^a|\w`, Everywhere, "no rare literal"},
		{"end anchor", `\d+$`, FromEnd, "backwards"},
		{"a line's end is not the end", `(?m)\w*$`, Everywhere, "Plan: DFA"},
		{"both anchors", `^\d+$`, AtStart, "anchored"},
		{"both, and the fixed part last", `^[ab]*b[ab]{63}$`, FromEnd, "backwards"},
		{"both, and the fixed part first", `^[ab]{63}b[ab]*$`, AtStart, "anchored"},
		{"nothing", `[^\x00-\x{10FFFF}]`, AtStart, "Nothing can match"},
	} {
		if p := planOf(t, c.pattern); p.Source != c.want || !strings.Contains(p.Explain(0), c.explained) {
			t.Errorf("%s: source %d, want %d and %q in:\n%s", c.why, p.Source, c.want, c.explained, p.Explain(0))
		}
	}
}

func TestShortTexts(t *testing.T) {
	type choice struct{ prefilters, second, backtracksMatch bool }
	for _, c := range []struct {
		why, pattern string
		want         choice
	}{
		{"the backtracker scans as well", `key=(\d+)`, choice{}},
		{"it cannot scan for an inner literal", `(\d+)@example`, choice{prefilters: true}},
		{"a literal on each side of a gap", `Mozilla.+Kiwi\d\d\d`, choice{true, true, false}},
		{"an anchor and a gap", `^.*Quixote`, choice{prefilters: true}},
		{"an anchor and no gap", `^\d\dQuixote.*`, choice{}},
		{"an anchor, and nothing rare", `^.*\..*`, choice{}},
		{"long literals", `^coverage of statements: \d+`, choice{backtracksMatch: true}},
		{"a long count", `^\w.{0,200}\d`, choice{backtracksMatch: true}},
	} {
		p := planOf(t, c.pattern)
		if got := (choice{p.PrefiltersShort, p.Prefilters.Second != nil, p.BacktracksMatch}); got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.why, got, c.want)
		}
	}
}
