package nfa

// A Succession is the rule by which one match follows another, as in package regexp.
type Succession struct {
	From    int // no match that is still to come starts before this
	LastEnd int // of the match before, or -1
}

// Admit moves past a match, and reports whether it counts: an empty match right
// after another does not.
func (s *Succession) Admit(enc Encoding, text []byte, start, end int) bool {
	counts := start != end || end != s.LastEnd
	s.From, s.LastEnd = end, end
	if start == end {
		s.From = enc.Ceiling(text, end+1)
	}
	return counts
}
