// Package ast holds regular expressions in the shape that their authors gave
// them. Nothing is simplified, so ab|ac is still a union of two strings.
package ast

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
)

// An Op is a kind of term.
type Op uint8

// The kinds of term.
const (
	Empty  Op = iota // ε
	Class            // one character of Set, which makes ∅ if that is nil
	String           // the two or more characters of Text
	Concat
	Union
	Repeat // of Subs[0], from Min to Max times
)

// Unbounded is the Max of a star.
const Unbounded = -1

// A Term is a regular expression without assertions or looks. It never changes.
type Term struct {
	Op       Op
	Set      charset.Set
	Text     string
	Subs     []*Term
	Min, Max int

	// Spelling, if not empty, is the text that the term was read from, and
	// Textbook tells its notation.
	Spelling string
	Textbook bool
}

// OfSet returns the term for one character of set.
func OfSet(set charset.Set) *Term { return &Term{Op: Class, Set: set} }

// OfText returns the term for one string.
func OfText(text string) *Term {
	switch _, width := utf8.DecodeRuneInString(text); {
	case text == "":
		return &Term{Op: Empty}
	case width == len(text):
		return OfSet(charset.Of(text))
	}
	return &Term{Op: String, Text: text}
}

// OfSyntax returns the term for a syntax tree, or nil if that has an assertion,
// a look or an atomic group.
func OfSyntax(re *syntax.Regexp) *Term {
	subs := make([]*Term, len(re.Sub))
	for i, sub := range re.Sub {
		if subs[i] = OfSyntax(sub); subs[i] == nil {
			return nil
		}
	}
	switch re.Op {
	case syntax.OpNoMatch:
		return OfSet(nil)
	case syntax.OpEmptyMatch:
		return OfText("")
	case syntax.OpLiteral:
		return ofLiteral(re.Rune, re.Flags&syntax.FoldCase != 0)
	case syntax.OpCharClass:
		return OfSet(charset.New(re.Rune...))
	case syntax.OpAnyChar:
		return OfSet(charset.All)
	case syntax.OpAnyCharNotNL:
		return OfSet(charset.All.Minus(charset.Of("\n")))
	case syntax.OpCapture:
		return subs[0]
	case syntax.OpConcat:
		return sequence(subs)
	case syntax.OpAlternate:
		return &Term{Op: Union, Subs: subs}
	case syntax.OpStar:
		return repeat(subs[0], 0, Unbounded)
	case syntax.OpPlus:
		return repeat(subs[0], 1, Unbounded)
	case syntax.OpQuest:
		return repeat(subs[0], 0, 1)
	case syntax.OpRepeat:
		return repeat(subs[0], re.Min, re.Max)
	}
	return nil
}

func ofLiteral(chars []rune, fold bool) *Term {
	if text := string(chars); !fold && slices.Equal([]rune(text), chars) { // no surrogates
		return OfText(text)
	}
	subs := make([]*Term, len(chars))
	for i, r := range chars {
		if subs[i] = OfSet(charset.New(r, r)); fold {
			subs[i].Set = charset.Cases(r)
		}
	}
	return sequence(subs)
}

// sequence returns the concatenation of subs, in which ε takes no place.
func sequence(subs []*Term) *Term {
	switch subs = slices.DeleteFunc(subs, func(t *Term) bool { return t.Op == Empty }); len(subs) {
	case 0:
		return OfText("")
	case 1:
		return subs[0]
	}
	return &Term{Op: Concat, Subs: subs}
}

func repeat(t *Term, lo, hi int) *Term {
	switch {
	case hi == 0:
		return OfText("")
	case lo == 1 && hi == 1:
		return t
	}
	return &Term{Op: Repeat, Subs: []*Term{t}, Min: lo, Max: hi}
}

// Within returns t confined to the strings over alphabet: t itself if it is already.
func (t *Term) Within(alphabet charset.Set) *Term {
	switch {
	case t.Op == Class && !alphabet.Covers(t.Set):
		return OfSet(t.Set.Intersect(alphabet))
	case t.Op == String && strings.ContainsFunc(t.Text, func(r rune) bool { return !alphabet.Contains(r) }):
		return OfSet(nil)
	}
	subs := make([]*Term, len(t.Subs))
	for i, sub := range t.Subs {
		subs[i] = sub.Within(alphabet)
	}
	if slices.Equal(subs, t.Subs) {
		return t
	}
	return &Term{Op: t.Op, Subs: subs, Min: t.Min, Max: t.Max}
}
