// Package lexer tells which of many patterns matches first at a position.
//
// The patterns are joined into one NFA. From one start its DFA stays small, as all
// threads have read the same text, and its states say whose match is the best so far.
package lexer

import (
	"errors"
	"slices"

	"github.com/kleene/kleene/engine/internal/search"
	"github.com/kleene/kleene/internal/nfa"
)

// A Lexer is the patterns, and their joint NFA. Goroutines may share it.
type Lexer struct {
	all      *search.Pattern
	floating *search.Pattern // all, less the patterns that start with \G
	keeps    []bool          // by pattern: it has \K
}

// New returns the Lexer of the NFAs.
func New(nfas []*nfa.NFA, longest bool, cacheSize int) (*Lexer, error) {
	pattern := func(n *nfa.NFA) *search.Pattern {
		return &search.Pattern{NFA: n, Longest: longest, CacheSize: cacheSize}
	}
	l, floating := &Lexer{keeps: make([]bool, len(nfas))}, slices.Clone(nfas)
	for i, n := range nfas {
		if n.Encoding != nfas[0].Encoding || n.Word != nfas[0].Word {
			return nil, errors.New("the patterns of a lexer must agree in the options Bytes, StrictUTF8 and UnicodeClasses")
		}
		if n.Sticky {
			floating[i] = nil
		}
		l.keeps[i] = n.Keeps
	}
	l.all = pattern(nfa.Joint(nfas))
	if l.floating = l.all; slices.Contains(floating, nil) {
		l.floating = pattern(nfa.Joint(floating))
		l.floating.NFA.Encoding = l.all.NFA.Encoding
	}
	return l, nil
}

// At returns the match that starts at pos.
func (l *Lexer) At(text []byte, pos int) (t search.Token, found bool) {
	if pos < 0 || pos > len(text) || l.all.NFA.Encoding.Floor(text, pos) != pos {
		return t, false
	}
	var s search.Search
	s.Open(l.all, text, pos, nil)
	if t, found = s.TokenHere(true); found {
		t.Start = l.shownStart(&s, t)
	}
	s.Close()
	return t, found
}

// From returns the leftmost match that starts at or after pos.
func (l *Lexer) From(text []byte, pos int) (first search.Token, found bool) {
	if pos <= len(text) {
		l.Tokens(text, l.all.NFA.Encoding.Ceiling(text, max(pos, 0)), func(pattern, start, end int) bool {
			first, found = search.Token{Pattern: pattern, Start: start, End: end}, true
			return false
		})
	}
	return first, found
}

// Tokens yields the successive leftmost matches from a boundary on, until yield
// returns false. Most start where the last has ended, so that is tried first.
func (l *Lexer) Tokens(text []byte, from int, yield func(pattern, start, end int) bool) {
	var here, other search.Search
	here.Open(l.all, text, from, nil)
	later := &here
	if l.floating != l.all {
		later = &other
		later.Open(l.floating, text, from, nil)
	}
	var batch [32]search.Token
	deliver := func(by *search.Search, t search.Token) bool { return yield(t.Pattern, l.shownStart(by, t), t.End) }
	for more := true; more && here.From <= len(text); {
		by, start := &here, here.From
		t, found := here.TokenHere(later != &here)
		if here.From == start {
			later.Succession = here.Succession
			if t, found = later.NextToken(); !found {
				break
			}
			by, here.Succession = later, later.Succession
		}
		if more = !found || deliver(by, t); more && t.Start == start {
			for _, t := range here.TokensHere(batch[:]) {
				more = more && deliver(&here, t)
			}
		}
	}
	here.Close()
	other.Close()
}

func (l *Lexer) shownStart(by *search.Search, t search.Token) int {
	if l.keeps[t.Pattern] {
		return by.KeptStart(t)
	}
	return t.Start
}
