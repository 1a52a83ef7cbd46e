package parse

import (
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
)

// namedClass returns the ranges of a class such as alpha or ^alpha, or nil if there
// is no such class.
func (p *parser) namedClass(name string) []rune {
	positive, negated := strings.CutPrefix(name, "^")
	switch {
	case asciiClass(positive) == "":
		return nil
	case !p.forGrep() || !p.UnicodeClasses || positive == "ascii" || positive == "digit" || positive == "xdigit":
		ranges := []rune(asciiClass(positive))
		if p.in(foldCase) {
			ranges = folded(ranges)
		}
		return newTable(ranges...).ranges(negated)
	case name == "word":
		return p.letterClass('w', true)
	case name == "^word":
		return p.letterClass('W', true)
	case p.FoldCase && (positive == "upper" || positive == "lower"):
		name = strings.Replace(name, positive, "alpha", 1)
	}
	ranges := localeClass(name, p.in(foldCase))
	if len(ranges) > smallClass {
		p.chargeTable()
		p.Tables++
	}
	return ranges
}

// smallClass is a length of ranges above that of space, blank and cntrl, and
// below that of the other classes of a locale.
const smallClass = 64

// localeClass returns the ranges of a class such as alpha or ^alpha in glibc's UTF-8 locales.
func localeClass(name string, folds bool) []rune {
	ranges, _ := remembered(classKey{name, folds}, func() ([]rune, error) {
		positive, negated := strings.CutPrefix(name, "^")
		ranges := newTable(localeMembers(positive)...).ranges(negated)
		if folds && (positive == "upper" || positive == "lower") { // the others hold all their cases
			ranges = folded(ranges)
		}
		return ranges, nil
	})
	return ranges
}

func localeMembers(name string) []rune {
	switch name {
	case "alnum":
		return nfa.TableRanges(unicode.L, unicode.Nl, unicode.Nd, unicode.Other_Alphabetic)
	case "alpha":
		return localeMembers("alnum")[len(digit.members):] // all but 0-9, which come first
	case "upper":
		return nfa.TableRanges(unicode.Lu, unicode.Lt, unicode.Other_Uppercase)
	case "lower":
		return nfa.Union(nfa.TableRanges(unicode.Ll, unicode.Other_Lowercase), each("ǅǈǋǲ"))
	case "blank":
		return nfa.Minus(nfa.Union(nfa.TableRanges(unicode.Zs), each("\t")), each(noBreakSpaces))
	case "space":
		return nfa.Union(localeMembers("blank"), each("\n\v\f\r"+separators))
	case "cntrl":
		return nfa.Union(nfa.TableRanges(unicode.Cc), each(separators))
	case "graph":
		visible := nfa.TableRanges(unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Cf, unicode.Co)
		return nfa.Union(visible, each(noBreakSpaces))
	case "print":
		return nfa.Union(localeMembers("graph"), nfa.TableRanges(unicode.Zs))
	default: // punct
		return nfa.Minus(localeMembers("graph"), localeMembers("alnum"))
	}
}

const (
	noBreakSpaces = "\u00a0\u2007\u202f"
	separators    = "\u2028\u2029" // of lines and of paragraphs
)

// each returns a range for each of the characters.
func each(characters string) (ranges []rune) {
	for _, r := range characters {
		ranges = append(ranges, r, r)
	}
	return ranges
}

// asciiClass returns the first and last characters of the ranges of a class such
// as [:alpha:], or "" if there is no such class.
func asciiClass(name string) string {
	switch name {
	case "alnum":
		return "09AZaz"
	case "alpha":
		return "AZaz"
	case "ascii":
		return "\x00\x7f"
	case "blank":
		return "\t\t  "
	case "cntrl":
		return "\x00\x1f\x7f\x7f"
	case "digit":
		return "09"
	case "graph":
		return "!~"
	case "lower":
		return "az"
	case "print":
		return " ~"
	case "punct":
		return "!/:@[`{~"
	case "space":
		return "\t\r  "
	case "upper":
		return "AZ"
	case "word":
		return string(nfa.ASCIIWord.Ranges)
	case "xdigit":
		return "09AFaf"
	}
	return ""
}
