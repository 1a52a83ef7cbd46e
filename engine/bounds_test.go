package engine

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/engine/internal/pool"
	"github.com/kleene/kleene/internal/probe"
)

// These tests count steps and bytes, never time.

func randomText(letters string, n int) []byte {
	r, text := rand.New(rand.NewPCG(1, 2)), make([]byte, n)
	for i := range text {
		text[i] = letters[r.IntN(len(letters))]
	}
	return text
}

var searches = map[string]func(*Program, []byte){
	"Match":      func(p *Program, text []byte) { p.Match(text) },
	"Count":      func(p *Program, text []byte) { p.Count(text) },
	"Submatches": func(p *Program, text []byte) { p.Submatches(text, func([]int) bool { return true }) },
	"Lines":      func(p *Program, text []byte) { p.Lines(text, func(int, int) bool { return true }) },
	"Stream": func(p *Program, text []byte) {
		s := p.NewStream()
		for end := 0; end < len(text); {
			end = min(end+1000, len(text))
			s.Feed(text[:end], 0, end == len(text))
			for ok := true; ok; {
				_, _, _, ok = s.Next()
			}
		}
	},
}

func TestWorkIsLinear(t *testing.T) {
	const mostPerByte = 24
	size := 1 << 19
	if testing.Short() {
		size /= 4
	}
	for _, c := range []struct{ trap, pattern, unit string }{
		{"each match reads to the end", `(.*[^A-Z])|[A-Z]`, "A"},
		{"each match reads to the end, after a filter", `Quixote(.*!)?`, "Quixote "},
		{"each hit reads to the end", `Quixote.*\d`, "Quixote "},
		{"each hit reads to the start", `\d[a-z]*quiz`, "quiz"},
		{"each hit is in a run", `\w{10}\W`, "a"},
		{"each window reads to the end", `(?s)[a-m](?:..)*[\x00-\x08\x0e-z]{2}\b\B`, "abcdefg\n"},
		{"each start reads to the end", `(\w\w)*\b\B|x`, "ax"},
		{"empty matches", `(?:a*b)?`, "a"},
		{"wide characters", `[а-я]+!|я`, "я"},
	} {
		text := bytes.Repeat([]byte(c.unit), size/len(c.unit))
		for name, search := range searches {
			for _, longest := range []bool{false, true} {
				counter := &probe.Probe{Off: probe.Skips}
				search(mustProgram(t, c.pattern, Options{Longest: longest}, counter), text)
				// Windows are some ten thousand bytes, so a search that reads on from each
				// of them takes about as many steps per byte as there are windows.
				if limit := mostPerByte * len(text); counter.Steps > limit || c.trap == "each window reads to the end" && counter.Steps > 3*len(text) {
					t.Errorf("%s: %s (longest %v) takes %d steps for %d bytes", c.trap, name, longest, counter.Steps, len(text))
				}
			}
		}
	}
}

func TestEarlyMatchStopsEarly(t *testing.T) {
	text := append([]byte("abbabaabbbabababbbaaabbbabab Quixote 12\n"), randomText("ab", 1<<20)...)
	for _, pattern := range []string{`\w+`, `Quixote \d+`, `\w+ \d`, `[ab]*b[ab]{20}`, `a|(?s:a.*!)`, `(b)+`} {
		for _, path := range []probe.Path{0, probe.Bitsets} {
			counter := &probe.Probe{On: path, Off: probe.Skips}
			p := mustProgram(t, pattern, Options{}, counter)
			p.Spans(text, func(int, int) bool { return false })
			if !p.Match(text) || !p.Find(text, 0, false, make([]int, 2)) || counter.Steps > 20_000 {
				t.Errorf("%s on path %d: no match, or %d steps", pattern, path, counter.Steps)
			}
		}
	}
}

func TestShortcutsSaveSteps(t *testing.T) {
	prose := bytes.Repeat([]byte("it was the best of times, it was the worst of times; and so on\n"), 1<<12)
	for _, c := range []struct {
		shortcut probe.Path
		pattern  string
		text     []byte
		others   probe.Path
	}{
		{probe.Filter, `\w+ Quixote`, prose, 0},
		{probe.Runs, `[a-z]{12}`, prose, 0},
		{probe.Exact, `worst`, prose, 0},
		{probe.Streams, `\w{6}\s\w{6}`, prose, probe.Filter | probe.Skips},
		{probe.Reverse, `\w+\n$`, prose, probe.Filter},
	} {
		var steps [2]int
		for i, off := range []probe.Path{c.others, c.others | c.shortcut} {
			counter := &probe.Probe{Off: off}
			mustProgram(t, c.pattern, Options{}, counter).Count(c.text)
			steps[i] = counter.Steps
		}
		if 2*steps[0] >= steps[1] {
			t.Errorf("%s takes %d steps with path %d, and %d without", c.pattern, steps[0], c.shortcut, steps[1])
		}
	}
}

func TestGroupsOfOneStartTakeOneRun(t *testing.T) {
	counter, text := &probe.Probe{Off: probe.Cold | probe.Skips}, randomText("ab", 1<<16)
	p, slots := mustProgram(t, `^(a|b)(\w*)`, Options{}, counter), make([]int, 6)
	if !p.Find(text, 0, false, slots) || slots[5] != len(text) || counter.Steps > len(text)*3/2 {
		t.Errorf("found %v in %d steps", slots, counter.Steps)
	}
}

func TestLongMatchesKeepTheirFilter(t *testing.T) {
	var text []byte
	for line := range slices.Chunk(randomText("ab", 1<<18), 1<<10) {
		text = append(append(text, line...), '\n')
	}
	// Without the filter, the DFA would need a million states.
	counter := new(probe.Probe)
	if n := mustProgram(t, `[ab]{19}b[ab]*`, Options{}, counter).Count(text); n != 1<<8 || counter.States > 1000 {
		t.Errorf("found %d matches with %d states", n, counter.States)
	}
}

func TestHugeDFAGivesUpBeforeItsCacheIsFull(t *testing.T) {
	counter := &probe.Probe{Off: probe.Filter}
	p := mustProgram(t, strings.Repeat(`[ab]{1000}`, 30), Options{CacheSize: 1 << 30}, counter)
	if text := randomText("ab", 30_000); !p.Match(text) || counter.States > len(text)/4 {
		t.Errorf("no match, or %d states", counter.States)
	}
}

func TestLongListsAtEveryStride(t *testing.T) {
	for _, n := range []int{4096, 4097, 8193, 16385} {
		pattern := words(n, 14)
		list := strings.Split(pattern, "|")
		var text []byte
		for i := range 200 {
			text = fmt.Appendf(text, "%*s%s", i%9+1, "", list[i*19])
		}
		if got := mustProgram(t, pattern, Options{}, nil).Count(text); got != 200 {
			t.Errorf("a list of %d has %d matches, want 200", n, got)
		}
	}
}

func TestGapsNeedFewStates(t *testing.T) {
	counter := &probe.Probe{Off: probe.Filter}
	if mustProgram(t, `a.{0,99}c`, Options{}, counter).Match(randomText("abbbbbbbbb", 1<<16)) || counter.States > 200 {
		t.Errorf("matched, or built %d states", counter.States)
	}
}

func TestCacheKeepsItsBudget(t *testing.T) {
	text := randomText("ab", 1<<18)
	for _, budget := range []int{1, 10 << 10, 1 << 20} {
		for name, search := range searches {
			counter := new(probe.Probe)
			search(mustProgram(t, `([ab]*)a[ab]{18}\b\B`, Options{CacheSize: budget}, counter), text)
			if counter.CacheBytes > budget || counter.States > len(text)/2 {
				t.Errorf("%s, budget %d: holds %d bytes, and built %d states", name, budget, counter.CacheBytes, counter.States)
			}
		}
	}
}

func TestProcessKeepsItsTotal(t *testing.T) {
	patterns := 5000
	if testing.Short() {
		patterns = 100
	}
	heap := func() int {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return int(m.HeapAlloc)
	}
	// Nearly every byte makes a new state, and the wide rows make each a large one.
	tail := strings.ReplaceAll(words(1, 20), "a", "") + "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	text, before := randomText("ab", 300), heap()
	programs := make([]*Program, patterns)
	peak := 0 // idle caches are given back meanwhile, so the end shows too little
	for i := range programs {
		programs[i] = mustProgram(t, fmt.Sprintf(`a[ab]{20}(?:%s%d|\b\B)`, tail, i), Options{}, &probe.Probe{Off: probe.Filter})
		if programs[i].Match(text) {
			t.Fatal("false match")
		}
		peak = max(peak, pool.Held())
		if (i+1)%(patterns/5) == 0 {
			const perPlan = 10 << 10
			if grown := heap() - before; peak > pool.Total || grown > pool.Total+i*perPlan {
				t.Fatalf("after %d patterns, caches have held %d bytes, and the heap grew by %d", i+1, peak, grown)
			}
		}
	}
	if !testing.Short() && peak < pool.Total/4 {
		t.Errorf("caches held only %d bytes, so the total was not put to the test", peak)
	}
	runtime.KeepAlive(programs)
}
