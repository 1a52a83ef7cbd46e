package fuzz

import (
	"slices"
	"testing"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
)

func TestSets(t *testing.T) { forSeeds(t, 200, checkSet) }
func FuzzSets(f *testing.F) { fuzzSeeds(f, checkSet) }

// setAnswers are the results of every kind of search with a set.
type setAnswers struct {
	match  bool
	which  []int
	lines  []int
	groups [][]int // by pattern
}

func (a setAnswers) equal(b setAnswers) bool {
	return a.match == b.match && slices.Equal(a.which, b.which) && slices.Equal(a.lines, b.lines) &&
		slices.EqualFunc(a.groups, b.groups, slices.Equal)
}

func checkSet(t *testing.T, seed uint64) {
	g := newGenerator(seed)
	longest := g.oneIn(3)
	var subjects []*subject
	var patterns []string
	var layouts []layout
	var nfas []*compile.NFA
	for range 1 + g.IntN(1+g.IntN(30)) {
		s := newSubject(t, g.pattern(), longest)
		n, _ := compile.Pattern(s.pattern, compile.Options{})
		subjects, patterns = append(subjects, s), append(patterns, s.pattern)
		layouts, nfas = append(layouts, s.layout), append(nfas, n)
	}
	for _, path := range []path{paths[g.IntN(len(paths))], setPaths[g.IntN(len(setPaths))], setPaths[len(paths)+g.IntN(len(setPaths)-len(paths))]} {
		set := path.set(nfas, longest)
		for range 2 {
			text := g.text(subjects[g.IntN(len(subjects))].pattern)
			var each []answers
			for _, s := range subjects {
				each = append(each, s.want(text))
			}
			got, want := searchSet(set, layouts, text), together(each...)
			streamed := feed(g, set.NewStream(), g.cut(text), layouts)
			if !got.equal(want) || !slices.EqualFunc(streamed, want.groups, slices.Equal) {
				t.Fatalf("seed %d: %q in %q on path %q:\n got %v\nstreamed %v\nwant %v", seed, patterns, text, path.name, got, streamed, want)
			}
			if err := compareLexers(nfas, longest, text, path); err != nil {
				t.Fatalf("seed %d: %q in %q: %v", seed, patterns, text, err)
			}
		}
	}
}

// together derives the answers of a set from those of its patterns.
func together(each ...answers) (all setAnswers) {
	for i, a := range each {
		if all.groups = append(all.groups, a.groups); a.match {
			all.match, all.which = true, append(all.which, i)
		}
		for line := range slices.Chunk(a.lines, 2) {
			if !slices.Contains(all.lines, line[0]) {
				all.lines = append(all.lines, line...)
			}
		}
	}
	slices.Sort(all.lines)
	return all
}

func searchSet(set *engine.Set, layouts []layout, text []byte) setAnswers {
	a := setAnswers{match: set.Match(text), which: set.AppendWhich(nil, text), groups: make([][]int, len(layouts))}
	set.Lines(text, func(start, end int) bool { a.lines = append(a.lines, start, end); return true })
	set.Spans(text, func(i, start, end int) bool {
		slots := layouts[i].fill(func(slots []int) bool { return set.Groups(i, text, start, end, slots) })
		a.groups[i] = append(a.groups[i], slots...)
		return true
	})
	return a
}
