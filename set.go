package kleene

import (
	"fmt"
	"iter"
	"sync/atomic"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
)

// A Set is many patterns that are searched for together. Its answers are those
// of a loop over the patterns, but it reads a text once for all of them.
// Goroutines may share a Set, so long as none calls [Set.UnmarshalJSON].
//
// The zero Set has no patterns, and matches nothing.
type Set struct {
	exprs   []string
	opts    Options
	nfas    []*compile.NFA
	derived cell[atomic.Pointer[engine.Set]]
	joined  cell[atomic.Pointer[engine.Lexer]]
}

// A SetError is the error in one pattern of a set.
type SetError struct {
	Index int // of the pattern
	Err   error
}

func (e *SetError) Error() string { return fmt.Sprintf("pattern %d: %v", e.Index, e.Err) }

// Unwrap returns the error that [CompileWith] gives for the pattern.
func (e *SetError) Unwrap() error { return e.Err }

// CompileSet compiles patterns into a Set, in which each is known by its index.
// An error in a pattern is a [*SetError]. The options hold for every pattern,
// but CacheSize and MaxSize are for all of them together.
func CompileSet(exprs []string, opts Options) (*Set, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	nfas, fault, err := compile.Patterns(exprs, opts.dialect())
	if fault >= 0 {
		err = &SetError{fault, err}
	}
	if err != nil {
		return nil, err
	}
	s := &Set{append([]string(nil), exprs...), opts, nfas, newCell[atomic.Pointer[engine.Set]](), newCell[atomic.Pointer[engine.Lexer]]()}
	s.newProgram() // now, or each goroutine that starts to search might make one
	return s, nil
}

// program returns the engine's program for s.
func (s *Set) program() *engine.Set { return orElse(s.derived.value().Load(), s, (*Set).newProgram) }

func (s *Set) newProgram() *engine.Set {
	return publish(s.derived.value(), engine.NewSet(s.nfas, s.opts.search()))
}

// Len returns the number of patterns.
func (s *Set) Len() int { return len(s.nfas) }

// SubexpNames is [Regexp.SubexpNames] for one of the patterns. It is nil if
// there is no such pattern.
func (s *Set) SubexpNames(pattern int) []string {
	if pattern < 0 || pattern >= s.Len() {
		return nil
	}
	return s.nfas[pattern].Groups()
}

// Match reports whether any pattern matches b.
func (s *Set) Match(b []byte) bool { return s.program().Match(b) }

// MatchString is [Set.Match] for a string.
func (s *Set) MatchString(text string) bool { return s.Match(view(text)) }

// Which returns the indexes of the patterns that match b, ascending, or nil.
func (s *Set) Which(b []byte) []int { return s.AppendWhich(nil, b) }

// WhichString is [Set.Which] for a string.
func (s *Set) WhichString(text string) []int { return s.AppendWhich(nil, view(text)) }

// AppendWhich appends the result of [Set.Which] to dst.
func (s *Set) AppendWhich(dst []int, b []byte) []int { return s.program().AppendWhich(dst, b) }

// AppendWhichString is [Set.AppendWhich] for a string.
func (s *Set) AppendWhichString(dst []int, text string) []int { return s.AppendWhich(dst, view(text)) }

// A SetMatch is a match of one pattern of a [Set].
type SetMatch struct {
	Pattern    int // its index
	Start, End int
}

// Spans yields the matches in b of the first pattern, as [Regexp.Spans] would,
// then those of the second, and so on. Those of different patterns may overlap.
func (s *Set) Spans(b []byte) iter.Seq[SetMatch] {
	return func(yield func(SetMatch) bool) {
		s.program().Spans(b, func(pattern, start, end int) bool { return yield(SetMatch{pattern, start, end}) })
	}
}

// SpansString is [Set.Spans] for a string.
func (s *Set) SpansString(text string) iter.Seq[SetMatch] { return s.Spans(view(text)) }

// SubmatchIndex returns the offsets of m, a match in b from any method of s,
// and of its groups, as [Regexp.FindSubmatchIndex] does. It is nil if the pattern
// cannot match just that span.
func (s *Set) SubmatchIndex(b []byte, m SetMatch) []int {
	slots := make([]int, 2*len(s.SubexpNames(m.Pattern)))
	if len(slots) == 0 || !s.program().Groups(m.Pattern, b, m.Start, m.End, slots) {
		return nil
	}
	return slots
}

// SubmatchIndexString is [Set.SubmatchIndex] for a string.
func (s *Set) SubmatchIndexString(text string, m SetMatch) []int {
	return s.SubmatchIndex(view(text), m)
}

// MatchingLines is [Regexp.MatchingLines] for the lines that any pattern matches.
func (s *Set) MatchingLines(b []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) { s.program().Lines(b, yield) }
}

// MatchingLinesString is [Set.MatchingLines] for a string.
func (s *Set) MatchingLinesString(text string) iter.Seq2[int, int] {
	return s.MatchingLines(view(text))
}
