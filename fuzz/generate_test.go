package fuzz

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/tree"
)

// A generator makes random patterns, and texts that come close to matching them.
type generator struct {
	*rand.Rand
	letters []string // of this pattern; few, so that its parts overlap
	tame    bool     // keep to what every Perl-like engine reads alike
}

var letterSets = [][]string{
	{"a", "b"},
	{"a", "b", "c", " "},
	{"a", "b", "\n", " ", "0"},
	{"k", "K", "s", "\u212a", "ſ", "_"},
	{"я", "Я", "ж", "a", " "},
	{"世", "界", "é", "😀", "x", "\ufffd"},
	{"Q", "z", "@", "7", "e", "t", "-", "J", "x", "\t"},
}

var (
	classes = []string{`.`, `.`, `(?s:.)`, `\w`, `\W`, `\d`, `\s`, `\S`, `[a-c]`, `[^a]`, `[^\n ]`, `[а-я]`, `[kK]`, `[a-zé世]`}
	// The parser takes long over these.
	wildClasses = []string{`\pL`, `\p{Cyrillic}`, `\PL`, `[^\x00-\x{10FFFF}]`, `[\x{7ff}-\x{10000}]`, `\x{d800}x`}
	assertions  = []string{`\b`, `\b`, `\B`, `^`, `\z`, `(?m:^)`, `(?m:$)`, `\A`}
	noise       = []string{"\n", " ", "a", "Z", "0", "\u212a", "é", "世", "😀", "\ufffd", "\x00", "\r\n"}
	invalid     = []string{"\xff", "\x80", "\xd1", "\xe4\xb8", "\xf0\x9f\x98", "\xc0\x80", "\xe0\x80\x80", "\xed\xa0\x80"}
)

func newGenerator(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	g.letters = letterSets[g.IntN(len(letterSets))]
	return g
}

func (g *generator) oneIn(n int) bool        { return g.IntN(n) == 0 }
func (g *generator) pick(of []string) string { return of[g.IntN(len(of))] }

func (g *generator) pattern() string {
	for {
		p := g.node(1 + g.IntN(4))
		switch g.IntN(12) {
		case 0:
			p = `^(?:` + p + `)\z`
		case 1:
			p = `(?:` + p + `)\z`
		case 2:
			p = g.words()
		case 3:
			p = `(?:` + p + `)` + g.word() + `(?:` + g.node(1) + `)`
		case 4:
			if g.oneIn(4) {
				p = g.longList()
			}
		}
		if !g.tame && g.oneIn(6) {
			p = `(?i)` + p
		}
		if re, err := syntax.Parse(p, syntax.Perl); err == nil && (!g.tame || !hasEmptyLoop(re)) {
			return p
		}
	}
}

func (g *generator) word() string {
	var b strings.Builder
	for range 1 + g.IntN(1+g.IntN(12)) {
		b.WriteString(g.pick(g.letters))
	}
	return regexp.QuoteMeta(b.String())
}

// words returns an alternation of literals, of any size that a filter tells apart.
func (g *generator) words() string {
	words := make([]string, 1+g.IntN([]int{3, 12, 200}[g.IntN(3)]))
	for i := range words {
		words[i] = g.word()
	}
	return strings.Join(words, "|")
}

// longList returns an alternation that is long enough to become a trie. Most of
// its branches only pad it, so that each of the others gets its turn to match.
func (g *generator) longList() string {
	var branches []string
	for range 2 + g.IntN(12) {
		branch := g.pick([]string{"", "", "", "", `\b`, g.pick(assertions)}) + g.word()
		switch g.IntN(8) {
		case 0:
			branch = g.node(g.IntN(2))
		case 1:
			branch += `(` + g.node(g.IntN(2)) + `)`
		case 2:
			branch += `(?:` + g.node(1) + `)`
		case 3:
			if !g.tame {
				branch = `(?i:` + branch + `)`
			}
		}
		// The parser would share the prefixes of neighbours.
		branches = append(branches, branch, "~~")
	}
	for i := range 240 + g.IntN(30) {
		branches = append(branches, string(rune('ꀀ'+i))+"~")
	}
	return `(` + strings.Join(branches, "|") + `)` + g.pick([]string{"", "", "*", "+?", `\b`, g.word()})
}

func (g *generator) node(depth int) string {
	if depth == 0 {
		return g.atom()
	}
	switch sub := g.node(depth - 1); g.IntN(10) {
	case 0, 1, 2:
		return `(?:` + sub + `)(?:` + g.node(depth-1) + `)` + g.atom()
	case 3, 4:
		return sub + `|` + g.node(depth-1)
	case 5:
		return `(` + sub + `)`
	case 6:
		return `(` + sub + `)` + g.repeat()
	case 7:
		return sub + g.pick(classes) + g.repeat()
	default:
		return `(?:` + sub + `)` + g.repeat()
	}
}

func (g *generator) atom() string {
	switch n := g.IntN(20); {
	case n < 8:
		return regexp.QuoteMeta(g.pick(g.letters))
	case n < 11:
		return g.word()
	case n < 16:
		return g.pick(classes)
	case n < 19:
		return g.pick(assertions)
	case !g.tame && g.oneIn(3):
		return g.pick(wildClasses)
	}
	return `(?:)`
}

func (g *generator) repeat() string {
	lo := g.IntN(4)
	if g.oneIn(8) {
		lo = g.IntN(70) // across the 64 states of a word, and the lengths of runs
	}
	hi := lo + g.IntN(5)
	if g.oneIn(6) {
		hi += 58 + g.IntN(12) // around the gaps that short texts need not count
	}
	op := g.pick([]string{"*", "*", "+", "+", "?", fmt.Sprintf("{%d}", lo), fmt.Sprintf("{%d,}", lo), fmt.Sprintf("{%d,%d}", lo, hi)})
	if g.oneIn(4) {
		op += "?"
	}
	return op
}

// hasEmptyLoop reports whether re repeats something that can be empty, on which
// backtracking engines differ from automata.
func hasEmptyLoop(re *syntax.Regexp) bool {
	if (re.Op == syntax.OpStar || re.Op == syntax.OpPlus || re.Op == syntax.OpRepeat) && canBeEmpty(re.Sub[0]) {
		return true
	}
	return slices.ContainsFunc(re.Sub, hasEmptyLoop)
}

func canBeEmpty(re *syntax.Regexp) bool {
	empty := 0
	for _, sub := range re.Sub {
		if canBeEmpty(sub) {
			empty++
		}
	}
	switch re.Op {
	case syntax.OpNoMatch, syntax.OpLiteral, syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return false
	case syntax.OpAlternate:
		return empty > 0
	case syntax.OpStar, syntax.OpQuest, tree.OpAhead, tree.OpNotAhead, tree.OpBehind, tree.OpNotBehind:
		return true
	default:
		return empty == len(re.Sub) || re.Op == syntax.OpRepeat && re.Min == 0
	}
}

// text returns a mix of matches of pattern, pieces of them, long runs and noise.
func (g *generator) text(pattern string) []byte { return g.textFor(parseGo(pattern)) }

func (g *generator) textFor(re *syntax.Regexp) []byte {
	if g.oneIn(6) {
		return g.sample(nil, re)
	}
	var text []byte
	for size := g.IntN([]int{8, 40, 150, 700}[g.IntN(4)]); len(text) < size; {
		switch n := g.IntN(16); {
		case n < 3:
			text = g.sample(text, re)
		case n < 5 && !g.tame:
			sample := g.sample(nil, re)
			text = append(text, sample[:g.IntN(len(sample)+1)]...)
		case n < 7:
			text = append(text, strings.Repeat(g.pick([]string{g.pick(g.letters), g.pick(noise)}), g.IntN(80))...)
		case n < 9:
			text = append(text, g.pick(noise)...)
		case n < 10 && !g.tame:
			text = append(text, g.pick(invalid)...)
		default:
			text = append(text, g.pick(g.letters)...)
		}
	}
	return text
}

// sample appends a string that re matches, assertions apart.
func (g *generator) sample(text []byte, re *syntax.Regexp) []byte {
	subs, rounds := re.Sub, 1
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			for re.Flags&syntax.FoldCase != 0 && g.oneIn(2) {
				r = unicode.SimpleFold(r)
			}
			text = append(text, string(r)...)
		}
	case syntax.OpCharClass:
		if len(re.Rune) > 0 {
			text = append(text, string(re.Rune[g.IntN(len(re.Rune))])...)
		}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		text = append(text, g.pick(g.letters)...)
	case syntax.OpAlternate:
		const padded = 240 // see longList
		if len(subs) > padded {
			subs = subs[:len(subs)-padded]
		}
		subs = subs[g.IntN(len(subs)):][:1]
	case syntax.OpQuest, tree.OpAhead, tree.OpNotAhead, tree.OpBehind, tree.OpNotBehind:
		rounds = g.IntN(2)
	case syntax.OpStar, syntax.OpPlus:
		rounds = 1 + g.IntN(1+g.IntN(1+g.IntN(30)))
	case syntax.OpRepeat:
		rounds = re.Min + g.IntN(max(re.Max-re.Min, 0)+1)
	default:
	}
	for ; rounds > 0 && len(text) < 2000; rounds-- {
		for _, sub := range subs {
			text = g.sample(text, sub)
		}
	}
	return text
}
