package fuzz

import (
	"bytes"
	"errors"
	"fmt"
	"regexp/syntax"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/compile"
)

// A trial sets the matcher against the reference, on some patterns and one text.
type trial struct {
	trees   []*syntax.Regexp
	opts    compile.Options
	longest bool
	text    []byte
	seed    uint64 // of the offsets, the cuts and the paths that a comparison picks
}

// A comparison returns the first difference that it finds in a trial, or errGaveUp.
type comparison func(trial) error

var errGaveUp = errors.New("an oracle gave up")

func (g *perlGenerator) trial(text []byte, trees ...*syntax.Regexp) trial {
	return trial{trees: trees, opts: g.opts, longest: !g.tame && g.oneIn(4), text: text, seed: g.Uint64()}
}

func (tr trial) patterns() (patterns []string) {
	for _, re := range tr.trees {
		patterns = append(patterns, forKleene.print(re))
	}
	return patterns
}

func (tr trial) String() string {
	return fmt.Sprintf("%#q with %+v (longest %v) in %q", tr.patterns(), tr.opts, tr.longest, tr.text)
}

func (tr trial) options() kleene.Options {
	return kleene.Options{
		PerlSyntax: true, Longest: tr.longest,
		Bytes: tr.opts.Bytes, StrictUTF8: tr.opts.StrictUTF8, UnicodeClasses: tr.opts.UnicodeClasses,
	}
}

// try runs compare, and takes a panic for a difference.
func (tr trial) try(compare comparison) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v\n%s", r, debug.Stack())
		}
	}()
	return compare(tr)
}

// check fails the test with the least trial that still shows a difference, if there
// is one. It reports whether the oracles answered.
func (tr trial) check(t *testing.T, compare comparison) bool {
	t.Helper()
	err := tr.try(compare)
	if differs(err) {
		tr = tr.reduce(compare)
		t.Fatalf("%v: %v", tr, tr.try(compare))
	}
	return err == nil
}

func differs(err error) bool { return err != nil && !errors.Is(err, errGaveUp) }

// offset returns the start of a character of the text, or its end.
func (tr trial) offset(g *generator) int {
	goal := g.IntN(len(tr.text) + 1)
	if tr.opts.Bytes {
		return goal
	}
	for at := range string(tr.text) {
		if at >= goal {
			return at
		}
	}
	return len(tr.text)
}

// compareSearches compares every kind of search for one pattern, on every path.
func compareSearches(tr trial) error {
	s, ref, err := tr.subject()
	if err != nil {
		return err
	}
	want, ok := finder(ref.all).answers(tr.text)
	g := newGenerator(tr.seed)
	from, anchored := tr.offset(g), g.oneIn(2)
	wantFrom, okFrom := ref.find(tr.text, from, anchored)
	if !ok || !okFrom {
		return errGaveUp
	}
	for i, p := range s.programs {
		for _, cache := range []string{"cold", "warm"}[:1+g.IntN(2)] {
			if got := s.got(p, tr.text); !got.equal(want) {
				return fmt.Errorf("on path %q, %s:\n got %+v\nwant %+v", paths[i].name, cache, got, want)
			}
		}
		if got := s.find(p, tr.text, from, anchored); !slices.Equal(got, wantFrom) {
			return fmt.Errorf("from %d (anchored %v) on path %q: got %v, want %v", from, anchored, paths[i].name, got, wantFrom)
		}
	}
	re, err := kleene.CompileWith(s.pattern, tr.options())
	if err != nil {
		return err
	}
	if got := slices.Concat(re.FindAllSubmatchIndex(tr.text, -1)...); !slices.Equal(got, want.groups) {
		return fmt.Errorf("FindAllSubmatchIndex gives %v, want %v", got, want.groups)
	}
	return nil
}

func (tr trial) subject() (*subject, *reference, error) {
	re, pattern := tr.trees[0], tr.patterns()[0]
	n, err := compile.Pattern(pattern, tr.opts)
	if err != nil {
		return nil, nil, err
	}
	s := &subject{pattern: pattern, longest: tr.longest, programs: onEveryPath(n, tr.longest), layout: layoutOf(n, re.MaxCap())}
	return s, newReference(re, tr.opts, tr.longest), nil
}

// compareReuse searches the text after others, which must leave nothing behind:
// first its reverse, in the same memory, and then its second half.
func compareReuse(tr trial) error {
	s, ref, err := tr.subject()
	if err != nil {
		return err
	}
	want, ok := finder(ref.all).answers(tr.text)
	if !ok {
		return errGaveUp
	}
	for i, p := range s.programs {
		text := bytes.Clone(tr.text)
		s.got(p, text[len(text)/2:])
		slices.Reverse(text)
		s.got(p, text)
		slices.Reverse(text)
		if got := s.got(p, text); !got.equal(want) {
			return fmt.Errorf("after other texts, on path %q:\n got %+v\nwant %+v", paths[i].name, got, want)
		}
	}
	return nil
}

// compareStreams compares the streams of one pattern on every path, and a Scanner.
func compareStreams(tr trial) error {
	s, ref, err := tr.subject()
	if err != nil {
		return err
	}
	all, ok := ref.all(tr.text)
	if !ok {
		return errGaveUp
	}
	g, want := newGenerator(tr.seed), slices.Concat(all...)
	for i, p := range s.programs {
		pieces := g.cut(tr.text)
		if got := feed(g, p.NewStream(), pieces, []layout{s.layout})[0]; !slices.Equal(got, want) {
			return fmt.Errorf("streamed as %q on path %q:\n got %v\nwant %v", pieces, paths[i].name, got, want)
		}
	}
	re, err := kleene.CompileWith(s.pattern, tr.options())
	if err != nil {
		return err
	}
	if got := scan(re, g.reader(tr.text)); !slices.Equal(got, want) {
		return fmt.Errorf("scanned %v, want %v", got, want)
	}
	return nil
}

// compareSets compares every kind of search with a set, on every path.
func compareSets(tr trial) error {
	nfas, _, err := compile.Patterns(tr.patterns(), tr.opts)
	if err != nil {
		return err
	}
	var each []answers
	var layouts []layout
	for i, re := range tr.trees {
		a, ok := finder(newReference(re, tr.opts, tr.longest).all).answers(tr.text)
		if !ok {
			return errGaveUp
		}
		each, layouts = append(each, a), append(layouts, layoutOf(nfas[i], re.MaxCap()))
	}
	g, want := newGenerator(tr.seed), together(each...)
	for _, path := range setPaths {
		set := path.set(nfas, tr.longest)
		if got := searchSet(set, layouts, tr.text); !got.equal(want) {
			return fmt.Errorf("as a set, on path %q:\n got %+v\nwant %+v", path.name, got, want)
		}
		pieces := g.cut(tr.text)
		if got := feed(g, set.NewStream(), pieces, layouts); !slices.EqualFunc(got, want.groups, slices.Equal) {
			return fmt.Errorf("as a set, streamed as %q on path %q:\n got %v\nwant %v", pieces, path.name, got, want.groups)
		}
	}
	return compareLexers(nfas, tr.longest, tr.text, paths...)
}

func TestPerlSearches(t *testing.T) { forAnsweredSeeds(t, 300, checkPerl(compareSearches)) }
func FuzzPerlSearches(f *testing.F) { fuzzAnsweredSeeds(f, checkPerl(compareSearches)) }

func TestPerlReuse(t *testing.T) { forAnsweredSeeds(t, 40, checkPerl(compareReuse)) }
func FuzzPerlReuse(f *testing.F) { fuzzAnsweredSeeds(f, checkPerl(compareReuse)) }

func TestPerlStreams(t *testing.T) { forAnsweredSeeds(t, 120, checkPerl(compareStreams)) }
func FuzzPerlStreams(f *testing.F) { fuzzAnsweredSeeds(f, checkPerl(compareStreams)) }

// checkPerl returns a test that makes a comparison on one generated pattern.
func checkPerl(compare comparison) func(*testing.T, uint64) bool {
	return func(t *testing.T, seed uint64) bool {
		g := newPerlGenerator(seed).withOptions()
		re := g.pattern()
		first, second := g.trial(g.text(re), re), g.trial(g.text(re), re)
		return first.check(t, compare) && second.check(t, compare)
	}
}

func TestPerlSets(t *testing.T) { forAnsweredSeeds(t, 40, checkPerlSet) }
func FuzzPerlSets(f *testing.F) { fuzzAnsweredSeeds(f, checkPerlSet) }

func checkPerlSet(t *testing.T, seed uint64) bool {
	g := newPerlGenerator(seed).withOptions()
	trees := []*syntax.Regexp{g.pattern()}
	text := g.text(trees[0])
	for range g.IntN(1 + g.IntN(12)) {
		trees = append(trees, []*syntax.Regexp{g.pattern(), numbered(g.node(1, false))}[g.IntN(2)])
	}
	return g.trial(text, trees...).check(t, compareSets)
}

func TestPerlLongTexts(t *testing.T) { forAnsweredSeeds(t, 20, checkPerlLongText) }
func FuzzPerlLongTexts(f *testing.F) { fuzzAnsweredSeeds(f, checkPerlLongText) }

// checkPerlLongText passes the sizes at which the engine changes its ways by itself.
func checkPerlLongText(t *testing.T, seed uint64) bool {
	g := newPerlGenerator(seed).withOptions()
	re := g.pattern()
	for len(forKleene.print(re)) > 50 {
		re = g.pattern()
	}
	size, comparisons := 300+g.IntN(3000), []comparison{compareSearches, compareStreams, compareSets}
	if seed%20 == 19 {
		// Not as a set: its Groups is called for each match, and each call may read all the text.
		size, comparisons = 70_000, comparisons[:2]
	}
	compare := comparisons[g.IntN(len(comparisons))]
	return g.trial(g.longText(re, size), re).check(t, compare)
}

func TestReferenceAgainstRegexp(t *testing.T) { forAnsweredSeeds(t, 300, checkReference) }
func FuzzReferenceAgainstRegexp(f *testing.F) { fuzzAnsweredSeeds(f, checkReference) }

// checkReference holds the reference to package regexp on Go's syntax, empty loops and all.
func checkReference(t *testing.T, seed uint64) bool {
	g := newGenerator(seed)
	s := newSubject(t, g.pattern(), g.oneIn(3))
	text := g.text(s.pattern)
	got, ok := newReference(parseGo(s.pattern), compile.Options{}, s.longest).all(text)
	if want, _ := s.regexp(text); ok && !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("%s:\nthe reference gives %v\n    package regexp %v", s.describe(text), got, want)
	}
	return ok
}
