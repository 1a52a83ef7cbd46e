// Package flags reads kgrep's command line. One table of flags feeds the
// parser, the help text, the man page and the shell completions.
package flags

import (
	"cmp"

	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/printer"
	"github.com/kleene/kleene/cmd/kgrep/internal/search"
	"github.com/kleene/kleene/cmd/kgrep/internal/walk"
)

// A Config is what a command line asks for.
type Config struct {
	Name     string // of the command
	AsGNU    bool   // it was called as grep, egrep or fgrep
	Warnings []string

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
	Binary       search.Binary
	Project      bool
	Stats        bool
	Heading      When
	Records      bool // lines are laid out as ripgrep does
	Names        When // to put the file's name before its lines
	Color        When
	Label        string
	NoMessages   bool
	LineBuffered bool

	// These combine with others once the whole command line is known.
	context                        int
	count, quiet                   bool
	countMatches                   bool
	listFiles                      bool
	hidden                         bool
	numbers                        When
	labelled, colored, binaryGiven bool // the flag was given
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
	CountMatches
	NameIfMatch
	NameIfNoMatch
	Nothing
	ListFiles // and search none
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
		Name:    "kgrep",
		Color:   Never,
		Label:   "(standard input)",
		Search:  search.Options{Before: unset, After: unset, MaxCount: search.NoLimit},
		Print:   printer.Options{Separator: "--", Separate: true},
		context: unset,
	}
}

// settle works out what depends on several flags, whatever their order.
func (c *Config) settle() {
	c.settleReport()
	c.settleProject()
	c.settleLayout()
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
	c.Input.Raw = c.Input.Raw || c.Pattern.Bytes
	c.Input.DoubtMark = c.Binary == search.BinaryAsText
	c.Pattern.KeepCR = c.Input.Raw
}

func (c *Config) settleReport() {
	switch {
	case c.listFiles:
		c.Report = ListFiles
	case c.quiet:
		c.Report = Nothing
	case c.Report != Lines:
	case c.countMatches, c.count && c.Project && c.Print.OnlyMatching:
		c.Report = CountMatches
	case c.count:
		c.Report = Count
	}
	c.Print.JSON = c.Print.JSON && (c.Report == Lines || c.Report == Nothing)
	c.Stats = (c.Stats || c.Print.JSON) && !c.listFiles
}

// HasContext reports whether groups of lines are set apart, or have lines around them.
func (c *Config) HasContext() bool {
	return c.Print.Separate || c.Search.Before > 0 || c.Search.After > 0
}

// Quiet reports whether -q was given.
func (c *Config) Quiet() bool { return c.quiet }

func (c *Config) settleProject() {
	if c.Project = c.Project || c.listFiles && c.Walk.Directories != walk.Recurse; !c.Project {
		return
	}
	c.Walk.Directories = cmp.Or(c.Walk.Directories, walk.Recurse)
	c.Walk.Ignore.Ripgrep, c.Walk.SkipHidden = true, !c.hidden
	c.Search.AsRipgrep = true
	if !c.colored {
		c.Color = Auto
	}
}

func (c *Config) settleLayout() {
	p := &c.Print
	if p.PerMatch {
		p.Columns, c.Heading = true, Never
		c.Names = cmp.Or(c.Names, Always)
	}
	c.Records = c.Project || p.JSON || p.Columns || c.Heading == Always || p.MaxColumns > 0 || c.Pattern.Replace || c.Pattern.MultiLine
	p.LineNumbers = c.numbers == Always || c.numbers == Auto && (c.Project || p.JSON || p.Columns)
	if c.Records && !c.labelled {
		c.Label = "<stdin>"
	}
}

// BinaryOf returns what a NUL means in a file that is named, or else found in a directory.
func (c *Config) BinaryOf(named bool) search.Binary {
	switch {
	case c.Project && !named && !c.binaryGiven:
		return search.BinaryNeverMatches
	case c.Print.JSON && c.Binary == search.BinaryIsReported:
		return search.BinaryIsNoted
	}
	return c.Binary
}

// A document is a text made from the table of flags.
type document func(name string, table []section) string

// Document returns the text to print in place of a search, if one is asked for.
func (c *Config) Document() (text string, ok bool) {
	if c.document == nil {
		return "", false
	}
	return c.document(c.Name, table), true
}
