package search

import (
	"strings"
	"testing"

	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/probe"
)

func match(p *Pattern, text []byte)      { p.Match(text, 0, nil) }
func count(p *Pattern, text []byte)      { p.Count(text) }
func findSpan(p *Pattern, text []byte)   { p.Find(text, 0, len(text)+1, make([]int, 2)) }
func submatches(p *Pattern, text []byte) { p.Submatches(text, func([]int) bool { return true }) }

func findGroups(p *Pattern, text []byte) {
	p.Find(text, 0, len(text)+1, make([]int, 2*len(p.NFA.Names)))
}

// firstTwo stops at the second match, which is the first to come in a batch.
func firstTwo(p *Pattern, text []byte) {
	n := 0
	p.Spans(text, nil, func(int, int) bool { n++; return n < 2 })
}

func TestGlanceBorrowsNoScratch(t *testing.T) {
	const line = "Mozilla/5.0 (X11; Linux) Gecko/20100101 Firefox/128.0"
	for _, c := range []struct {
		shortcut, pattern, text string
		search                  func(*Pattern, []byte)
	}{
		{"the text is too long", `^\w{12}$`, line, match},
		{"the text is too short", `(?:\w\W){400}`, strings.Repeat(line, 10), count},
		{"Match lacks the literal", `\w+@example`, line, match},
		{"Match lacks the second literal", `Mozilla.+Kiwi\d\d\d`, line, match},
		{"Match is quick to backtrack", `^Mozilla/5\.0 \(X11; \w+`, line, match},
		{"Find lacks the literal", `\w+a\w+@example`, line, findSpan},
		{"Count lacks the literal", `\w+a\w+@example`, line, count},
		{"no run gives characters back", `\d+\.\d+`, line, findSpan},
		{"groups", `(\w+)a/(\d)`, line, findGroups},
	} {
		p := newPattern(t, c.pattern, &probe.Probe{Off: probe.Cold})
		w := p.warmed()
		if c.search(p, []byte(c.text)); w.scratch.Get().Value.Size() != 0 {
			t.Errorf("%s: %s has run a DFA", c.shortcut, c.pattern)
		}
	}
}

func TestTableAnswersAlone(t *testing.T) {
	p, text := newPattern(t, `^[a-z]+$`, &probe.Probe{Off: probe.Cold}), []byte("word")
	for range firstTable {
		p.Match(text, 0, nil)
	}
	var scratch machine.Scratch
	if !p.Match(text, 0, &scratch) || scratch.Size() != 0 {
		t.Errorf("no match, or %d bytes of cache", scratch.Size())
	}
}

func TestTrickleKeepsTheRunGoing(t *testing.T) {
	var s Search
	var out [1]machine.Span
	text, taken := []byte(strings.Repeat("no match here ", 50)), 0
	s.Open(newPattern(t, `Quixote\d`, nil), nil, 0, nil)
	for end := range text {
		if s.Trickle(text[:end]) {
			taken++
		} else if s.Extend(text[:end], 0, false, false); s.Next(out[:]) > 0 {
			t.Fatal("false match")
		}
	}
	if s.Close(); taken < len(text)*9/10 {
		t.Errorf("Trickle took %d bytes of %d", taken, len(text))
	}
}

// Each bound lies between the steps with the heuristic and those without it.
func TestHeuristicsBoundSteps(t *testing.T) {
	if !vector.Accelerated() {
		t.Skip("the costs are those of vector scans")
	}
	const size = 1 << 18
	fill := func(unit string) string { return strings.Repeat(unit, size/len(unit)) }
	prose, coins := fill("it was the best of times, it was the worst of times; and so on\n"), string(enginetest.RandomText("ab", size))
	const single = probe.Lanes | probe.Accel // leaves one run, at a step for each byte
	for _, c := range []struct {
		heuristic, pattern, text string
		search                   func(*Pattern, []byte)
		off                      probe.Path
		cacheSize, most          int
	}{
		{"a prefilter without credit is turned off", `qz\w*!`, fill("qz "), count, single | probe.Rivals, 0, 400_000},
		{"a prefilter cannot save up credit", `\bqz`, strings.Repeat(" ", 8*size) + fill("aqz"), count, single | probe.Rivals, 0, 370_000},
		{"a prefilter pays for reading past its window", `Quixote.*\d`, fill("Quixote" + strings.Repeat(" ", 90))[:size/4], count, single, 0, 165_000},
		{"a window covers what the last has read", `(?s)[a-m](?:..)*\b\B`, fill(" a" + strings.Repeat("-", 400) + "\n"), count, probe.Accel | probe.Prefilter, 0, 600_000},
		{"bitsets take over from runs that read past their matches", `.*[^A-Z]|[A-Z]`, fill("A")[:size/32], count, single, 0, 50_000},
		{"a batch does not wait for a far hit", `Quixote\d`, "Quixote1 Quixote2" + prose, firstTwo, single, 0, 2000},
		{"a run does not wait to fill its batch", `\d+`, "1 2 " + prose, firstTwo, single | probe.Prefilter, 0, 5000},
		{"matches come in batches", `\w+`, prose, count, single, 0, 295_000},
		{"a long text goes to the prefilter, not the backtracker", `(\w+)@example`, prose[:300], findGroups, single, 0, 100},
		{"a short text gets no windows", `\w+qz\b`, fill("aqza ")[:shortText], count, single, 0, 1260},
		{"the backtracker takes the groups of a span", `(\d+)-(\d+)`, fill(prose[:200] + strings.Repeat("1", 100) + "-2"), submatches, single | probe.Prefilter, 0, 100_000},
		{"a start that fails leaves the backtracker its credit", `Quixote=(\w+);`, fill(prose[:200]+"Quixote=! ") + fill(prose[:200]+"Quixote="+coins[:200]+";"), submatches, single, 0, 100_000},
		{"sparse matches do not go back to the backtracker", `(\w+)=(\d+)`, fill(prose[:1000] + "a=1 "), submatches, single, 0, 22_000},
		{"a DFA that has given up is tried again", `Q[QZ]{20}!`, strings.NewReplacer("a", "Z", "b", "Q").Replace(coins[:size/4]) + prose + prose + prose + prose, count, probe.Prefilter, 1 << 18, 700_000},
		{"lanes stop when they do not pay", `\pL{6}\s\pL{6}`, fill("世世 界界; 你你, 好好\n"), count, probe.Prefilter | probe.Accel, 0, 500_000},
		{"lanes read characters of two bytes", `\pL{6}\s\pL{6}`, fill("яя жж; ыы, шш\n"), count, probe.Prefilter | probe.Accel, 0, 200_000},
		{"lanes leave an accelerated state alone", `\d\w`, prose, count, probe.Prefilter, 0, 20_000},
		{"lanes leave dense matches alone", `\w{5}`, prose, count, probe.Prefilter | probe.Accel, 0, 300_000},
		{"lanes do not stop for accelerated states", `\w+\d`, prose + prose, count, probe.Prefilter, 0, 300_000},
		{"a scan that never stops has rivals too", `\([^()]{0,20}[.!]\)`, strings.Repeat(prose, 4), count, single, 0, 35_000},
		{"skipped text pays for reading past matches", `(?m)\s+$`, fill(prose[:200] + " \n\n" + strings.Repeat(" ", 40)), count, single, 0, 150_000},
		{"a rival scans for other bytes of the literal", `qzaeiou`, fill("qzaeiot qz"), count, single, 0, 15_000},
	} {
		counter := &probe.Probe{Off: c.off | probe.Cold}
		p := newPattern(t, c.pattern, counter)
		p.CacheSize = c.cacheSize
		p.warmed()
		if c.search(p, []byte(c.text)); counter.Steps > c.most {
			t.Errorf("%s: %d steps, want at most %d", c.heuristic, counter.Steps, c.most)
		}
	}
}
