package fuzz

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"github.com/kleene/kleene/compile"
)

// unicodeLetters are letters, marks, digits, connectors, spaces and symbols on
// which UTS #18 and .NET agree, as they do on the generator's own characters.
var unicodeLetters = [][]string{
	{"я", "é", " ", "a", "—"},
	{"٣", "7", "\u00a0", "\u2003", "\v", "\u0085", "ж"},
	{"e", "\u0301", "‿", "𐐀", "😀", "世", "。"},
}

// perlClassesInBrackets puts the classes that UnicodeClasses widens in brackets.
var perlClassesInBrackets = strings.NewReplacer(`[a-c]`, `[\d\sa]`, `[^a]`, `[^\w-]`, `[kK]`, `[^\W\d]`, `\d`, `\D`)

func TestUnicodeClasses(t *testing.T) { forAnsweredSeeds(t, 120, checkUnicodeClasses) }
func FuzzUnicodeClasses(f *testing.F) { fuzzAnsweredSeeds(f, checkUnicodeClasses) }

// checkUnicodeClasses compares with the \w, \d, \s and \b of regexp2 itself.
func checkUnicodeClasses(t *testing.T, seed uint64) bool {
	g := newTameGenerator(seed)
	g.letters = unicodeLetters[g.IntN(len(unicodeLetters))]
	plain := g.patternWith(`\w`, `\W`, `\d`, `\s`, `\S`, `\b`, `\B`)
	pattern := plain
	if g.oneIn(2) {
		pattern = perlClassesInBrackets.Replace(plain)
	}
	s := newDialectSubject(t, pattern, plain, compile.Options{UnicodeClasses: true}, false)
	return s.checkAgainst(t, backtracker(pattern, regexp2.None), g.texts(plain)...)
}

// patternWith returns a pattern that holds one of the tokens at least.
func (g *generator) patternWith(tokens ...string) string {
	for {
		if p := g.pattern(); strings.Contains(p, g.pick(tokens)) {
			return p
		}
	}
}

var wordAssertion = regexp.MustCompile(`\\[bB]`)

func TestWordEdges(t *testing.T) { forAnsweredSeeds(t, 150, checkWordEdges) }
func FuzzWordEdges(f *testing.F) { fuzzAnsweredSeeds(f, checkWordEdges) }

func checkWordEdges(t *testing.T, seed uint64) bool {
	g := newTameGenerator(seed)
	opts, mode := compile.Options{WordEdges: true}, regexp2.RE2
	if g.oneIn(3) {
		opts.UnicodeClasses, mode = true, regexp2.None
	}
	plain := fmt.Sprintf(g.pick([]string{`\b(?:%s)`, `(?:%s)\b`, `\b(?:%s)\b`}), g.pattern())
	if g.oneIn(2) {
		plain = g.patternWith(`\b`, `\B`)
	}
	pattern := wordAssertion.ReplaceAllStringFunc(plain, func(old string) string {
		return g.pick([]string{`\<`, `\>`, `\b{start-half}`, `\b{end-half}`, old})
	})
	s := newDialectSubject(t, pattern, plain, opts, false)
	return s.checkAgainst(t, backtracker(lookAround.Replace(pattern), mode), g.texts(plain)...)
}

// transcoding returns package regexp as an oracle that sees the characters
// which decode finds in a text. Its offsets are those of the text itself.
func transcoding(pattern string, longest bool, decode func([]byte) (rune, int)) finder {
	re := withoutPrefix(pattern, regexp.MustCompile(pattern))
	if longest {
		re.Longest()
	}
	return func(text []byte) ([][]int, bool) {
		var seen []byte
		var offsets []int // in text, of each byte of seen
		for at := 0; at < len(text); {
			r, width := decode(text[at:])
			for seen = utf8.AppendRune(seen, r); len(offsets) < len(seen); {
				offsets = append(offsets, at)
			}
			at += width
		}
		offsets = append(offsets, len(text))
		all := re.FindAllSubmatchIndex(seen, -1)
		for _, m := range all {
			for i, at := range m {
				if at >= 0 {
					m[i] = offsets[at]
				}
			}
		}
		return all, true
	}
}

// In the patterns and texts generated from byteLetters, a character of Latin-1
// stands for one byte, and any other for its UTF-8.
var (
	byteLetters  = [][]string{{"a", "ÿ", "\u0080", " "}, {"я", "Ñ", "\u008f", "a", "\n"}, {"世", "ä", "¸", "😀", "k"}}
	byteBrackets = strings.NewReplacer(`[а-я]`, "[\u0080-¿]", `[a-zé世]`, `[a-zéÐ-ÿ]`)
)

func TestBytes(t *testing.T) { forSeeds(t, 200, checkBytes) }
func FuzzBytes(f *testing.F) { fuzzSeeds(f, checkBytes) }

// checkBytes compares with package regexp, which reads the text as Latin-1.
func checkBytes(t *testing.T, seed uint64) {
	g := newTameGenerator(seed)
	g.letters = byteLetters[g.IntN(len(byteLetters))]
	plain, longest := byteBrackets.Replace(g.pattern()), g.oneIn(3)
	var pattern, latin1 string
	for _, r := range plain {
		switch {
		case r > unicode.MaxLatin1:
			pattern += string(r)
			latin1 += `(?:` + hexEscapes([]byte(string(r))...) + `)`
		case r > unicode.MaxASCII:
			pattern += hexEscapes(byte(r))
			latin1 += string(r)
		default:
			pattern += string(r)
			latin1 += string(r)
		}
	}
	s := newDialectSubject(t, pattern, plain, compile.Options{Bytes: true}, longest)
	oracle := transcoding(latin1, longest, func(text []byte) (rune, int) { return rune(text[0]), 1 })
	for _, chars := range g.texts(plain) {
		s.checkAgainst(t, oracle, latin1Bytes(chars))
	}
}

func latin1Bytes(chars []byte) (text []byte) {
	for _, r := range string(chars) {
		if r > unicode.MaxLatin1 {
			text = utf8.AppendRune(text, r)
		} else {
			text = append(text, byte(r))
		}
	}
	return text
}

func hexEscapes(bytes ...byte) string {
	var escapes strings.Builder
	for _, b := range bytes {
		fmt.Fprintf(&escapes, `\x%02x`, b)
	}
	return escapes.String()
}

// unmatched is a character that the generator never writes.
const unmatched = '\U0010abcd'

func TestStrictUTF8(t *testing.T) { forSeeds(t, 200, checkStrictUTF8) }
func FuzzStrictUTF8(f *testing.F) { fuzzSeeds(f, checkStrictUTF8) }

// checkStrictUTF8 compares with package regexp, which sees each invalid byte as
// a character that is cut out of every class.
func checkStrictUTF8(t *testing.T, seed uint64) {
	g := newGenerator(seed)
	pattern, longest := g.pattern(), g.oneIn(3)
	tree, _ := syntax.Parse(pattern, syntax.Perl)
	cutUnmatched(tree)
	oracle := transcoding(tree.String(), longest, func(text []byte) (rune, int) {
		r, width := utf8.DecodeRune(text)
		if r == utf8.RuneError && width == 1 {
			r = unmatched
		}
		return r, width
	})
	s := newDialectSubject(t, pattern, pattern, compile.Options{StrictUTF8: true}, longest)
	s.checkAgainst(t, oracle, g.texts(pattern)...)
}

func cutUnmatched(re *syntax.Regexp) {
	for _, sub := range re.Sub {
		cutUnmatched(sub)
	}
	var ranges []rune
	switch re.Op {
	case syntax.OpCharClass:
		ranges = slices.Clone(re.Rune) // they may be stored within re
	case syntax.OpAnyChar:
		ranges = []rune{0, unicode.MaxRune}
	case syntax.OpAnyCharNotNL:
		ranges = []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
	default:
		return
	}
	*re = syntax.Regexp{Op: syntax.OpCharClass}
	for ; len(ranges) > 0; ranges = ranges[2:] {
		if lo, hi := ranges[0], ranges[1]; lo < unmatched && unmatched < hi {
			re.Rune = append(re.Rune, lo, unmatched-1, unmatched+1, hi)
		} else {
			re.Rune = append(re.Rune, lo, hi)
		}
	}
}

func TestMaxRepeat(t *testing.T) { forSeeds(t, 12, checkMaxRepeat) }
func FuzzMaxRepeat(f *testing.F) { fuzzSeeds(f, checkMaxRepeat) }

// checkMaxRepeat compares with package regexp on a pattern whose count is
// written out. The body has a fixed length, so that splitting its optional
// copies in two keeps the order of preference.
func checkMaxRepeat(t *testing.T, seed uint64) {
	g := newTameGenerator(seed)
	body := g.pick([]string{g.pick(classes), g.pick(g.letters), g.pick(classes) + g.pick(g.letters)})
	written, lo, optional := body, 1001+g.IntN(60), g.IntN(5)
	switch g.IntN(3) {
	case 0: // only the product of the counts is too large
		inner := 30 + g.IntN(10)
		body, written, lo = fmt.Sprintf(`(?:%s){%d}`, body, inner), strings.Repeat(body, inner), 1000/inner+1
	case 1: // only the upper count is
		lo, optional = g.IntN(4), 1001+g.IntN(60)
	}
	lazy := g.pick([]string{"", "", "?"})
	count := fmt.Sprintf(`{%d,%d}`, lo, lo+optional)
	rest := fmt.Sprintf(`(?:%s){0,%d}%s(?:%[1]s){0,%[4]d}%[3]s`, written, optional/2, lazy, optional-optional/2)
	if optional == 0 {
		count = fmt.Sprintf(`{%d}`, lo)
	} else if g.oneIn(4) {
		count, rest = fmt.Sprintf(`{%d,}`, lo), `(?:`+written+`)*`+lazy
	}
	before, after, longest := g.atom(), g.atom(), g.oneIn(3)
	if !g.oneIn(8) {
		before += "~" // a match that may start anywhere takes far longer to check
	}
	pattern := before + `((?:` + body + `)` + count + lazy + `)` + after
	expanded := before + `(` + strings.Repeat(written, lo) + rest + `)` + after

	s := newDialectSubject(t, pattern, expanded, compile.Options{MaxRepeat: 2000}, longest)
	oracle := transcoding(expanded, longest, utf8.DecodeRune)
	sample := func(pattern string) string {
		tree, _ := syntax.Parse(pattern, syntax.Perl)
		return string(g.sample(nil, tree))
	}
	// The text is at one of the limits, or one copy beyond it.
	copies := []int{max(lo-1, 0), lo, lo + optional, lo + optional + 1}[g.IntN(4)]
	s.checkAgainst(t, oracle, []byte(sample(before)+strings.Repeat(sample(written), copies)+sample(after)))
}
