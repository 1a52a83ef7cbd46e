package kleene

import "io"

// Match reports whether b holds a match.
func (re *Regexp) Match(b []byte) bool { return re.program().Match(b) }

// MatchString reports whether s holds a match.
func (re *Regexp) MatchString(s string) bool { return re.program().Match(view(s)) }

// MatchReader reports whether the text of r holds a match. Like the other
// Reader methods it streams, may read past the match, and takes a read error
// for the end.
func (re *Regexp) MatchReader(r io.RuneReader) bool { return re.program().FindReader(r, nil) }

// Find returns the leftmost match in b, or nil.
func (re *Regexp) Find(b []byte) []byte {
	var span [2]int
	if !re.program().Find(b, 0, false, span[:]) {
		return nil
	}
	return clipBytes(b, span[0], span[1])
}

// FindString returns the leftmost match in s, or "".
func (re *Regexp) FindString(s string) string { return viewString(re.Find(view(s))) }

// FindIndex returns the start and end of the leftmost match in b, or nil.
func (re *Regexp) FindIndex(b []byte) (loc []int) {
	var span [2]int
	if !re.program().Find(b, 0, false, span[:]) {
		return nil
	}
	return []int{span[0], span[1]}
}

// FindStringIndex is [Regexp.FindIndex] for a string.
func (re *Regexp) FindStringIndex(s string) (loc []int) { return re.FindIndex(view(s)) }

// FindReaderIndex is [Regexp.FindIndex] for the text of r.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) { return re.findReader(r, 2) }

// FindSubmatch returns the leftmost match in b and then each group, or nil.
func (re *Regexp) FindSubmatch(b []byte) [][]byte { return findGroups(re, b, clipBytes) }

// FindStringSubmatch is [Regexp.FindSubmatch] for a string.
func (re *Regexp) FindStringSubmatch(s string) []string { return findGroups(re, view(s), clipString) }

// FindSubmatchIndex returns the start and end of the leftmost match in b and
// then of each group, or nil.
func (re *Regexp) FindSubmatchIndex(b []byte) []int { return re.findAt(b, 0, false) }

// FindStringSubmatchIndex is [Regexp.FindSubmatchIndex] for a string.
func (re *Regexp) FindStringSubmatchIndex(s string) []int { return re.findAt(view(s), 0, false) }

// FindReaderSubmatchIndex is [Regexp.FindSubmatchIndex] for the text of r.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	return re.findReader(r, re.numSlots())
}

// FindFrom is [Regexp.FindSubmatchIndex] for the leftmost match that starts at
// or after the offset pos. Unlike a search of b[pos:], it lets ^ and \b see
// the text before pos, and counts offsets from the start of b.
//
// No match starts outside b or inside a character.
func (re *Regexp) FindFrom(b []byte, pos int) []int { return re.findAt(b, pos, false) }

// FindStringFrom is [Regexp.FindFrom] for a string.
func (re *Regexp) FindStringFrom(s string, pos int) []int { return re.findAt(view(s), pos, false) }

// FindAt is [Regexp.FindFrom] for a match that starts exactly at pos.
func (re *Regexp) FindAt(b []byte, pos int) []int { return re.findAt(b, pos, true) }

// FindStringAt is [Regexp.FindAt] for a string.
func (re *Regexp) FindStringAt(s string, pos int) []int { return re.findAt(view(s), pos, true) }

func (re *Regexp) numSlots() int { return 2 * len(re.nfa.Groups()) }

// newSlots returns n slots. It is inlined, so that they are on the caller's stack
// for most patterns, and a search that fails allocates nothing. There are several
// sizes since all of an array is cleared, however little of it is used.
func newSlots(n int) []int {
	switch {
	case n <= 8:
		return new([8]int)[:n]
	case n <= 32:
		return new([32]int)[:n]
	case n <= 256:
		return new([256]int)[:n]
	}
	return make([]int, n)
}

// keep returns a copy of the slots, on the heap.
func keep(slots []int) []int {
	kept := make([]int, len(slots))
	copy(kept, slots)
	return kept
}

func (re *Regexp) findAt(b []byte, pos int, anchored bool) []int {
	slots := newSlots(re.numSlots())
	if !re.program().Find(b, pos, anchored, slots) {
		return nil
	}
	return keep(slots)
}

func (re *Regexp) findReader(r io.RuneReader, numSlots int) []int {
	slots := newSlots(numSlots)
	if !re.program().FindReader(r, slots) {
		return nil
	}
	return keep(slots)
}

// A clip cuts a match out of a text.
type clip[T []byte | string] func(text []byte, start, end int) T

func clipBytes(text []byte, start, end int) []byte  { return text[start:end:end] }
func clipString(text []byte, start, end int) string { return viewString(text[start:end]) }

func findGroups[T []byte | string](re *Regexp, b []byte, cut clip[T]) []T {
	slots := newSlots(re.numSlots())
	if !re.program().Find(b, 0, false, slots) {
		return nil
	}
	return groupsOf(make([]T, len(slots)/2), b, slots, cut)
}

// groupsOf cuts the groups that took part into dst, which must be zeroed.
func groupsOf[T []byte | string](dst []T, b []byte, slots []int, cut clip[T]) []T {
	for g := range dst {
		if start := slots[2*g]; start >= 0 {
			dst[g] = cut(b, start, slots[2*g+1])
		}
	}
	return dst
}
