package fuzz

import (
	"bytes"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/tree"
)

// A perlGenerator makes the trees of patterns in Perl's syntax, and texts for them.
// The reference runs a tree and the matcher its printed form, so the parser is tested too.
type perlGenerator struct {
	*generator
	opts compile.Options
}

// perlLetters are fewer to a set than letterSets, so that looks often hold.
var perlLetters = [][]string{
	{"a", "b"}, {"a", "b"}, {"a", "b", "c"}, {"a", " ", "0"}, {"a", "\n", "\r"}, {"a", "\n", " ", "b"},
	{"k", "\u212a", "ſ"}, {"я", "a", "\u00a0"}, {"世", "😀", "\ufffd", "x"}, {"é", "٣", "\u2028", "\u0085"},
}

func newPerlGenerator(seed uint64) *perlGenerator {
	g := &perlGenerator{newGenerator(seed), compile.Options{PerlSyntax: true}}
	g.letters = perlLetters[g.IntN(len(perlLetters))]
	return g
}

// withOptions picks how text is read.
func (g *perlGenerator) withOptions() *perlGenerator {
	if g.opts.Bytes = g.oneIn(8); g.opts.Bytes {
		g.letters = byteLetters[g.IntN(len(byteLetters))]
	} else {
		g.opts.StrictUTF8, g.opts.UnicodeClasses = g.oneIn(6), g.oneIn(6)
	}
	return g
}

func branch(op syntax.Op, subs ...*syntax.Regexp) *syntax.Regexp {
	return &syntax.Regexp{Op: op, Sub: subs}
}

func isLook(re *syntax.Regexp) bool { return tree.OpAhead <= re.Op && re.Op <= tree.OpNotBehind }

// encloses reports whether re is a look or an atomic group.
func encloses(re *syntax.Regexp) bool { return isLook(re) || re.Op == tree.OpAtomic }

// contains reports whether re, or a node within it, is of a kind.
func contains(re *syntax.Regexp, is func(*syntax.Regexp) bool) bool {
	for _, sub := range re.Sub {
		if contains(sub, is) {
			return true
		}
	}
	return is(re)
}

// pattern returns a tree with something in it that Go's syntax lacks.
func (g *perlGenerator) pattern() *syntax.Regexp {
	for {
		re := g.node(1+g.IntN(4), false)
		switch g.IntN(16) {
		case 0:
			re = branch(syntax.OpConcat, branch(tree.OpResume), re)
		case 1:
			re = branch(syntax.OpConcat, g.leaf(`\A`), re, g.leaf(g.pick([]string{``, `\z`})))
		case 2, 3: // a literal for the prefilters
			re = branch(syntax.OpConcat, g.node(1, false), g.literal(2+g.IntN(4)), re)
		case 4:
			re = branch(syntax.OpConcat, re, branch(tree.OpKeep), g.node(1, false))
		case 5, 6, 7:
			re = branch(syntax.OpConcat, g.idiom(), g.node(g.IntN(2), false))
		case 8:
			re = branch(syntax.OpConcat, g.node(g.IntN(2), false), g.idiom(), g.node(g.IntN(3), false))
		}
		if contains(re, func(re *syntax.Regexp) bool { return re.Op >= tree.OpAhead && re.Op <= tree.OpResume }) && copies(re) <= 200 {
			return numbered(re)
		}
	}
}

// idiom returns a shape that people write, and that may therefore have a shortcut.
func (g *perlGenerator) idiom() *syntax.Regexp {
	word := func() *syntax.Regexp { return g.literal(1 + g.IntN(4)) }
	concat := func(subs ...*syntax.Regexp) *syntax.Regexp { return branch(syntax.OpConcat, subs...) }
	goal := []*syntax.Regexp{word(), word(), branch(syntax.OpAlternate, word(), word()), concat(word(), g.atom(true))}[g.IntN(4)]
	switch g.IntN(6) {
	case 0: // (?:(?!word).)*
		return g.repeat(concat(branch(tree.OpNotAhead, goal), g.class()))
	case 1: // (?:.(?<!word))*
		return g.repeat(concat(g.class(), g.look(goal)))
	case 2: // (?<=key)[^"]*(?=end)
		return concat(branch(tree.OpBehind, goal), g.repeat(g.class()), g.look(word()))
	case 3: // ^(?=.*word)(?!.*\d)
		far := func(goal *syntax.Regexp) *syntax.Regexp { return g.look(concat(g.repeat(g.class()), goal)) }
		return concat(g.leaf(g.pick([]string{`^`, `(?m:^)`})), far(goal), far(g.class()))
	case 4: // (?:[^"]++|word)*+
		run := branch(tree.OpAtomic, branch(syntax.OpPlus, g.class()))
		return branch(tree.OpAtomic, branch(syntax.OpStar, branch(syntax.OpAlternate, run, goal)))
	default: // (?>one|two|three)
		return branch(tree.OpAtomic, branch(syntax.OpAlternate, word(), goal, word()))
	}
}

// copies returns the largest product of nested counts in re.
func copies(re *syntax.Regexp) int {
	n := 1
	for _, sub := range re.Sub {
		n = max(n, copies(sub))
	}
	return n * max(re.Min, re.Max, 1)
}

// numbered returns a copy of re whose groups count from 1.
func numbered(re *syntax.Regexp) *syntax.Regexp {
	groups := 0
	var walk func(syntax.Regexp) *syntax.Regexp
	walk = func(re syntax.Regexp) *syntax.Regexp {
		if re.Op == syntax.OpCapture {
			groups++
			re.Cap = groups
		}
		subs := re.Sub
		re.Sub = nil
		for _, sub := range subs {
			re.Sub = append(re.Sub, walk(*sub))
		}
		return &re
	}
	return walk(*re)
}

func (g *perlGenerator) node(depth int, inLook bool) *syntax.Regexp {
	if depth == 0 {
		return g.atom(inLook)
	}
	sub := func() *syntax.Regexp { return g.node(depth-1, inLook) }
	switch g.IntN(16) {
	case 0, 1, 2:
		return branch(syntax.OpConcat, sub(), sub())
	case 3:
		return branch(syntax.OpConcat, g.atom(inLook), sub(), g.atom(inLook))
	case 4, 5:
		return branch(syntax.OpAlternate, sub(), sub())
	case 6:
		return branch(syntax.OpCapture, sub())
	case 7:
		return g.repeat(branch(syntax.OpCapture, sub()))
	case 8, 9:
		return g.repeat(sub())
	case 10:
		return branch(syntax.OpConcat, branch(tree.OpAtomic, sub()), g.atom(inLook))
	case 11: // a look that may read far
		gap, goal := g.repeat(g.class()), g.node(depth-1, true)
		if g.oneIn(2) {
			return branch(syntax.OpConcat, g.look(branch(syntax.OpConcat, gap, goal)), sub())
		}
		return branch(syntax.OpConcat, sub(), g.look(branch(syntax.OpConcat, goal, gap)))
	case 12:
		return g.look(branch(syntax.OpCapture, g.node(depth-1, true)))
	case 13:
		return branch(syntax.OpConcat, sub(), g.look(g.node(depth-1, true)))
	case 14:
		return branch(syntax.OpConcat, g.look(g.node(depth-1, true)), sub())
	default:
		return g.look(g.node(depth-1, true))
	}
}

func (g *perlGenerator) look(body *syntax.Regexp) *syntax.Regexp {
	ops := []syntax.Op{tree.OpAhead, tree.OpAhead, tree.OpNotAhead, tree.OpBehind, tree.OpBehind, tree.OpNotBehind}
	return branch(ops[g.IntN(len(ops))], body)
}

func (g *perlGenerator) repeat(body *syntax.Regexp) *syntax.Regexp {
	ops := []syntax.Op{syntax.OpStar, syntax.OpStar, syntax.OpPlus, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat, syntax.OpRepeat}
	re := branch(ops[g.IntN(len(ops))], body)
	if re.Op == syntax.OpRepeat {
		re.Min = g.IntN(4)
		re.Max = []int{-1, re.Min, re.Min + 1 + g.IntN(3), re.Min + g.IntN(1+g.IntN(70))}[g.IntN(4)]
	}
	switch g.IntN(4) {
	case 0:
		re.Flags = syntax.NonGreedy
	case 1:
		return branch(tree.OpAtomic, re)
	}
	return re
}

func (g *perlGenerator) atom(inLook bool) *syntax.Regexp {
	switch n := g.IntN(40); {
	case n < 14:
		return g.literal(1)
	case n < 17:
		return g.literal(2 + g.IntN(2))
	case n < 23:
		return g.class()
	case n < 27:
		return g.repeat(g.atom(inLook))
	case n < 31: // a look at one neighbour
		return g.look([]*syntax.Regexp{g.literal(1), g.class()}[g.IntN(2)])
	case n < 34:
		return g.leaf(g.pick(assertions))
	case n < 35:
		return spelled(`\Z`, branch(tree.OpAhead, branch(syntax.OpConcat, branch(syntax.OpQuest, g.leaf(`\n`)), g.leaf(`\z`))))
	case n < 36:
		return spelled(`\R`, branch(tree.OpAtomic, branch(syntax.OpAlternate, g.leaf(`\r\n`), g.leaf(`[\n-\r\x85\x{2028}\x{2029}]`))))
	case n < 37 && !inLook:
		return branch(tree.OpKeep)
	}
	return g.leaf(``)
}

// spelled has re printed as spelling.
func spelled(spelling string, re *syntax.Regexp) *syntax.Regexp {
	re.Name = spelling
	return re
}

func (g *perlGenerator) literal(letters int) *syntax.Regexp {
	re, spelling := branch(syntax.OpLiteral), ""
	for range letters {
		letter := g.pick(g.letters)
		c, _ := utf8.DecodeRuneInString(letter)
		switch {
		case g.opts.Bytes && c > unicode.MaxLatin1:
			for _, b := range []byte(letter) {
				re.Rune = append(re.Rune, rune(b))
			}
			spelling += letter
		case c <= unicode.MaxLatin1 && (g.opts.Bytes && c > unicode.MaxASCII || !unicode.IsPrint(c)):
			re.Rune, spelling = append(re.Rune, c), spelling+hexEscapes(byte(c))
		default:
			re.Rune, spelling = append(re.Rune, c), spelling+regexp.QuoteMeta(letter)
		}
	}
	if !g.tame && !g.opts.Bytes && g.oneIn(12) {
		re.Flags, spelling = syntax.FoldCase, `(?i:`+spelling+`)`
	}
	return spelled(spelling, re)
}

func (g *perlGenerator) class() *syntax.Regexp {
	if g.oneIn(8) && !g.opts.Bytes {
		return g.leaf(g.pick([]string{`\h`, `\H`, `[а-я]`, `[^é世]`, `[^\x{fffd}]`}))
	}
	return g.leaf(g.pick([]string{`.`, `.`, `.`, `(?s:.)`, `(?s:.)`, `\N`, `\w`, `\w`, `\W`, `\d`, `\s`, `\S`, `[ab]`, `[^a]`, `[^b\n]`}))
}

const blanks = `\t \xa0\x{1680}\x{180e}\x{2000}-\x{200a}\x{202f}\x{205f}\x{3000}`

// perlClasses gives, in Go's syntax, the classes that it lacks.
var perlClasses = map[string]string{`\N`: `[^\n]`, `\h`: `[` + blanks + `]`, `\H`: `[^` + blanks + `]`}

// unicodeClasses gives the trees of the classes that UnicodeClasses widens.
var unicodeClasses = sync.OnceValue(func() map[string]*syntax.Regexp {
	trees := map[string]*syntax.Regexp{}
	for name, tables := range map[string][]*unicode.RangeTable{`\w`: wordTables, `\d`: {unicode.Nd}, `\s`: {unicode.White_Space}} {
		var members strings.Builder
		add := func(lo, hi, stride uint32) {
			for ; stride > 1 && lo < hi; lo += stride {
				fmt.Fprintf(&members, `\x{%x}`, lo)
			}
			fmt.Fprintf(&members, `\x{%x}-\x{%x}`, lo, hi)
		}
		for _, table := range tables {
			for _, r := range table.R16 {
				add(uint32(r.Lo), uint32(r.Hi), uint32(r.Stride))
			}
			for _, r := range table.R32 {
				add(r.Lo, r.Hi, r.Stride)
			}
		}
		trees[name] = spelled(name, parseGo(`[`+members.String()+`]`))
		trees[strings.ToUpper(name)] = spelled(strings.ToUpper(name), parseGo(`[^`+members.String()+`]`))
	}
	return trees
})

// leaf returns the tree of a class, an assertion or a literal.
func (g *perlGenerator) leaf(spelling string) *syntax.Regexp {
	if g.opts.UnicodeClasses && unicodeClasses()[spelling] != nil {
		return unicodeClasses()[spelling]
	}
	if class, ok := perlClasses[spelling]; ok {
		return spelled(spelling, parseGo(class))
	}
	return spelled(spelling, parseGo(spelling))
}

func parseGo(pattern string) *syntax.Regexp {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		panic(err)
	}
	return re
}

// text returns a few letters, or some hundred bytes that come close to matching re.
func (g *perlGenerator) text(re *syntax.Regexp) []byte {
	if g.oneIn(2) {
		return g.encode(g.textFor(re))
	}
	var text []byte
	for range g.IntN(12) {
		if !g.tame && g.oneIn(16) {
			text = append(text, g.pick(invalid)...)
		}
		text = append(text, g.pick(g.letters)...)
	}
	return g.encode(text)
}

// longText returns at least size bytes, with long stretches for a look to read across.
func (g *perlGenerator) longText(re *syntax.Regexp, size int) (text []byte) {
	for len(text) < size {
		filler := g.encode([]byte(g.pick(g.letters) + g.pick([]string{"", "", "~", "~\n", g.pick(noise)})))
		text = append(append(text, g.text(re)...), bytes.Repeat(filler, g.IntN(1+g.IntN(min(size, 600))))...)
		text = append(text, g.pick([]string{"", "\n"})...)
	}
	return text
}

// encode turns, under Bytes, each character of Latin-1 into one byte.
func (g *perlGenerator) encode(chars []byte) []byte {
	if g.opts.Bytes {
		return latin1Bytes(chars)
	}
	return chars
}
