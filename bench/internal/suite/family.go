package suite

import (
	"fmt"
	"slices"

	"github.com/kleene/kleene/bench/internal/workload"
)

// FamilyPattern returns the pattern for "the kth letter from the end is b". Its
// DFA has 2^k states.
func FamilyPattern(k int) string { return fmt.Sprintf(`(?:a|b)*b(?:a|b){%d}`, k-1) }

// mirrorPattern has a small DFA, but the DFA of its reverse has 2^k states.
func mirrorPattern(k int) string { return fmt.Sprintf(`(?:a|b){%d}b(?:a|b)*`, k-1) }

// Whole anchors a pattern at both ends.
func Whole(pattern string) string { return "^(?:" + pattern + ")$" }

// RandomLines returns n lines of 999 letters drawn from alphabet.
func RandomLines(alphabet string, n int) []byte {
	r, letters := newRandom(), []rune(alphabet)
	var text []byte
	for range n {
		for range 999 {
			text = append(text, string(letters[r.IntN(len(letters))])...)
		}
		text = append(text, '\n')
	}
	return text
}

// Family returns the patterns whose DFAs are too large to build. A case named
// find sums all spans; one named whole tests each line, anchored.
func Family(keep Filter) []*Case {
	ab, dna := RandomLines("ab", 1000), RandomLines("acgt", 1000)
	var cases []*Case
	add := func(prefix string, k int, pattern string) {
		cases = append(cases,
			newCase(fmt.Sprintf("%sfind/k=%d", prefix, k), workload.CountSpans, pattern, ab),
			newCase(fmt.Sprintf("%swhole/k=%d", prefix, k), workload.Grep, Whole(pattern), ab))
	}
	for _, k := range []int{4, 8, 12, 14, 16, 20, 32, 64, 100, 200} {
		add("", k, FamilyPattern(k))
	}
	for _, k := range []int{4, 12, 20, 64, 200} {
		add("mirror/", k, mirrorPattern(k))
	}
	for _, k := range []int{20, 64} {
		// Whichever end a DFA starts from, it must remember k letters.
		add("two-way/", k, fmt.Sprintf(`[ab]{%d}a[ab]*b[ab]{%[1]d}`, k-1))
	}
	cyrillic := newCase("other/cyrillic", workload.CountSpans, `[аб]*б[аб]{23}`, RandomLines("аб", 500))
	cyrillic.Unicode = true
	cases = append(cases,
		newCase("other/groups", workload.CountCaptures, `([ab]*)b([ab]{11})([ab]{12})`, ab),
		newCase("other/groups-by-line", workload.GrepCaptures, `^([ab]*?)(b[ab]{30}a)([ab]{8})$`, ab),
		newCase("other/gap", workload.CountSpans, `a[ab]{30}bbbbbbbb`, ab),
		newCase("other/ranged-gaps", workload.CountSpans, `ac[acgt]{20,40}gt[acgt]{20,40}ttt`, dna),
		newCase("other/branches", workload.CountSpans, `[acgt]*(?:a[acgt]{18}c|g[acgt]{25}t)(?:ac|gt)`, dna),
		cyrillic)
	return slices.DeleteFunc(cases, func(c *Case) bool { return !keep(c.Name) })
}
