package kleene

// Count returns the number of matches that [Regexp.FindAll] would list.
func (re *Regexp) Count(b []byte) int { return re.program().Count(b) }

// CountString is [Regexp.Count] for a string.
func (re *Regexp) CountString(s string) int { return re.program().Count(view(s)) }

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
	return collect(re, b, n, func(start, end int) []int { return rows.clone(start, end) })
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
	return collectSlots(re, b, n, func(slots []int) []int { return rows.clone(slots...) })
}

// FindAllStringSubmatchIndex is [Regexp.FindAllSubmatchIndex] for a string.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.FindAllSubmatchIndex(view(s), n)
}

func collect[T []byte | string | []int](re *Regexp, b []byte, n int, item func(start, end int) T) []T {
	var all list[T]
	if n != 0 {
		re.program().Spans(b, func(start, end int) bool { return all.add(item(start, end)) != n })
	}
	return all.slice()
}

func collectSlots[T int | []byte | string](re *Regexp, b []byte, n int, row func(slots []int) []T) [][]T {
	var all list[[]T]
	if n != 0 {
		re.program().Submatches(b, func(slots []int) bool { return all.add(row(slots)) != n })
	}
	return all.slice()
}

func collectGroups[T []byte | string](re *Regexp, b []byte, n int, cut clip[T]) [][]T {
	var rows slab[T]
	return collectSlots(re, b, n, func(slots []int) []T { return groupsOf(rows.next(len(slots)/2), b, slots, cut) })
}
