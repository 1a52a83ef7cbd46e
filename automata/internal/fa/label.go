package fa

import (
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
