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

// These values of MaxSize hold compiling to about a gigabyte. One expression may
// have less than a Set, since all of its syntax tree is in memory at once.
const (
	maxRegexpSize = 9 << 19
	maxSetSize    = 9 << 20
)

// Compile returns a Matcher for the lines that any of the patterns matches,
// and warnings about the patterns.
func Compile(patterns []string, opts Options) (m *Matcher, warnings []string, err error) {
	t := translator{Options: opts}
	t.bytes = slices.ContainsFunc(patterns, func(p string) bool { return !utf8.ValidString(p) })
	if err := t.all(patterns); err != nil {
		return nil, nil, err
	}
	m = &Matcher{nullData: opts.NullData, stripCR: t.mindsCR()}
	useSet := t.expressions >= minSetSize && t.tries <= 1
	if !useSet || opts.Spans {
		if m.joined, err = t.compileUnion(); err != nil {
			return nil, nil, inUsersWords(err, patterns, opts.Syntax)
		}
	}
	switch {
	case useSet:
		if m.lines, err = t.compileSet(); err != nil {
			return nil, nil, inUsersWords(err, patterns, opts.Syntax)
		}
	case len(m.joined) == 1:
		m.lines = m.joined[0]
	default:
		m.lines = m.joined
	}
	return m, t.warnings, nil
}

// compileUnion joins the parts into one alternation, but for the tries after
// the first, which would not fit.
func (t *translator) compileUnion() (u union, err error) {
	fitting := len(t.parts) - max(t.tries-1, 0)
	for _, expr := range append([]string{strings.Join(t.parts[:fitting], "|")}, t.parts[fitting:]...) {
		re, err := kleene.CompileWith(t.frame(expr), t.engineOptions(maxRegexpSize))
		if err != nil {
			return nil, err
		}
		u = append(u, re)
	}
	return u, nil
}

func (t *translator) compileSet() (*kleene.Set, error) {
	framed := make([]string, len(t.parts))
	for i, part := range t.parts {
		framed[i] = t.frame(part)
	}
	return kleene.CompileSet(framed, t.engineOptions(maxSetSize))
}
