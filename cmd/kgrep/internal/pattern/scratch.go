package pattern

import "bytes"

// Scratch is memory that one goroutine reuses from call to call.
type Scratch struct {
	text    []byte  // a copy without the CR of each CRLF
	cuts    []int32 // where in the copy the newlines are that lost one
	removed int     // how many cuts precede the offset that original was last given
	nested  *Scratch
}

// strip returns text with plain newlines, which is a copy if it has a CR.
func (s *Scratch) strip(text []byte) []byte {
	plain, cuts := s.text[:0], s.cuts[:0]
	for i := bytes.IndexByte(text, '\r'); i >= 0; i = bytes.IndexByte(text, '\r') {
		plain = append(plain, text[:i+1]...)
		text = text[i+1:]
		if len(text) > 0 && text[0] == '\n' {
			plain = plain[:len(plain)-1]
			cuts = append(cuts, int32(len(plain)))
		}
	}
	if s.cuts, s.removed = cuts, 0; len(plain)+len(cuts) == 0 {
		return text
	}
	plain = append(plain, text...)
	s.text = plain
	return plain
}

// original turns an offset in the result of strip into one in its text. The offsets
// of successive calls must not go down.
func (s *Scratch) original(offset int) int {
	for s.removed < len(s.cuts) && int(s.cuts[s.removed]) < offset {
		s.removed++
	}
	return offset + s.removed
}

// inner returns scratch for a search within a search.
func (s *Scratch) inner() *Scratch {
	if s.nested == nil {
		s.nested = new(Scratch)
	}
	return s.nested
}
