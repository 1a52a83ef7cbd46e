package pattern

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/cmd/kgrep/internal/backref"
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

	tables   int  // the uses of Unicode's tables, see maxTables
	namesCR  bool // a pattern looks for a CR, so CRs stay in the text
	marks    Marks
	onlyText bool // each pattern is plain text, and none is empty
	refers   bool // a pattern has a back-reference
	crossing crossing
	first    *compile.NFA // the first that was built
	groups   []string     // the names of the groups in the first tree, for the template
	warnings []string
}

func newCompiler(patterns []string, opts Options) *compiler {
	c := &compiler{
		Options:  opts,
		parsing:  opts.parsing(patterns),
		encoding: nfa.StrictUTF8,
		word:     &nfa.ASCIIWord,
		namesCR:  anyContains(patterns, "\r"),
	}
	switch {
	case c.parsing.Bytes:
		c.encoding = nfa.Bytes
	case c.parsing.UnicodeClasses && (opts.WholeWords || anyContains(patterns, `\b`, `\B`, `\<`, `\>`)):
		c.word = nfa.UnicodeWord() // only if it may be needed, since it costs time to start
	}
	switch {
	case c.parsing.Bytes && anyContains(patterns, "\xff\xfe", "\xfe\xff", "\xef\xbb"):
		c.marks = MarkAsBytes
	case anyContains(patterns, "\ufeff"):
		c.marks = MarkAsCharacter
	}
	return c
}

// parsing returns how to parse the patterns. If one is not UTF-8, all are bytes.
func (o Options) parsing(patterns []string) parse.Options {
	bytes := o.Bytes || slices.ContainsFunc(patterns, func(p string) bool { return !utf8.ValidString(p) })
	posix := o.Syntax.isPOSIX()
	p := parse.Options{
		Dialect:        o.Syntax.dialect(),
		Bytes:          bytes,
		ByteWise:       o.Bytes,
		UnicodeClasses: !bytes && (posix || !o.AsGNU), // PCRE2's classes know only ASCII
		PerlSyntax:     !posix,
		MaxRepeat:      maxRepeat,
		FoldCase:       o.IgnoreCase,
		DotNewline:     o.NullData && posix,
		MultiLine:      o.MultiLine,
		AsGNU:          o.AsGNU,
		Captures:       o.Replace,
	}
	if o.Locale != nil && posix && !bytes {
		p.Locale = o.Locale
	}
	return p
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
	u.encoding = c.encoding
	for _, words := range batches {
		n, err := c.choice(exprs, words, new(maxNFASize))
		if err != nil {
			return union{}, err
		}
		u.programs, exprs = append(u.programs, engine.New(n, c.searching())), nil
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

// choice compiles the alternation of patterns and words. If they have back-references,
// the NFA matches more than they do.
func (c *compiler) choice(exprs, words []string, b *budget.Budget) (*compile.NFA, error) {
	t, err := c.parse(exprs, words, min(*b, maxNFASize))
	if err != nil {
		return nil, err
	}
	if c.tables += t.Tables; c.tables > maxTables {
		return nil, errTooBig
	}
	c.namesCR = c.namesCR || t.NamesCR
	c.warnings = append(c.warnings, t.Warnings...)
	if t.NamesBOM {
		c.marks = max(c.marks, MarkAsCharacter)
	}
	if c.groups == nil {
		c.groups = t.Names
	}
	if !c.onlyText || c.MultiLine || c.WholeLines {
		c.crossing.add(t.Root)
	}
	if t.Refers {
		c.refers = true
		t.Root, t.Names = backref.Relax(t.Root, c.encoding), []string{""}
	}
	n, err := b.Build(t, c.encoding, c.word)
	if c.first == nil {
		c.first = (*compile.NFA)(n)
	}
	return (*compile.NFA)(n), err
}

// parse returns the tree of the alternation, with what -x and -w add to it.
func (c *compiler) parse(exprs, words []string, b budget.Budget) (*parse.Tree, error) {
	t, err := parse.Choice(exprs, words, c.parsing, b.ForParser())
	switch {
	case err != nil:
	case c.WholeLines && c.MultiLine:
		t.Root = between(nfa.BeginLine, t.Root, nfa.EndLine)
	case c.WholeLines:
		t.Root = between(nfa.BeginText, t.Root, nfa.EndText)
	case c.WholeWords:
		t.Root = between(nfa.NoWordBefore, t.Root, nfa.NoWordAfter)
	}
	return t, err
}

func between(before nfa.Assertion, re *syntax.Regexp, after nfa.Assertion) *syntax.Regexp {
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: []*syntax.Regexp{tree.Assert(before), re, tree.Assert(after)}}
}
