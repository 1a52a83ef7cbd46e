package pattern

import (
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// baseLetters is a collation that looks only at a letter's base, as the first level
// does in the locales of most languages: a, A, à and ª are alike.
type baseLetters struct{}

func (baseLetters) Equivalents(r rune) (alike []rune) {
	const lastAccented = 0x1fff // the end of the blocks of Latin and Greek letters with accents
	base := baseOf(r)
	for other := range rune(lastAccented + 1) {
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
