package fuzz

import (
	"testing"

	"github.com/kleene/kleene/internal/testsize"
)

// patternsOfSize returns every pattern with so many atoms and operators.
func patternsOfSize(size int) (all []string) {
	if size == 1 {
		return []string{`a`, `b`, `.`, `(?:)`, `^`, `$`, `\b`}
	}
	for _, sub := range patternsOfSize(size - 1) {
		all = append(all, `(`+sub+`)`)
		for _, op := range []string{`*`, `+`, `?`, `*?`, `??`, `{2}`} {
			all = append(all, `(?:`+sub+`)`+op)
		}
	}
	for left := 1; left < size-1; left++ {
		for _, x := range patternsOfSize(left) {
			for _, y := range patternsOfSize(size - 1 - left) {
				all = append(all, x+y, `(?:`+x+`|`+y+`)`)
			}
		}
	}
	return all
}

// stringsUpTo returns every string over the letters, up to a length.
func stringsUpTo(length int, letters ...string) [][]byte {
	all := [][]byte{nil}
	if length > 0 {
		for _, rest := range stringsUpTo(length-1, letters...) {
			for _, letter := range letters {
				all = append(all, append([]byte(letter), rest...))
			}
		}
	}
	return all
}

func TestEverySmallPattern(t *testing.T) {
	t.Parallel()
	largest := 4
	if !testsize.Long() {
		largest = 2
	}
	texts := stringsUpTo(3, "a", "b", "\n")
	for size := 1; size <= largest; size++ {
		for _, pattern := range patternsOfSize(size) {
			for _, longest := range []bool{false, true} {
				s := newSubject(t, pattern, longest)
				for _, text := range texts {
					s.check(t, text)
				}
			}
		}
	}
}
