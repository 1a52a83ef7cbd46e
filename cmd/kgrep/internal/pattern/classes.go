package pattern

import (
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"
)

// writeClass writes the spelling of a named class.
func (t *translator) writeClass(class string) error {
	t.write(class)
	t.tables += strings.Count(class, `\p`)
	return t.checkLimits()
}

// useWordClass notes a \w or a \W.
func (t *translator) useWordClass() {
	t.classes = true
	t.tables++
}

// namedClass spells a class such as alpha or ^alpha for use in Go's brackets. It
// returns "" if there is no such class.
func (t *translator) namedClass(name string) string {
	class, known := t.spellings[name]
	if known {
		return class
	}
	positive, negated := strings.CutPrefix(name, "^")
	class = t.members(positive)
	switch {
	case class == "":
		return ""
	case class == asciiOnly || t.bytes:
		class = "[:" + name + ":]"
	case negated:
		class = complement(class)
	}
	if t.spellings == nil {
		t.spellings = map[string]string{}
	}
	t.spellings[name] = class
	return class
}

// asciiOnly stands for the members of a class that means the same to Go.
const asciiOnly = "ASCII"

// members spells what a class holds in glibc's UTF-8 locales. No spelling ends
// with a character that could start a range.
func (t *translator) members(name string) string {
	if t.IgnoreCase && (name == "upper" || name == "lower") {
		name = "alpha"
	}
	switch name {
	case "digit", "xdigit":
		return asciiOnly
	case "alpha":
		return `\p{L}\p{Nl}` + beyondASCII(unicode.Nd) + beyondASCII(unicode.Other_Alphabetic)
	case "alnum":
		return `\p{L}\p{Nl}\p{Nd}` + beyondASCII(unicode.Other_Alphabetic)
	case "upper":
		return `\p{Lu}\p{Lt}` + beyondASCII(unicode.Other_Uppercase)
	case "lower":
		return `\x{1c5}\x{1c8}\x{1cb}\x{1f2}\p{Ll}` + beyondASCII(unicode.Other_Lowercase)
	case "blank":
		return `\t \x{1680}\x{205f}\x{3000}\x{2000}-\x{2006}\x{2008}-\x{200a}`
	case "space":
		return `\t-\r\x{2028}-\x{2029}` + t.members("blank")
	case "cntrl":
		return `\x{2028}\x{2029}\p{Cc}`
	case "graph":
		return `\x{a0}\x{2007}\x{202f}\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}`
	case "print":
		return `\p{Zs}` + t.members("graph")
	case "punct":
		return complement(t.members("alnum") + complement(t.members("graph")))
	}
	return ""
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

// spell writes out ranges, given as pairs of first and last characters.
func spell(ranges []rune) string {
	var b strings.Builder
	for i := 0; i < len(ranges); i += 2 {
		fmt.Fprintf(&b, `\x{%x}-\x{%x}`, ranges[i], ranges[i+1])
	}
	return b.String()
}
