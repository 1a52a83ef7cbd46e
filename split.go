package kleene

import "iter"

// Split returns the pieces of s between the matches. If n is positive, there
// are at most n pieces and the last is the rest of s. If n is zero, the result
// is nil.
func (re *Regexp) Split(s string, n int) []string {
	if n == 0 {
		return nil
	}
	var pieces list[string]
	re.split(s, n, func(piece string) bool {
		pieces.add(piece)
		return true
	})
	if pieces.len == 0 {
		return []string{}
	}
	return pieces.slice()
}

// SplitSeq yields the pieces of s that [Regexp.Split] lists when n is negative.
func (re *Regexp) SplitSeq(s string) iter.Seq[string] {
	return func(yield func(string) bool) { re.split(s, -1, yield) }
}

// split yields at most n pieces, or all if n is negative.
func (re *Regexp) split(s string, n int, yield func(string) bool) {
	if s == "" && re.expr != "" {
		yield("")
		return
	}
	rest, lastStart := 0, 0
	for start, end := range re.SpansString(s) {
		if n == 1 {
			break
		}
		if end > 0 { // an empty match at either end of s cuts off no piece
			if !yield(s[rest:start]) {
				return
			}
			n = max(n-1, -1)
		}
		rest, lastStart = end, start
	}
	if lastStart < len(s) {
		yield(s[rest:])
	}
}
