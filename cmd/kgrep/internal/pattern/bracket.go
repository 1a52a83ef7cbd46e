package pattern

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

var (
	errBracket = errors.New("unmatched [, [^, [:, [., or [=")
	errRange   = errors.New("invalid range end")
)

// posixBracket translates a bracket expression, from after its first character.
func (t *translator) posixBracket() error {
	t.write("[")
	if t.skip("^") {
		t.write("^")
	}
	whole := t.rest
	for first := true; first || !t.skip("]"); first = false {
		if err := t.posixBracketItem(); err != nil {
			return err
		}
	}
	t.write("]")
	if body := whole[:len(whole)-len(t.rest)-1]; looksLikeClass(body) {
		return errors.New("character class syntax is [[:space:]], not [:space:]")
	}
	return nil
}

// looksLikeClass reports whether the inside of brackets reads like :space:.
func looksLikeClass(body string) bool {
	name := strings.Trim(body, ":")
	return body[0] == ':' && body[len(body)-1] == ':' && name != "" && !strings.ContainsAny(name, "-[")
}

// posixBracketItem translates one character, range or named class.
func (t *translator) posixBracketItem() (err error) {
	if t.skip("[:") {
		err = t.posixNamedClass()
	} else {
		err = t.posixRange()
	}
	if err == nil && t.dashFollows() {
		return errRange
	}
	return err
}

// dashFollows reports whether a dash that makes a range is next.
func (t *translator) dashFollows() bool {
	return len(t.rest) > 1 && t.rest[0] == '-' && t.rest[1] != ']'
}

// posixNamedClass translates a class such as [:alpha:], from its name on.
func (t *translator) posixNamedClass() error {
	name, rest, closed := strings.Cut(t.rest, ":]")
	if !closed {
		return errBracket
	}
	t.rest = rest
	class := t.namedClass(name)
	if class == "" || name[0] == '^' {
		return fmt.Errorf("invalid character class name [:%.40s:]", name)
	}
	return t.writeClass(class)
}

// posixRange translates a range, or one character.
func (t *translator) posixRange() error {
	lo, err := t.bracketChar()
	if err != nil {
		return err
	}
	t.quote(lo)
	if !t.dashFollows() {
		return nil
	}
	t.write(t.char())
	if strings.HasPrefix(t.rest, "[:") {
		return errRange
	}
	hi, err := t.bracketChar()
	if err != nil {
		return err
	}
	if hi < lo {
		return errRange
	}
	t.quote(hi)
	return nil
}

// bracketChar consumes a character, plain or as in [.c.] and [=c=].
func (t *translator) bracketChar() (string, error) {
	for _, mark := range []string{".", "="} {
		if t.skip("[" + mark) {
			c, rest, closed := strings.Cut(t.rest, mark+"]")
			t.rest = rest
			switch {
			case !closed:
				return "", errBracket
			case utf8.RuneCountInString(c) != 1, t.bytes && len(c) != 1:
				return "", fmt.Errorf("invalid collation character %.40q", c)
			}
			return c, nil
		}
	}
	switch {
	case t.rest == "":
		return "", errBracket
	case t.bytes:
		c := t.rest[:1]
		t.rest = t.rest[1:]
		return c, nil
	}
	return t.char(), nil
}
