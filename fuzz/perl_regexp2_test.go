package fuzz

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"testing"

	"github.com/dlclark/regexp2/v2"

	"github.com/kleene/kleene/internal/tree"
)

// forRegexp2 writes out all that regexp2 lacks or reads otherwise. The guard always
// holds. It keeps regexp2 from merging loops, which it gets wrong: (?:b++){2,} on bb.
var forRegexp2 = printer{guard: `(?!a\A)`, spell: func(re *syntax.Regexp) string {
	if len(re.Sub) > 0 || re.Op >= tree.OpAssert {
		return ""
	}
	return lookAround.Replace(re.String())
}}

// suitsRegexp2 reports whether re has no \K, and no repeat of what can be empty.
func suitsRegexp2(re *syntax.Regexp) bool {
	return !hasEmptyLoop(re) && !contains(re, func(re *syntax.Regexp) bool { return re.Op == tree.OpKeep })
}

// patternThat returns a tame pattern that suits another engine.
func (g *perlGenerator) patternThat(suits func(*syntax.Regexp) bool) *syntax.Regexp {
	for g.tame = true; ; {
		if re := g.pattern(); suits(re) {
			return re
		}
	}
}

// firstOfRegexp2 returns the first match that regexp2 finds, or nil.
func firstOfRegexp2(re *syntax.Regexp, text []byte) (slots []int, ok bool) {
	all, ok := regexp2Finder(forRegexp2.print(re), regexp2.RE2)(text)
	if len(all) == 0 {
		return nil, ok
	}
	return all[0], ok
}

func TestPerlAgainstRegexp2(t *testing.T) { forAnsweredSeeds(t, 100, checkPerlAgainstRegexp2) }
func FuzzPerlAgainstRegexp2(f *testing.F) { fuzzAnsweredSeeds(f, checkPerlAgainstRegexp2) }

// checkPerlAgainstRegexp2 covers what PCRE2 cannot: look-behinds of any length.
func checkPerlAgainstRegexp2(t *testing.T, seed uint64) bool {
	g := newPerlGenerator(seed)
	re := g.patternThat(suitsRegexp2)
	tr := g.trial(g.text(re), re)
	return tr.check(t, compareRegexp2) && tr.check(t, compareSearches)
}

// compareRegexp2 compares the two oracles.
func compareRegexp2(tr trial) error {
	re := tr.trees[0]
	if !suitsRegexp2(re) {
		return errGaveUp
	}
	got, ok := newReference(re, tr.opts, false).all(tr.text)
	want, answered := regexp2Finder(forRegexp2.print(re), regexp2.RE2)(tr.text)
	if !ok || !answered {
		return errGaveUp
	}
	if contains(re, func(re *syntax.Regexp) bool { return re.Op == tree.OpResume }) {
		// After an empty match, regexp2 moves on but leaves \G behind.
		got, want = got[:min(len(got), 1)], want[:min(len(want), 1)]
	}
	if !slices.EqualFunc(got, want, slices.Equal) {
		return fmt.Errorf("the reference gives %v, and regexp2 %v", got, want)
	}
	return nil
}
