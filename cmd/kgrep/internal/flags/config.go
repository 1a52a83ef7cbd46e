// Package flags reads kgrep's command line. One table of flags feeds the
// parser, the help text, the man page and the shell completions.
package flags

import (
	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/printer"
	"github.com/kleene/kleene/cmd/kgrep/internal/search"
	"github.com/kleene/kleene/cmd/kgrep/internal/walk"
)

// A Config is what a command line asks for.
type Config struct {
	document document // to print in place of a search

	Sources  []Source // of the patterns, in the order given
	Operands []string
	Rules    []Rule

	Pattern pattern.Options
	Walk    walk.Options
	Input   input.Options
	Search  search.Options
	Print   printer.Options

	Report       Report
	Names        When // to put the file's name before its lines
	Color        When
	Label        string
	NoMessages   bool
	LineBuffered bool

	// These combine with others once the whole command line is known.
	context      int
	count, quiet bool
}

// A Source is patterns, one to a line, or the name of a file of them.
type Source struct {
	Text   string
	IsFile bool
}

// A Rule is a glob that lets files in or keeps them out, or the name of a file
// of such globs.
type Rule struct {
	Source
	Include bool
}

// A Report is what to print about each file.
type Report uint8

// The reports, each of which overrides those before it.
const (
	Lines Report = iota
	Count
	NameIfMatch
	NameIfNoMatch
	Nothing
)

// When says when a feature is on.
type When uint8

// The values of When.
const (
	Auto When = iota
	Always
	Never
)

// unset stands for a context length that was not given. It differs from zero,
// which asks for separators between groups of lines.
const unset = -1

func defaults() *Config {
	return &Config{
		Color:   Never,
		Label:   "(standard input)",
		Search:  search.Options{Before: unset, After: unset, MaxCount: search.NoLimit},
		Print:   printer.Options{Separator: "--", Separate: true},
		context: unset,
	}
}

// settle works out what depends on several flags, whatever their order.
func (c *Config) settle() {
	switch {
	case c.quiet:
		c.Report = Nothing
	case c.count && c.Report == Lines:
		c.Report = Count
	}
	if c.context == unset && c.Search.Before == unset && c.Search.After == unset {
		c.Print.Separate = false
	}
	if c.Search.Before == unset {
		c.Search.Before = max(c.context, 0)
	}
	if c.Search.After == unset {
		c.Search.After = max(c.context, 0)
	}
	c.Print.NullData = c.Pattern.NullData
	c.Pattern.KeepCR = c.Input.Raw
}

// A document is a text made from the table of flags.
type document func(table []section) string

// Document returns the text to print in place of a search, if one is asked for.
func (c *Config) Document() (text string, ok bool) {
	if c.document == nil {
		return "", false
	}
	return c.document(table), true
}
