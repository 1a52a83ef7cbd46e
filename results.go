package kleene

// A slab hands out zeroed rows, many to an allocation.
type slab[T int | []byte | string] struct {
	free []T
	rows int
}

func (s *slab[T]) next(width int) []T {
	const maxRows = 64 // bounds what one retained row keeps alive
	if len(s.free) < width {
		s.rows = min(max(4*s.rows, 1), maxRows)
		s.free = make([]T, s.rows*width)
	}
	row := s.free[:width:width]
	s.free = s.free[width:]
	return row
}

// clone returns a row that holds the values.
func (s *slab[T]) clone(values ...T) []T { return append(s.next(len(values))[:0], values...) }

// A list gathers results. A line most often has one or none, so the first waits
// outside the slice, and only a second makes room for many.
type list[T any] struct {
	first T
	items []T
	len   int
}

// add appends an item, and returns how many there are.
func (l *list[T]) add(item T) int {
	const firstRoom = 10 // as in package regexp, so that no list takes more allocations
	switch l.len++; l.len {
	case 1:
		l.first = item
	case 2:
		l.items = append(make([]T, 0, firstRoom), l.first, item)
	default:
		l.items = append(l.items, item)
	}
	return l.len
}

// slice returns the items, or nil if there are none.
func (l *list[T]) slice() []T {
	if l.len == 1 {
		return []T{l.first}
	}
	return l.items
}
