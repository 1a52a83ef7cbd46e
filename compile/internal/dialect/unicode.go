package dialect

import (
	"regexp/syntax"
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
)

// A unicodeClass is \d, \s, \w or a negation as UTS #18 has it. Each holds all
// the cases of its letters, so (?i) changes none of them.
type unicodeClass struct {
	ranges func() []rune
	// standIn takes its place in brackets: a subset that the parser reads
	// quickly, and with which a hyphen cannot form a range.
	standIn string
}

var (
	decimalDigits = sync.OnceValue(func() []rune { return nfa.TableRanges(unicode.Nd) })
	spaces        = sync.OnceValue(func() []rune { return nfa.TableRanges(unicode.White_Space) })
)

func wordCharacters() []rune { return nfa.UnicodeWord().Ranges }

func allBut(ranges func() []rune) func() []rune {
	return sync.OnceValue(func() []rune { return nfa.Complement(ranges()) })
}

var unicodeClasses = map[byte]*unicodeClass{
	'd': {decimalDigits, `\d`},
	's': {spaces, `\s`},
	'w': {wordCharacters, `\w`},
	'D': {allBut(decimalDigits), `\s`},
	'S': {allBut(spaces), `\d`},
	'W': {allBut(wordCharacters), `\s`},
}

// maxBrackets bounds the brackets that hold a unicodeClass. Each gets a copy of
// its ranges, and so many take the 128 MB that the parser allows its own classes.
const maxBrackets = 20_000

// widen returns the class that m stands for. body is what the parser made of
// the brackets with their stand-ins, or is empty for an escape on its own.
func (m marker) widen(body *syntax.Regexp) *syntax.Regexp {
	ranges := m.classes[0].ranges()
	if body.Op != syntax.OpEmptyMatch {
		lists := [][]rune{rangesOf(body)}
		if m.negated {
			lists[0] = nfa.Complement(lists[0])
		}
		for _, class := range m.classes {
			lists = append(lists, class.ranges())
		}
		ranges = nfa.Union(lists...)
		if m.negated {
			ranges = nfa.Complement(ranges)
		}
	}
	return &syntax.Regexp{Op: syntax.OpCharClass, Rune: ranges}
}

// rangesOf returns the characters of parsed brackets.
func rangesOf(re *syntax.Regexp) []rune {
	switch re.Op {
	case syntax.OpLiteral:
		return casesOf(re.Rune[0], re.Flags)
	case syntax.OpAnyChar:
		return nfa.Complement(nil)
	case syntax.OpAnyCharNotNL:
		return nfa.Complement([]rune{'\n', '\n'})
	default:
		return re.Rune
	}
}
