package backref

import (
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/kleene/kleene/internal/build"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/tree"
)

// maxCopy is the most states of a group that stand in for a reference to it.
const maxCopy = 100

// Relax returns a tree with no back-reference that matches wherever re does. Each
// reference becomes a copy of its group, or else any text: ([ab]+)-\1 is [ab]+-[ab]+.
func Relax(re *syntax.Regexp, encoding nfa.Encoding) *syntax.Regexp {
	last := unicode.MaxRune
	if encoding == nfa.Bytes {
		last = 0xff
	}
	r := relaxer{groups: map[int]*syntax.Regexp{}, anything: &syntax.Regexp{
		Op: syntax.OpStar, Sub: []*syntax.Regexp{{Op: syntax.OpCharClass, Rune: []rune{0, last}}},
	}}
	r.findGroups(re)
	relaxed, _ := r.relax(re)
	return relaxed
}

type relaxer struct {
	groups   map[int]*syntax.Regexp // the small ones
	anything *syntax.Regexp
}

func (r *relaxer) findGroups(re *syntax.Regexp) {
	if re.Op == syntax.OpCapture && build.Estimate(re) <= maxCopy {
		r.groups[re.Cap] = re
	}
	for _, sub := range re.Sub {
		r.findGroups(sub)
	}
}

func (r *relaxer) relax(re *syntax.Regexp) (relaxed *syntax.Regexp, refers bool) {
	if re.Op == tree.OpBackRef {
		if group := r.groups[re.Cap]; group != nil && re.Flags&syntax.FoldCase == 0 {
			return r.anywhere(group), true
		}
		return r.anything, true
	}
	relaxed = withSubs(re, func(sub *syntax.Regexp) *syntax.Regexp {
		sub, has := r.relax(sub)
		refers = refers || has
		return sub
	})
	// With a body that matches more, a negated look would hold less often, and an
	// atomic group could commit to another end.
	switch {
	case re.Op == syntax.OpCapture, re.Op == tree.OpAtomic && refers:
		return relaxed.Sub[0], refers
	case (re.Op == tree.OpNotAhead || re.Op == tree.OpNotBehind) && refers:
		return &syntax.Regexp{Op: syntax.OpEmptyMatch}, true
	}
	return relaxed, refers
}

// anywhere returns re without all that depends on the text around it. The group of
// (^a)\1 holds an a, which need not start the line when it comes again.
func (r *relaxer) anywhere(re *syntax.Regexp) *syntax.Regexp {
	switch re.Op {
	case syntax.OpLiteral, syntax.OpCharClass, syntax.OpNoMatch:
		return re
	case syntax.OpCapture, tree.OpAtomic:
		return r.anywhere(re.Sub[0])
	case syntax.OpConcat, syntax.OpAlternate, syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		return withSubs(re, r.anywhere)
	case tree.OpBackRef:
		return r.anything
	}
	return &syntax.Regexp{Op: syntax.OpEmptyMatch}
}

// withSubs returns a copy of re in which change has been applied to each child.
func withSubs(re *syntax.Regexp, change func(*syntax.Regexp) *syntax.Regexp) *syntax.Regexp {
	changed := *re
	changed.Sub = slices.Clone(re.Sub)
	for i, sub := range re.Sub {
		changed.Sub[i] = change(sub)
	}
	return &changed
}
