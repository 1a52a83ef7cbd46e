package nfa

import "github.com/kleene/kleene/internal/probe"

// Sealed underlies compile.NFA. Other modules can pass one on, but only this
// one can look inside, so the layout is no part of any promise.
type Sealed struct{ nfa NFA }

// Seal hides the layout of n.
func Seal(n NFA) *Sealed { return &Sealed{n} }

// Open returns the NFA inside s.
func (s *Sealed) Open() *NFA { return &s.nfa }

// Probed returns a copy of s whose searches p steers and observes.
func (s *Sealed) Probed(p *probe.Probe) *Sealed {
	probed := *s
	probed.nfa.Probe = p
	return &probed
}
