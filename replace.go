package kleene

import "iter"

// ReplaceAll returns a copy of src with each match replaced by the template
// repl, expanded as by [Regexp.Expand].
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	t := parseTemplate(make(template, 0, 8), viewString(repl))
	if !t.usesGroups() {
		return replaceSpans(src, re.Spans(src), func(dst []byte, start, end int) []byte {
			return re.expand(dst, t, src, []int{start, end})
		})
	}
	return re.replaceSlots(src, func(dst []byte, match []int) []byte {
		return re.expand(dst, t, src, match)
	})
}

// ReplaceAllString is [Regexp.ReplaceAll] for strings.
func (re *Regexp) ReplaceAllString(src, repl string) string {
	return viewString(re.ReplaceAll(view(src), view(repl)))
}

// ReplaceAllLiteral returns a copy of src with each match replaced by repl.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	return replaceSpans(src, re.Spans(src), func(dst []byte, _, _ int) []byte { return append(dst, repl...) })
}

// ReplaceAllLiteralString is [Regexp.ReplaceAllLiteral] for strings.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	return viewString(re.ReplaceAllLiteral(view(src), view(repl)))
}

// ReplaceAllStringFunc is [Regexp.ReplaceAllFunc] for strings.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	return viewString(replaceSpans(view(src), re.Spans(view(src)), func(dst []byte, start, end int) []byte {
		return append(dst, repl(src[start:end])...)
	}))
}

// ReplaceAllGroupsFunc returns a copy of src with each match replaced by what
// repl returns for it. The argument is the match and its groups, as from
// [Regexp.FindSubmatch], and is valid only during the call.
func (re *Regexp) ReplaceAllGroupsFunc(src []byte, repl func(groups [][]byte) []byte) []byte {
	return replaceGroups(re, src, clipBytes, repl)
}

// ReplaceAllStringGroupsFunc is [Regexp.ReplaceAllGroupsFunc] for strings.
func (re *Regexp) ReplaceAllStringGroupsFunc(src string, repl func(groups []string) string) string {
	return viewString(replaceGroups(re, view(src), clipString, repl))
}

func replaceGroups[T []byte | string](re *Regexp, src []byte, cut clip[T], repl func([]T) T) []byte {
	groups := make([]T, len(re.nfa.Groups()))
	return re.replaceSlots(src, func(dst []byte, slots []int) []byte {
		clear(groups)
		return append(dst, repl(groupsOf(groups, src, slots, cut))...)
	})
}

// replaceSpans copies src, and lets repl append what stands for each match.
func replaceSpans(src []byte, spans iter.Seq2[int, int], repl func(dst []byte, start, end int) []byte) (dst []byte) {
	copied := 0
	for start, end := range spans {
		dst = repl(append(dst, src[copied:start]...), start, end)
		copied = end
	}
	return append(dst, src[copied:]...)
}

// replaceSlots is replaceSpans with groups.
func (re *Regexp) replaceSlots(src []byte, repl func(dst []byte, slots []int) []byte) (dst []byte) {
	copied := 0
	for slots := range re.SubmatchSpans(src) {
		dst = repl(append(dst, src[copied:slots[0]]...), slots)
		copied = slots[1]
	}
	return append(dst, src[copied:]...)
}
