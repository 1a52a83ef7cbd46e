package kleene

import (
	"iter"

	"github.com/kleene/kleene/engine"
)

// FindAt returns the match of the first pattern that matches at pos, as a lexer
// asks. With the option Longest it is the longest match there, and the first
// pattern that has it. Assertions see all of b, as in [Regexp.FindAt].
func (s *Set) FindAt(b []byte, pos int) (SetMatch, bool) { return s.find(b, pos, true) }

// FindStringAt is [Set.FindAt] for a string.
func (s *Set) FindStringAt(text string, pos int) (SetMatch, bool) {
	return s.find(view(text), pos, true)
}

// FindFrom is [Set.FindAt] at the leftmost place, from pos on, where a pattern matches.
func (s *Set) FindFrom(b []byte, pos int) (SetMatch, bool) { return s.find(b, pos, false) }

// FindStringFrom is [Set.FindFrom] for a string.
func (s *Set) FindStringFrom(text string, pos int) (SetMatch, bool) {
	return s.find(view(text), pos, false)
}

// Leftmost yields the successive matches of [Set.FindFrom], which do not overlap.
// They are those of the patterns joined by |, in linear time.
func (s *Set) Leftmost(b []byte) iter.Seq[SetMatch] {
	return func(yield func(SetMatch) bool) {
		s.lexer().Spans(b, func(pattern, start, end int) bool { return yield(SetMatch{pattern, start, end}) })
	}
}

// LeftmostString is [Set.Leftmost] for a string.
func (s *Set) LeftmostString(text string) iter.Seq[SetMatch] { return s.Leftmost(view(text)) }

func (s *Set) find(b []byte, pos int, anchored bool) (SetMatch, bool) {
	pattern, start, end, ok := s.lexer().Find(b, pos, anchored)
	if !ok {
		return SetMatch{}, false
	}
	return SetMatch{pattern, start, end}, true
}

func (s *Set) lexer() *engine.Lexer { return orElse(s.joined.value().Load(), s, (*Set).newLexer) }

func (s *Set) newLexer() *engine.Lexer {
	l, _ := engine.NewLexer(s.nfas, s.opts.search()) // the patterns of a Set share their options
	return publish(s.joined.value(), l)
}
