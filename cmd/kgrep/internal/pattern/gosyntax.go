package pattern

import (
	"cmp"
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
	whole := t.rest
	malformed := func(code syntax.ErrorCode) error { return describe(&syntax.Error{Code: code, Expr: whole}) }
	depth := 0
	for t.rest != "" {
		var err error
		switch t.rest[0] {
		case '(':
			depth++
			err = t.goOpening()
		case ')':
			if depth == 0 {
				return malformed(syntax.ErrUnexpectedParen)
			}
			depth--
			t.write(t.char())
		case '{':
			t.counts = true
			t.write(t.char())
		case '[':
			if err = t.goBracket(); errors.Is(err, errBracket) {
				return malformed(syntax.ErrMissingBracket)
			}
		case '\\':
			err = t.goEscape()
		default:
			t.copy(t.char())
		}
		if err != nil {
			return err
		}
	}
	if depth > 0 {
		return malformed(syntax.ErrMissingParen)
	}
	return nil
}

// goOpening copies an opening parenthesis.
func (t *translator) goOpening() error {
	if strings.HasPrefix(t.rest, "(?P=") {
		return backReference("(?P=name)")
	}
	if err := t.refuseLookAround(); err != nil {
		return err
	}
	t.write(t.char())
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
		text, t.rest, _ = strings.Cut(t.rest, `\E`)
		if utf8.ValidString(text) {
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
			t.quote(t.char()) // or it could be read as \b{start-half} or \b{end-half}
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

// ahead returns as much of the pattern as could hold the name of a class. To
// look further for the end of each name would be quadratic.
func (t *translator) ahead() string {
	const longestName = 100
	return t.rest[:min(len(t.rest), longestName)]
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
	case "w", "W":
		t.useWordClass()
	case "s", "S", "b", "B":
		t.classes = true
	case "0", "1", "2", "3", "4", "5", "6", "7":
		span(2, "01234567")
	case "x":
		if !t.skipBraces() {
			span(2, "0123456789abcdefABCDEF")
		}
	case "p", "P":
		t.tables++
		if !t.skipBraces() {
			span(1, "CLMNPSZclmnpsz")
		}
	}
	token = whole[:len(whole)-len(t.rest)]
	t.namesCR = t.namesCR || isCR(token)
	return token
}

// skipBraces consumes the braces of an escape, if they are next and are closed
// before anything else is.
func (t *translator) skipBraces() bool {
	if !strings.HasPrefix(t.rest, "{") {
		return false
	}
	end := strings.IndexAny(t.ahead(), "}])")
	if end < 0 || t.rest[end] != '}' {
		return false
	}
	t.rest = t.rest[end+1:]
	return true
}

func isCR(escape string) bool {
	if hex, ok := strings.CutPrefix(escape, `\x`); ok {
		return strings.EqualFold(strings.TrimLeft(strings.Trim(hex, "{}"), "0"), "d")
	}
	return escape == `\r` || escape == `\15` || escape == `\015`
}

// goBracket copies a class in brackets.
func (t *translator) goBracket() error {
	t.write(t.char())
	if t.skip("^") {
		t.write("^")
	}
	for first := true; first || !t.skip("]"); first = false {
		if t.rest == "" {
			return errBracket
		}
		if class, ok := t.goNamedClass(); !ok {
			t.goRange()
		} else if err := t.writeClass(class); err != nil {
			return err
		}
	}
	t.write("]")
	return nil
}

// goRange copies a range, or one character or escape, in brackets.
func (t *translator) goRange() {
	lo := t.goToken()
	if lo == "[" {
		t.write(`\[`) // it must not open a named class that ends in a later pattern
	} else {
		t.copy(asciiDigits(lo))
	}
	isClass := len(lo) > 1 && lo[0] == '\\' && strings.IndexByte("dDsSwWpP", lo[1]) >= 0
	if !isClass && t.dashFollows() {
		t.write(t.char())
		t.copy(t.goToken())
	}
}

// goNamedClass consumes a class such as [:alpha:] or [:^alpha:], if one is next,
// and returns its spelling.
func (t *translator) goNamedClass() (class string, ok bool) {
	inside, opened := strings.CutPrefix(t.ahead(), "[:")
	if !opened {
		return "", false
	}
	name, _, closed := strings.Cut(inside, ":]")
	if !closed {
		return "", false
	}
	written := "[:" + name + ":]"
	t.skip(written)
	switch name {
	case "word":
		t.useWordClass()
		return `\w`, true
	case "^word":
		t.useWordClass()
		return `\W`, true
	}
	return cmp.Or(t.namedClass(name), written), true
}
