// Package parse reads patterns into the syntax trees of package tree.
//
// Each dialect has a reader, which takes the text apart and knows its errors. All
// readers drive one stack, which puts the tree together and simplifies it. Nothing
// recurses on the nesting of the text.
package parse

import (
	"errors"
	"regexp/syntax"
)

// A Dialect is a family of patterns.
type Dialect uint8

// The dialects.
const (
	Go      Dialect = iota // of regexp.Compile
	GoPOSIX                // of regexp.CompilePOSIX

	// The rest are grep's. Named classes are those of a UTF-8 locale under
	// UnicodeClasses. Under Bytes, a byte of invalid UTF-8 in the pattern stands for itself.
	GrepGo   // Go, with \d always ASCII
	Basic    // POSIX's, as GNU grep reads it
	Extended // likewise
)

// Options say how to read a pattern. Package kleene describes those that it has too.
type Options struct {
	Dialect        Dialect
	UnicodeClasses bool
	Bytes          bool // the characters of the tree are then bytes
	WordEdges      bool
	PerlSyntax     bool
	MaxRepeat      int
	FoldCase       bool // the flag i starts on
	DotNewline     bool // the flag s starts on

	// The rest are for grep's dialects.
	MultiLine bool   // the flag m starts on, and \n is a newline in POSIX's dialects too
	ByteWise  bool   // with Bytes: so is the pattern, as in the C locale, where é+ repeats one byte
	AsGNU     bool   // GrepGo follows PCRE2 where the two differ, and Extended takes (?= for text
	Locale    Locale // nil for none
	Captures  bool   // POSIX's groups capture even if nothing refers to them
	Survey    bool   // fill in the Spelling
}

// A Tree is a parsed pattern.
type Tree struct {
	Root  *syntax.Regexp
	Names []string // of the groups, after "" for the whole match
	Size
	Spelling

	Tables   int      // uses of \w, \p or a named class that take Unicode's large tables
	NamesCR  bool     // an escape stands for a carriage return
	NamesBOM bool     // an escape stands for the byte-order mark
	Refers   bool     // there is a back-reference
	Warnings []string // about what GNU grep accepts but warns of

	owner *parser
}

// Release lets a later parse reuse the memory of t, apart from its Names and Warnings.
func (t *Tree) Release() { t.owner.release() }

// Pattern parses expr. It stops with [ErrOverLimit] as soon as the size is above
// limit. Any other error is a [*syntax.Error] that quotes expr or a part of it.
func Pattern(expr string, opts Options, limit int64) (*Tree, error) {
	p := newParser(opts, limit)
	p.read(expr)
	p.finish()
	if flags, ok := opts.inRegexp(); ok && !errors.Is(p.err, ErrOverLimit) && (p.err != nil || !p.isModest()) {
		// Package regexp has the last word on what it rejects.
		if p.Root, p.err = syntax.Parse(expr, flags); p.err == nil {
			p.Names = p.Root.CapNames()
		}
	}
	return p.result()
}

// inRegexp returns the flags under which regexp/syntax reads the same dialect, if any do.
func (o Options) inRegexp() (flags syntax.Flags, ok bool) {
	switch o {
	case Options{Dialect: Go}:
		return syntax.Perl, true
	case Options{Dialect: GoPOSIX}:
		return syntax.POSIX, true
	}
	return 0, false
}
