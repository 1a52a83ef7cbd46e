package engine

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/engine/internal/pool"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/probe"
	"github.com/kleene/kleene/internal/testsize"
)

// These tests count steps and bytes, never time.

func mustProgram(t *testing.T, pattern string, opts Options, p *probe.Probe) *Program {
	t.Helper()
	return New(enginetest.Compile(t, pattern, p), opts)
}

// feed gives text to s in reads of one size, and returns the number of matches.
func feed(s *Stream, text []byte, size int, settles bool) (matches int) {
	for end := 0; end < len(text); {
		end = min(end+size, len(text))
		s.Feed(text[:end], 0, false)
		for _, _, _, ok := s.Next(); ok; _, _, _, ok = s.Next() {
			matches++
		}
		if settles && end/size%4 == 0 {
			s.Settled()
		} else if settles {
			s.SettledRoughly()
		}
	}
	s.Feed(text, 0, true)
	for _, _, _, ok := s.Next(); ok; _, _, _, ok = s.Next() {
		matches++
	}
	return matches
}

// A subject is one pattern as each kind of searcher.
type subject struct {
	*Program
	set   *Set
	lexer *Lexer
}

func newSubject(t *testing.T, pattern string, opts Options, p *probe.Probe) subject {
	nfas := []*compile.NFA{enginetest.Compile(t, pattern, p)}
	lexer, err := NewLexer(nfas, opts)
	if err != nil {
		t.Fatal(err)
	}
	// With so many others, a pass is worth going on with.
	others := slices.Repeat([]*compile.NFA{enginetest.Compile(t, `Sancho`, p)}, 50)
	return subject{New(nfas[0], opts), NewSet(append(nfas, others...), opts), lexer}
}

func goOn(int, int, int) bool { return true }

var searches = map[string]func(subject, []byte){
	"Match":              func(p subject, text []byte) { p.Match(text) },
	"Count":              func(p subject, text []byte) { p.Count(text) },
	"Submatches":         func(p subject, text []byte) { p.Submatches(text, func([]int) bool { return true }) },
	"Lines":              func(p subject, text []byte) { p.Lines(text, func(int, int) bool { return true }) },
	"Reader":             func(p subject, text []byte) { p.FindReader(bytes.NewReader(text), nil) },
	"Stream":             func(p subject, text []byte) { feed(p.NewStream(), text, 1000, false) },
	"Stream, settled":    func(p subject, text []byte) { feed(p.NewStream(), text, 100, true) },
	"Stream of bytes":    func(p subject, text []byte) { feed(p.NewStream(), text, 1, false) },
	"Stream in one read": func(p subject, text []byte) { feed(p.NewStream(), text, len(text), true) },
	"Set.Match":          func(p subject, text []byte) { p.set.Match(text) },
	"Set.Spans":          func(p subject, text []byte) { p.set.Spans(text, goOn) },
	"Set, streamed":      func(p subject, text []byte) { feed(p.set.NewStream(), text, 1000, true) },
	"Lexer":              func(p subject, text []byte) { p.lexer.Spans(text, goOn) },
}

func TestWorkIsLinear(t *testing.T) {
	size := 1 << 17
	if !testsize.Long() {
		size /= 4
	}
	for _, c := range []struct{ trap, pattern, unit, last string }{
		{"each match reads to the end", `(.*[^A-Z])|[A-Z]`, "A", ""},
		{"each match reads to the end, after a prefilter", `Quixote(.*!)?`, "Quixote ", ""},
		{"each match waits for an assertion at the end", `(?m)a(?:[^;]*;^)?`, "a", ";"},
		{"each match waits for a dead end", `a(?:[^;]*;[^\s\S])?`, "a", ";"},
		{"each hit reads to the end", `Quixote.*\d`, "Quixote ", ""},
		{"each hit reads to the start", `\d[a-z]*quiz`, "quiz", ""},
		{"each hit has a lead that fails", `=\d[^!]*[!;]quiz`, ";quiz", ""},
		{"each long match is found after a run to the end", `a{130}(?:[ab]*c)?`, "a", ""},
		{"each hit is in a run", `\w{10}\W`, "a", ""},
		{"each window reads to the end", `(?s)[a-m](?:..)*[\x00-\x08\x0e-z]{2}\b\B`, "abcdefg\n", ""},
		{"each start reads to the end", `(\w\w)*\b\B|x`, "ax", ""},
		{"the oldest thread keeps dying", `a.{0,3}b|c[^;]*;`, "a", ""},
		{"exponential backtracking", `(a+)+b|(a)`, "a", ""},
		{"polynomial backtracking", `(.*)a(.*)a(.*)b|(a)`, "a", ""},
		{"empty matches", `(?:a*b)?`, "a", ""},
		{"wide characters", `[а-я]+!|я`, "я", ""},
	} {
		for name, search := range searches {
			for _, longest := range []bool{false, true} {
				var steps [2]int
				for i, size := range []int{size / 4, size} {
					counter := &probe.Probe{Off: probe.Accel}
					search(newSubject(t, c.pattern, Options{Longest: longest}, counter), []byte(strings.Repeat(c.unit, size/len(c.unit))+c.last))
					steps[i] = counter.Steps
				}
				if steps[1] > max(6*steps[0], 4*size) || steps[1] > 64*size {
					t.Errorf("%s: %s (longest %v) takes %d steps for %d bytes, and %d for a quarter", c.trap, name, longest, steps[1], size, steps[0])
				}
			}
		}
	}
}

func TestStreamBuildsFewStatesForGaps(t *testing.T) {
	words := bytes.ReplaceAll(enginetest.RandomText("abcde  ", 1<<16), []byte("a "), []byte(" user "))
	for _, size := range []int{1, 128, len(words)} {
		counter := new(probe.Probe)
		n := feed(mustProgram(t, `login.{1,200}user.{1,200}denied`, Options{}, counter).NewStream(), words, size, true)
		if n != 0 || counter.States > 20 || counter.Steps > 4*len(words) {
			t.Errorf("reads of %d: %d matches, %d states and %d steps", size, n, counter.States, counter.Steps)
		}
	}
}

func TestSetStreamWakesOnlyTheCandidates(t *testing.T) {
	counter := new(probe.Probe)
	var nfas []*compile.NFA
	for word := range strings.SplitSeq(enginetest.Words(100, 8), "|") {
		nfas = append(nfas, enginetest.Compile(t, word+`\d*;`, counter))
	}
	text := append(bytes.Repeat([]byte("nothing here\n"), 100), enginetest.Words(1, 8)+"12; "...)
	if n := feed(NewSet(nfas, Options{}).NewStream(), text, 3, false); n != 1 || counter.Plans != 1 {
		t.Errorf("%d matches, and %d plans", n, counter.Plans)
	}
}

func TestStreamOfBytesThatCutCharacters(t *testing.T) {
	text := []byte("bba\t a\n😀abb😀")
	for settles := range 1 << 11 { // a bit for each round
		s, matches := mustProgram(t, `b|\s`, Options{}, nil).NewStream(), 0
		for start, end, dropped := 0, 1, 0; end <= len(text); end++ {
			start += dropped
			s.Feed(text[start:end], dropped, end == len(text))
			for _, _, _, ok := s.Next(); ok; _, _, _, ok = s.Next() {
				matches++
			}
			if dropped = 0; settles>>(end-1)&1 != 0 {
				dropped = max(s.Settled()-utf8.UTFMax, 0)
			}
		}
		if matches != 7 {
			t.Fatalf("settled in the rounds %b: %d matches, want 7", settles, matches)
		}
	}
}

func TestSetStreamKeepsItsBudget(t *testing.T) {
	const budget = 1 << 20
	nfas, text := make([]*compile.NFA, 100), enginetest.RandomText("ab", 10_000)
	for i := range nfas {
		nfas[i] = enginetest.Compile(t, fmt.Sprintf(`a[ab]{20}\b\B|\d{%d}`, i+1), &probe.Probe{Off: probe.DFA})
	}
	before, s := heap(), NewSet(nfas, Options{CacheSize: budget}).NewStream()
	s.Feed(text, 0, false)
	if _, _, _, ok := s.Next(); ok || s.Settled() < len(text)-100 || heap()-before > 3*budget {
		t.Errorf("a match, or %d settled, or %d bytes held", s.Settled(), heap()-before)
	}
	runtime.KeepAlive(s)
}

func heap() int {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return int(m.HeapAlloc)
}

func TestFirstSearchesShareOnePlan(t *testing.T) {
	var nfas []*compile.NFA
	for word := range strings.SplitSeq(enginetest.Words(2000, 12), "|") {
		nfas = append(nfas, enginetest.Compile(t, word+`\d`, nil))
	}
	list, text := enginetest.Compile(t, enginetest.Words(8000, 12), nil), make([]byte, 1<<12)
	allocated := func(goroutines int, search func([]byte) bool) uint64 {
		var before, after runtime.MemStats
		var wg sync.WaitGroup
		runtime.ReadMemStats(&before)
		for range goroutines {
			wg.Go(func() { search(text) })
		}
		wg.Wait()
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	for name, fresh := range map[string]func() func([]byte) bool{
		"set":     func() func([]byte) bool { return NewSet(nfas, Options{}).Match },
		"pattern": func() func([]byte) bool { return New(list, Options{}).Match },
	} {
		if one, eight := allocated(1, fresh()), allocated(8, fresh()); eight > one*3/2 {
			t.Errorf("%s: eight goroutines allocate %d bytes, and one %d", name, eight, one)
		}
	}
}

func TestUnboundedIsNoDistance(t *testing.T) {
	size := int64(1<<31 + 4096)
	if !testsize.Long() || int64(int(size)) != size || !vector.Accelerated() {
		t.Skip("it takes 2 GB of address space, and vectors to be quick")
	}
	text := make([]byte, size)
	text[0] = 'a'
	copy(text[len(text)-6:], "needle")
	for _, pattern := range []string{`(?s)a.*needle`, `(?s)^a.*needle$`} {
		n := enginetest.Compile(t, pattern, nil)
		p, set, span := New(n, Options{}), NewSet([]*compile.NFA{n}, Options{}), make([]int, 2)
		if !p.Find(text, 0, false, span) || span[0] != 0 || span[1] != len(text) || !p.Match(text) || len(set.AppendWhich(nil, text)) != 1 {
			t.Errorf("%s: found %v, Match = %v and Which = %v", pattern, span, p.Match(text), set.AppendWhich(nil, text))
		}
	}
}

func TestSetOfMixedEncodings(t *testing.T) {
	inBytes, err := compile.Pattern(`[\xe8\xe9]qzjx|zzq\xe9`, compile.Options{Bytes: true})
	if err != nil {
		t.Fatal(err)
	}
	set := NewSet([]*compile.NFA{enginetest.Compile(t, `[èé]qzjx`, nil), inBytes}, Options{})
	if got := set.AppendWhich(nil, []byte("\xe9qzjx")); !slices.Equal(got, []int{1}) {
		t.Errorf("Which = %v", got)
	}
	// To the first pattern, the last byte is the start of a character.
	stream := set.NewStream()
	stream.Feed([]byte("zzq\xe9"), 0, false)
	if pattern, _, end, _ := stream.Next(); pattern != 1 || end != 4 {
		t.Errorf("the stream gives pattern %d up to %d", pattern, end)
	}
}

func TestEarlyMatchStopsEarly(t *testing.T) {
	text := append([]byte("abbabaabbbabababbbaaabbbabab Quixote 12\n"), enginetest.RandomText("ab", 1<<20)...)
	for _, pattern := range []string{`\w+`, `Quixote \d+`, `\w+ \d`, `[ab]*b[ab]{20}`, `a|(?s:a.*!)`, `(b)+`} {
		for _, path := range []probe.Path{0, probe.Cold, probe.Backtrack | probe.DFA} {
			counter := &probe.Probe{Off: path | probe.Accel}
			p := mustProgram(t, pattern, Options{}, counter)
			p.Spans(text, func(int, int) bool { return false })
			if !p.Match(text) || !p.Find(text, 0, false, make([]int, 2)) || counter.Steps > 50_000 {
				t.Errorf("%s on path %d: no match, or %d steps", pattern, path, counter.Steps)
			}
		}
	}
}

func TestHugeDFAGivesUpBeforeItsCacheIsFull(t *testing.T) {
	counter := &probe.Probe{Off: probe.Prefilter | probe.Cold}
	p := mustProgram(t, strings.Repeat(`[ab]{1000}`, 30), Options{CacheSize: 1 << 30}, counter)
	if text := enginetest.RandomText("ab", 30_000); !p.Match(text) || counter.States > len(text)/4 {
		t.Errorf("no match, or %d states", counter.States)
	}
}

func TestLongListsAtEveryStride(t *testing.T) {
	for _, n := range []int{4096, 4097, 8193, 16385} {
		pattern := enginetest.Words(n, 14)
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

func TestCacheKeepsItsBudget(t *testing.T) {
	text, budgets := enginetest.RandomText("ab", 1<<18), []int{1, 10 << 10, 1 << 20}
	if !testsize.Long() {
		text, budgets = text[:1<<15], budgets[1:2]
	}
	for _, budget := range budgets {
		for name, search := range searches {
			counter := new(probe.Probe)
			search(newSubject(t, `([ab]*)a[ab]{18}\b\B`, Options{CacheSize: budget}, counter), text)
			if counter.CacheBytes > budget || counter.States > len(text)/2 {
				t.Errorf("%s, budget %d: holds %d bytes, and built %d states", name, budget, counter.CacheBytes, counter.States)
			}
		}
	}
}

func TestProcessKeepsItsTotal(t *testing.T) {
	patterns := 5000
	if !testsize.Long() {
		patterns = 100
	}
	// Nearly every byte makes a new state, and the wide rows make each a large one.
	tail := strings.ReplaceAll(enginetest.Words(1, 20), "a", "") + "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	text, before := enginetest.RandomText("ab", 300), heap()
	programs := make([]*Program, patterns)
	peak := 0 // idle caches are given back meanwhile, so the end shows too little
	for i := range programs {
		programs[i] = mustProgram(t, fmt.Sprintf(`a[ab]{20}(?:%s%d|\b\B)`, tail, i), Options{}, &probe.Probe{Off: probe.Prefilter | probe.Cold})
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
	if testsize.Long() && peak < pool.Total/4 {
		t.Errorf("caches held only %d bytes, so the total was not put to the test", peak)
	}
	runtime.KeepAlive(programs)
}
