package pattern

import (
	"sync"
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
func (l *Locale) Equivalents(r rune) []rune {
	if !l.Collates {
		return nil
	}
	return lettersByBase()[baseOf(r)]
}

var lettersByBase = sync.OnceValue(func() map[rune][]rune {
	const lastAccented = 0x1fff // the end of the blocks of Latin and Greek letters with accents
	letters := map[rune][]rune{}
	for r := range rune(lastAccented + 1) {
		if unicode.IsLetter(r) {
			letters[baseOf(r)] = append(letters[baseOf(r)], r)
		}
	}
	return letters
})

// baseOf returns r in lower case and without accents. A ligature stays as it is.
func baseOf(r rune) rune {
	parts := []rune(norm.NFKD.String(string(r)))
	if len(parts) == 1 || unicode.IsMark(parts[1]) {
		r = parts[0]
	}
	return unicode.ToLower(r)
}
