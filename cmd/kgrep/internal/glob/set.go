package glob

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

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
		s.negated = true
		rest = rest[1:]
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
			if g.folds && name == "upper" {
				class = unicode.IsLetter
			}
			valid = valid && class != nil
			s.classes = append(s.classes, class)
			rest = rest[len("[::]")+len(name):]
			continue
		}
		lo := char()
		hi := lo
		if len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
			rest = rest[1:]
			hi = char()
			if from, to := max(lo, 'A'), min(hi, 'Z'); g.folds && from <= to {
				s.ranges = append(s.ranges, [2]rune{unicode.ToLower(from), unicode.ToLower(to)})
			}
			if g.git {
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
