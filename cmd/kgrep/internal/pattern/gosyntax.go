package pattern

import (
	"errors"
	"regexp/syntax"
	"strings"
	"unicode/utf8"
)

// goSyntax copies a pattern in Go's syntax so that it can stand in a group
// beside others. On the way it gives named classes their Unicode members, keeps
// \d to ASCII as grep does, and hides the engine's word edges, which -w turns on.
//
// It rejects only what would reach out of the group, and what deserves a
// better message than the parser's.
func (t *translator) goSyntax() error {
	whole, depth := t.rest, 0
	malformed := func(code syntax.ErrorCode) error { return describe(&syntax.Error{Code: code, Expr: whole}) }
	for t.rest != "" {
		var err error
		switch t.rest[0] {
		case '(':
			if err = t.refuseLookAround(); t.skip("(?P=") {
				err = backReference("(?P=name)")
			}
			depth++
		case ')':
			if depth--; depth < 0 {
				return malformed(syntax.ErrUnexpectedParen)
			}
		case '{':
			t.counts = true
		case '[':
			if !t.goBracket() {
				return malformed(syntax.ErrMissingBracket)
			}
			continue
		case '\\':
			if err = t.goEscape(); err == nil {
				continue
			}
		}
		if err != nil {
			return err
		}
		t.copy(t.char())
	}
	if depth > 0 {
		return malformed(syntax.ErrMissingParen)
	}
	return nil
}

// copy writes a token as it is, unless it is a byte of invalid UTF-8.
func (t *translator) copy(token string) {
	if utf8.ValidString(token) {
		t.write(token)
	} else {
		t.quote(strings.TrimPrefix(token, `\`))
	}
}

// goEscape copies an escape outside brackets.
func (t *translator) goEscape() error {
	switch token := t.goToken(); token {
	case `\`:
		return describe(&syntax.Error{Code: syntax.ErrTrailingBackslash})
	case `\1`, `\2`, `\3`, `\4`, `\5`, `\6`, `\7`, `\8`, `\9`, `\g`, `\k`:
		return backReference(token)
	case `\K`:
		return errors.New(`look-around is not supported: \K is a look-behind`)
	case `\Q`:
		var text string
		if text, t.rest, _ = strings.Cut(t.rest, `\E`); utf8.ValidString(text) {
			t.write(`\Q` + text + `\E`)
		} else {
			t.quote(text)
		}
	case `\<`, `\>`:
		t.write("[" + token[1:] + "]")
	case `\d`, `\D`:
		t.write("[" + asciiDigits(token) + "]")
	default:
		t.copy(token)
		if token == `\b` && (strings.HasPrefix(t.rest, "{s") || strings.HasPrefix(t.rest, "{e")) {
			t.quote(t.char())
		}
	}
	return nil
}

// asciiDigits spells \d and \D for use in brackets, and leaves other tokens.
func asciiDigits(token string) string {
	switch token {
	case `\d`:
		return "[:digit:]"
	case `\D`:
		return "[:^digit:]"
	}
	return token
}

// goToken consumes a character or an escape, and notes what it stands for.
func (t *translator) goToken() (token string) {
	whole := t.rest
	if t.char() != `\` {
		return whole[:len(whole)-len(t.rest)]
	}
	span := func(limit int, chars string) {
		head := t.rest[:min(limit, len(t.rest))]
		t.rest = t.rest[len(head)-len(strings.TrimLeft(head, chars)):]
	}
	switch c := t.char(); c {
	case "w", "W", "s", "S", "b", "B":
		t.classes = true
	case "0", "1", "2", "3", "4", "5", "6", "7":
		span(2, "01234567")
	case "x", "p", "P":
		switch end := strings.IndexAny(t.rest, "}])"); {
		case strings.HasPrefix(t.rest, "{") && end > 0 && t.rest[end] == '}':
			t.rest = t.rest[end+1:]
		case c == "x":
			span(2, "0123456789abcdefABCDEF")
		default:
			span(1, "CLMNPSZclmnpsz")
		}
	}
	token = whole[:len(whole)-len(t.rest)]
	t.namesCR = t.namesCR || isCR(token)
	return token
}

func isCR(escape string) bool {
	if hex, ok := strings.CutPrefix(escape, `\x`); ok {
		return strings.EqualFold(strings.TrimLeft(strings.Trim(hex, "{}"), "0"), "d")
	}
	return escape == `\r` || escape == `\15` || escape == `\015`
}

// goBracket copies a class in brackets, and reports whether it is closed.
func (t *translator) goBracket() bool {
	if t.write(t.char()); t.skip("^") {
		t.write("^")
	}
	for first := true; t.rest != ""; first = false {
		if !first && t.skip("]") {
			t.write("]")
			return true
		}
		if t.goNamedClass() {
			continue
		}
		lo := t.goToken()
		t.copy(asciiDigits(lo))
		isClass := len(lo) > 1 && lo[0] == '\\' && strings.IndexByte("dDsSwWpP", lo[1]) >= 0
		if !isClass && len(t.rest) > 1 && t.rest[1] != ']' && t.skip("-") {
			t.write("-")
			t.copy(t.goToken())
		} else if lo == "[" {
			// It must not open a named class that ends in a later pattern.
			t.out = append(t.out[:len(t.out)-1], `\[`...)
		}
	}
	return false
}

// goNamedClass copies a class such as [:alpha:] or [:^alpha:], if one is next.
func (t *translator) goNamedClass() bool {
	rest, opened := strings.CutPrefix(t.rest, "[:")
	if !opened {
		return false
	}
	written, rest, closed := strings.Cut(rest, ":]")
	if !closed {
		return false
	}
	t.rest = rest
	name, negated := strings.CutPrefix(written, "^")
	switch class := t.namedClass(name); {
	case name == "word" && negated:
		t.classes = true
		t.write(`\W`)
	case name == "word":
		t.classes = true
		t.write(`\w`)
	case class == "" || class[0] == '[':
		t.write("[:" + written + ":]")
	case negated:
		t.write(complement(class))
	default:
		t.write(class)
	}
	return true
}
