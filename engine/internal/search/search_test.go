package search

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/probe"
)

func newPattern(t *testing.T, pattern string, p *probe.Probe) *Pattern {
	return &Pattern{NFA: enginetest.NFA(t, pattern, p)}
}

func TestPlanWaitsUntilItPays(t *testing.T) {
	line := []byte("the year 1605 in La Mancha")
	for _, c := range []struct {
		why, pattern string
		text         []byte
		calls        int
		want         bool
	}{
		{"a few lines", `\d+ in`, line, 100, false},
		{"many lines", `\d+ in`, line, coldSteps + 1000, true},
		{"an early match in a long text", `\w+`, bytes.Repeat(line, 1<<15), 1, false},
		{"a long scan", `[#%]`, make([]byte, coldText+1), 1, true},
		{"a scan that is not so long", `[#%]`, make([]byte, coldText-1), 1, false},
		{"a long scan for a literal", `Quixote`, make([]byte, 1<<20), 1, false},
		{"too much backtracking", `(a+)+b`, bytes.Repeat([]byte("a"), 40), 1, true},
	} {
		p := newPattern(t, c.pattern, nil)
		for range c.calls {
			p.Match(c.text, 0, nil)
		}
		if p.Explain(); (p.warm.Load() != nil) != c.want {
			t.Errorf("%s: planned = %v", c.why, !c.want)
		}
	}
}

func TestTableWaitsForManyShortTexts(t *testing.T) {
	for _, c := range []struct {
		pattern string
		size    int
		want    bool
	}{
		{`^[a-z]+$`, dfa.TableText, true},
		{`^[a-z]+$`, dfa.TableText + 1, false},
		{`[a-z]$`, 1, true},
		{`^[ab]*a[ab]{20}\b`, 30, false}, // too many states
	} {
		t.Run(fmt.Sprint(c.pattern, c.size), func(t *testing.T) {
			p, text := newPattern(t, c.pattern, &probe.Probe{Off: probe.Cold}), []byte(strings.Repeat("a", c.size))
			for calls := 1; calls <= lastTable; calls++ {
				if !p.Match(text, 0, nil) || calls < firstTable && p.warmed().table.Load() != nil {
					t.Fatalf("no match, or a table, after %d calls", calls)
				}
			}
			if got := p.warmed().table.Load() != nil; got != c.want {
				t.Errorf("has a table: %v", got)
			}
		})
	}
}

func TestShortcutsSaveSteps(t *testing.T) {
	prose := bytes.Repeat([]byte("it was the best of times, it was the worst of times; and so on\n"), 1<<12)
	log := bytes.Repeat([]byte("Mozilla/5.0 (X11; Linux) Gecko/20100101 Firefox/128.0\n"), 1<<13)
	for _, c := range []struct {
		shortcut probe.Path
		pattern  string
		text     []byte
		others   probe.Path
	}{
		{probe.Prefilter, `\w+ Quixote`, prose, probe.Lanes},
		{probe.Runs, `[a-z]{12}`, prose, probe.Lanes},
		{probe.Edges, `(?m) +$`, prose, probe.Lanes},
		{probe.Edges, `(?m)^of`, prose, probe.Lanes},
		{probe.Exact, `worst of times; and so on`, prose, 0},
		{probe.Rivals, `Mozilla.+Kiwibrowser`, log, probe.Lanes | probe.Accel},
		{probe.Lanes, `\w{6}\s\w{6}`, prose, probe.Prefilter | probe.Accel},
		{probe.Reverse, `\w+\n$`, prose, probe.Prefilter},
		{probe.Backtrack, `(\w+) (\w+)`, prose, 0},
	} {
		var steps [2]int
		for i, off := range []probe.Path{c.others, c.others | c.shortcut} {
			counter := &probe.Probe{Off: off | probe.Cold}
			newPattern(t, c.pattern, counter).Submatches(c.text, func([]int) bool { return true })
			steps[i] = counter.Steps
		}
		if 3*steps[0] >= 2*steps[1] {
			t.Errorf("%s takes %d steps with path %d, and %d without", c.pattern, steps[0], c.shortcut, steps[1])
		}
	}
}

func TestLongMatchesGoToTheBacktracker(t *testing.T) {
	line, counter := append(enginetest.RandomText("ab", 999), '\n'), &probe.Probe{Off: probe.Cold}
	p, text := newPattern(t, `[ab]*b[ab]{99}`, counter), enginetest.RandomText("ab", 200_000)
	for end := 999; end < len(text); end += 1000 {
		text[end] = '\n'
	}
	if n := p.Count(text); n != 200 || counter.States > 2*len(line) {
		t.Errorf("%d matches, and %d states built", n, counter.States)
	}
	// It hands back where it has found no more, and loses none there.
	for gap := 4<<10 - 4; gap < 4<<10+4; gap++ {
		if n := p.Count(slices.Concat(line, make([]byte, gap), bytes.Repeat([]byte("b"), 100))); n != 2 {
			t.Errorf("%d matches with a gap of %d", n, gap)
		}
	}
}

func TestRunBeforeAHitNeedsNoDFA(t *testing.T) {
	counter := &probe.Probe{Off: probe.Cold | probe.Rivals}
	text := bytes.Repeat([]byte(strings.Repeat("-", 200)+"123ms"), 100)
	if n := newPattern(t, `\d{4,}ms`, counter).Count(text); n != 0 || counter.States > 0 {
		t.Errorf("%d matches, and %d states built", n, counter.States)
	}
}

func TestGroupsOfOneStartTakeOneRun(t *testing.T) {
	counter, text := &probe.Probe{Off: probe.Backtrack | probe.Accel}, enginetest.RandomText("ab", 1<<16)
	slots := make([]int, 6)
	if !newPattern(t, `^(a|b)(\w*)`, counter).Find(text, 0, len(text)+1, slots) || slots[5] != len(text) || counter.Steps > len(text)*3/2 {
		t.Errorf("found %v in %d steps", slots, counter.Steps)
	}
}

func TestDenseGroupsGoBackToTheBacktracker(t *testing.T) {
	counter := &probe.Probe{Off: probe.Cold | probe.Prefilter | probe.Accel | probe.Lanes}
	text := []byte(strings.Repeat("no pair ", 100) + strings.Repeat("key=value ", 10_000))
	newPattern(t, `(\w+)=(\w+)`, counter).Submatches(text, func([]int) bool { return true })
	if counter.Steps > len(text)/2 {
		t.Errorf("%d steps for %d bytes", counter.Steps, len(text))
	}
}

func TestGroupsAreSoughtWithinTheirSpan(t *testing.T) {
	counter, text := new(probe.Probe), []byte(strings.Repeat("a", 1<<16))
	if slots := make([]int, 4); !newPattern(t, `(a)(?:.*z)?`, counter).Groups(text, dfa.Span{End: 1}, slots, nil) || slots[3] != 1 || counter.Steps > 100 {
		t.Errorf("found %v in %d steps", slots, counter.Steps)
	}
}

func TestLongMatchesKeepTheirPrefilter(t *testing.T) {
	text := enginetest.RandomText("ab", 1<<18)
	for i := 0; i < len(text); i += 1 << 10 {
		text[i] = '\n'
	}
	// Without the prefilter, the DFA would need a million states.
	counter := &probe.Probe{Off: probe.Cold}
	if n := newPattern(t, `[ab]{19}b[ab]*`, counter).Count(text); n != 1<<8 || counter.States > 1000 {
		t.Errorf("found %d matches with %d states", n, counter.States)
	}
}

func TestWorkDoesNotDependOnEarlierTexts(t *testing.T) {
	repeat := func(unit string, size int) []byte { return bytes.Repeat([]byte(unit), size/len(unit)) }
	long, prose := `"`+strings.Repeat("x", 500)+`" `, "it was the best of times, it was the worst of times\n"
	for _, c := range []struct {
		pattern       string
		earlier, text []byte
	}{
		{`"[^"]*"`, repeat(`"a" `, 1200), repeat(long, 1<<20)},
		{`"[^"]*"`, repeat(long, 1<<16), repeat(`"a" `, 1<<20)},
		{`\w+@\w+`, repeat("a@b ", 4<<10), repeat(prose, 1<<20)},
		{`Harbour \d+`, repeat(prose, 1<<18), repeat("Harbour x ", 1<<20)},
		{`[ab]*b[ab]{20}`, enginetest.RandomText("ab", 1<<18), repeat(prose, 1<<20)},
	} {
		var steps [2]int
		for i, earlier := range [][]byte{nil, c.earlier} {
			counter := &probe.Probe{Off: probe.Cold}
			p := newPattern(t, c.pattern, counter)
			p.Count(earlier)
			counter.Steps = 0
			p.Count(c.text)
			steps[i] = counter.Steps
		}
		if 10*steps[1] > 13*steps[0] {
			t.Errorf("%s takes %d steps when fresh, and %d after %.12q", c.pattern, steps[0], steps[1], c.earlier)
		}
	}
}

func TestColdGlanceHandsOverAllOfALongText(t *testing.T) {
	const pair = "key=value "
	for why, gap := range map[string]int{"its credit ends first": 0, "its part of the text ends first": coldText} {
		text, found := []byte(strings.Repeat(" ", gap)+strings.Repeat(pair, coldText)), 0
		newPattern(t, `(\w+)=(\w+)`, nil).Submatches(text, func([]int) bool { found++; return true })
		if found != coldText {
			t.Errorf("%s: %d matches, want %d", why, found, coldText)
		}
	}
}

func TestEndlessLeadIsNotScannedAgainAndAgain(t *testing.T) {
	const nearMiss = "qzjxneedlf  "
	text := bytes.Repeat([]byte(nearMiss), 32<<20/len(nearMiss))
	var steps [2]int
	for i, size := range []int{len(text) / 8, len(text)} {
		counter := &probe.Probe{Off: probe.Cold}
		newPattern(t, `(?s)\d.*qzjxneedle`, counter).Count(text[:size])
		steps[i] = counter.Steps
	}
	if steps[1] > 10*steps[0] {
		t.Errorf("%d steps, and %d for an eighth of the text", steps[1], steps[0])
	}
}

// A scan stops where a list of hits ends, and where its turn does.
func TestNoHitIsLostBetweenScans(t *testing.T) {
	for _, pattern := range []string{`qq`, `qq|zj`, `qq\b`} {
		p := newPattern(t, pattern, &probe.Probe{Off: probe.Cold})
		for _, unit := range []string{"qq ", "qq     ", "qqq "} {
			if text := bytes.Repeat([]byte(unit), 10_000); p.Count(text) != 10_000 {
				t.Errorf("%s: %d matches among 10,000 of %q", pattern, p.Count(text), unit)
			}
		}
		text := make([]byte, 400<<10)
		for pos := 32<<10 - 4; pos < 32<<10+4; pos++ {
			clear(text)
			if copy(text[pos:], "qq"); p.Count(text) != 1 {
				t.Errorf("%s: no match at %d", pattern, pos)
			}
		}
	}
}

func TestWindowsStartWhereTheirMatchesDo(t *testing.T) {
	filler := strings.Repeat("-", 2*shortText)
	for _, c := range []struct{ pattern, before, match string }{
		{`(?m) +$`, "a", "    "},
		{`\d{4,}ms`, "12ms x", "123456ms"},
		{`[a-c]\d+ms`, "1", "b123ms"},
		{`\d[\da-c]*ms`, "abc", "1abms"},
	} {
		slots, text := make([]int, 2), []byte(filler+c.before+c.match+"\n"+filler)
		for _, off := range []probe.Path{probe.Cold, probe.Cold | probe.DFA} {
			if !newPattern(t, c.pattern, &probe.Probe{Off: off}).Find(text, 0, len(text)+1, slots) || string(text[slots[0]:slots[1]]) != c.match {
				t.Errorf("%s finds %q without the paths %b, want %q", c.pattern, text[slots[0]:slots[1]], off, c.match)
			}
		}
	}
}

func TestColdGlanceLosesNoStartAtItsEnd(t *testing.T) {
	for gap := coldText - 1; gap <= coldText+1; gap++ {
		text := []byte(strings.Repeat(" ", gap) + "7 ")
		if span := make([]int, 2); !newPattern(t, `\d`, nil).Find(text, 0, len(text)+1, span) || span[0] != gap {
			t.Errorf("the match at %d is found at %v", gap, span)
		}
	}
}

// The backtracker declines right after its last match, where an empty one does not count.
func TestBacktrackerHandsBackTheEndOfItsLastMatch(t *testing.T) {
	const pattern = `(?:x+x+)+y|(a*)`
	text, found := []byte(strings.Repeat(strings.Repeat("aaaa-", 200)+"a"+strings.Repeat("x", 30), 3)), 0
	newPattern(t, pattern, &probe.Probe{Off: probe.Cold}).Submatches(text, func([]int) bool { found++; return true })
	if want := len(regexp.MustCompile(pattern).FindAllIndex(text, -1)); found != want {
		t.Errorf("%d matches, want %d", found, want)
	}
}
