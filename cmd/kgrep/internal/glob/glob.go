// Package glob matches names against shell patterns, in the dialects of
// fnmatch and of git. A match takes at most the product of the two lengths.
package glob

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Glob matches one name. Its wildcards match any character, also a slash or
// a leading dot.
type Glob struct {
	parts []part
	git   bool
}

// A part is a star, a literal text, or else one character out of a set.
type part struct {
	star    bool
	literal string
	set     set
}

// Compile reads a pattern as fnmatch does. It takes a bracket that is never
// closed for a plain character.
func Compile(pattern string) Glob { return compile(pattern, false)[0] }

// compile returns one Glob, or in git's dialect one for each path element.
// There, a character is a byte and a malformed pattern matches nothing.
func compile(pattern string, git bool) (globs []Glob) {
	g := Glob{git: git}
	var text []byte
	add := func(parts ...part) {
		if len(text) > 0 {
			g.parts, text = append(g.parts, part{literal: string(text)}), text[:0]
		}
		g.parts = append(g.parts, parts...)
	}
	closable := true
	for pattern != "" {
		c := pattern[0]
		pattern = pattern[1:]
		switch {
		case c == '*':
			add(part{star: true})
			continue
		case c == '?':
			add(part{set: set{negated: true}})
			continue
		case c == '[' && closable:
			var s set
			if s, pattern, closable = g.parseSet(pattern); closable || git {
				add(part{set: s})
				continue
			}
		case c == '\\' && pattern != "":
			c, pattern = pattern[0], pattern[1:]
		case c == '\\' && git:
			add(part{})
			continue
		}
		if c == '/' && git {
			add()
			globs, g = append(globs, g), Glob{git: git}
		} else {
			text = append(text, c)
		}
	}
	add()
	return append(globs, g)
}

// Match reports whether the whole of name matches.
func (g Glob) Match(name string) bool {
	if n := len(g.parts); n > 0 && !strings.HasSuffix(name, g.parts[n-1].literal) {
		return false // the usual way out, for a pattern like *.go
	}
	// Only the latest star ever needs to take more.
	afterStar, starEnd := -1, ""
	for i := 0; i < len(g.parts) || name != ""; {
		if i < len(g.parts) {
			p := &g.parts[i]
			if i++; p.star {
				afterStar, starEnd = i, name
				continue
			}
			if size := g.consume(p, name); size > 0 {
				name = name[size:]
				continue
			}
		}
		if afterStar < 0 || starEnd == "" {
			return false
		}
		_, size := g.decode(starEnd)
		starEnd = starEnd[size:]
		i, name = afterStar, starEnd
	}
	return true
}

// consume returns how many bytes p matches at the start of name.
func (g Glob) consume(p *part, name string) int {
	if p.literal != "" && strings.HasPrefix(name, p.literal) {
		return len(p.literal)
	}
	if p.literal != "" || name == "" {
		return 0
	}
	if c, size := g.decode(name); g.holds(&p.set, c) {
		return size
	}
	return 0
}

func (g Glob) decode(s string) (c rune, size int) {
	if g.git {
		return rune(s[0]), 1
	}
	return utf8.DecodeRuneInString(s)
}

// A set is a bracket expression. The zero value holds nothing.
type set struct {
	negated bool
	ranges  [][2]rune
	classes []func(rune) bool
}

func (g Glob) holds(s *set, c rune) bool {
	in := slices.ContainsFunc(s.ranges, func(r [2]rune) bool { return r[0] <= c && c <= r[1] })
	if !in && (!g.git || c < utf8.RuneSelf) {
		in = slices.ContainsFunc(s.classes, func(class func(rune) bool) bool { return class(c) })
	}
	return in != s.negated
}

// parseSet reads what follows an opening bracket. If there is no closing one,
// it consumes nothing.
func (g Glob) parseSet(pattern string) (s set, rest string, closed bool) {
	rest = pattern
	if rest != "" && (rest[0] == '!' || rest[0] == '^') {
		s.negated, rest = true, rest[1:]
	}
	char := func() rune {
		if len(rest) > 1 && rest[0] == '\\' {
			rest = rest[1:]
		}
		c, size := g.decode(rest)
		rest = rest[size:]
		return c
	}
	valid := true
	for first := true; rest != ""; first = false {
		if rest[0] == ']' && !first {
			if !valid {
				s = set{}
			}
			return s, rest[1:], true
		}
		if name, ok := className(rest); ok {
			class := classNamed(name)
			valid = valid && class != nil
			s.classes, rest = append(s.classes, class), rest[len("[::]")+len(name):]
			continue
		}
		lo := char()
		hi := lo
		if len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
			rest = rest[1:]
			if hi = char(); g.git {
				hi = max(hi, lo) // git tries the first character before it sees a range
			}
		}
		s.ranges = append(s.ranges, [2]rune{lo, hi})
	}
	return set{}, pattern, false
}

// className returns the name in the [:name:] that s starts with.
func className(s string) (name string, ok bool) {
	if s, ok = strings.CutPrefix(s, "[:"); !ok {
		return "", false
	}
	after := strings.TrimLeft(s, "abcdefghijklmnopqrstuvwxyz")
	return s[:len(s)-len(after)], strings.HasPrefix(after, ":]")
}

func classNamed(name string) func(rune) bool {
	oneOf := func(chars string) func(rune) bool {
		return func(c rune) bool { return strings.ContainsRune(chars, c) }
	}
	return map[string]func(rune) bool{
		"alnum":  func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) },
		"alpha":  unicode.IsLetter,
		"blank":  oneOf(" \t"),
		"cntrl":  unicode.IsControl,
		"digit":  oneOf("0123456789"),
		"graph":  func(c rune) bool { return unicode.IsPrint(c) && c != ' ' },
		"lower":  unicode.IsLower,
		"print":  unicode.IsPrint,
		"punct":  func(c rune) bool { return unicode.IsPunct(c) || unicode.IsSymbol(c) },
		"space":  unicode.IsSpace,
		"upper":  unicode.IsUpper,
		"xdigit": oneOf("0123456789abcdefABCDEF"),
	}[name]
}
