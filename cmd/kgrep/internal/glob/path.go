package glob

import "slices"

// A Path matches a path as git does. A wildcard stays within one element,
// except that ** as a whole element matches any number of them.
type Path []Glob

// CompilePath reads a pattern whose elements are separated by slashes. If it folds, it
// must be given elements that have been through Lower.
func CompilePath(pattern string, folds bool) Path {
	p := Path(compile(pattern, Glob{git: true, folds: folds}))
	p = slices.CompactFunc(p, func(a, b Glob) bool { return a.isDoubleStar() && b.isDoubleStar() })
	if last := len(p) - 1; p[last].isDoubleStar() {
		// At the end it means what is inside, so it needs an element.
		p = append(p, Glob{parts: []part{{star: true}}, git: true})
	}
	return p
}

// Lower returns name with its ASCII letters in lower case.
func Lower(name string) string {
	lower := []byte(name)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return string(lower)
}

// MatchesAllIn reports whether p is the directory with these elements, and then only stars.
func (p Path) MatchesAllIn(elements []string) bool {
	dir := p
	for len(dir) > 0 && dir[len(dir)-1].isStars() {
		dir = dir[:len(dir)-1]
	}
	return 0 < len(dir) && len(dir) < len(p) && dir.Match(elements)
}

func (g Glob) isStars() bool {
	return len(g.parts) > 0 && !slices.ContainsFunc(g.parts, func(p part) bool { return !p.star })
}

func (g Glob) isDoubleStar() bool {
	return len(g.parts) == 2 && g.parts[0].star && g.parts[1].star
}

// Name returns the last element of every path that matches, if p spells it out.
func (p Path) Name() (name string, ok bool) {
	if parts := p[len(p)-1].parts; len(parts) == 1 {
		name = parts[0].literal
	}
	return name, name != ""
}

// Match reports whether the path with these elements matches.
func (p Path) Match(elements []string) bool {
	// No Path ends with **. Its last element is the usual way out, before any ** is tried at each depth.
	if len(elements) == 0 || !p[len(p)-1].Match(elements[len(elements)-1]) {
		return false
	}
	p, elements = p[:len(p)-1], elements[:len(elements)-1]
	afterStars, starsEnd := -1, 0
	for i, at := 0, 0; i < len(p) || at < len(elements); {
		switch {
		case i < len(p) && p[i].isDoubleStar():
			i++
			afterStars, starsEnd = i, at
		case i < len(p) && at < len(elements) && p[i].Match(elements[at]):
			i++
			at++
		case afterStars < 0 || starsEnd == len(elements):
			return false
		default:
			starsEnd++
			i, at = afterStars, starsEnd
		}
	}
	return true
}
