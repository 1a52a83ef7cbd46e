package dialect

import (
	"fmt"
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
)

// unicodeClasses spells \d \s \w and their negations for use in brackets.
//
// Each spelling starts and ends with a named class, so that a hyphen next to
// it cannot form a range. Named classes also fold far faster than ranges do.
var unicodeClasses = sync.OnceValue(func() map[byte]string {
	word := nfa.UnicodeWord().Ranges
	space := nfa.TableRanges(unicode.White_Space)
	return map[byte]string{
		'd': `\p{Nd}`,
		'D': `\P{Nd}`,
		's': spell(space, "Zs", "Zl"),
		'S': spell(nfa.Complement(space), "L", "M", "N", "P", "S", "Co", "Cn"),
		'w': spell(word, "L", "M", "Nd", "Nl", "Pc"),
		'W': spell(nfa.Complement(word), "Cc", "Co", "Cn"),
	}
})

// spell writes ranges as the given categories, which it holds, and the rest.
func spell(ranges []rune, categories ...string) string {
	for _, name := range categories {
		ranges = nfa.Minus(ranges, nfa.TableRanges(unicode.Categories[name]))
	}
	var b strings.Builder
	fmt.Fprintf(&b, `\p{%s}`, categories[0])
	for i := 0; i < len(ranges); i += 2 {
		fmt.Fprintf(&b, `\x{%x}-\x{%x}`, ranges[i], ranges[i+1])
	}
	for _, name := range categories[1:] {
		fmt.Fprintf(&b, `\p{%s}`, name)
	}
	return b.String()
}
