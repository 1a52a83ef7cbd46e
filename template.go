package kleene

import (
	"slices"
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
	for template != "" {
		p, size := firstPiece(template)
		dst, template = re.expand(dst, []piece{p}, view(src), match), template[size:]
	}
	return dst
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

// isGroup reports whether p needs more than the whole match.
func (p piece) isGroup() bool { return p.group > 0 || p.group == byName }

// usesGroups reports whether t needs more than the whole match.
func (t template) usesGroups() bool { return slices.ContainsFunc(t, piece.isGroup) }

// namesGroup is usesGroups for a template that is not parsed. As a rule it reads
// only the first variable.
func namesGroup(text string) bool {
	for text != "" {
		p, size := firstPiece(text)
		if p.isGroup() {
			return true
		}
		text = text[size:]
	}
	return false
}

// parseTemplate appends the pieces of text to t.
func parseTemplate(t template, text string) template {
	for text != "" {
		p, size := firstPiece(text)
		t, text = append(t, p), text[size:]
	}
	return t
}

// firstPiece returns the piece that text starts with, and its length. A dollar
// sign that starts no variable is plain text.
func firstPiece(text string) (p piece, size int) {
	if text[0] != '$' {
		if size = strings.IndexByte(text, '$'); size < 0 {
			size = len(text)
		}
		return piece{text[:size], plainText}, size
	}
	dollar := piece{"$", plainText}
	if strings.HasPrefix(text, "$$") {
		return dollar, 2
	}
	rest, braced := strings.CutPrefix(text[1:], "{")
	name := leadingName(rest)
	rest, closed := rest[len(name):], true
	if braced {
		rest, closed = strings.CutPrefix(rest, "}")
	}
	if name == "" || !closed {
		return dollar, 1
	}
	return piece{name, groupNumber(name)}, len(text) - len(rest)
}

// leadingName returns the letters, digits and underscores that text starts with.
func leadingName(text string) string {
	for i, r := range text {
		if r != '_' && !unicode.IsDigit(r) && !unicode.IsLetter(r) {
			return text[:i]
		}
	}
	return text
}

// groupNumber returns the number that name spells, or byName. Package regexp
// takes ten digits, or a leading zero, for a name.
func groupNumber(name string) (n int) {
	if len(name) >= 10 || len(name) > 1 && name[0] == '0' {
		return byName
	}
	for _, c := range []byte(name) {
		if c < '0' || c > '9' {
			return byName
		}
		n = 10*n + int(c-'0')
	}
	return n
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
