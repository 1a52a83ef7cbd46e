package jflap

import (
	"fmt"
	"strings"

	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/source"
	"github.com/kleene/kleene/automata/internal/textbook"
)

// readExpression returns the automaton of a regular expression. JFLAP's has only
// + * ( ) and constants, and any other character is a symbol.
func readExpression(budget *limit.Budget, b *fa.Builder, e *element, opts source.Options) (*fa.Machine, error) {
	text := string(e.text)
	if strings.TrimSpace(text) == "" {
		return nil, fmt.Errorf("line %d: the file has no expression; JFLAP writes ! for the empty string", e.line)
	}
	if i := strings.IndexAny(text, " \n|?[^∪ø"); i >= 0 {
		opts.Warn(fmt.Sprintf("line %d: %.1q is read as a symbol, as in JFLAP, whose operators are + and *", e.line, text[i:]))
	}
	var expr strings.Builder
	for _, r := range text {
		switch {
		case r == '!':
			expr.WriteRune('ε')
		case strings.ContainsRune("+*()λε∅", r) || !textbook.IsOperator(r):
			expr.WriteRune(r)
		default:
			expr.WriteString(`\` + string(r))
		}
	}
	opts.Textbook, opts.Strict = true, true
	m, err := opts.Machine(budget, b, expr.String(), false)
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", e.line, err)
	}
	return m, nil
}
