package backtrack

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// look returns pos if a look holds there, or else None, Declined or overflow. All
// that its body reads counts as wasted, since the match goes on from pos.
func (p *Program) look(s *Search, stack []frame, index int32, pos int) int {
	l := &p.nfa.Looks[index]
	fills, verdict := l.HasGroups() && len(s.Slots) > 2, l.Peek(s.Text, pos)
	if verdict == nfa.Unknown && (l.Near || l.Body.Backwards) {
		verdict = l.ByNeighbour(p.neighbour(l, s.Text, pos))
	}
	switch {
	case verdict == nfa.No:
		return None
	case verdict == nfa.Yes && !fills:
		return pos
	case s.Credit < 0:
		return Declined
	}
	for slot := l.FirstSlot; fills && s.depth > 0 && slot < l.EndSlot; slot++ {
		if !s.push(stack, ^int32(slot), s.Slots[slot]) {
			s.reached = pos
			return overflow
		}
	}
	var end int
	slots := len(s.Slots)
	if !fills {
		s.Slots = s.Slots[:0] // nor do the looks inside it fill any
	}
	if s.Credit--; l.Body.Backwards {
		end = p.behind(s, stack, l, l.Body.Start, pos, maxDepth)
	} else {
		end = p.ahead(s, stack, index, pos, fills)
	}
	switch s.Slots = s.Slots[:slots]; {
	case end < None:
		return end
	case (end == None) == l.Negated:
		return pos
	}
	return None
}

// neighbour returns the first character that a look's body would read.
func (p *Program) neighbour(l *nfa.Look, text []byte, pos int) rune {
	char := nfa.EndOfText
	if l.Body.Backwards {
		char, _ = p.nfa.Encoding.Before(text, pos)
	} else if pos < len(text) {
		char, _ = p.nfa.Encoding.After(text, pos)
	}
	return char
}

// ahead tries the body of a look-ahead, above the frames that are in use. It leaves
// no choice behind.
func (p *Program) ahead(s *Search, stack []frame, index int32, pos int, fills bool) int {
	body := p.bodies[index].Load()
	if body == nil {
		l := &p.nfa.Looks[index]
		if len(l.Body.States) > MaxStates {
			return Declined
		}
		body = &Program{nfa: l.Body, bodies: p.bodies}
		body.compile(l.HasGroups())
		if !l.HasGroups() {
			body.stopRunsEarly()
		}
		body.optionalGroups = false // they keep their values from earlier passes
		p.bodies[index].Store(body)
	}
	depth, best, anyMatch, before := s.depth, s.best, s.Any, s.Credit
	s.Any = !fills
	end := body.try(s, stack[depth:], pos)
	s.depth, s.best, s.Any = depth, best, anyMatch
	if s.Credit -= max(end-pos, 0) >> runShift; end == None {
		s.Credit += failCost // a DFA too would have had to stop and ask
	}
	body.takeToll(s, before)
	return end
}

// stopRunsEarly is for a program of which any match will do. It turns .*\d at its
// end into [^\d\n]*+\d, which leaves no choice behind.
func (p *Program) stopRunsEarly() {
	for i := range p.insts {
		in := &p.insts[i]
		if in.op != opGreedy && in.op != opLazy || in.min > 0 || in.max != unbounded || in.wide {
			continue
		}
		last := in.next
		takesAllWide := func() bool {
			return p.nfa.Encoding == nfa.UTF8 && len(nfa.Minus([]rune{utf8.RuneSelf, unicode.MaxRune}, p.nfa.Ranges(last.state))) == 0
		}
		if last.op == opChar && last.next.sure && (!last.wide || takesAllWide()) {
			in.op, in.class, in.scalar = opRun, in.between, 16
		}
	}
}

// maxDepth bounds the choices that a look-behind may have open.
const maxDepth = 1 << 8

// behind tries the body of a look-behind from its state q. Such bodies are short, so
// it follows the NFA itself, with a call for each choice.
func (p *Program) behind(s *Search, stack []frame, l *nfa.Look, q nfa.ID, pos, room int) int {
	n, fills := l.Body, l.HasGroups() && len(s.Slots) > 2
	for ; room > 0 && s.Credit >= 0; q = n.States[q].Next {
		s.Credit--
		switch st := n.States[q]; st.Op {
		case nfa.Fail:
			return None
		case nfa.Match:
			return pos
		case nfa.Rune, nfa.Class:
			char, width := n.Encoding.Before(s.Text, pos)
			if pos -= width; !n.Accepts(st, char) {
				return None
			}
		case nfa.Assert:
			if !p.holds(nfa.Assertion(st.Arg).Mirror(), s.Text, pos) {
				return None
			}
		case nfa.Save:
			if fills {
				s.Slots[st.Arg] = pos
			}
		case nfa.Looks:
			if end := p.look(s, stack, st.Arg, pos); end < 0 {
				return end
			}
		case nfa.Split:
			var saved []int
			if fills {
				saved = slices.Clone(s.Slots[l.FirstSlot:l.EndSlot])
			}
			if end := p.behind(s, stack, l, st.Next, pos, room-1); end != None {
				return end
			}
			if fills {
				copy(s.Slots[l.FirstSlot:], saved)
			}
			return p.behind(s, stack, l, st.Arg, pos, room-1)
		}
	}
	return Declined
}
