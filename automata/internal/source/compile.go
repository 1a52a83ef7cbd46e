package source

import (
	"errors"
	"fmt"
	"math"
	"regexp/syntax"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/textbook"
	"github.com/kleene/kleene/internal/budget"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/parse"
)

// What a pattern costs, by the size that the parser gives it.
const (
	unitBytes    = 128 // a node of the tree
	unitSteps    = 32
	patternSteps = 256
)

// Compile returns the NFA of a pattern. Its tree must fit in the memory of b,
// and the work is charged to b, so the labels of a table add up.
func (o Options) Compile(b *limit.Budget, pattern string) (*nfa.NFA, error) {
	if b.Err() != nil {
		return nil, b.Err()
	}
	pattern = o.normalize(pattern)
	compile := compileGo
	if o.Textbook {
		compile = textbook.Compile
	}
	n, size, err := compile(pattern, b.MaxBytes()/unitBytes)
	if errors.Is(err, parse.ErrOverLimit) {
		return nil, fmt.Errorf("parsing a pattern of %d characters, with its classes, takes %w", utf8.RuneCountInString(pattern), limit.ErrMemory)
	}
	if err != nil {
		return nil, err
	}
	if !o.Textbook {
		o.doubtGo(pattern)
	}
	b.Step(int(min(patternSteps+size*unitSteps, math.MaxInt)))
	return n, b.Err()
}

// compileGo is [textbook.Compile] for Go's syntax, with what Perl's adds.
func compileGo(pattern string, maxSize int64) (n *nfa.NFA, size int64, err error) {
	tree, err := parse.Pattern(pattern, parse.Options{PerlSyntax: true}, maxSize)
	if err != nil {
		return nil, 0, err
	}
	left := budget.Unlimited // states take a tenth of the memory of nodes, and have their own cap
	sealed, err := left.Build(tree, nfa.UTF8, &nfa.ASCIIWord)
	if err != nil {
		return nil, 0, &syntax.Error{Code: syntax.ErrLarge, Expr: pattern}
	}
	return sealed.Open(), int64(budget.Unlimited - left), nil
}

// normalize returns pattern in the notation that its parser reads.
func (o Options) normalize(pattern string) string {
	if !o.Textbook || o.Strict {
		return pattern
	}
	return textbook.Normalize(pattern, o.Alphabet, o.Warn)
}
