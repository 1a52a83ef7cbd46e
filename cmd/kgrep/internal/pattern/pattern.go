// Package pattern compiles grep's patterns, and searches for all of them at once.
package pattern

import (
	"errors"

	"github.com/kleene/kleene/internal/parse"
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
	SmartCase  bool // case is ignored if the patterns have literals, and no capital among them
	WholeWords bool
	WholeLines bool
	NullData   bool    // lines end with a NUL
	KeepCR     bool    // a CR before a newline is part of the line
	Spans      bool    // it matters where in a line the matches are
	Bytes      bool    // patterns and text are bytes, as in the C locale
	MultiLine  bool    // a match may span lines
	AsGNU      bool    // where GNU grep reads a pattern or words an error otherwise, it is followed
	Locale     *Locale // nil for none

	Replace  bool // each match has a substitute, made from the Template
	Template string

	// A line must also match each pattern of And, and none of Not.
	And, Not []string
}

// minSetSize is the number of expressions from which a Set finds lines sooner
// than one alternation does.
const minSetSize = 64

// Compile returns a Matcher for the lines that any of the patterns matches,
// and warnings about the patterns. An error in some of them is a [Faults].
func Compile(patterns []string, opts Options) (m *Matcher, warnings []string, err error) {
	if opts.SmartCase {
		s := spellingOf(patterns, opts)
		opts.IgnoreCase = s.HasLiteral && !s.HasUpper
	}
	opts.Spans = opts.Spans || opts.MultiLine
	c := newCompiler(patterns, opts)
	if m, err = c.matcher(patterns); err != nil {
		return nil, nil, c.explain(err, patterns)
	}
	if err := c.addConditions(m); err != nil {
		return nil, nil, err
	}
	return m, c.warnings, nil
}

func (c *compiler) matcher(patterns []string) (*Matcher, error) {
	l, err := newList(patterns, c.Options)
	if err != nil {
		return nil, err
	}
	m := &Matcher{nullData: c.NullData}
	c.onlyText = l.onlyText
	useSet := l.expressions >= minSetSize && len(l.words) <= 1 && !c.MultiLine
	if !useSet || c.Spans {
		if m.joined, err = c.union(l); err != nil {
			return nil, err
		}
	}
	switch {
	case useSet:
		c.tables, c.warnings = 0, nil // the patterns may be read for the second time
		if m.lines, err = c.set(l); err != nil {
			return nil, err
		}
	case len(m.joined.programs) == 1:
		m.lines = m.joined.programs[0]
	default:
		m.lines = m.joined
	}
	if c.refers {
		if m.referrer, err = c.referrer(patterns); err != nil {
			return nil, err
		}
	}
	if c.Replace {
		m.template = parseTemplate(c.Template, c.groups)
	}
	if c.MultiLine && c.crossing.possible {
		m.crossing = &c.crossing
	}
	c.addShortcuts(m, patterns)
	m.marks = c.marks
	// Most patterns cannot match the CR of a CRLF, so it need not be hidden.
	m.stripCR = !c.KeepCR && !c.NullData && !c.namesCR && (c.crossing.seesCR || m.SpansLines())
	return m, nil
}

// addConditions compiles the patterns of And and Not, which only tell lines apart.
func (c *compiler) addConditions(m *Matcher) error {
	opts := c.Options
	opts.Spans, opts.Replace, opts.And, opts.Not = false, false, nil, nil
	add := func(patterns []string, wanted bool) error {
		other, warnings, err := Compile(patterns, opts)
		if err != nil {
			return errors.New(err.Error()) // a Faults would point at the main patterns
		}
		m.conditions = append(m.conditions, condition{other, wanted})
		c.warnings = append(c.warnings, warnings...)
		return nil
	}
	for _, p := range c.And {
		if err := add([]string{p}, true); err != nil {
			return err
		}
	}
	if c.Not != nil {
		return add(c.Not, false)
	}
	return nil
}
