package kleene

import "strings"

// ReplaceAll returns a copy of src with each match replaced by the template
// repl, expanded as by [Regexp.Expand].
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	s := splice{src: src}
	re.replaceByTemplate(&s, viewString(repl))
	return s.bytes()
}

// ReplaceAllString is [Regexp.ReplaceAll] for strings.
func (re *Regexp) ReplaceAllString(src, repl string) string {
	s := splice{src: view(src)}
	re.replaceByTemplate(&s, repl)
	return s.string()
}

func (re *Regexp) replaceByTemplate(s *splice, text string) {
	first := strings.IndexByte(text, '$')
	if first < 0 {
		re.replaceByText(s, text)
		return
	}
	var room [8]piece
	var t template
	expand := func(match []int) bool {
		if t == nil { // most texts have no match, and need no template
			t = parseTemplate(room[:0], text)
		}
		s.drop(match[0], match[1])
		s.out = re.expand(s.out, t, s.src, match)
		return true
	}
	if namesGroup(text[first:]) {
		re.program().Submatches(s.src, expand)
	} else {
		re.program().Spans(s.src, func(start, end int) bool { return expand([]int{start, end}) })
	}
}

// ReplaceAllLiteral returns a copy of src with each match replaced by repl.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	s := splice{src: src}
	re.replaceByText(&s, viewString(repl))
	return s.bytes()
}

// ReplaceAllLiteralString is [Regexp.ReplaceAllLiteral] for strings.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	s := splice{src: view(src)}
	re.replaceByText(&s, repl)
	return s.string()
}

func (re *Regexp) replaceByText(s *splice, text string) {
	re.program().Spans(s.src, func(start, end int) bool {
		s.drop(start, end)
		s.out = append(s.out, text...)
		return true
	})
}

// ReplaceAllStringFunc is [Regexp.ReplaceAllFunc] for strings.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	s := splice{src: view(src)}
	re.program().Spans(s.src, func(start, end int) bool {
		s.drop(start, end)
		s.out = append(s.out, repl(src[start:end])...)
		return true
	})
	return s.string()
}

// ReplaceAllGroupsFunc returns a copy of src with each match replaced by what
// repl returns for it. The argument is the match and its groups, as from
// [Regexp.FindSubmatch], and is valid only during the call.
func (re *Regexp) ReplaceAllGroupsFunc(src []byte, repl func(groups [][]byte) []byte) []byte {
	s := splice{src: src}
	replaceByGroups(re, &s, clipBytes, repl)
	return s.bytes()
}

// ReplaceAllStringGroupsFunc is [Regexp.ReplaceAllGroupsFunc] for strings.
func (re *Regexp) ReplaceAllStringGroupsFunc(src string, repl func(groups []string) string) string {
	s := splice{src: view(src)}
	replaceByGroups(re, &s, clipString, repl)
	return s.string()
}

func replaceByGroups[T []byte | string](re *Regexp, s *splice, cut clip[T], repl func([]T) T) {
	var groups []T
	re.program().Submatches(s.src, func(slots []int) bool {
		s.drop(slots[0], slots[1])
		groups = append(groups[:0], make([]T, len(slots)/2)...)
		s.out = append(s.out, repl(groupsOf(groups, s.src, slots, cut))...)
		return true
	})
}
