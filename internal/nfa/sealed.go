package nfa

// Sealed is an NFA as other modules see it: they can pass it on, but its
// layout is no part of any promise.
type Sealed struct{ nfa NFA }

// Seal hides the layout of n.
func Seal(n NFA) *Sealed { return &Sealed{n} }

// Open returns the NFA inside s.
func Open(s *Sealed) *NFA { return &s.nfa }

// Len returns the number of states.
func (s *Sealed) Len() int { return len(s.nfa.States) }

// Groups returns the name of each group, "" if it has none. The first entry
// stands for the whole match. The caller must not change the slice.
func (s *Sealed) Groups() []string { return s.nfa.Names }
