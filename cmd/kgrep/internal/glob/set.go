package glob

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A set is a bracket expression. The zero value holds nothing. A test of a byte takes the
// same time however long the expression was.
type set struct {
	negated bool
	classes uint16    // a bit for each of namedClasses
	low     [4]uint64 // a bit for each character below lowEnd
	high    [][2]rune // the ranges that reach further
}

const lowEnd = 256

func (s *set) add(lo, hi rune) {
	for i := range s.low {
		if from, to := max(lo-64*rune(i), 0), min(hi-64*rune(i), 63); from <= to {
			s.low[i] |= ^uint64(0) >> (63 - (to - from)) << from
		}
	}
	if hi >= lowEnd {
		s.high = append(s.high, [2]rune{lo, hi})
	}
}

func (g Glob) holds(s *set, c rune) bool {
	var in bool
	if c < lowEnd {
		in = s.low[c/64]>>(c%64)&1 != 0
	} else {
		in = slices.ContainsFunc(s.high, func(r [2]rune) bool { return r[0] <= c && c <= r[1] })
	}
	if !g.git || c < utf8.RuneSelf {
		for i := 0; !in && s.classes>>i != 0; i++ {
			in = s.classes>>i&1 != 0 && namedClasses[i].holds(c)
		}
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
			if rest = rest[len("[::]")+len(name):]; g.folds && name == "upper" {
				name = "alpha"
			}
			if i := slices.IndexFunc(namedClasses, func(c namedClass) bool { return c.name == name }); i >= 0 {
				s.classes |= 1 << i
			} else {
				valid = false
			}
			continue
		}
		lo := char()
		hi := lo
		if len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
			rest = rest[1:]
			hi = char()
			if from, to := max(lo, 'A'), min(hi, 'Z'); g.folds && from <= to {
				s.add(unicode.ToLower(from), unicode.ToLower(to))
			}
			if g.git {
				hi = max(hi, lo) // git tries the first character before it sees a range
			}
		}
		s.add(lo, hi)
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

type namedClass struct {
	name  string
	holds func(rune) bool
}

// namedClasses are those of fnmatch and git.
var namedClasses = []namedClass{
	{"alnum", func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }},
	{"alpha", unicode.IsLetter},
	{"blank", func(c rune) bool { return c == ' ' || c == '\t' }},
	{"cntrl", unicode.IsControl},
	{"digit", func(c rune) bool { return '0' <= c && c <= '9' }},
	{"graph", func(c rune) bool { return unicode.IsPrint(c) && c != ' ' }},
	{"lower", unicode.IsLower},
	{"print", unicode.IsPrint},
	{"punct", func(c rune) bool { return unicode.IsPunct(c) || unicode.IsSymbol(c) }},
	{"space", unicode.IsSpace},
	{"upper", unicode.IsUpper},
	{"xdigit", func(c rune) bool { return strings.ContainsRune("0123456789abcdefABCDEF", c) }},
}
