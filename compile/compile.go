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
	"github.com/kleene/kleene/internal/build"
	"github.com/kleene/kleene/internal/nfa"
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
}

// Pattern compiles expr. An error in expr is a [*syntax.Error], or wraps one if
// expr is larger than MaxSize.
func Pattern(expr string, opts Options) (*NFA, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	b := budget{Options: opts}
	tokens, err := b.admit(expr)
	if err != nil {
		return nil, err
	}
	return b.compile(expr, tokens)
}

// Patterns is [Pattern] for a list, whose sizes together MaxSize bounds. With an
// error it returns the index of the pattern at fault, or -1 if opts are.
func Patterns(exprs []string, opts Options) (nfas []*NFA, fault int, err error) {
	if err := opts.check(); err != nil {
		return nil, -1, err
	}
	b := budget{Options: opts, shared: len(exprs) > 1}
	tokens := make([]int64, len(exprs))
	for i, expr := range exprs {
		if tokens[i], err = b.admit(expr); err != nil {
			return nil, i, err
		}
	}
	nfas = make([]*NFA, len(exprs))
	for i, expr := range exprs {
		if nfas[i], err = b.compile(expr, tokens[i]); err != nil {
			return nil, i, err
		}
	}
	return nfas, -1, nil
}

// compile compiles a pattern that has been admitted with so many tokens.
func (b *budget) compile(expr string, tokens int64) (*NFA, error) {
	flags := syntax.Perl
	if b.POSIX {
		flags = syntax.POSIX
	}
	tree, err := dialect.Parse(expr, flags, b.dialect())
	if err != nil {
		return nil, err
	}
	states := build.Estimate(tree)
	if err := b.spend(max(states-tokens, 0), expr); err != nil {
		return nil, err
	}
	if states > build.MaxStates {
		return nil, &syntax.Error{Code: syntax.ErrLarge, Expr: expr}
	}
	n := nfa.NFA{Names: tree.CapNames(), Word: &nfa.ASCIIWord}
	if b.UnicodeClasses {
		n.Word = nfa.UnicodeWord()
	}
	switch {
	case b.Bytes:
		n.Encoding = nfa.Bytes
	case b.StrictUTF8:
		n.Encoding = nfa.StrictUTF8
	}
	sealed := nfa.Seal(n)
	size := build.NFA(sealed.Open(), tree, states, build.MaxStates)
	if err := b.spend(size-states, expr); err != nil {
		return nil, err
	}
	if size > build.MaxStates {
		return nil, &syntax.Error{Code: syntax.ErrLarge, Expr: expr}
	}
	return (*NFA)(sealed), nil
}

func (o Options) dialect() dialect.Dialect {
	return dialect.Dialect{UnicodeClasses: o.UnicodeClasses, Bytes: o.Bytes, WordEdges: o.WordEdges, MaxRepeat: o.MaxRepeat}
}

func (o Options) check() error {
	switch {
	case o.Bytes && (o.UnicodeClasses || o.StrictUTF8):
		return errors.New("option Bytes cannot be combined with UnicodeClasses or StrictUTF8, which need UTF-8 text")
	case o.POSIX && (o.UnicodeClasses || o.Bytes || o.WordEdges || o.MaxRepeat != 0):
		return errors.New("option POSIX cannot be combined with options that extend the syntax")
	case o.MaxRepeat < 0:
		return fmt.Errorf("option MaxRepeat is %d, but must not be negative", o.MaxRepeat)
	case o.MaxSize < 0:
		return fmt.Errorf("option MaxSize is %d, but must not be negative", o.MaxSize)
	}
	return nil
}
