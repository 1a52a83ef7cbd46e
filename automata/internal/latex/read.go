package latex

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
)

// commands holds what each command stands for in the notation.
var commands = func() map[string]string {
	all := map[string]string{
		"cup": "∪", "bigcup": "∪", "vee": "∪", "lor": "∪", "mid": "∪", "vert": "∪", "cap": "∩",
		"circ": "∘", "cdot": "∘", "bullet": "∘", "ast": "*", "star": "*",
		"epsilon": "ε", "varepsilon": "ε", "lambda": "ε", "Lambda": "ε",
		"emptyset": "∅", "varnothing": "∅", "phi": "∅", "varphi": "∅", "Phi": "∅", "Sigma": "Σ",
		"left": "", "right": "", "big": "", "bigl": "", "bigr": "", "Big": "", "Bigl": "", "Bigr": "", "quad": " ",
	}
	for letter, name := range greek {
		all[name] = string(letter)
	}
	return all
}()

// fonts holds the commands that only choose the type of their argument.
var fonts = map[string]bool{
	"mathtt": true, "mathrm": true, "mathbf": true, "mathit": true, "mathsf": true,
	"texttt": true, "text": true, "textbf": true,
}

// Decode returns expr with its LaTeX put into the notation. An expression
// without LaTeX is returned as it is. Dollars around it count as LaTeX only if
// dollars is set.
func Decode(expr string, dollars bool, warn func(string)) string {
	d := decoder{paired: strings.Contains(expr, `\left`), warn: warn}
	if inside, ok := cutDollars(expr); ok && dollars {
		if expr = inside; !strings.ContainsAny(expr, `\^`) {
			warn(`the dollars around the expression are read as LaTeX's; write \$ for the symbol`)
		}
	} else if inside, fenced := cutBrackets(expr); !d.hasCommand(expr) {
		if fenced && strings.Contains(inside, "^") {
			warn(`the escaped brackets around the expression are read as symbols; write dollars for LaTeX's`)
		}
		if strings.Contains(expr, `\}^`) {
			warn(setWarning)
		}
		return expr
	} else if fenced {
		expr = inside
	}
	return d.decode(expr)
}

const setWarning = `\{ is read as a symbol, not as the start of a set; write (a \cup b) for \{a,b\}`

// cutBrackets returns what lies between \( and \), or between \[ and \].
func cutBrackets(expr string) (inside string, ok bool) {
	for _, fences := range [][2]string{{`\(`, `\)`}, {`\[`, `\]`}} {
		inside, opened := strings.CutPrefix(strings.TrimSpace(expr), fences[0])
		inside, closed := strings.CutSuffix(inside, fences[1])
		if opened && closed && !strings.Contains(inside, fences[1]) {
			return inside, true
		}
	}
	return "", false
}

// cutDollars returns what lies between $ and $, or between $$ and $$.
func cutDollars(expr string) (inside string, ok bool) {
	expr = strings.TrimSpace(expr)
	for _, fence := range []string{"$$", "$"} {
		inside, opened := strings.CutPrefix(expr, fence)
		inside, closed := strings.CutSuffix(inside, fence)
		if opened && closed && inside != "" {
			bare := strings.NewReplacer(`\\`, "", `\$`, "").Replace(inside)
			return inside, !strings.Contains(bare, "$") && !strings.HasSuffix(bare, `\`) && !strings.ContainsAny(inside[:1], "*+|^")
		}
	}
	return "", false
}

type decoder struct {
	paired bool // whether there is a \left, without which \right is \r and four symbols
	warn   func(string)
}

// command returns the name of the command that text starts with, if it is a known
// one, and what follows it. A font's command takes its opening brace along.
func (d decoder) command(text string) (name, rest string) {
	rest = strings.TrimLeftFunc(text[1:], isLetter)
	name = text[1 : len(text)-len(rest)]
	if argument, ok := strings.CutPrefix(rest, "{"); ok && fonts[name] {
		return name, argument
	}
	if _, ok := commands[name]; ok && (name != "right" || d.paired) {
		return name, rest
	}
	return "", text
}

func (d decoder) hasCommand(expr string) bool {
	for i := 0; i < len(expr); i++ {
		if expr[i] == '\\' {
			if name, _ := d.command(expr[i:]); name != "" {
				return true
			}
			i++
		}
	}
	return false
}

func (d decoder) decode(expr string) string {
	var out strings.Builder
	var ofFont []bool // for each open brace
	for expr != "" {
		piece, rest := expr[:1], expr[1:]
		switch expr[0] {
		case '\\':
			name, after := d.command(expr)
			if name == "" {
				piece, rest = d.escape(expr)
			} else if piece, rest = commands[name], after; name == "texttt" {
				piece, rest = typewritten(after)
			} else if fonts[name] {
				ofFont = append(ofFont, true)
			}
		case '[':
			width, _ := charset.ClassWidth(expr)
			piece, rest = expr[:width], expr[width:]
		case '~': // a space that does not break
			piece = " "
		case '{':
			ofFont = append(ofFont, false)
		case '}':
			if last := len(ofFont) - 1; last >= 0 {
				if ofFont[last] {
					piece = ""
				}
				ofFont = ofFont[:last]
			}
		case '^':
			if len(rest) > 1 && isDigit(rune(rest[0])) && isDigit(rune(rest[1])) {
				d.warn(fmt.Sprintf("the exponent of %s is one digit, as in LaTeX; write ^{%s} for both", expr[:3], rest[:2]))
				piece, rest = expr[:2]+" ", expr[2:]
			}
		}
		out.WriteString(piece)
		expr = rest
	}
	return out.String()
}

// escape reads a backslash that starts no known command, and the character after it.
func (d decoder) escape(expr string) (piece, rest string) {
	r, width := utf8.DecodeRuneInString(expr[1:])
	switch r {
	case ',', ';', ':', '!', ' ':
		return " ", expr[2:]
	case '{':
		d.warn(setWarning)
	case 'n', 'r', 't': // as in \times, which the parser would take for a tab and "imes"
		if name := expr[:len(expr)-len(strings.TrimLeftFunc(expr[1:], isLetter))]; len(name) > 2 {
			d.warn(fmt.Sprintf("%.40s is no known command, and is read as %s and letters", name, name[:2]))
		}
	}
	return expr[:1+width], expr[1+width:]
}

// typewritten reads the argument of \texttt up to its closing brace. A single
// character in that type is a symbol, even if it is an operator in any other.
func typewritten(expr string) (piece, rest string) {
	var out strings.Builder
	for rest = expr; rest != "" && rest[0] != '}'; {
		if after, ok := strings.CutPrefix(rest, "{}"); ok {
			rest = after
			continue
		}
		if argument, ok := strings.CutPrefix(rest, `\symbol{`); ok {
			after := strings.TrimLeftFunc(argument, isDigit)
			if n, err := strconv.ParseUint(argument[:len(argument)-len(after)], 10, 7); err == nil && strings.HasPrefix(after, "}") {
				out.WriteByte(byte(n))
				rest = after[1:]
				continue
			}
		}
		width := 1
		if rest[0] == '\\' {
			width = min(2, len(rest))
		}
		out.WriteString(rest[:width])
		rest = rest[width:]
	}
	piece, rest = out.String(), strings.TrimPrefix(rest, "}")
	if r, width := utf8.DecodeRuneInString(piece); width > 0 && width == len(piece) && r != utf8.RuneError && !isDigit(r) {
		piece = fmt.Sprintf(`\x{%x}`, r)
	}
	return piece, rest
}
