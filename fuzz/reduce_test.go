package fuzz

import (
	"iter"
	"regexp/syntax"
	"slices"
	"time"
)

// patience bounds the time that a failed test spends on making its report short.
const patience = 5 * time.Second

// reduce returns a smaller trial in which compare still finds a difference.
func (tr trial) reduce(compare comparison) trial {
	deadline := time.Now().Add(patience)
	for progress := true; progress; {
		progress = false
		for next := range tr.smaller() {
			if time.Now().After(deadline) {
				break
			}
			if progress = differs(next.try(compare)); progress {
				tr = next
				break
			}
		}
	}
	return tr
}

// smaller lists the trials that lack an option, a pattern, some text or some nodes.
func (tr trial) smaller() iter.Seq[trial] {
	return func(yield func(trial) bool) {
		edit := func(change func(*trial)) bool {
			next := tr
			next.trees = slices.Clone(tr.trees)
			change(&next)
			return yield(next)
		}
		if tr.longest && !edit(func(next *trial) { next.longest = false }) {
			return
		}
		for i := range tr.trees {
			if len(tr.trees) > 1 && !edit(func(next *trial) { next.trees = slices.Delete(next.trees, i, i+1) }) {
				return
			}
		}
		for size := len(tr.text); size > len(tr.text)/32; size /= 2 {
			for at := 0; at+size <= len(tr.text); at += size {
				if !edit(func(next *trial) { next.text = slices.Concat(tr.text[:at], tr.text[at+size:]) }) {
					return
				}
			}
		}
		for i, re := range tr.trees {
			for _, less := range prunings(re) {
				if !edit(func(next *trial) { next.trees[i] = numbered(less) }) {
					return
				}
			}
		}
	}
}

// prunings returns the trees in which one node of re gives way to a child, or to nothing.
func prunings(re *syntax.Regexp) []*syntax.Regexp {
	if re.Op == syntax.OpEmptyMatch {
		return nil
	}
	trees := []*syntax.Regexp{branch(syntax.OpEmptyMatch)}
	if re.Name != "" {
		return trees // it is printed as a whole
	}
	trees = append(trees, re.Sub...)
	for i, sub := range re.Sub {
		for _, less := range prunings(sub) {
			parent := *re
			parent.Sub = slices.Clone(re.Sub)
			parent.Sub[i] = less
			trees = append(trees, &parent)
		}
	}
	return trees
}
