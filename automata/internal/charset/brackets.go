package charset

import "strings"

// ClassWidth returns the length of the bracket class that text starts with, in
// Go's syntax. One that is not closed takes all of text.
//
// The first ] does not always end it: see []a], [^]a], [\]a] and [[:alpha:]a].
func ClassWidth(text string) (width int, closed bool) {
	first := len(text) - len(strings.TrimPrefix(text[1:], "^"))
	for i := first; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '[':
			i += max(nameWidth(text[i:])-1, 0)
		case ']':
			if i > first {
				return i + 1, true
			}
		}
	}
	return len(text), false
}

// nameWidth returns the length of the [:alpha:] or [:^alpha:] that text starts with, or 0.
func nameWidth(text string) int {
	name, opened := strings.CutPrefix(text, "[:")
	if !opened {
		return 0
	}
	rest, closed := strings.CutPrefix(strings.TrimLeft(name, "^abcdefghijklmnopqrstuvwxyz"), ":]")
	if !closed {
		return 0
	}
	return len(text) - len(rest)
}
