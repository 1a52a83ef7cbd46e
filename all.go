package kleene

import "iter"

// Count returns the number of matches that [Regexp.FindAll] would list.
func (re *Regexp) Count(b []byte) int { return re.program().Count(b) }

// CountString is [Regexp.Count] for a string.
func (re *Regexp) CountString(s string) int { return re.program().Count(view(s)) }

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

// FindAll returns the matches in b, or nil.
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	return collect(re, b, n, func(start, end int) []byte { return clipBytes(b, start, end) })
}

// FindAllString is [Regexp.FindAll] for a string.
func (re *Regexp) FindAllString(s string, n int) []string {
	return collect(re, view(s), n, func(start, end int) string { return s[start:end] })
}

// FindAllIndex returns the start and end of each match in b, or nil.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int {
	var rows slab[int]
	return collect(re, b, n, func(start, end int) []int { return append(rows.next(2)[:0], start, end) })
}

// FindAllStringIndex is [Regexp.FindAllIndex] for a string.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int { return re.FindAllIndex(view(s), n) }

// FindAllSubmatch returns each match in b with its groups, or nil.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	return collectGroups(re, b, n, clipBytes)
}

// FindAllStringSubmatch is [Regexp.FindAllSubmatch] for a string.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return collectGroups(re, view(s), n, clipString)
}

// FindAllSubmatchIndex returns the offsets of each match in b and of its
// groups, or nil.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	var rows slab[int]
	return collectSlots(re, b, n, func(slots []int) []int { return append(rows.next(len(slots))[:0], slots...) })
}

// FindAllStringSubmatchIndex is [Regexp.FindAllSubmatchIndex] for a string.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.FindAllSubmatchIndex(view(s), n)
}

// Split returns the pieces of s between the matches. If n is positive, there
// are at most n pieces and the last is the rest of s. If n is zero, the result
// is nil.
func (re *Regexp) Split(s string, n int) []string {
	switch {
	case n == 0:
		return nil
	case s == "" && re.expr != "":
		return []string{""}
	}
	pieces := []string{}
	rest, lastStart := 0, 0
	for start, end := range re.SpansString(s) {
		if len(pieces) == n-1 {
			break
		}
		if end > 0 { // an empty match at either end of s cuts off no piece
			pieces = append(pieces, s[rest:start])
		}
		rest, lastStart = end, start
	}
	if lastStart < len(s) {
		pieces = append(pieces, s[rest:])
	}
	return pieces
}

func collect[T []byte | string | []int](re *Regexp, b []byte, n int, item func(start, end int) T) (all []T) {
	if n != 0 {
		re.program().Spans(b, func(start, end int) bool {
			all = append(all, item(start, end))
			return len(all) != n
		})
	}
	return all
}

func collectSlots[T int | []byte | string](re *Regexp, b []byte, n int, row func(slots []int) []T) (all [][]T) {
	if n != 0 {
		re.program().Submatches(b, func(slots []int) bool {
			all = append(all, row(slots))
			return len(all) != n
		})
	}
	return all
}

func collectGroups[T []byte | string](re *Regexp, b []byte, n int, cut clip[T]) [][]T {
	var rows slab[T]
	return collectSlots(re, b, n, func(slots []int) []T { return groupsOf(rows.next(len(slots)/2), b, slots, cut) })
}

// A slab hands out zeroed rows, many to an allocation.
type slab[T int | []byte | string] struct {
	free []T
	rows int
}

func (s *slab[T]) next(width int) []T {
	const maxRows = 64 // bounds what one retained row keeps alive
	if len(s.free) < width {
		s.rows = min(2*s.rows+1, maxRows)
		s.free = make([]T, s.rows*width)
	}
	row := s.free[:width:width]
	s.free = s.free[width:]
	return row
}
