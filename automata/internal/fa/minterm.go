package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// The minterms of some labels are the fewest disjoint sets of which each label
// is a union: those of . and a are a and [^\na]. A machine may tell dozens of
// classes apart where one subset has three minterms, and most subsets have the
// same labels as an earlier one. So minterms are found once for each list of labels.
type minterms struct {
	budget  *limit.Budget
	classes []charset.Set // that the whole machine tells apart
	parts   [][]int32     // the classes of each label
	groups  *setTable     // the classes of each minterm
	sets    []charset.Set // its characters
	lowest  []int32       // its first class
	singles []Label       // by class: one more than the minterm of it alone, or 0

	lists *setTable // of labels
	known []split   // by list
	kept  int       // numbers in known

	list    []Label // of the latest call
	current split
	place   []int32 // by label, its index in list
	block   []int32 // by class; all 0 between calls
}

// A split is the minterms of a list of labels.
type split struct {
	terms  []Label
	within []int32 // within[first[i]:first[i+1]] are the indexes of the terms of label i
	first  []int32
}

// maxKnown keeps the splits that are remembered within some megabytes.
const maxKnown = 1 << 20

func newMinterms(b *limit.Budget, labels []charset.Set) (*minterms, error) {
	classes, parts, err := charset.Partition(b, labels)
	return &minterms{
		budget: b, classes: classes, parts: parts, groups: newSetTable(b), lists: newSetTable(b.Fresh()),
		place: make([]int32, len(labels)), block: make([]int32, len(classes)), singles: make([]Label, len(classes)),
	}, err
}

// label returns the number of the minterm that has some classes, which ascend.
func (t *minterms) label(classes []int32) Label {
	label := t.groups.intern(classes)
	if int(label) == len(t.sets) {
		set := unionOf(t.budget, t.classes, classes)
		t.budget.Keep(labelBytes + 4*len(set))
		t.sets, t.lowest = append(t.sets, set), append(t.lowest, classes[0])
	}
	return label
}

// single is label for one class.
func (t *minterms) single(class int32) Label {
	if t.singles[class] == 0 {
		t.singles[class] = 1 + t.label([]int32{class})
	}
	return t.singles[class] - 1
}

// sort orders edges that read minterms by first character. They are nearly in order.
func (t *minterms) sort(edges []Edge) {
	for i, e := range edges {
		for lowest := t.lowest[e.Label]; i > 0 && t.lowest[edges[i-1].Label] > lowest; i-- {
			edges[i] = edges[i-1]
		}
		edges[i] = e
	}
}

// of returns the minterms of the labels of edges, ascending by first character.
func (t *minterms) of(edges []Edge) []Label {
	t.list = t.list[:0]
	for _, e := range edges {
		if i := t.place[e.Label]; int(i) >= len(t.list) || t.list[i] != e.Label {
			t.place[e.Label] = int32(len(t.list))
			t.list = append(t.list, e.Label)
		}
	}
	slices.Sort(t.list)
	for i, label := range t.list {
		t.place[label] = int32(i)
	}
	if t.kept > maxKnown {
		t.lists, t.known, t.kept = newSetTable(t.budget.Fresh()), nil, 0
	}
	id := t.lists.intern(t.list)
	if int(id) == len(t.known) {
		t.known = append(t.known, t.split())
	}
	t.current = t.known[id]
	return t.current.terms
}

// within returns the indexes of the minterms of one label of the latest call.
func (t *minterms) within(label Label) []int32 {
	i := t.place[label]
	return t.current.within[t.current.first[i]:t.current.first[i+1]]
}

// split finds the minterms of t.list.
func (t *minterms) split() split {
	// Each label moves its classes out of their blocks, into a new one for each.
	var read []int32
	moved := []int32{0} // by block, where the latest label to cut it put its classes
	for _, label := range t.list {
		t.budget.Step(4 * len(t.parts[label]))
		firstNew := int32(len(moved))
		for _, class := range t.parts[label] {
			old := t.block[class]
			if old == 0 {
				read = append(read, class)
			}
			if moved[old] < firstNew {
				moved[old] = int32(len(moved))
				moved = append(moved, 0)
			}
			t.block[class] = moved[old]
		}
	}
	slices.Sort(read)
	var groups [][]int32
	plusOne := moved // by block, its index in groups
	clear(plusOne)
	for _, class := range read {
		i := &plusOne[t.block[class]]
		if *i == 0 {
			groups = append(groups, nil)
			*i = int32(len(groups))
		}
		groups[*i-1] = append(groups[*i-1], class)
	}

	s := split{terms: make([]Label, len(groups)), first: make([]int32, 1, len(t.list)+1)}
	for i, group := range groups {
		s.terms[i] = t.label(group)
	}
	for _, label := range t.list {
		for _, class := range t.parts[label] {
			if i := plusOne[t.block[class]] - 1; groups[i][0] == class {
				s.within = append(s.within, i)
			}
		}
		s.first = append(s.first, int32(len(s.within)))
	}
	for _, class := range read {
		t.block[class] = 0
	}
	const headers = 24 // numbers' worth, for the slices of a split and its list
	t.kept += headers + len(s.terms) + len(s.within) + 2*len(s.first)
	return s
}
