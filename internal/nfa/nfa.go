// Package nfa defines the automaton that package compile builds, and that the
// engine and the automata toolkit read. An NFA never changes once built.
package nfa

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/probe"
)

// An ID is the index of a state.
type ID = int32

// Every NFA starts with the same two states.
const (
	FailID  ID = 0
	MatchID ID = 1
)

// An Op says what a state does.
type Op uint8

// The kinds of state. All but Fail and Match go on to Next.
const (
	Fail   Op = iota // goes nowhere
	Match            // accepts
	Rune             // consumes the character Arg
	Class            // consumes a character of Sets[Arg]
	Split            // goes to Next or, with lower priority, to Arg
	Save             // records the position in slot Arg; group g has slots 2g and 2g+1
	Assert           // goes on where Assertion(Arg) holds
	Looks            // goes on where NFA.Looks[Arg] holds
)

// A State is a node of an NFA.
type State struct {
	Op   Op
	Next ID
	Arg  int32
}

// Consumes reports whether s reads a character.
func (s State) Consumes() bool { return s.Op == Rune || s.Op == Class }

// An NFA is a Thompson automaton with priorities, groups and assertions.
//
// A pattern is laid out from its end to its start, so every edge leads to a
// lower ID, but for the edge from a loop's Split into the loop's body. Only
// the result of Reverse lacks this order.
type NFA struct {
	States []State
	Start  ID
	Sets   []Set
	Names  []string // of the groups, the whole match first; "" if unnamed
	Word   *Set     // the word characters, for assertions

	// Looks are the pattern's look-arounds. Their bodies share this list, and Sets.
	Looks []Look

	Backwards bool // it reads from right to left
	InLines   bool // see WithinLines
	Sticky    bool // a match must start where the search does, for \G
	Keeps     bool // the last group is not the pattern's: it starts at \K, as the match is said to

	Encoding Encoding
	Probe    *probe.Probe // nil but in this module's tests and benchmarks
}

// Groups returns the names of the groups that the pattern shows.
func (n *NFA) Groups() []string {
	if n.Keeps {
		return slices.Clip(n.Names[:len(n.Names)-1])
	}
	return n.Names
}

// Accepts reports whether s, which must consume, consumes r.
func (n *NFA) Accepts(s State, r rune) bool {
	if s.Op == Rune {
		return s.Arg == r
	}
	return n.Sets[s.Arg].Contains(r)
}

// Ranges returns the characters that s consumes, as in [Set.Ranges].
func (n *NFA) Ranges(s State) []rune {
	if s.Op == Rune {
		return []rune{s.Arg, s.Arg}
	}
	return n.Sets[s.Arg].Ranges
}

// ASCII returns the ASCII characters that s, which must consume, consumes.
func (n *NFA) ASCII(s State) (set ASCII) {
	if s.Op == Class {
		return n.Sets[s.Arg].ascii
	}
	if s.Arg < utf8.RuneSelf {
		set[s.Arg>>6] = 1 << (s.Arg & 63)
	}
	return set
}

// An Encoding says how a text divides into characters.
type Encoding uint8

// The encodings.
const (
	UTF8       Encoding = iota // an invalid byte is U+FFFD, as in package regexp
	StrictUTF8                 // an invalid byte is NoRune
	Bytes                      // each byte is the character of its value
)

// Two values that stand where a character would, and belong to no Set.
const (
	EndOfText rune = -1
	NoRune    rune = unicode.MaxRune + 1
)

// Invalid returns the character that a byte of invalid UTF-8 stands for.
func (e Encoding) Invalid() rune {
	if e == StrictUTF8 {
		return NoRune
	}
	return utf8.RuneError
}

// After returns the character that starts at text[pos], and its width.
func (e Encoding) After(text []byte, pos int) (r rune, width int) {
	switch {
	case pos >= len(text):
		return EndOfText, 0
	case text[pos] < utf8.RuneSelf || e == Bytes:
		return rune(text[pos]), 1
	}
	return e.checked(utf8.DecodeRune(text[pos:]))
}

// Before returns the character that ends just before text[pos], and its width.
func (e Encoding) Before(text []byte, pos int) (r rune, width int) {
	switch {
	case pos <= 0:
		return EndOfText, 0
	case text[pos-1] < utf8.RuneSelf || e == Bytes:
		return rune(text[pos-1]), 1
	}
	return e.checked(utf8.DecodeLastRune(text[:pos]))
}

func (e Encoding) checked(r rune, width int) (rune, int) {
	if width == 1 {
		return e.Invalid(), 1
	}
	return r, width
}

// Floor returns the last character boundary at or before pos.
func (e Encoding) Floor(text []byte, pos int) int {
	if pos >= len(text) || utf8.RuneStart(text[pos]) || e == Bytes {
		return pos
	}
	return sequenceStart(text, pos)
}

// Ceiling returns the first character boundary at or after pos.
func (e Encoding) Ceiling(text []byte, pos int) int {
	if pos < len(text) && text[pos]>>6 == 2 { // a continuation byte
		pos = e.sequenceEnd(text, pos)
	}
	return pos
}

func (e Encoding) sequenceEnd(text []byte, pos int) int {
	start := e.Floor(text, pos)
	if start == pos {
		return pos
	}
	_, width := e.After(text, start)
	return start + width
}

// Whole cuts off a last character of which more bytes may follow.
func (e Encoding) Whole(text []byte) []byte {
	for i := max(len(text)-utf8.UTFMax+1, 0); i < len(text) && e != Bytes; i++ {
		if text[i] >= utf8.RuneSelf && !utf8.FullRune(text[i:]) {
			return text[:i]
		}
	}
	return text
}

// sequenceStart returns the start of the valid sequence that holds the
// continuation byte text[pos], or pos if there is none.
func sequenceStart(text []byte, pos int) int {
	for lead := pos - 1; lead >= max(0, pos-utf8.UTFMax+1); lead-- {
		if utf8.RuneStart(text[lead]) {
			if _, width := utf8.DecodeRune(text[lead:]); lead+width > pos {
				return lead
			}
			break
		}
	}
	return pos
}
