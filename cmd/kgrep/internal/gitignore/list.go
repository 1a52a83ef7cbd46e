package gitignore

import "slices"

// A list is the rules of one file.
//
// A long list is mostly generated, and spells its files out. It is indexed, so that a
// name meets only the rules that end with that name, or with a wildcard.
type list struct {
	depth int // how many elements of a path lead to the directory it rules
	rules []rule

	// These hold places in rules, in rising order. Both are nil in a short list.
	byName map[string][]int32
	others []int32
}

// minIndexed is more rules than are written by hand. Fewer would not repay a map.
const minIndexed = 256

func newList(depth int, rules []rule) list {
	l := list{depth: depth, rules: rules}
	if len(rules) < minIndexed {
		return l
	}
	l.byName = map[string][]int32{}
	for i, r := range rules {
		if name, ok := r.pattern.Name(); ok {
			l.byName[name] = append(l.byName[name], int32(i))
		} else {
			l.others = append(l.others, int32(i))
		}
	}
	return l
}

// judge applies the last of the rules that matches a path from the root.
func (l *list) judge(path []string, isDir bool) Verdict {
	if path = path[l.depth:]; l.byName == nil {
		return judge(l.rules, path, isDir)
	}
	last := int32(-1)
	for _, places := range [...][]int32{l.byName[path[len(path)-1]], l.others} {
		for _, i := range slices.Backward(places) {
			if i < last || l.rules[i].matches(path, isDir) {
				last = max(last, i)
				break
			}
		}
	}
	if last < 0 {
		return Unmentioned
	}
	return l.rules[last].verdict()
}
