// Package pattern compiles grep's patterns, and searches for all of them at once.
package pattern

import "github.com/kleene/kleene/internal/parse"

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

// dialect returns how to parse the patterns that are not plain words.
func (s Syntax) dialect() parse.Dialect {
	switch s {
	case Basic:
		return parse.Basic
	case Extended:
		return parse.Extended
	default:
		return parse.GrepGo
	}
}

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

// minSetSize is the number of expressions from which a Set finds lines sooner
// than one alternation does.
const minSetSize = 64

// Compile returns a Matcher for the lines that any of the patterns matches,
// and warnings about the patterns.
func Compile(patterns []string, opts Options) (m *Matcher, warnings []string, err error) {
	l, err := newList(patterns, opts)
	if err != nil {
		return nil, nil, err
	}
	c := newCompiler(patterns, opts)
	m = &Matcher{nullData: opts.NullData}
	useSet := l.expressions >= minSetSize && len(l.words) <= 1
	if !useSet || opts.Spans {
		if m.joined, err = c.union(l); err != nil {
			return nil, nil, describe(err)
		}
	}
	switch {
	case useSet:
		c.tables, c.warnings = 0, nil // the patterns may be read for the second time
		if m.lines, err = c.set(l); err != nil {
			return nil, nil, describe(err)
		}
	case len(m.joined) == 1:
		m.lines = m.joined[0]
	default:
		m.lines = m.joined
	}
	// Plain text cannot match the CR of a CRLF, so it need not be hidden.
	m.stripCR = !opts.KeepCR && !opts.NullData && !c.namesCR && (!l.onlyText || opts.WholeLines)
	return m, c.warnings, nil
}
