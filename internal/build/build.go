// Package build turns a syntax tree into an NFA.
package build

import (
	"regexp/syntax"
	"slices"
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/tree"
)

// MaxStates is above anything that regexp/syntax lets through, so only the
// extensions of its syntax can reach it.
const MaxStates = 1 << 22

// A look that needs an oracle gets an alphabet and a DFA of its own. They take about 4 KB,
// and 8 KB more for a class as large as \pL.
const (
	lookSize             = 32
	manyEdges, edgesSize = 1024, 64
)

// NFA adds the states of re to n, which has its Names, Word and Encoding. estimate
// is what Estimate gives.
//
// Atomic groups and looks can take more than that. The result is the size of all
// that was built, and if it is above limit, n is of no use.
func NFA(n *nfa.NFA, re *syntax.Regexp, estimate, limit int64) (size int64) {
	n.States = append(make([]nfa.State, 0, estimate+2), nfa.State{Op: nfa.Fail}, nfa.State{Op: nfa.Match})
	p := patterns.Get().(*pattern)
	p.size, p.limit = estimate, limit
	b := builder{NFA: n, pattern: p}
	n.Start, _ = b.node(re, nfa.MatchID)
	n.Sets, n.Looks, n.Sticky = p.sets.finish(), p.looks, p.sticky
	if n.Keeps = p.keeps; n.Keeps {
		n.Names = append(slices.Clip(n.Names), "")
	}
	for _, part := range p.parts {
		part.Sets, part.Looks, part.Names = n.Sets, n.Looks, n.Names
	}
	var v surveyor
	for i := 0; i < len(n.Looks) && p.size <= limit; i++ {
		l := &n.Looks[i]
		if p.size += v.survey(l) / 8; !l.Near {
			p.size += lookSize + int64(alphabet.Edges(l.Body)/manyEdges*edgesSize)
		}
	}
	size, *p = p.size, pattern{sets: p.sets}
	patterns.Put(p)
	return size
}

// A pattern is what the builders of an NFA and of its looks' bodies share.
type pattern struct {
	sets          setTable
	long          map[*rune]int32 // sets by the ranges that they were made from
	looks         []nfa.Look
	lookOf        map[*syntax.Regexp]int32
	atomOf        map[*syntax.Regexp]*atom
	parts         []*nfa.NFA
	keeps, sticky bool
	size, limit   int64
}

var patterns = sync.Pool{New: func() any { return new(pattern) }}

// Estimate counts the states of re from above, up to MaxStates+1.
func Estimate(re *syntax.Regexp) int64 {
	var size int64
	for _, sub := range re.Sub {
		size += Estimate(sub)
	}
	switch re.Op {
	case syntax.OpLiteral:
		size = int64(len(re.Rune))
	case syntax.OpConcat:
	case syntax.OpAlternate:
		size += int64(len(re.Sub)) - 1
	case syntax.OpCapture, syntax.OpStar:
		size += 2
	case syntax.OpRepeat:
		if re.Max < 0 {
			size = size*int64(max(re.Min, 1)) + 2 - int64(min(re.Min, 1))
		} else {
			size = size*int64(re.Max) + int64(re.Max-re.Min)
		}
	default:
		size++
	}
	return min(max(size, 1), MaxStates+1) // even nothing takes time to repeat
}

// A builder emits states from the end of a pattern to its start, so that each
// piece is made knowing what follows it and nothing needs patching.
type builder struct {
	*nfa.NFA
	*pattern

	// These are for a part; see look.go.
	perlLoops, nullable bool
	settled             map[nfa.ID]bool
}

// node emits re followed by next. It returns the way in, and whether a path
// through re consumes nothing.
func (b *builder) node(re *syntax.Regexp, next nfa.ID) (entry nfa.ID, nullable bool) {
	switch re.Op {
	case syntax.OpNoMatch:
		return nfa.FailID, false
	case syntax.OpEmptyMatch:
		return next, true
	case syntax.OpLiteral:
		return b.literal(re.Rune, re.Flags&syntax.FoldCase != 0, next), len(re.Rune) == 0
	case syntax.OpCharClass:
		return b.parsedClass(re, next), false
	case syntax.OpAnyCharNotNL, syntax.OpAnyChar:
		return b.class(charsOf(re), next), false
	case syntax.OpCapture:
		first, last := int32(2*re.Cap), int32(2*re.Cap+1)
		if b.Backwards {
			first, last = last, first
		}
		entry, nullable = b.node(re.Sub[0], b.emit(nfa.Save, last, next))
		return b.emit(nfa.Save, first, entry), nullable
	case syntax.OpConcat:
		return b.concat(re.Sub, next)
	case syntax.OpAlternate:
		return b.alternate(re.Sub, next)
	case syntax.OpQuest:
		return b.repeat(re, 0, 1, next)
	case syntax.OpStar:
		return b.repeat(re, 0, -1, next)
	case syntax.OpPlus:
		return b.repeat(re, 1, -1, next)
	case syntax.OpRepeat:
		return b.repeat(re, re.Min, re.Max, next)
	case tree.OpAhead, tree.OpNotAhead, tree.OpBehind, tree.OpNotBehind:
		return b.emit(nfa.Looks, b.lookIndex(re), next), true
	case tree.OpAtomic:
		return b.atomic(re, next)
	case tree.OpKeep:
		b.keeps = true
		return b.emit(nfa.Save, int32(2*len(b.Names)), next), true
	case tree.OpResume:
		b.sticky = true
		return next, true
	default:
		return b.emit(nfa.Assert, int32(b.facing(tree.Assertion(re))), next), true
	}
}

var notNewline, anyChar = []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}, []rune{0, unicode.MaxRune}

// charsOf returns the ranges of a class or a dot, and nil for any other node.
func charsOf(re *syntax.Regexp) []rune {
	switch re.Op {
	case syntax.OpAnyCharNotNL:
		return notNewline
	case syntax.OpAnyChar:
		return anyChar
	case syntax.OpCharClass:
		return re.Rune
	default:
		return nil
	}
}

// fromEnd returns the index of the ith of n items, counted from the last to be read.
func (b *builder) fromEnd(i, n int) int {
	if b.Backwards {
		return i
	}
	return n - 1 - i
}

// facing returns an assertion as it reads in the NFA's direction.
func (b *builder) facing(a nfa.Assertion) nfa.Assertion {
	if b.Backwards {
		return a.Mirror()
	}
	return a
}

func (b *builder) concat(subs []*syntax.Regexp, next nfa.ID) (entry nfa.ID, nullable bool) {
	entry, nullable = next, true
	for i := range subs {
		var empty bool
		entry, empty = b.node(subs[b.fromEnd(i, len(subs))], entry)
		nullable = nullable && empty
	}
	return entry, nullable
}

func (b *builder) alternate(branches []*syntax.Regexp, next nfa.ID) (entry nfa.ID, nullable bool) {
	last := len(branches) - 1
	entry, nullable = b.node(branches[last], next)
	for _, branch := range slices.Backward(branches[:last]) {
		first, empty := b.node(branch, next)
		entry = b.emit(nfa.Split, entry, first)
		nullable = nullable || empty
	}
	return entry, nullable
}

// repeat emits the repetition re with these counts: x{2,4} as xx(x(x)?)?, and
// x{2,} as xx+.
func (b *builder) repeat(re *syntax.Regexp, least, most int, next nfa.ID) (entry nfa.ID, nullable bool) {
	entry, nullable = next, true
	if most >= 0 {
		for range most - least {
			entry, _ = b.node(re.Sub[0], entry)
			entry = b.add(choice(re, entry, next))
		}
	} else if faster := b.tempered(re); faster != nil {
		entry, _ = b.node(faster, next)
	} else {
		entry, nullable = b.loop(re, least > 0, next)
		least--
	}
	for range least {
		entry, nullable = b.node(re.Sub[0], entry)
	}
	return entry, nullable
}

func (b *builder) loop(re *syntax.Regexp, atLeastOnce bool, next nfa.ID) (entry nfa.ID, nullable bool) {
	again := b.add(nfa.State{})
	body, nullable := b.node(re.Sub[0], again)
	if nullable && b.perlLoops {
		body = b.perlLoop(body, again, next, map[nfa.ID]nfa.ID{})
	}
	b.States[again] = choice(re, body, next)
	switch {
	case atLeastOnce:
		return body, nullable
	case nullable:
		// Entered at the loop's own Split, (|a)* would find that state taken
		// after its empty round and lose the exit's priority. (x+)? keeps it.
		return b.add(choice(re, body, next)), true
	}
	return again, true
}

// choice returns the state that decides between a round of the repetition re
// and what follows it.
func choice(re *syntax.Regexp, body, next nfa.ID) nfa.State {
	if re.Flags&syntax.NonGreedy != 0 {
		body, next = next, body
	}
	return nfa.State{Op: nfa.Split, Next: body, Arg: next}
}

func (b *builder) literal(runes []rune, folds bool, next nfa.ID) nfa.ID {
	for i := range runes {
		if r := runes[b.fromEnd(i, len(runes))]; folds {
			next = b.class(nfa.Folds(make([]rune, 0, 8), r), next)
		} else {
			next = b.emit(nfa.Rune, r, next)
		}
	}
	return next
}

func (b *builder) class(ranges []rune, next nfa.ID) nfa.ID {
	switch {
	case len(ranges) == 0:
		return nfa.FailID
	case len(ranges) == 2 && ranges[0] == ranges[1]:
		return b.emit(nfa.Rune, ranges[0], next)
	}
	return b.emit(nfa.Class, b.sets.intern(ranges), next)
}

// parsedClass is class for a node of the tree. It spares each round of a repeat
// the comparison of a long list of ranges.
func (b *builder) parsedClass(re *syntax.Regexp, next nfa.ID) nfa.ID {
	if len(re.Rune) < longRanges {
		return b.class(re.Rune, next)
	}
	id, ok := b.long[&re.Rune[0]]
	if !ok {
		id = b.sets.intern(re.Rune)
		if b.long == nil {
			b.long = map[*rune]int32{}
		}
		b.long[&re.Rune[0]] = id
	}
	return b.emit(nfa.Class, id, next)
}

func (b *builder) emit(op nfa.Op, arg int32, next nfa.ID) nfa.ID {
	return b.add(nfa.State{Op: op, Next: next, Arg: arg})
}

func (b *builder) add(s nfa.State) nfa.ID {
	b.States = append(b.States, s)
	return nfa.ID(len(b.States) - 1)
}
