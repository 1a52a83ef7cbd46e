package kleene

// A splice builds a copy of src in which matches are replaced. For each match,
// call drop and then append to out what stands for it.
type splice struct {
	src     []byte
	out     []byte
	copied  int // how much of src has been copied or dropped
	matched bool
}

// drop copies src up to a match, and leaves the match out.
func (s *splice) drop(start, end int) {
	if !s.matched {
		s.reserve(len(s.src) - (end - start))
	}
	s.out = append(s.out, s.src[s.copied:start]...)
	s.copied = end
}

// reserve makes room for the text that may be kept, and for replacements that
// are somewhat longer than their matches. If nothing is kept there may be no
// result either, so the first append decides.
func (s *splice) reserve(kept int) {
	if s.matched = true; kept > 0 {
		s.out = make([]byte, 0, kept+kept/8+spareRoom)
	}
}

// spareRoom holds a replacement or two in a short text.
const spareRoom = 32

// bytes finishes the copy. As in package regexp, an empty one is nil.
func (s *splice) bytes() []byte {
	s.out = append(s.out, s.src[s.copied:]...)
	if len(s.out) == 0 || cap(s.out) > 2*len(s.out)+4*spareRoom {
		return append([]byte(nil), s.out...) // a short result must not keep a long buffer alive
	}
	return s.out
}

// string finishes the copy of a src that is a string. Without a match, it is src.
func (s *splice) string() string {
	if !s.matched {
		return viewString(s.src)
	}
	return viewString(s.bytes())
}
