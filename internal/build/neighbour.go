package build

import (
	"slices"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
)

// A surveyor works out what the character next to a look, its neighbour, tells of it.
type surveyor struct {
	*nfa.NFA
	marks   []int32 // the last walk that visited each state
	walk    int32
	work    int64
	asserts bool // a walk has met an assertion

	others [nfa.NumKinds][]rune // the characters that are not of each kind, once they are needed
}

// survey fills in Sure, Possible and AtEdge. It returns the work that this took.
func (v *surveyor) survey(l *nfa.Look) int64 {
	if v.NFA, v.work, v.asserts = l.Body, 0, false; len(v.marks) < len(v.States) {
		v.marks = make([]int32, len(v.States))
	}
	var sure, possible [][]rune
	for _, kind := range []nfa.Kind{nfa.Newline, nfa.Word, nfa.Other} {
		p, s := v.firsts(kind, false), v.firsts(kind, true)
		if !v.asserts { // then the kind makes no difference
			sure, possible = [][]rune{s}, [][]rune{p}
			break
		}
		if v.others[kind] == nil {
			v.others[kind] = v.allBut(kind)
		}
		others := v.others[kind]
		sure, possible = append(sure, nfa.Minus(s, others)), append(possible, nfa.Minus(p, others))
	}
	l.Sure, l.Possible = nfa.NewSet(v.union(sure)), nfa.NewSet(v.union(possible))
	if l.AtEdge = nfa.Unknown; !l.HasGroups() && v.reaches(v.Start, nfa.Edge, true, nil) {
		l.AtEdge = nfa.Yes
	} else if !v.reaches(v.Start, nfa.Edge, false, nil) {
		l.AtEdge = nfa.No
	}
	if l.HasGroups() { // what they hold may depend on all that follows
		l.Sure = nfa.Set{}
	}
	l.Near = l.AtEdge != nfa.Unknown && !l.HasGroups() && slices.Equal(l.Sure.Ranges, l.Possible.Ranges)
	l.Literal = v.literal()
	return v.work
}

// literal returns the bytes with which the body starts.
func (v *surveyor) literal() (l nfa.Literal) {
	const caseBit = 0x20
	q := v.Start
	for i := range 8 {
		s, mask := v.States[q], uint64(0xff)
		if !s.Consumes() {
			break
		}
		r := v.Ranges(s)
		if slices.Equal(r, []rune{r[0], r[0], r[0] + caseBit, r[0] | caseBit}) {
			mask &^= caseBit
		} else if s.Op != nfa.Rune {
			break
		}
		if r[0] > unicode.MaxASCII || r[0] == '\n' { // a search within lines has a body without newlines
			break
		}
		shift := 8 * i
		if v.Backwards {
			shift = 56 - shift
		}
		l.Mask, l.Value, q = l.Mask|mask<<shift, l.Value|uint64(r[0])<<shift, s.Next
	}
	l.Whole = q == nfa.MatchID
	return l
}

// everything has the invalid bytes of StrictUTF8 too, which a look can stand next to.
var everything = []rune{0, nfa.NoRune}

func (v *surveyor) allBut(kind nfa.Kind) []rune {
	newline := []rune{'\n', '\n'}
	switch kind {
	case nfa.Newline:
		return nfa.Minus(everything, newline)
	case nfa.Word:
		return nfa.Minus(everything, v.Word.Ranges)
	default:
		return nfa.Union(newline, v.Word.Ranges)
	}
}

func (v *surveyor) union(lists [][]rune) []rune {
	if len(lists) == 1 {
		return lists[0]
	}
	all := nfa.Union(lists...)
	v.work += int64(len(all) / 8)
	return all
}

// firsts returns the characters of this kind, and maybe others, with which the body
// is sure to match or, if not sure, may match.
func (v *surveyor) firsts(kind nfa.Kind, sure bool) []rune {
	var states []nfa.State
	if v.reaches(v.Start, kind, sure, &states) {
		return everything
	}
	var lists [][]rune
	for _, s := range states {
		if !sure || v.reaches(s.Next, anyKind, true, nil) {
			lists = append(lists, v.Ranges(s))
		}
	}
	return v.union(lists)
}

const anyKind = nfa.NumKinds

// reaches reports whether ε-edges lead from q to the match, before a character of
// this kind. They are those that are sure to be open, or else those that may be. It
// lists the states that would read the character.
func (v *surveyor) reaches(q nfa.ID, kind nfa.Kind, sure bool, consuming *[]nfa.State) (matches bool) {
	context := nfa.Where(func(_, after nfa.Kind) bool { return after == kind || kind == anyKind })
	v.walk++
	for stack := []nfa.ID{q}; len(stack) > 0 && !matches; v.work++ {
		q, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if v.marks[q] == v.walk {
			continue
		}
		v.marks[q] = v.walk
		switch s := v.States[q]; s.Op {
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
			v.asserts = v.asserts || consuming != nil
			if holds := nfa.Assertion(s.Arg) & context; holds == context || holds != 0 && !sure {
				stack = append(stack, s.Next)
			}
		case nfa.Save, nfa.Looks:
			// Where a guard is closed, another way leads to its group's end. That will
			// do if the rest holds at any place.
			if s.Op == nfa.Save || !sure || kind == anyKind && v.Looks[s.Arg].Guard {
				stack = append(stack, s.Next)
			}
		}
	}
	return matches
}
