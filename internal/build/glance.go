package build

import (
	"slices"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
)

// A glancer works out what the first character tells of the looks of a pattern.
type glancer struct {
	*nfa.NFA
	marks   []int32 // the last walk that visited each state
	walk    int32
	work    int64
	asserts bool // a walk has met an assertion
}

// glance fills in Sure, Possible and AtEdge. It returns the work that this took.
func (g *glancer) glance(l *nfa.Look) int64 {
	if g.NFA, g.work, g.asserts = l.Body, 0, false; len(g.marks) < len(g.States) {
		g.marks = make([]int32, len(g.States))
	}
	var sure, possible [][]rune
	for _, kind := range []nfa.Kind{nfa.Newline, nfa.Word, nfa.Other} {
		p, s := g.firsts(kind, false), g.firsts(kind, true)
		if !g.asserts { // then the kind makes no difference
			sure, possible = [][]rune{s}, [][]rune{p}
			break
		}
		others := g.allBut(kind)
		sure, possible = append(sure, nfa.Minus(s, others)), append(possible, nfa.Minus(p, others))
	}
	l.Sure, l.Possible = nfa.NewSet(g.union(sure)), nfa.NewSet(g.union(possible))
	if l.AtEdge = nfa.Unknown; !l.HasGroups() && g.reaches(g.Start, nfa.Edge, true, nil) {
		l.AtEdge = nfa.Yes
	} else if !g.reaches(g.Start, nfa.Edge, false, nil) {
		l.AtEdge = nfa.No
	}
	if l.HasGroups() { // what they hold may depend on all that follows
		l.Sure = nfa.Set{}
	}
	l.Near = l.AtEdge != nfa.Unknown && !l.HasGroups() && slices.Equal(l.Sure.Ranges, l.Possible.Ranges)
	l.Literal = g.literal()
	return g.work
}

// literal returns the bytes with which the body starts.
func (g *glancer) literal() (l nfa.Literal) {
	const caseBit = 0x20
	q := g.Start
	for i := range 8 {
		s, mask := g.States[q], uint64(0xff)
		if !s.Consumes() {
			break
		}
		r := g.Ranges(s)
		if slices.Equal(r, []rune{r[0], r[0], r[0] + caseBit, r[0] | caseBit}) {
			mask &^= caseBit
		} else if s.Op != nfa.Rune {
			break
		}
		if r[0] > unicode.MaxASCII || r[0] == '\n' { // a search within lines has a body without newlines
			break
		}
		shift := 8 * i
		if g.Backwards {
			shift = 56 - shift
		}
		l.Mask, l.Value, q = l.Mask|mask<<shift, l.Value|uint64(r[0])<<shift, s.Next
	}
	l.Whole = q == nfa.MatchID
	return l
}

// everything has the invalid bytes of StrictUTF8 too, which a look can stand next to.
var everything = []rune{0, nfa.NoRune}

func (g *glancer) allBut(kind nfa.Kind) []rune {
	newline := []rune{'\n', '\n'}
	switch kind {
	case nfa.Newline:
		return nfa.Minus(everything, newline)
	case nfa.Word:
		return nfa.Minus(everything, g.Word.Ranges)
	default:
		return nfa.Union(newline, g.Word.Ranges)
	}
}

func (g *glancer) union(lists [][]rune) []rune {
	if len(lists) == 1 {
		return lists[0]
	}
	all := nfa.Union(lists...)
	g.work += int64(len(all) / 8)
	return all
}

// firsts returns the characters of this kind, and maybe others, with which the body
// is sure to match or, if not sure, may match.
func (g *glancer) firsts(kind nfa.Kind, sure bool) []rune {
	var states []nfa.State
	if g.reaches(g.Start, kind, sure, &states) {
		return everything
	}
	var lists [][]rune
	for _, s := range states {
		if !sure || g.reaches(s.Next, anyKind, true, nil) {
			lists = append(lists, g.Ranges(s))
		}
	}
	return g.union(lists)
}

const anyKind = nfa.NumKinds

// reaches reports whether ε-edges lead from q to the match, before a character of
// this kind. They are those that are sure to be open, or else those that may be. It
// lists the states that would read the character.
func (g *glancer) reaches(q nfa.ID, kind nfa.Kind, sure bool, consuming *[]nfa.State) (matches bool) {
	context := nfa.Where(func(_, after nfa.Kind) bool { return after == kind || kind == anyKind })
	g.walk++
	for stack := []nfa.ID{q}; len(stack) > 0 && !matches; g.work++ {
		q, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if g.marks[q] == g.walk {
			continue
		}
		g.marks[q] = g.walk
		switch s := g.States[q]; s.Op {
		case nfa.Fail:
		case nfa.Match:
			matches = true
		case nfa.Rune, nfa.Class:
			if consuming != nil {
				*consuming = append(*consuming, s)
			}
		case nfa.Split:
			stack = append(stack, s.Arg, s.Next)
		case nfa.Assert:
			g.asserts = g.asserts || consuming != nil
			if holds := nfa.Assertion(s.Arg) & context; holds == context || holds != 0 && !sure {
				stack = append(stack, s.Next)
			}
		case nfa.Save, nfa.Looks:
			// Where a guard is closed, another way leads to its group's end. That will
			// do if the rest holds at any place.
			if s.Op == nfa.Save || !sure || kind == anyKind && g.Looks[s.Arg].Guard {
				stack = append(stack, s.Next)
			}
		}
	}
	return matches
}
