package kleene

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

// clone returns a row that holds the values.
func (s *slab[T]) clone(values ...T) []T { return append(s.next(len(values))[:0], values...) }
