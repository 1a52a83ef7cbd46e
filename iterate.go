package kleene

import "iter"

// All yields the matches in b that [Regexp.FindAll] lists. As with
// [Regexp.Spans], the loop may overwrite a match, but not the rest of b.
func (re *Regexp) All(b []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		re.program().Spans(b, func(start, end int) bool { return yield(clipBytes(b, start, end)) })
	}
}

// AllString is [Regexp.All] for a string.
func (re *Regexp) AllString(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		re.program().Spans(view(s), func(start, end int) bool { return yield(s[start:end]) })
	}
}

// AllIndex yields the start and end of each match in b, in a slice that the
// caller may keep. [Regexp.Spans] does without the slice.
func (re *Regexp) AllIndex(b []byte) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var rows slab[int]
		re.program().Spans(b, func(start, end int) bool { return yield(rows.clone(start, end)) })
	}
}

// AllStringIndex is [Regexp.AllIndex] for a string.
func (re *Regexp) AllStringIndex(s string) iter.Seq[[]int] { return re.AllIndex(view(s)) }

// AllSubmatch yields each match in b with its groups, in a slice that the caller
// may keep.
func (re *Regexp) AllSubmatch(b []byte) iter.Seq[[][]byte] {
	return func(yield func([][]byte) bool) { yieldGroups(re, b, clipBytes, yield) }
}

// AllStringSubmatch is [Regexp.AllSubmatch] for a string.
func (re *Regexp) AllStringSubmatch(s string) iter.Seq[[]string] {
	return func(yield func([]string) bool) { yieldGroups(re, view(s), clipString, yield) }
}

func yieldGroups[T []byte | string](re *Regexp, b []byte, cut clip[T], yield func([]T) bool) {
	var rows slab[T]
	re.program().Submatches(b, func(slots []int) bool { return yield(groupsOf(rows.next(len(slots)/2), b, slots, cut)) })
}

// AllSubmatchIndex yields the offsets of each match in b and of its groups, in a
// slice that the caller may keep. [Regexp.SubmatchSpans] reuses one instead.
func (re *Regexp) AllSubmatchIndex(b []byte) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var rows slab[int]
		re.program().Submatches(b, func(slots []int) bool { return yield(rows.clone(slots...)) })
	}
}

// AllStringSubmatchIndex is [Regexp.AllSubmatchIndex] for a string.
func (re *Regexp) AllStringSubmatchIndex(s string) iter.Seq[[]int] {
	return re.AllSubmatchIndex(view(s))
}

// Spans yields the start and end of each match in b. It allocates nothing per
// match. The loop may overwrite a match that it has been given; an assertion
// right after it then sees either the old text or the new.
func (re *Regexp) Spans(b []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) { re.program().Spans(b, yield) }
}

// SpansString is [Regexp.Spans] for a string.
func (re *Regexp) SpansString(s string) iter.Seq2[int, int] { return re.Spans(view(s)) }

// SubmatchSpans yields each match in b as [Regexp.FindSubmatchIndex] gives it.
// The slice is reused: it is valid only until the loop goes on or ends.
func (re *Regexp) SubmatchSpans(b []byte) iter.Seq[[]int] {
	return func(yield func([]int) bool) { re.program().Submatches(b, yield) }
}

// SubmatchSpansString is [Regexp.SubmatchSpans] for a string.
func (re *Regexp) SubmatchSpansString(s string) iter.Seq[[]int] { return re.SubmatchSpans(view(s)) }

// MatchingLines yields the start and end of each line of b for which
// [Regexp.Match] is true, far sooner than a call for each line would tell. A
// line ends before a newline, or at the end of b if it is not empty.
func (re *Regexp) MatchingLines(b []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) { re.program().Lines(b, yield) }
}

// MatchingLinesString is [Regexp.MatchingLines] for a string.
func (re *Regexp) MatchingLinesString(s string) iter.Seq2[int, int] {
	return re.MatchingLines(view(s))
}
