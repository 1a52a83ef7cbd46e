// Package alphabet divides characters into the classes that an NFA can tell
// apart, and finds the class of each character of a text.
//
// Automata over classes stay small where automata over bytes do not: \pL is
// one class, and being a word character is a property of a class.
package alphabet

import (
	"slices"
	"sync/atomic"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// A Class is the index of a class of characters.
type Class = uint32

// Two classes hold no character.
const (
	Undecoded Class = 0 // what a table gives when it cannot tell
	End       Class = 1 // of the text

	firstReal = 2
)

// An Alphabet is the classes of one NFA. Goroutines may share it.
type Alphabet struct {
	Encoding nfa.Encoding
	Bytes    [256]Class // the class of each byte that is a character by itself
	Members  []rune     // one character of each class
	Kinds    []nfa.Kind // the kind of each class, as far as assertions care
	NonASCII []Class    // the classes with a member above ASCII
	Frugal   bool       // it never builds the Wide tables, which can take 100 KB

	wide        atomic.Pointer[Wide]
	slowDecodes atomic.Int32

	starts  []rune  // the first character of each interval
	classes []Class // the class of each interval
}

// New returns the alphabet of n.
func New(n *nfa.NFA) *Alphabet {
	a := &Alphabet{Encoding: n.Encoding, Members: []rune{nfa.NoRune, nfa.EndOfText}, Kinds: []nfa.Kind{nfa.Other, nfa.Edge}}
	a.starts, a.classes = partition(distinctions(n))
	for i, start := range a.starts {
		class := a.classes[i] + firstReal
		a.classes[i] = class
		if int(class) == len(a.Members) {
			a.Members = append(a.Members, start)
			a.Kinds = append(a.Kinds, n.KindOf(start))
		}
		if i+1 == len(a.starts) || a.starts[i+1] > utf8.RuneSelf {
			if a.canOccur(start) {
				a.NonASCII = append(a.NonASCII, class)
			}
		}
	}
	slices.Sort(a.NonASCII)
	a.NonASCII = slices.Clone(slices.Compact(a.NonASCII))

	if n.Encoding == nfa.Bytes {
		a.fill(a.Bytes[:], 0)
	} else {
		a.fill(a.Bytes[:utf8.RuneSelf], 0)
	}
	return a
}

// SkipDecoding makes each byte beyond ASCII a character by itself, if n consumes no such
// character and tells none apart. All are then barriers, and several in a row act as one,
// but for the positions between them: so n must have no empty match, and no look.
func (a *Alphabet) SkipDecoding(n *nfa.NFA) {
	if len(a.NonASCII) != 1 || a.Encoding == nfa.Bytes {
		return
	}
	if !slices.ContainsFunc(n.States, func(s nfa.State) bool { return s.Consumes() && n.Accepts(s, utf8.MaxRune) }) {
		for b := utf8.RuneSelf; b < len(a.Bytes); b++ {
			a.Bytes[b] = a.NonASCII[0]
		}
	}
}

// canOccur reports whether a text can hold the character r.
func (a *Alphabet) canOccur(r rune) bool {
	if a.Encoding == nfa.Bytes {
		return r <= 0xff
	}
	return r != nfa.NoRune || a.Encoding == nfa.StrictUTF8
}

// distinctions returns the sets whose members n treats unlike other characters.
func distinctions(n *nfa.NFA) [][]rune {
	sets := setsUsed(n)
	var literals []rune
	var seen [utf8.RuneSelf]bool
	for _, s := range n.States {
		if s.Op == nfa.Rune && (s.Arg >= utf8.RuneSelf || !seen[s.Arg]) {
			literals = append(literals, s.Arg, s.Arg)
			if s.Arg < utf8.RuneSelf {
				seen[s.Arg] = true
			}
		}
	}
	sets = slices.AppendSeq(sets, slices.Chunk(literals, 2))

	assertions := n.Assertions()
	for _, l := range n.LooksUsed() {
		if sets = append(sets, l.Possible.Ranges); !l.Near {
			sets = append(sets, l.Sure.Ranges)
		}
	}
	if assertions.Sees(nfa.Newline) || n.InLines && n.Looks != nil {
		sets = append(sets, []rune{'\n', '\n'})
	}
	if assertions.Sees(nfa.Word) {
		sets = append(sets, n.Word.Ranges)
	}
	return sets
}

// setsUsed leaves out the sets of a pattern that only its other bodies name. Otherwise k
// looks, each with a class of its own, would make k alphabets of k classes.
func setsUsed(n *nfa.NFA) (sets [][]rune) {
	if n.Looks == nil {
		for _, set := range n.Sets {
			sets = append(sets, set.Ranges)
		}
		return sets
	}
	var used []int32
	for _, s := range n.States {
		if s.Op == nfa.Class && (used == nil || used[len(used)-1] != s.Arg) {
			used = append(used, s.Arg)
		}
	}
	slices.Sort(used)
	for _, i := range slices.Compact(used) {
		sets = append(sets, n.Sets[i].Ranges)
	}
	return sets
}

// Edges returns how many ends of ranges the alphabet of n is made from. It keeps up to
// eight bytes for each, apart from its Wide tables.
func Edges(n *nfa.NFA) (count int) {
	for _, set := range distinctions(n) {
		count += len(set)
	}
	return count
}

// Len returns the number of classes.
func (a *Alphabet) Len() int { return len(a.Members) }

// Of returns the class of r.
func (a *Alphabet) Of(r rune) Class {
	if r == nfa.EndOfText {
		return End
	}
	return a.classes[a.interval(r)]
}

func (a *Alphabet) interval(r rune) int {
	i, found := slices.BinarySearch(a.starts, r)
	if found {
		return i
	}
	return i - 1
}

// fill sets dst to the classes of the characters from first on.
func (a *Alphabet) fill(dst []Class, first rune) {
	at := a.interval(first)
	for i := range dst {
		if at+1 < len(a.starts) && a.starts[at+1] == first+rune(i) {
			at++
		}
		dst[i] = a.classes[at]
	}
}

// After returns the class and width of the character that starts at text[pos].
func (a *Alphabet) After(text []byte, pos int) (class Class, width int) {
	if pos >= len(text) {
		return End, 0
	}
	if class = a.Bytes[text[pos]]; class != Undecoded {
		return class, 1
	}
	if w := a.wide.Load(); w != nil && pos+2 < len(text) {
		b := text[pos : pos+3]
		class, width = w.Short(b[0], b[1])
		if class == Undecoded {
			class, width = w.Three(b[0], b[1], b[2]), 3
		}
		if class != Undecoded {
			return class, width
		}
	}
	return a.decoded(a.Encoding.After(text, pos))
}

// Before returns the class and width of the character that ends before text[pos].
func (a *Alphabet) Before(text []byte, pos int) (class Class, width int) {
	if pos <= 0 {
		return End, 0
	}
	if class = a.Bytes[text[pos-1]]; class != Undecoded {
		return class, 1
	}
	if w := a.wide.Load(); w != nil && pos >= 3 {
		b := text[pos-3 : pos]
		class, width = w.Short(b[1], b[2])
		if width == 1 || class == Undecoded {
			class, width = w.Three(b[0], b[1], b[2]), 3
		}
		if class != Undecoded {
			return class, width
		}
	}
	return a.decoded(a.Encoding.Before(text, pos))
}

// ClassBefore is Before without the width.
func (a *Alphabet) ClassBefore(text []byte, pos int) Class {
	if pos > 0 && a.Bytes[text[pos-1]] != Undecoded {
		return a.Bytes[text[pos-1]]
	}
	class, _ := a.Before(text, pos)
	return class
}

// decoded is the slow way, which builds the tables once it has been taken often.
func (a *Alphabet) decoded(r rune, width int) (Class, int) {
	const often = 64
	if !a.Frugal && a.wide.Load() == nil && a.slowDecodes.Add(1) > often {
		a.wide.CompareAndSwap(nil, a.newWide())
	}
	return a.Of(r), width
}

// Wide returns the tables for characters of two and three bytes, or nil if the
// texts so far have not needed them.
func (a *Alphabet) Wide() *Wide { return a.wide.Load() }
