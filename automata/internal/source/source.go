// Package source holds what the readers of patterns and files share.
package source

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/automata/internal/textbook"
	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/nfa"
)

// Options say how to read.
type Options struct {
	Textbook    bool
	SplitCommas bool
	Warn        func(message string) // not nil
}

// Compile returns the NFA of a pattern that [Admit] has let through.
func (o Options) Compile(pattern string) (*nfa.NFA, error) {
	var n *compile.NFA
	var err error
	if o.Textbook {
		n, err = textbook.Compile(pattern)
	} else {
		n, err = compile.Pattern(pattern, compile.Options{PerlSyntax: true})
	}
	if err != nil {
		return nil, err
	}
	if i := strings.IndexAny(pattern, "∪∘∅Σε"); i >= 0 && !o.Textbook && !isGreek(pattern) {
		o.Warn(fmt.Sprintf("%.1s in `%.40s` stands for itself; it has its meaning from courses only in textbook notation", pattern[i:], pattern))
	}
	return (*nfa.Sealed)(n).Open(), nil
}

// isGreek reports whether text has Greek letters that are not notation.
func isGreek(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r != 'Σ' && r != 'ε' && unicode.Is(unicode.Greek, r) })
}

// Alternatives returns the parts of a label such as a,b, and nil if it is no
// such list.
func Alternatives(label string) []string {
	parts := strings.Split(label, ",")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	if len(parts) == 1 || slices.Contains(parts, "") {
		return nil
	}
	return parts
}

// CommaWarning is what to say of a list that is not being split.
func CommaWarning(label string) string {
	return fmt.Sprintf("label %.40q is read as one string, comma included", label)
}
