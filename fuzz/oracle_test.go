package fuzz

import (
	"bytes"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A path is one way of steering the engine.
type path struct {
	name      string
	on, off   probe.Path
	cacheSize int
}

const (
	shortcuts = probe.Prefilter | probe.Accel | probe.Lanes | probe.Reverse
	glances   = probe.Cold | probe.Backtrack // off, they leave even short texts to the automata
)

var paths = []path{
	{name: "default"},
	{name: "planned", off: probe.Cold},
	{name: "table", on: probe.Table, off: probe.Cold},
	{name: "backtracker", on: probe.Cold},
	{name: "backtracker in windows", on: probe.Backtrack | probe.Prefilter | probe.Tiny, off: probe.Cold},
	{name: "backtracker after a match", on: probe.LongRuns, off: probe.Cold},
	{name: "plain DFA", off: glances | shortcuts},
	{name: "accelerated", on: probe.Accel | probe.Reverse, off: glances | probe.Prefilter},
	{name: "lanes", on: probe.Lanes, off: glances | probe.Prefilter | probe.Reverse},
	{name: "prefilter", on: probe.Prefilter, off: glances | probe.Runs},
	{name: "inexact prefilter", on: probe.Prefilter, off: glances | probe.Exact | probe.Runs},
	{name: "prefilter with edges", on: probe.Prefilter | probe.Edges, off: glances | probe.Runs | probe.Reverse},
	{name: "bitsets with edges", on: probe.Prefilter | probe.Edges, off: glances | probe.Runs | probe.Reverse | probe.DFA},
	{name: "hashed prefilter", on: probe.Prefilter | probe.Hashed, off: glances | probe.Runs},
	{name: "run prefilter", on: probe.Prefilter | probe.Runs, off: glances | probe.Exact},
	{name: "rivals", on: probe.Prefilter | probe.Rivals | probe.Tiny, off: glances},
	{name: "bitsets", off: glances | shortcuts | probe.DFA},
	{name: "prefiltered bitsets", on: probe.Prefilter | probe.Reverse | probe.Tiny, off: glances | probe.Exact | probe.DFA},
	{name: "sparse bitsets", on: probe.Sparse | probe.Tiny, off: glances | probe.Prefilter | probe.DFA},
	{name: "swept looks", on: probe.Sweeps, off: glances},
	{name: "tiny limits", on: probe.Tiny | probe.Lanes, off: glances},
	{name: "least cache", off: glances, cacheSize: 1},
	{name: "small cache", on: probe.Lanes, off: glances, cacheSize: 1500},
}

func (p path) steer(n *compile.NFA) *compile.NFA {
	return (*compile.NFA)((*nfa.Sealed)(n).Probed(&probe.Probe{On: p.on, Off: p.off}))
}

func (p path) steerAll(nfas []*compile.NFA) (steered []*compile.NFA) {
	for _, n := range nfas {
		steered = append(steered, p.steer(n))
	}
	return steered
}

// setPaths are paths, and those that only a set has.
var setPaths = append(slices.Clip(paths),
	path{name: "pass", on: probe.Pass},
	path{name: "pass to the end", on: probe.Pass | probe.Prefilter},
	path{name: "pass by DFA", on: probe.Pass | probe.Prefilter | probe.Hashed, off: glances | probe.Exact},
	path{name: "pass in tiny blocks", on: probe.Pass | probe.Prefilter | probe.Tiny},
	path{name: "pass that gives up", on: probe.Pass | probe.Tiny, off: glances, cacheSize: 1500},
)

func (p path) set(nfas []*compile.NFA, longest bool) *engine.Set {
	return engine.NewSet(p.steerAll(nfas), engine.Options{Longest: longest, CacheSize: p.cacheSize})
}

func onEveryPath(n *compile.NFA, longest bool) (programs []*engine.Program) {
	for _, p := range paths {
		programs = append(programs, engine.New(p.steer(n), engine.Options{Longest: longest, CacheSize: p.cacheSize}))
	}
	return programs
}

// A layout counts the slots that the engine fills for a pattern, and those of them
// that are its answer. A pattern with \K has a further group, for the engine's own use.
type layout struct{ filled, shown int }

func layoutOf(n *compile.NFA, groups int) layout { return layout{2 * len(n.Groups()), 2*groups + 2} }

// fill returns the answer that search writes into slots, or nil if it finds none.
func (l layout) fill(search func(slots []int) bool) []int {
	if slots := make([]int, l.filled); search(slots) {
		return slots[:l.shown]
	}
	return nil
}

// A subject is one pattern on every path, and its oracle. The programs keep
// their caches from text to text.
type subject struct {
	pattern  string
	longest  bool
	oracle   *regexp.Regexp
	programs []*engine.Program
	layout
}

func newSubject(t *testing.T, pattern string, longest bool) *subject {
	t.Helper()
	oracle, wantErr := regexp.Compile(pattern)
	n, err := compile.Pattern(pattern, compile.Options{})
	if fmt.Sprint(err) != fmt.Sprint(wantErr) {
		t.Fatalf("%q: error %v, want %v", pattern, err, wantErr)
	}
	if err != nil {
		return nil
	}
	s := &subject{pattern: pattern, longest: longest, oracle: withoutPrefix(pattern, oracle), programs: onEveryPath(n, longest)}
	s.layout = layoutOf(n, oracle.NumSubexp())
	if longest {
		s.oracle.Longest()
	}
	return s
}

// withoutPrefix works round a fault of package regexp: its search for a literal
// prefix takes a surrogate for U+FFFD. An assertion that always holds turns that
// search off, and the rest of regexp gives the right answer.
func withoutPrefix(pattern string, re *regexp.Regexp) *regexp.Regexp {
	if prefix, _ := re.LiteralPrefix(); !bytes.ContainsRune([]byte(prefix), utf8.RuneError) {
		return re
	}
	tree, _ := syntax.Parse(pattern, syntax.Perl)
	return regexp.MustCompile(`(?:\b|\B)(?:` + tree.String() + `)`)
}

// answers are the results of every kind of search of one text.
type answers struct {
	match                bool
	count                int
	first, read, span    []int
	spans, groups, lines []int
}

func (a answers) equal(b answers) bool {
	return a.match == b.match && a.count == b.count && slices.Equal(a.first, b.first) && slices.Equal(a.read, b.read) &&
		slices.Equal(a.span, b.span) && slices.Equal(a.spans, b.spans) && slices.Equal(a.groups, b.groups) && slices.Equal(a.lines, b.lines)
}

// A finder is an oracle. It returns the groups of every match in text, or
// false if it gave up.
type finder func(text []byte) (all [][]int, ok bool)

// answers derives the result of every kind of search from find.
func (find finder) answers(text []byte) (answers, bool) {
	all, ok := find(text)
	if !ok {
		return answers{}, false
	}
	a := answers{match: len(all) > 0, count: len(all), groups: slices.Concat(all...)}
	for _, m := range all {
		a.spans = append(a.spans, m[:2]...)
	}
	if a.match {
		a.first, a.read, a.span = all[0], all[0], all[0][:2]
	}
	start := 0
	for line := range bytes.Lines(text) {
		body := bytes.TrimSuffix(line, []byte("\n"))
		if all, ok = find(body); !ok {
			return answers{}, false
		}
		if len(all) > 0 {
			a.lines = append(a.lines, start, start+len(body))
		}
		start += len(line)
	}
	return a, true
}

// regexp is the finder of package regexp.
func (s *subject) regexp(text []byte) (all [][]int, ok bool) {
	return s.oracle.FindAllSubmatchIndex(text, -1), true
}

func (s *subject) want(text []byte) answers {
	a, _ := finder(s.regexp).answers(text)
	return a
}

func (s *subject) got(p *engine.Program, text []byte) answers {
	a := answers{match: p.Match(text), count: p.Count(text), first: s.find(p, text, 0, false)}
	if span := make([]int, 2); p.Find(text, 0, false, span) {
		a.span = span
	}
	a.read = s.fill(func(slots []int) bool { return p.FindReader(bytes.NewReader(text), slots) })
	p.Spans(text, func(start, end int) bool { a.spans = append(a.spans, start, end); return true })
	p.Submatches(text, func(slots []int) bool { a.groups = append(a.groups, slots[:s.shown]...); return true })
	p.Lines(text, func(start, end int) bool { a.lines = append(a.lines, start, end); return true })
	return a
}

func (s *subject) find(p *engine.Program, text []byte, from int, anchored bool) []int {
	return s.fill(func(slots []int) bool { return p.Find(text, from, anchored, slots) })
}

// check compares every path with package regexp.
func (s *subject) check(t *testing.T, text []byte) {
	t.Helper()
	s.checkAgainst(t, s.regexp, text)
}

// checkAgainst compares every path with find, and reports whether find
// answered on all texts.
func (s *subject) checkAgainst(t *testing.T, find finder, texts ...[]byte) bool {
	t.Helper()
	for _, text := range texts {
		want, ok := find.answers(text)
		if !ok {
			return false
		}
		for i := range paths {
			s.checkPath(t, i, text, want)
		}
	}
	return true
}

func (s *subject) checkPath(t *testing.T, path int, text []byte, want answers) {
	t.Helper()
	defer func() {
		if r := recover(); r != nil {
			panic(fmt.Sprintf("%s on path %q: %v", s.describe(text), paths[path].name, r))
		}
	}()
	if got := s.got(s.programs[path], text); !got.equal(want) {
		t.Fatalf("%s on path %q:\n got %+v\nwant %+v", s.describe(text), paths[path].name, got, want)
	}
}

func (s *subject) describe(text []byte) string {
	return fmt.Sprintf("%q (longest %v) in %q", s.pattern, s.longest, text)
}

// checkFrom compares searches from an offset with package regexp, which gets
// there by skipping characters. The pattern must be leftmost-first.
func (s *subject) checkFrom(t *testing.T, text []byte, chars int) {
	t.Helper()
	from := 0
	for range chars {
		_, width := utf8.DecodeRune(text[from:])
		from += width
	}
	for anchored, gap := range map[bool]string{true: ``, false: `.*?`} {
		want := regexp.MustCompile(fmt.Sprintf(`\A(?s:.{%d}%s)(%s)`, chars, gap, s.pattern)).FindSubmatchIndex(text)
		if want != nil {
			want = want[2:]
		}
		for i, p := range s.programs {
			if got := s.find(p, text, from, anchored); !slices.Equal(got, want) {
				t.Fatalf("%s from %d (anchored %v) on path %q: got %v, want %v", s.describe(text), from, anchored, paths[i].name, got, want)
			}
		}
	}
}
