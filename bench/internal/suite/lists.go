package suite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/bench/internal/workload"
)

// Lists returns long alternations in no order: of words that a text holds here
// and there, and of hashes. The texts are short, or regexp would take minutes.
func Lists(keep Filter) []*Case {
	r := newRandom()
	prose := english.prose()
	words := strings.FieldsFunc(strings.ToLower(string(prose)), func(c rune) bool { return c < 'a' || c > 'z' })
	slices.Sort(words)
	words = slices.DeleteFunc(slices.Compact(words), func(word string) bool { return len(word) < 4 })
	r.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	prose = prose[:lineOffset(prose, 1000)]

	var cases []*Case
	for _, n := range []int{100, 1000, 3000} {
		list := strings.Join(words[:n], "|")
		cases = append(cases,
			newCase(fmt.Sprint("words/", n), workload.Count, list, prose),
			newCase(fmt.Sprint("whole-words/", n), workload.Count, `\b(?:`+list+`)\b`, prose),
			newCase(fmt.Sprint("any-case/", n), workload.Count, `(?i)\b(?:`+list+`)\b`, prose),
			newCase(fmt.Sprint("compile/", n), workload.Compile, list, prose[:lineOffset(prose, 10)]))
	}

	hashes := make([]string, 6000)
	for i := range hashes {
		hashes[i] = r.hex(32)
	}
	listed, log := hashes[:5000], hashes[4900:]
	cases = append(cases, newCase("hashes/5000", workload.Count, strings.Join(listed, "|"), []byte(strings.Join(log, "\n"))))
	return slices.DeleteFunc(cases, func(c *Case) bool { return !keep(c.Name) })
}
