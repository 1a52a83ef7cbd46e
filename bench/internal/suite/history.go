package suite

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/kleene/kleene/bench/internal/workload"
)

// A History is a pattern that searches some texts, and then unlike ones.
type History struct {
	Name, Pattern string
	Before, After [][]byte
}

// Histories returns patterns with a dense text, on which a shortcut does not
// pay, and a sparse one, on which it does. Each comes in both orders.
func Histories(keep Filter) (list []History) {
	whole := func(text []byte) [][]byte { return [][]byte{text} }
	both := func(name, pattern, unit string, units int, sparse []byte) {
		dense := bytes.Repeat([]byte(unit), textSize/len(unit))
		list = append(list,
			History{name + "/dense-then-sparse", pattern, whole(dense[:units*len(unit)]), whole(sparse)},
			History{name + "/sparse-then-dense", pattern, whole(sparse), whole(dense)})
	}
	prose := english.prose()
	long := generate(func(r random) string { return `"` + r.chars("etaoin shrdlu", 1000+r.IntN(2000)) + `"` })
	both("strings", `"[^"]*"`, `"ab", `, 300, long)
	both("address", `\w+@\w+`, "a@b ", 1024, prose)
	both("comments", `(?m)"[^\n]*$`, "\"a\n", 1024, long)
	both("near-misses", `Harbour \d+`, "Harbour ", 512, prose)
	both("names", `(?i)(?:silver|queens|market) \w+`, "Silver,Queens,", 512, prose)
	both("digits", `\d{4}\b`, "1 22 333 ", 512, prose)

	log := generate(serviceLine)
	lines := slices.Collect(bytes.Lines(log))
	list = append(list,
		History{"calls/lines-then-whole", `ERROR.*(?:refused|denied)`, lines, whole(log)},
		History{"calls/whole-then-lines", `ERROR.*(?:refused|denied)`, whole(log), lines})
	return slices.DeleteFunc(list, func(h History) bool { return !keep(h.Name) })
}

// FirstPasses returns searches of a megabyte in which nothing is repeated.
func FirstPasses(keep Filter) (cases []*Case) {
	const size = 1e6
	ab := RandomLines("ab", size/1000)
	for _, k := range []int{20, 64, 200} {
		cases = append(cases, newCase(fmt.Sprint("first/whole/k=", k), workload.Grep, Whole(FamilyPattern(k)), ab))
	}
	access, service := fill(size, accessLine), fill(size, serviceLine)
	texts := map[string][]byte{
		"access/parse": access, "access/ipv4": access, "access/robots": access,
		"service/level": service, "service/uuid": service, "service/email": service,
	}
	for _, search := range everyday {
		if text, ok := texts[search.name]; ok {
			cases = append(cases, newCase("first/"+search.name, search.model, search.pattern, text))
		}
	}
	return slices.DeleteFunc(cases, func(c *Case) bool { return !keep(c.Name) })
}
