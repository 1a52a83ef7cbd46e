package glob

import "slices"

// A Path matches a path as git does. A wildcard stays within one element,
// except that ** as a whole element matches any number of them.
type Path []Glob

// CompilePath reads a pattern whose elements are separated by slashes.
func CompilePath(pattern string) Path {
	p := Path(compile(pattern, true))
	if last := len(p) - 1; p[last].isDoubleStar() {
		// At the end it means what is inside, so it needs an element.
		p = append(p, Glob{parts: []part{{star: true}}, git: true})
	}
	return p
}

func (g Glob) isDoubleStar() bool {
	return len(g.parts) > 1 && !slices.ContainsFunc(g.parts, func(p part) bool { return !p.star })
}

// Match reports whether the path with these elements matches.
func (p Path) Match(elements []string) bool {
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
