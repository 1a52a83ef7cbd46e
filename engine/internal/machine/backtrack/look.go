package backtrack

import (
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// lookCost is the steps that it takes to start a look's body.
const lookCost = 4

// look returns pos if a look holds there, or else None, Declined or overflow. All
// that its body reads counts as wasted, since the match goes on from pos.
func (p *Program) look(s *Search, stack []frame, index int32, pos int) int {
	l, char := &p.nfa.Looks[index], nfa.EndOfText
	if l.Body.Backwards {
		char, _ = p.nfa.Encoding.Before(s.Text, pos)
	} else if pos < len(s.Text) {
		char, _ = p.nfa.Encoding.After(s.Text, pos)
	}
	fills := l.HasGroups() && len(s.Slots) > 2
	switch verdict := l.Glance(char); {
	case verdict == nfa.No:
		return None
	case verdict == nfa.Yes && !fills:
		return pos
	case s.Credit < 0:
		return Declined
	}
	for slot := l.FirstSlot; fills && s.depth > 0 && slot < l.EndSlot; slot++ {
		if !s.push(stack, ^int32(slot), s.Slots[slot]) {
			return s.overflowAt(pos)
		}
	}
	var end int
	if s.Credit -= lookCost; l.Body.Backwards {
		end = p.behind(s, stack, l, l.Body.Start, pos, maxDepth)
	} else {
		end = p.ahead(s, stack, index, pos, fills)
	}
	switch {
	case end < None:
		return end
	case (end == None) == l.Negated:
		return pos
	}
	return None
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
		body.optionalGroups = false // they keep their values from earlier passes
		p.bodies[index].Store(body)
	}
	depth, best, anyMatch := s.depth, s.best, s.Any
	s.Any = !fills
	end := body.try(s, stack[depth:], pos)
	s.depth, s.best, s.Any = depth, best, anyMatch
	s.Credit -= max(end-pos, 0) >> runShift
	return end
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
