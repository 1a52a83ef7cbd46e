package fa

import "slices"

// The subsets of a search are mostly alike. Those of a.{0,99}b.{0,99}word have
// 10,000 pairs of places in the two gaps, each with every prefix of the word.
// Call a state narrow if it reads only a few classes, as those of the word do, and
// the rest of a subset its core. The edges out of a core are found once. A subset
// copies them, and works out only the classes that its narrow states read.
type cores struct {
	*construction
	narrow []bool // by state of the NFA
	known  *setTable
	ends   []int32 // the edges out of core i are rows[ends[i]:ends[i+1]]
	rows   []Edge
	rests  [][]Label // by minterm and class: one more than the result of without, or 0

	core, set []State
	moves     []Edge // of the narrow states, with a class for a label
}

const (
	// maxNarrow admits a letter in both cases, and one more.
	maxNarrow = 3
	// maxCoreClasses keeps the table of each minterm's rests small.
	maxCoreClasses = 256
)

// newCores returns the cores of c, or nil if they would not help.
func newCores(c *construction) *cores {
	if classes := len(c.minterms.classes); classes <= 2*maxNarrow || classes > maxCoreClasses {
		return nil
	}
	k := &cores{construction: c, narrow: make([]bool, c.m.Len()), known: newSetTable(c.budget), ends: []int32{0}}
	for q := range State(c.m.Len()) {
		classes := 0
		for _, e := range c.m.Edges(q) {
			classes += len(c.minterms.parts[e.Label])
		}
		k.narrow[q] = classes <= maxNarrow
	}
	return k
}

// expand is [construction.expand] by way of the core. It may make states that no
// edge leads to.
func (k *cores) expand(out []Edge, members []State) []Edge {
	k.core, k.moves = k.core[:0], k.moves[:0]
	for _, q := range members {
		if !k.narrow[q] {
			k.core = append(k.core, q)
			continue
		}
		for _, e := range k.m.Edges(q) {
			for _, class := range k.minterms.parts[e.Label] {
				k.moves = append(k.moves, Edge{class, e.To})
			}
		}
	}
	id := k.known.intern(k.core)
	if int(id) == len(k.ends)-1 {
		k.rows = k.construction.expand(k.rows, k.core)
		k.ends = append(k.ends, int32(len(k.rows)))
	}
	first := len(out)
	out = append(out, k.rows[k.ends[id]:k.ends[id+1]]...)

	slices.SortFunc(k.moves, func(a, b Edge) int { return int(a.Label - b.Label) })
	for moves := k.moves; len(moves) > 0; {
		class := moves[0].Label
		k.budget.Step(2 * (len(out) - first))
		k.set = k.set[:0]
		for i := first; i < len(out); i++ {
			if rest := k.without(out[i].Label, class); rest != out[i].Label {
				k.set = k.sets.members(out[i].To, k.set)
				if out[i].Label = rest; rest == never {
					out = slices.Delete(out, i, i+1)
				}
				break
			}
		}
		for ; len(moves) > 0 && moves[0].Label == class; moves = moves[1:] {
			k.set = append(k.set, moves[0].To)
		}
		out = append(out, Edge{k.minterms.single(class), k.intern(k.set)})
	}
	k.budget.Keep(edgeBytes * (len(out) - first))
	k.minterms.sort(out[first:])
	return out
}

// without returns the minterm for the classes of another but one, or never if
// that leaves none.
func (k *cores) without(label, class Label) Label {
	for len(k.rests) <= int(label) {
		k.budget.Keep(entryBytes + memberBytes*len(k.minterms.classes))
		k.rests = append(k.rests, make([]Label, len(k.minterms.classes)))
	}
	if k.rests[label][class] == 0 {
		rest := never
		if group := slices.DeleteFunc(k.minterms.groups.members(label, nil), func(c Label) bool { return c == class }); len(group) > 0 {
			rest = k.minterms.label(group)
		}
		k.rests[label][class] = rest + 1
	}
	return k.rests[label][class] - 1
}
