package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A labelTable numbers sets of characters, so that equal sets get equal labels.
type labelTable struct {
	sets  []charset.Set
	index map[string]Label
}

func (t *labelTable) intern(b *limit.Budget, set charset.Set) Label {
	key := set.Key()
	label, ok := t.index[key]
	if !ok {
		b.Keep(labelBytes + 2*len(key))
		if t.index == nil {
			t.index = map[string]Label{}
		}
		label = Label(len(t.sets))
		t.index[key] = label
		t.sets = append(t.sets, set)
	}
	return label
}

// unionOf returns the characters of some of the sets.
func unionOf(b *limit.Budget, sets []charset.Set, chosen []Label) charset.Set {
	parts := make([]charset.Set, len(chosen))
	for i, label := range chosen {
		parts[i] = sets[label]
		b.Step(limit.LookupSteps * len(parts[i]))
	}
	return charset.Union(parts...)
}

// The minterms of some labels are the fewest disjoint sets of which each label
// is a union: those of . and a are a and [^\na]. A machine may tell dozens of
// classes apart where one subset has three minterms, and most subsets have the
// same labels as an earlier one. So minterms are found once for each list of labels.
type minterms struct {
	budget  *limit.Budget
	classes []charset.Set // that the whole machine tells apart
	parts   [][]int32     // the classes of each label
	labels  labelTable    // of the minterms
	groups  *setTable     // lists of classes
	labelOf []Label       // by group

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
		place: make([]int32, len(labels)), block: make([]int32, len(classes)),
	}, err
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
		id := t.groups.intern(group)
		if int(id) == len(t.labelOf) {
			t.labelOf = append(t.labelOf, t.labels.intern(t.budget, unionOf(t.budget, t.classes, group)))
		}
		s.terms[i] = t.labelOf[id]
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
