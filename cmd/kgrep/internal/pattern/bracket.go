package pattern

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"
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
	body := whole[:len(whole)-len(t.rest)-1]
	if name := strings.Trim(body, ":"); body[0] == ':' && body[len(body)-1] == ':' && name != "" && !strings.ContainsAny(name, "-[") {
		return errors.New("character class syntax is [[:space:]], not [:space:]")
	}
	return nil
}

// posixBracketItem translates one character, range or named class.
func (t *translator) posixBracketItem() error {
	dashFollows := func() bool { return len(t.rest) > 1 && t.rest[0] == '-' && t.rest[1] != ']' }
	if t.skip("[:") {
		name, rest, closed := strings.Cut(t.rest, ":]")
		class := t.namedClass(name)
		switch t.rest = rest; {
		case !closed:
			return errBracket
		case class == "":
			return fmt.Errorf("invalid character class name [:%.40s:]", name)
		}
		t.write(class)
	} else {
		lo, err := t.bracketChar()
		if err != nil {
			return err
		}
		if t.quote(lo); !dashFollows() {
			return nil
		}
		if t.skip("-"); strings.HasPrefix(t.rest, "[:") {
			return errRange
		}
		hi, err := t.bracketChar()
		if err != nil {
			return err
		}
		if hi < lo {
			return errRange
		}
		t.write("-")
		t.quote(hi)
	}
	if dashFollows() {
		return errRange
	}
	return nil
}

// bracketChar consumes a character, plain or as in [.c.] and [=c=].
func (t *translator) bracketChar() (string, error) {
	for _, mark := range []string{".", "="} {
		if t.skip("[" + mark) {
			c, rest, closed := strings.Cut(t.rest, mark+"]")
			switch t.rest = rest; {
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

// namedClass spells a class such as alpha for use in Go's brackets, with the
// members that it has in glibc's UTF-8 locales. It returns "" if there is no
// such class. No spelling ends with a character that could start a range.
func (t *translator) namedClass(name string) string {
	if t.IgnoreCase && (name == "upper" || name == "lower") {
		name = "alpha"
	}
	var class string
	switch name {
	case "digit", "xdigit":
	case "alpha":
		class = `\p{L}\p{Nl}` + beyondASCII(unicode.Nd) + beyondASCII(unicode.Other_Alphabetic)
	case "alnum":
		class = `\p{L}\p{Nl}\p{Nd}` + beyondASCII(unicode.Other_Alphabetic)
	case "upper":
		class = `\p{Lu}\p{Lt}` + beyondASCII(unicode.Other_Uppercase)
	case "lower":
		class = `\x{1c5}\x{1c8}\x{1cb}\x{1f2}\p{Ll}` + beyondASCII(unicode.Other_Lowercase)
	case "blank":
		class = `\t \x{1680}\x{205f}\x{3000}\x{2000}-\x{2006}\x{2008}-\x{200a}`
	case "space":
		class = `\t-\r\x{2028}-\x{2029}` + t.namedClass("blank")
	case "cntrl":
		class = `\x{2028}\x{2029}\p{Cc}`
	case "graph":
		class = `\x{a0}\x{2007}\x{202f}\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}`
	case "print":
		class = `\p{Zs}` + t.namedClass("graph")
	case "punct":
		class = complement(t.namedClass("alnum") + complement(t.namedClass("graph")))
	default:
		return ""
	}
	if class == "" || t.bytes {
		return "[:" + name + ":]"
	}
	return class
}

// beyondASCII spells the members of table that are not ASCII.
func beyondASCII(table *unicode.RangeTable) string {
	var ranges []rune
	add := func(lo, hi, stride rune) {
		if stride == 1 && lo >= utf8.RuneSelf {
			ranges = append(ranges, lo, hi)
		}
		for c := lo; stride > 1 && c <= hi; c += stride {
			ranges = append(ranges, c, c)
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return spell(ranges)
}

// complement spells the characters that are not in one of our own spellings.
func complement(class string) string {
	tree, err := syntax.Parse("[^"+class+"]", syntax.Perl)
	if err != nil {
		panic(err)
	}
	return spell(tree.Rune)
}

func spell(ranges []rune) string {
	var b strings.Builder
	for i := 0; i < len(ranges); i += 2 {
		fmt.Fprintf(&b, `\x{%x}-\x{%x}`, ranges[i], ranges[i+1])
	}
	return b.String()
}
