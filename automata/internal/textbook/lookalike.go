package textbook

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/latex"
)

// lookAlikes maps the characters that people type or paste for an operator or a
// constant to the one that they resemble.
var lookAlikes = func() map[rune]rune {
	all := map[rune]rune{}
	for sign, chars := range map[rune]string{
		'ε': "ɛΛ∊∈𝜀𝜖𝜆", '∅': "ϕφΦø⌀𝜙𝜑", 'Σ': "Ʃ𝛴", '∪': "⋃∨∣＋", '∘': "•∙○", '*': "⋆★＊⁎",
	} {
		for _, r := range chars {
			all[r] = sign
		}
	}
	return all
}()

// Normalize rewrites an expression as people write it, with LaTeX or look-alikes,
// into the notation that [Parse] reads. A character of alphabet, which may be nil,
// stays a symbol. Where nothing settles what one means, it warns.
func Normalize(expr string, alphabet charset.Set, warn func(string)) string {
	warned := map[string]bool{}
	once := func(message string) {
		if !warned[message] {
			warned[message] = true
			warn(message)
		}
	}
	expr = latex.Decode(expr, !alphabet.Contains('$'), once)
	n := normalizer{
		alphabet: alphabet, warn: once, settled: map[look]rune{},
		foreign:  strings.ContainsFunc(expr, func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) && !IsOperator(r) }),
		capitals: strings.ContainsFunc(expr, func(r rune) bool { return 'A' <= r && r <= 'Z' && r != 'U' }),
	}
	return n.rewrite(expr)
}

type normalizer struct {
	alphabet charset.Set
	foreign  bool // the expression has letters beyond ASCII that are surely symbols
	capitals bool // it has ASCII capitals besides U
	warn     func(string)
	settled  map[look]rune
}

// A look is a character that could be a sign where it stands, and whether spaces set it off.
type look struct {
	char, sign rune
	spaced     bool
}

func (n *normalizer) rewrite(expr string) string {
	var out strings.Builder
	operand := false // whether one has just ended
	for i := 0; i < len(expr); {
		r, width := utf8.DecodeRuneInString(expr[i:])
		if r == '\\' || r == '[' {
			width = opaqueWidth(expr[i:])
		}
		piece, rest := expr[i:i+width], expr[i+width:]
		sign := lookAlikes[r]
		if r == 'U' {
			sign = '∪'
		}
		spaced := strings.HasSuffix(expr[:i], " ") && strings.HasPrefix(rest, " ")
		if sign != 0 && fits(sign, operand, rest) {
			r = n.settle(look{r, sign, spaced})
			piece = string(r)
		}
		if (r == 'u' || r == 'v') && spaced && fits('∪', operand, rest) && !n.alphabet.Contains(r) {
			n.warn(fmt.Sprintf("%c is read as a symbol; write ∪ if you meant that", r))
		}
		if !unicode.IsSpace(r) {
			operand = !strings.ContainsRune("("+unions+concats, r)
		}
		out.WriteString(piece)
		i += width
	}
	return out.String()
}

// opaqueWidth returns the length of the escape or the class that text starts with.
func opaqueWidth(text string) int {
	if text[0] == '[' {
		width, _ := charset.ClassWidth(text)
		return width
	}
	_, width := utf8.DecodeRuneInString(text[1:])
	return 1 + width
}

// fits reports whether a sign would have the operands that it needs.
func fits(sign rune, afterOperand bool, rest string) bool {
	switch sign {
	case '*':
		return afterOperand
	case '∪', '∘':
		next, width := utf8.DecodeRuneInString(strings.TrimLeftFunc(rest, unicode.IsSpace))
		return afterOperand && width > 0 && !strings.ContainsRune(")^⁺"+unions+concats+stars+superscripts, next)
	}
	return true
}

// settle returns the sign or the character of l, whichever was more likely meant.
func (n *normalizer) settle(l look) rune {
	if n.settled[l] != 0 {
		return n.settled[l]
	}
	meant := l.sign
	switch {
	case n.alphabet.Contains(l.char):
		meant = l.char
	case n.alphabet != nil:
	case l.char == 'U' && n.capitals && !l.spaced: // as in RUN
		meant = l.char
	case l.char == 'U' && (n.capitals || !l.spaced), l.char != 'U' && unicode.IsLetter(l.char) && n.foreign:
		meant = l.char
		n.warn(fmt.Sprintf("%c is read as a symbol; write %c if you meant that", l.char, l.sign))
	case l.char == 'U':
		n.warn(`U is read as ∪; write \x55 for the symbol`)
	default:
		n.warn(fmt.Sprintf(`%c is read as %c; write \%[1]c for the symbol`, l.char, l.sign))
	}
	n.settled[l] = meant
	return meant
}
