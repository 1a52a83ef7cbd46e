package dialect

import (
	"regexp/syntax"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// Under Bytes, a byte b above 0x7f passes through the parser as the surrogate
// rawByte+b, which has no other case and which no UTF-8 literal can be.
const rawByte = 0xdc00

// narrow turns a parsed literal or class into one over bytes.
func narrow(re *syntax.Regexp) *syntax.Regexp {
	switch re.Op {
	case syntax.OpLiteral:
		seq := &syntax.Regexp{Op: syntax.OpConcat}
		for _, r := range re.Rune {
			seq.Sub = append(seq.Sub, byteClass(casesOf(r, re.Flags)))
		}
		return seq
	case syntax.OpCharClass:
		return byteClass(re.Rune)
	default:
		return re
	}
}

func casesOf(r rune, flags syntax.Flags) []rune {
	if flags&syntax.FoldCase != 0 {
		return nfa.Folds(nil, r)
	}
	return []rune{r, r}
}

func byteClass(ranges []rune) *syntax.Regexp {
	kept := nfa.Minus(ranges, nfa.Complement([]rune{0, 0x7f, rawByte + 0x80, rawByte + 0xff}))
	for i := range kept {
		kept[i] &= 0xff
	}
	return &syntax.Regexp{Op: syntax.OpCharClass, Rune: nfa.Union(kept)}
}

// utf8Bytes returns the byte sequences that spell a one-character literal.
func utf8Bytes(literal *syntax.Regexp) *syntax.Regexp {
	spellings := &syntax.Regexp{Op: syntax.OpAlternate}
	cases := casesOf(literal.Rune[0], literal.Flags)
	for i := 0; i < len(cases); i += 2 {
		spelling := &syntax.Regexp{Op: syntax.OpLiteral}
		for _, b := range utf8.AppendRune(nil, cases[i]) {
			spelling.Rune = append(spelling.Rune, rune(b))
		}
		spellings.Sub = append(spellings.Sub, spelling)
	}
	return spellings
}
