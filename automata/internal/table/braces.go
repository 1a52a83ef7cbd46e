package table

import (
	"iter"
	"strings"
	"unicode"
)

// tight drops the spaces inside braces, so that {p, q} and {p,q} are one name.
func tight(name string) string {
	if !strings.HasPrefix(name, "{") {
		return name
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		return r
	}, name)
}

// parts yields what lies between separators, but does not split within braces.
func parts(text string, separates func(rune) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for text != "" {
			var part string
			if part, text, _ = cutOutsideBraces(text, separates); part != "" && !yield(part) {
				return
			}
		}
	}
}

// maxSet is the most bytes between braces that count as a pair. Without a bound,
// a line of open braces would take quadratic time.
const maxSet = 1 << 12

// cutOutsideBraces is strings.Cut for the first separator that is not within a
// pair of braces. A set may be longer than maxSet if it is all of text.
func cutOutsideBraces(text string, separates func(rune) bool) (before, after string, found bool) {
	skip := 0
	for i, r := range text {
		switch {
		case i < skip:
		case r == '{' && i == 0 && len(text) > maxSet && strings.HasSuffix(text, "}") && !strings.ContainsAny(text[1:len(text)-1], "{}"):
			return text, "", false
		case r == '{' && (i == 0 || text[i-1] != '\\'):
			skip = i + closing(text[i:min(len(text), i+maxSet)])
		case separates(r):
			return text[:i], text[i+len(string(r)):], true
		}
	}
	return text, "", false
}

// closing returns the index of the brace that closes the one that text starts with, or 0.
func closing(text string) int {
	const deepest = 4
	depth := 0
	for i := 0; i < len(text) && depth <= deepest; i++ {
		switch text[i] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return 0
}
