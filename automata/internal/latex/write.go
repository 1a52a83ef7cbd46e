// Package latex translates between LaTeX and the notation of package textbook.
// What it writes needs no package, and compiles with pdfLaTeX whatever the text.
package latex

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
)

// greek holds the commands for the Greek letters that the notation takes for symbols.
var greek = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ζ': "zeta", 'η': "eta", 'θ': "theta",
	'ι': "iota", 'κ': "kappa", 'μ': "mu", 'π': "pi", 'σ': "sigma", 'χ': "chi", 'ψ': "psi", 'ω': "omega",
	'Γ': "Gamma", 'Δ': "Delta", 'Θ': "Theta", 'Π': "Pi", 'Ψ': "Psi", 'Ω': "Omega",
}

// signs holds what stands for the operators and constants that expressions are printed with.
var signs = map[rune]string{
	'(': "(", ')': ")", '*': "^{*}", '∪': ` \cup `, 'ε': `\varepsilon `, '∅': `\emptyset `, 'Σ': `\Sigma `,
	'∘': "", // it only ends an exponent, as a brace does here
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// Math returns an expression, as package expr prints it for textbooks, for use
// in math mode.
func Math(expr string) string {
	var out strings.Builder
	for expr != "" {
		r, width := utf8.DecodeRuneInString(expr)
		sign, isSign := signs[r]
		switch {
		case isSign:
			out.WriteString(sign)
		case r == '^':
			width = len(expr) - len(strings.TrimLeftFunc(expr[1:], isDigit))
			fmt.Fprintf(&out, "^{%s}", expr[1:width])
		case r == '[':
			width, _ = charset.ClassWidth(expr)
			out.WriteString(Text(expr[:width]))
		case r == '\\':
			width = escapeWidth(expr)
			if symbol, _ := utf8.DecodeRuneInString(expr[1:]); isLetter(symbol) { // such as \n
				out.WriteString(Text(expr[:width]))
			} else {
				out.WriteString(Text(expr[1:width]))
			}
		default:
			out.WriteString(Symbol(r))
		}
		expr = expr[width:]
	}
	return strings.TrimSpace(strings.NewReplacer("  ", " ", " )", ")", " ^", "^").Replace(out.String()))
}

// escapeWidth returns the length of the escape that text starts with.
func escapeWidth(text string) int {
	switch {
	case strings.HasPrefix(text, `\x{`):
		return strings.IndexByte(text, '}') + 1
	case strings.HasPrefix(text, `\x`):
		return len(`\x00`)
	}
	_, width := utf8.DecodeRuneInString(text[1:])
	return 1 + width
}

// Symbol returns one symbol for use in math mode.
func Symbol(r rune) string {
	switch {
	case isLetter(r) || isDigit(r):
		return string(r)
	case greek[r] != "":
		return `\` + greek[r] + " "
	}
	return Text(string(r))
}

// Text returns text in typewriter type, for either mode. A character that the
// standard fonts lack is shown by its number, as in \x{4e2d}.
func Text(text string) string {
	var out strings.Builder
	var write func(r rune)
	write = func(r rune) {
		switch {
		case r == '`': // which would form a ligature with ! or ?
			out.WriteString(`{}\symbol{96}`)
		case strings.ContainsRune(` "#$%&\^_{}~`, r):
			fmt.Fprintf(&out, `\symbol{%d}`, r)
		case ' ' < r && r < unicode.MaxASCII, 'À' <= r && r <= 'ÿ' && !strings.ContainsRune("Ð×ØÞð÷øþ", r):
			out.WriteRune(r)
		default:
			for _, c := range fmt.Sprintf(`\x{%x}`, r) {
				write(c)
			}
		}
	}
	for _, r := range text {
		write(r)
	}
	return `\texttt{` + out.String() + "}"
}

// Name returns the name of a state for use in math mode. The digits of q0 become
// a subscript, also in a set such as {q0,q2'}.
func Name(name string) string {
	if name == "{}" {
		return `\emptyset`
	}
	var out strings.Builder
	for name != "" {
		rest := strings.TrimLeftFunc(name, isLetter)
		word := name[:len(name)-len(rest)]
		r, width := utf8.DecodeRuneInString(name)
		switch {
		case len(word) > 1:
			fmt.Fprintf(&out, `\mathit{%s}`, word)
		case word != "":
			out.WriteString(word)
		case r == '{' || r == '}':
			out.WriteString(`\` + string(r))
		case r == ',' || r == '(' || r == ')':
			out.WriteRune(r)
		case r == '\'':
			out.WriteString("{}'")
		default:
			out.WriteString(Symbol(r))
		}
		if word == "" {
			name = name[width:]
			continue
		}
		index := strings.TrimPrefix(rest, "_")
		if after := strings.TrimLeftFunc(index, isDigit); after != index {
			fmt.Fprintf(&out, "_{%s}", index[:len(index)-len(after)])
			rest = after
		}
		name = rest
	}
	return out.String()
}
