// Package compile turns a pattern into a nondeterministic finite automaton,
// which package engine runs and package automata reasons about.
//
// Without options, the syntax and its errors are those of [regexp/syntax].
// Most programs want package kleene instead.
package compile

import (
	"errors"
	"fmt"

	"github.com/kleene/kleene/internal/budget"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/parse"
)

// An NFA is a compiled pattern. It never changes, so goroutines may share it.
type NFA nfa.Sealed

// Groups returns the name of each group, "" if it has none. The first entry
// stands for the whole match. The caller must not change the slice.
func (n *NFA) Groups() []string { return (*nfa.Sealed)(n).Open().Groups() }

// Options select a dialect. The zero value is the syntax of package regexp.
// The fields that package kleene has too are described there.
type Options struct {
	POSIX          bool // the syntax of regexp.CompilePOSIX
	UnicodeClasses bool
	Bytes          bool
	StrictUTF8     bool
	WordEdges      bool
	MaxRepeat      int
	MaxSize        int
	PerlSyntax     bool
}

// Pattern compiles expr. An error in expr is a [*regexp/syntax.Error], or wraps one if
// expr is larger than MaxSize.
func Pattern(expr string, opts Options) (*NFA, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	b := opts.budget()
	n, err := opts.compile(expr, &b)
	if err != nil {
		return nil, opts.describe(err, expr, false)
	}
	return n, nil
}

// Patterns is [Pattern] for a list, whose sizes together MaxSize bounds. With an
// error it returns the index of the pattern at fault, or -1 if opts are.
func Patterns(exprs []string, opts Options) (nfas []*NFA, fault int, err error) {
	if err := opts.check(); err != nil {
		return nil, -1, err
	}
	b := opts.budget()
	nfas = make([]*NFA, len(exprs))
	for i, expr := range exprs {
		if nfas[i], err = opts.compile(expr, &b); err != nil {
			return nil, i, opts.describe(err, expr, len(exprs) > 1)
		}
	}
	return nfas, -1, nil
}

func (o Options) compile(expr string, b *budget.Budget) (*NFA, error) {
	tree, err := parse.Pattern(expr, o.syntax(), b.ForParser())
	if err != nil {
		return nil, err
	}
	encoding, word := nfa.UTF8, &nfa.ASCIIWord
	switch {
	case o.Bytes:
		encoding = nfa.Bytes
	case o.StrictUTF8:
		encoding = nfa.StrictUTF8
	}
	if o.UnicodeClasses {
		word = nfa.UnicodeWord()
	}
	sealed, err := b.Build(tree, encoding, word)
	return (*NFA)(sealed), err
}

func (o Options) syntax() parse.Options {
	if o.POSIX {
		return parse.Options{Dialect: parse.GoPOSIX}
	}
	return parse.Options{
		UnicodeClasses: o.UnicodeClasses,
		Bytes:          o.Bytes,
		WordEdges:      o.WordEdges,
		PerlSyntax:     o.PerlSyntax,
		MaxRepeat:      o.MaxRepeat,
	}
}

func (o Options) check() error {
	switch {
	case o.Bytes && (o.UnicodeClasses || o.StrictUTF8):
		return errors.New("option Bytes cannot be combined with UnicodeClasses or StrictUTF8, which need UTF-8 text")
	case o.POSIX && (o.UnicodeClasses || o.Bytes || o.WordEdges || o.PerlSyntax || o.MaxRepeat != 0):
		return errors.New("option POSIX cannot be combined with options that extend the syntax")
	case o.MaxRepeat < 0:
		return fmt.Errorf("option MaxRepeat is %d, but must not be negative", o.MaxRepeat)
	case o.MaxSize < 0:
		return fmt.Errorf("option MaxSize is %d, but must not be negative", o.MaxSize)
	}
	return nil
}
