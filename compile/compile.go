// Package compile turns a pattern into a nondeterministic finite automaton,
// which package engine runs and package automata reasons about.
//
// Patterns are parsed by [regexp/syntax], so the syntax and its errors are
// Go's own. Most programs want package kleene instead.
package compile

import (
	"errors"
	"fmt"
	"regexp/syntax"

	"github.com/kleene/kleene/compile/internal/dialect"
	"github.com/kleene/kleene/internal/nfa"
)

// An NFA is a compiled pattern. It never changes, so goroutines may share it.
type NFA nfa.Sealed

// Groups returns the name of each group, "" if it has none. The first entry
// stands for the whole match. The caller must not change the slice.
func (n *NFA) Groups() []string { return (*nfa.Sealed)(n).Open().Names }

// Options select a dialect. The zero value is the syntax of package regexp.
// The fields that package kleene has too are described there.
type Options struct {
	POSIX          bool // the syntax of regexp.CompilePOSIX
	UnicodeClasses bool
	Bytes          bool
	StrictUTF8     bool
	WordEdges      bool
	MaxRepeat      int
}

// Pattern compiles expr. An error in expr is a [*syntax.Error].
func Pattern(expr string, opts Options) (*NFA, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	flags := syntax.Perl
	if opts.POSIX {
		flags = syntax.POSIX
	}
	tree, err := dialect.Parse(expr, flags, dialect.Dialect{
		UnicodeClasses: opts.UnicodeClasses,
		Bytes:          opts.Bytes,
		WordEdges:      opts.WordEdges,
		MaxRepeat:      opts.MaxRepeat,
	})
	if err != nil {
		return nil, err
	}
	n := nfa.NFA{Names: tree.CapNames(), Word: &nfa.ASCIIWord}
	if opts.UnicodeClasses {
		n.Word = nfa.UnicodeWord()
	}
	switch {
	case opts.Bytes:
		n.Encoding = nfa.Bytes
	case opts.StrictUTF8:
		n.Encoding = nfa.StrictUTF8
	}
	if !build(&n, tree) {
		return nil, &syntax.Error{Code: syntax.ErrLarge, Expr: expr}
	}
	return (*NFA)(nfa.Seal(n)), nil
}

func (o Options) check() error {
	switch {
	case o.Bytes && (o.UnicodeClasses || o.StrictUTF8):
		return errors.New("option Bytes cannot be combined with UnicodeClasses or StrictUTF8, which need UTF-8 text")
	case o.POSIX && (o.UnicodeClasses || o.Bytes || o.WordEdges || o.MaxRepeat != 0):
		return errors.New("option POSIX cannot be combined with options that extend the syntax")
	case o.MaxRepeat < 0:
		return fmt.Errorf("option MaxRepeat is %d, but must not be negative", o.MaxRepeat)
	}
	return nil
}
