package compile

import (
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/kleene/kleene/compile/internal/dialect"
	"github.com/kleene/kleene/internal/nfa"
)

// maxStates is above anything that regexp/syntax lets through, so only repeat
// counts beyond Go's can reach it.
const maxStates = 1 << 22

// build adds the states of tree to n. size is what countStates gives.
func build(n *nfa.NFA, tree *syntax.Regexp, size int64) {
	n.States = append(make([]nfa.State, 0, size+2), nfa.State{Op: nfa.Fail}, nfa.State{Op: nfa.Match})
	b := builder{NFA: n, sets: setTables.Get().(*setTable)}
	n.Start, _ = b.node(tree, nfa.MatchID)
	n.Sets = b.sets.finish()
	setTables.Put(b.sets)
}

// countStates estimates the states of re from above, up to maxStates+1.
func countStates(re *syntax.Regexp) int64 {
	var size int64
	for _, sub := range re.Sub {
		size += countStates(sub)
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
	return min(max(size, 1), maxStates+1) // even nothing takes time to repeat
}

// A builder emits states from the end of a pattern to its start, so that each
// piece is made knowing what follows it and nothing needs patching.
type builder struct {
	*nfa.NFA
	sets  *setTable
	long  map[*rune]int32 // sets by the ranges that they were made from
	depth int             // in tries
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
	case syntax.OpAnyCharNotNL:
		return b.class([]rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}, next), false
	case syntax.OpAnyChar:
		return b.class([]rune{0, unicode.MaxRune}, next), false
	case syntax.OpCapture:
		entry, nullable = b.node(re.Sub[0], b.emit(nfa.Save, int32(2*re.Cap+1), next))
		return b.emit(nfa.Save, int32(2*re.Cap), entry), nullable
	case syntax.OpConcat:
		return b.concat(re.Sub, next)
	case syntax.OpAlternate:
		if len(re.Sub) >= minTrie {
			return b.trie(appendBranches(nil, []*syntax.Regexp{re}), next)
		}
		return b.alternate(len(re.Sub), func(i int) (nfa.ID, bool) { return b.node(re.Sub[i], next) })
	case syntax.OpQuest:
		return b.repeat(re, 0, 1, next)
	case syntax.OpStar:
		return b.repeat(re, 0, -1, next)
	case syntax.OpPlus:
		return b.repeat(re, 1, -1, next)
	case syntax.OpRepeat:
		return b.repeat(re, re.Min, re.Max, next)
	default:
		return b.emit(nfa.Assert, int32(dialect.Assertion(re)), next), true
	}
}

func (b *builder) concat(subs []*syntax.Regexp, next nfa.ID) (entry nfa.ID, nullable bool) {
	entry, nullable = next, true
	for _, sub := range slices.Backward(subs) {
		var empty bool
		entry, empty = b.node(sub, entry)
		nullable = nullable && empty
	}
	return entry, nullable
}

// alternate emits the choice between n branches, which emit emits.
func (b *builder) alternate(n int, emit func(branch int) (nfa.ID, bool)) (entry nfa.ID, nullable bool) {
	entry, nullable = emit(n - 1)
	for i := n - 2; i >= 0; i-- {
		first, empty := emit(i)
		entry = b.emit(nfa.Split, entry, first)
		nullable = nullable || empty
	}
	return entry, nullable
}

// repeat emits the repetition re with these counts: x{2,4} as xx(x(x)?)?, and
// x{2,} as xx+.
func (b *builder) repeat(re *syntax.Regexp, least, most int, next nfa.ID) (entry nfa.ID, nullable bool) {
	entry, nullable = next, true
	if most < 0 {
		entry, nullable = b.loop(re, least > 0, next)
		least--
	} else {
		for range most - least {
			entry, _ = b.node(re.Sub[0], entry)
			entry = b.add(choice(re, entry, next))
		}
	}
	for range least {
		entry, nullable = b.node(re.Sub[0], entry)
	}
	return entry, nullable
}

func (b *builder) loop(re *syntax.Regexp, atLeastOnce bool, next nfa.ID) (entry nfa.ID, nullable bool) {
	again := b.add(nfa.State{})
	body, nullable := b.node(re.Sub[0], again)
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
	for _, r := range slices.Backward(runes) {
		if folds {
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
