package kleene

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Expand appends template to dst, with each variable replaced by a group of
// match, which holds offsets into src as from [Regexp.FindSubmatchIndex].
//
// A variable is $name or ${name}, where a name is the longest run of letters,
// digits and underscores: $1x means ${1x}. A number names the group with that
// index. A group that does not exist or took no part gives nothing. Write $$
// for a dollar sign.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	// The template is copied, since appending to dst may overwrite it.
	return re.ExpandString(dst, string(template), viewString(src), match)
}

// ExpandString is [Regexp.Expand] for a template and a source that are strings.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	return re.expand(dst, parseTemplate(make([]piece, 0, 8), template), view(src), match)
}

// A template is a replacement text, parsed.
type template []piece

// A piece is plain text, a group by number, or a group by name.
type piece struct {
	text  string
	group int // or one of these:
}

const (
	plainText = -1
	byName    = -2
)

// parseTemplate appends the pieces of text to t.
func parseTemplate(t template, text string) template {
	for text != "" {
		p, size := piece{text, plainText}, len(text)
		switch i := strings.IndexByte(text, '$'); {
		case i == 0:
			p, size = variable(text)
		case i > 0:
			p.text, size = text[:i], i
		}
		t = append(t, p)
		text = text[size:]
	}
	return t
}

// variable parses the start of text, which is a dollar sign, and returns the
// piece and its length. A dollar sign that starts no variable is plain text.
func variable(text string) (p piece, size int) {
	dollar := piece{"$", plainText}
	if strings.HasPrefix(text, "$$") {
		return dollar, 2
	}
	name, braced := strings.CutPrefix(text[1:], "{")
	rest := strings.TrimLeftFunc(name, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	name = name[:len(name)-len(rest)]
	closed := true
	if braced {
		rest, closed = strings.CutPrefix(rest, "}")
	}
	if name == "" || !closed {
		return dollar, 1
	}
	p = piece{name, byName}
	// Package regexp takes ten digits, or a leading zero, for a name.
	if strings.Trim(name, "0123456789") == "" && len(name) < 10 && (name == "0" || name[0] != '0') {
		p.group, _ = strconv.Atoi(name)
	}
	return p, len(text) - len(rest)
}

// usesGroups reports whether t needs more than the whole match.
func (t template) usesGroups() bool {
	return slices.ContainsFunc(t, func(p piece) bool { return p.group > 0 || p.group == byName })
}

func (re *Regexp) expand(dst []byte, t template, src []byte, match []int) []byte {
	tookPart := func(g int) bool { return g < len(match)/2 && match[2*g] >= 0 }
	for _, p := range t {
		g := p.group
		switch g {
		case plainText:
			dst = append(dst, p.text...)
		case byName:
			for i, name := range re.SubexpNames() {
				if name == p.text && tookPart(i) {
					g = i
					break
				}
			}
		}
		if g >= 0 && tookPart(g) {
			dst = append(dst, src[match[2*g]:match[2*g+1]]...)
		}
	}
	return dst
}
