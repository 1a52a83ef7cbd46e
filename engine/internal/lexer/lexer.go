// Package lexer tells which of many patterns matches first at a position.
//
// The patterns are joined into one NFA. From one start its DFA stays small, as all
// threads have read the same text, and its states say whose match is the best so far.
package lexer

import (
	"errors"
	"slices"

	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/search"
	"github.com/kleene/kleene/internal/nfa"
)

// A Lexer is the patterns, and their joint NFA. Goroutines may share it.
type Lexer struct {
	all      *search.Pattern
	floating *search.Pattern   // all, less the patterns that start with \G
	keeps    []*search.Pattern // by index: those with \K; nil if there are none
}

// New returns the Lexer of the NFAs.
func New(nfas []*nfa.NFA, longest bool, cacheSize int) (*Lexer, error) {
	pattern := func(n *nfa.NFA) *search.Pattern {
		return &search.Pattern{NFA: n, Longest: longest, CacheSize: cacheSize}
	}
	l, floating := new(Lexer), slices.Clone(nfas)
	for i, n := range nfas {
		if n.Encoding != nfas[0].Encoding || n.Word != nfas[0].Word {
			return nil, errors.New("the patterns of a lexer must agree in the options Bytes, StrictUTF8 and UnicodeClasses")
		}
		if n.Sticky {
			floating[i] = nil
		}
		if n.Keeps {
			l.keeps = append(append(l.keeps, make([]*search.Pattern, i-len(l.keeps))...), pattern(n))
		}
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
	if t, found = l.all.TokenAt(text, pos); found {
		t.Start = l.shownStart(text, t)
	}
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
	deliver := func(t search.Token) bool { return yield(t.Pattern, l.shownStart(text, t), t.End) }
	for more := true; more && here.From <= len(text); {
		start := here.From
		t, found := here.TokenHere()
		if here.From == start {
			later.Succession = here.Succession
			if t, found = later.NextToken(); !found {
				break
			}
			here.Succession = later.Succession
		}
		if more = !found || deliver(t); more && t.Start == start {
			for _, t := range here.TokensHere(batch[:]) {
				more = more && deliver(t)
			}
		}
	}
	here.Close()
	other.Close()
}

// shownStart returns where a match is said to start, which is at its \K if it has one.
func (l *Lexer) shownStart(text []byte, t search.Token) int {
	if t.Pattern < len(l.keeps) && l.keeps[t.Pattern] != nil {
		return l.keeps[t.Pattern].ShownStart(text, machine.Span{Start: t.Start, End: t.End}, nil)
	}
	return t.Start
}
