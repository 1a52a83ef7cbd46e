package pattern

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
	"github.com/kleene/kleene/internal/budget"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/parse"
	"github.com/kleene/kleene/internal/tree"
)

// maxRepeat is GNU's RE_DUP_MAX.
const maxRepeat = 32767

// These sizes hold compiling to about a gigabyte. One NFA may have less than a
// set, since all of its syntax tree is in memory at once.
const (
	maxNFASize budget.Budget = 9 << 19
	maxSetSize budget.Budget = 9 << 20
)

// maxTables bounds the uses of Unicode's tables. The size alone would admit 90,000
// short patterns with one each, and such a pattern takes 27 KB once it has searched.
const maxTables = 50_000

// A compiler makes the NFAs of patterns, and notes what the parser says of them.
type compiler struct {
	Options
	parsing  parse.Options
	encoding nfa.Encoding
	word     *nfa.Set

	tables   int
	namesCR  bool
	warnings []string
}

func newCompiler(patterns []string, opts Options) compiler {
	bytes := slices.ContainsFunc(patterns, func(p string) bool { return !utf8.ValidString(p) })
	c := compiler{
		Options: opts,
		parsing: parse.Options{
			Dialect:        opts.Syntax.dialect(),
			Bytes:          bytes,
			UnicodeClasses: !bytes,
			MaxRepeat:      maxRepeat,
			FoldCase:       opts.IgnoreCase,
			DotNewline:     opts.NullData && opts.Syntax.isPOSIX(),
		},
		encoding: nfa.StrictUTF8,
		word:     &nfa.ASCIIWord,
		namesCR:  anyContains(patterns, "\r"),
	}
	switch {
	case bytes:
		c.encoding = nfa.Bytes
	case opts.WholeWords || anyContains(patterns, `\b`, `\B`, `\<`, `\>`):
		c.word = nfa.UnicodeWord() // only if it may be needed, since it costs time to start
	}
	return c
}

func anyContains(patterns []string, texts ...string) bool {
	return slices.ContainsFunc(texts, func(text string) bool {
		return slices.ContainsFunc(patterns, func(p string) bool { return strings.Contains(p, text) })
	})
}

func (c *compiler) searching() engine.Options { return engine.Options{Longest: c.Syntax.isPOSIX()} }

// union compiles the list as one alternation, but for the batches of words after
// the first, which would not fit.
func (c *compiler) union(l list) (u union, err error) {
	batches := l.words
	if len(batches) == 0 {
		batches = [][]string{nil}
	}
	exprs := l.ordered
	for _, words := range batches {
		n, err := c.choice(exprs, words, new(maxNFASize))
		if err != nil {
			return nil, err
		}
		u, exprs = append(u, engine.New(n, c.searching())), nil
	}
	return u, nil
}

// set compiles each ordered pattern, and each batch of words, on its own.
func (c *compiler) set(l list) (_ *engine.Set, err error) {
	b := maxSetSize
	nfas := make([]*compile.NFA, len(l.ordered)+len(l.words))
	for i := range nfas {
		if i < len(l.ordered) {
			nfas[i], err = c.choice(l.ordered[i:i+1], nil, &b)
		} else {
			nfas[i], err = c.choice(nil, l.words[i-len(l.ordered)], &b)
		}
		if err != nil {
			return nil, err
		}
	}
	return engine.NewSet(nfas, c.searching()), nil
}

// choice compiles the alternation of patterns and words.
func (c *compiler) choice(exprs, words []string, b *budget.Budget) (*compile.NFA, error) {
	t, err := parse.Choice(exprs, words, c.parsing, min(*b, maxNFASize).ForParser())
	if err != nil {
		return nil, err
	}
	if c.tables += t.Tables; c.tables > maxTables {
		return nil, errTooBig
	}
	c.namesCR = c.namesCR || t.NamesCR
	c.warnings = append(c.warnings, t.Warnings...)
	switch {
	case c.WholeLines:
		t.Root = between(nfa.BeginText, t.Root, nfa.EndText)
	case c.WholeWords:
		t.Root = between(nfa.NoWordBefore, t.Root, nfa.NoWordAfter)
	}
	n, err := b.Build(t, c.encoding, c.word)
	return (*compile.NFA)(n), err
}

func between(before nfa.Assertion, re *syntax.Regexp, after nfa.Assertion) *syntax.Regexp {
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: []*syntax.Regexp{tree.Assert(before), re, tree.Assert(after)}}
}
