package engine

import (
	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine/internal/lexer"
)

// A Lexer tells which of many patterns matches first. Of those that match at one
// place it picks the earliest or, with Longest, the earliest of the longest.
// Goroutines may share it.
type Lexer struct{ lexer *lexer.Lexer }

// NewLexer returns a Lexer that runs the NFAs. It fails if they read a text differently,
// as one with the option Bytes and one without do.
func NewLexer(nfas []*compile.NFA, opts Options) (*Lexer, error) {
	l, err := lexer.New(openAll(nfas), opts.Longest, opts.CacheSize)
	if err != nil {
		return nil, err
	}
	return &Lexer{l}, nil
}

// Find returns the leftmost match that starts at or, unless anchored, after the
// offset from, and the index of its pattern. Assertions see all of text.
func (l *Lexer) Find(text []byte, from int, anchored bool) (pattern, start, end int, ok bool) {
	if anchored {
		t, ok := l.lexer.At(text, from)
		return t.Pattern, t.Start, t.End, ok
	}
	t, ok := l.lexer.From(text, from)
	return t.Pattern, t.Start, t.End, ok
}

// Spans yields the successive matches in text until yield returns false.
func (l *Lexer) Spans(text []byte, yield func(pattern, start, end int) bool) {
	l.lexer.Tokens(text, 0, yield)
}
