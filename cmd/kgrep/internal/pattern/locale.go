package pattern

import (
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Locale is what a UTF-8 locale means to GNU grep's POSIX patterns.
type Locale struct {
	Collates bool // it is a language's, so [[=a=]] holds A, à and ª too
	Turkic   bool // the capital of i is İ, and that of ı is I
}

// Upper returns the capital of r. Letters with the same capital match when case is ignored.
func (l *Locale) Upper(r rune) rune {
	if l.Turkic {
		return unicode.TurkishCase.ToUpper(r)
	}
	return unicode.ToUpper(r)
}

// Equivalents returns the letters that differ from r only in case and accents, if l collates.
func (l *Locale) Equivalents(r rune) (alike []rune) {
	const lastAccented = 0x1fff // the end of the blocks of Latin and Greek letters with accents
	for other, base := rune(0), baseOf(r); l.Collates && other <= lastAccented; other++ {
		if unicode.IsLetter(other) && baseOf(other) == base {
			alike = append(alike, other)
		}
	}
	return alike
}

// baseOf returns r in lower case and without accents. A ligature stays as it is.
func baseOf(r rune) rune {
	parts := []rune(norm.NFKD.String(string(r)))
	if len(parts) == 1 || unicode.IsMark(parts[1]) {
		r = parts[0]
	}
	return unicode.ToLower(r)
}
