// Package pattern compiles grep's patterns. It translates each dialect to Go's
// syntax and searches for all the patterns at once.
package pattern

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene"
)

// A Syntax is a dialect of patterns.
type Syntax uint8

// The dialects. Default is Go, when nobody has asked for it.
const (
	Default Syntax = iota
	Go
	Basic
	Extended
	Fixed
)

func (s Syntax) isPOSIX() bool { return s > Go }

// Options say how to read patterns and what a line is.
type Options struct {
	Syntax     Syntax
	IgnoreCase bool
	WholeWords bool
	WholeLines bool
	NullData   bool // lines end with a NUL
	KeepCR     bool // a CR before a newline is part of the line
	Spans      bool // it matters where in a line the matches are
}

// maxRepeat is GNU's RE_DUP_MAX.
const maxRepeat = 32767

// minSetSize is the number of expressions from which a Set finds lines sooner
// than one alternation does.
const minSetSize = 64

// Compile returns a Matcher for the lines that any of the patterns matches,
// and warnings about the patterns.
func Compile(patterns []string, opts Options) (m *Matcher, warnings []string, err error) {
	t := translator{Options: opts}
	t.bytes = slices.ContainsFunc(patterns, func(p string) bool { return !utf8.ValidString(p) })
	if err := t.all(patterns); err != nil {
		return nil, nil, err
	}
	m = &Matcher{nullData: opts.NullData, stripCR: t.mindsCR()}
	useSet := t.expressions >= minSetSize
	// A Set limits the size of each pattern, but only the alternation limits their sum.
	if !useSet || opts.Spans || mayBeHuge(patterns) {
		m.joined, err = kleene.CompileWith(t.frame(strings.Join(t.parts, "|")), t.engineOptions())
		m.lines = m.joined
	}
	if useSet && err == nil {
		for i, part := range t.parts {
			t.parts[i] = t.frame(part)
		}
		m.lines, err = kleene.CompileSet(t.parts, t.engineOptions())
	}
	if err != nil {
		return nil, nil, inUsersWords(err, patterns, opts.Syntax)
	}
	return m, t.warnings, nil
}

// mayBeHuge reports whether the patterns might pass the engine's limit on states.
// It takes each byte for a state, each number in braces for a count, and all the
// counts of a pattern for nested.
func mayBeHuge(patterns []string) bool {
	const huge = 3 << 20
	total := 0.0
	for _, p := range patterns {
		size := float64(len(p))
		for _, braced := range strings.Split(p, "{")[1:] {
			lo, rest := cutNumber(braced)
			hi, _ := cutNumber(strings.TrimPrefix(rest, ","))
			size *= float64(max(lo, hi, 1))
		}
		total += size
	}
	return total > huge
}
