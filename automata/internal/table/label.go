package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/source"
)

// epsilonWords holds, in lower case, what people write for an edge that reads nothing.
var epsilonWords = []string{"ε", "ϵ", "ɛ", "𝜀", "𝜖", "∊", "∈", "λ", "𝜆", "eps", "epsilon", "lambda", `\epsilon`, `\varepsilon`, `\lambda`}

func isEpsilonWord(text string) bool {
	return len(text) <= len(`\varepsilon`) && slices.Contains(epsilonWords, strings.ToLower(text))
}

// split returns the patterns of a label, and warns if they may not be what its
// author meant.
func (r *reader) split(label string) []string {
	parts := source.Symbols(label)
	switch {
	case parts != nil && r.SplitCommas:
		return parts
	case parts != nil:
		r.Warn(source.CommaWarning(label))
	case !r.Textbook && strings.ContainsFunc(label, unicode.IsSpace):
		r.Warn(fmt.Sprintf("label %.40q is read as one pattern, spaces included; a line holds one edge", label))
	case label != "ε" && isEpsilonWord(label) && (!r.Textbook || unicode.IsLetter(rune(label[0])) && label[0] <= unicode.MaxASCII):
		r.Warn(fmt.Sprintf("label %q is read as text; write ε or () for an edge that reads nothing", label))
	case quotedSymbol(label) != "":
		r.Warn(fmt.Sprintf("label %s is read as three characters, quotes included", label))
	case isSymbol(label) && isRange([]rune(label)) && isAlphanumeric(label[0]) && isAlphanumeric(label[2]):
		r.Warn(fmt.Sprintf("label %q is read as three characters, not as a range", label))
	}
	return []string{label}
}

func isAlphanumeric(c byte) bool {
	return c <= unicode.MaxASCII && (unicode.IsLetter(rune(c)) || unicode.IsDigit(rune(c)))
}

// quotedSymbol returns the a of "a" or 'a', and "" for any other text.
func quotedSymbol(text string) string {
	if len(text) < 3 || text[0] != '"' && text[0] != '\'' || text[len(text)-1] != text[0] {
		return ""
	}
	if inside := text[1 : len(text)-1]; utf8.RuneCountInString(inside) == 1 && inside != "." {
		return inside
	}
	return ""
}

// A labelDoubt warns, once, of a label that is the name of a state or ends in one.
type labelDoubt struct{ warned bool }

func (d *labelDoubt) check(r *reader, label string) {
	if !r.connecting || d.warned {
		return
	}
	if _, d.warned = r.states[label]; d.warned {
		r.Warn(fmt.Sprintf(`label %.40q is also the name of a state; the line is read as "FROM LABEL TO"`, label))
		return
	}
	// In "p a q r" and "p, a, q, r" the author meant two targets. A name that is one
	// digit shows nothing, and a space in Go's syntax has its own warning.
	words := strings.TrimSuffix(label, ",")
	i := strings.LastIndexAny(words, ", \t")
	if i < 0 || !r.Textbook && words[i] != ',' {
		return
	}
	last := words[i+1:]
	if _, isState := r.states[last]; isState && (len(last) > 1 || unicode.IsUpper(rune(last[0]))) {
		d.warned = true
		r.Warn(fmt.Sprintf("label %.40q is read as one pattern, though it ends in a state; a line holds one edge", label))
	}
}
