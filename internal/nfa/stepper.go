package nfa

import "unsafe"

// Accepted is the target of the move that ends a match.
const Accepted ID = -1

// AnyRune is the character of a step that takes the closure alone. Its moves
// lead to the consuming states themselves, not past them.
const AnyRune rune = -2

// A Move takes a thread over ε-edges and then over one character, or to the
// end of a match.
type Move struct {
	To    ID
	Trail Trail // the saves on the way
}

// A Trail names a list of saves, latest first. The zero Trail is empty. Passing a
// look that has groups counts as a save, in the complement of its index.
type Trail int32

// Trails holds the lists that Trails name. They share their ends, so all the
// trails of a step take no more room than the NFA does.
type Trails []save

type save struct {
	slot int32
	rest Trail
}

// Pop returns the latest save of t, which must not be empty, and the rest.
func (all Trails) Pop(t Trail) (slot int, rest Trail) { return int(all[t-1].slot), all[t-1].rest }

// Record sets the slots that t saves to pos, as far as slots reaches.
func (all Trails) Record(t Trail, slots []int, pos int) {
	for t != 0 {
		var slot int
		slot, t = all.Pop(t)
		if 0 <= slot && slot < len(slots) {
			slots[slot] = pos
		}
	}
}

// A Stepper advances threads over one character. It is the one definition of
// priority: every engine that orders threads gets the order from here.
//
// Threads rest just after a character and before the ε-edges that follow it,
// because those depend on the next character, and because taking a closure
// twice would change the priorities in (^|a)+.
type Stepper struct {
	// Work counts the states visited.
	Work int
	// Trails are those of the moves of this step.
	Trails Trails

	// Oracle is asked about the looks that their first character does not decide. If
	// it cannot tell, the step is Stalled. A look that is unknown, or an assertion
	// that holds in only a part of the context, lets threads pass unless Doubts.
	Oracle  Oracle
	Stalled bool
	Doubts  bool

	pos        int  // for the Oracle, or -1 not to ask
	last, next rune // the characters on both sides, for looks

	nfa     *NFA
	marks   []mark
	step    uint32
	context Assertion
	guessed bool // an assertion was passed that holds in only a part of the context
	char    rune
	stack   []Move
	moves   []Move
}

// A mark holds the last steps in which a state was visited and was moved to.
type mark struct{ visited, reached uint32 }

// Bind makes s step through n, and keeps what memory it can.
func (s *Stepper) Bind(n *NFA) {
	s.nfa = n
	if n != nil && len(s.marks) < len(n.States) {
		s.marks = make([]mark, len(n.States))
	}
}

// Size returns the bytes that s holds.
func (s *Stepper) Size() int {
	return (len(s.marks) + cap(s.stack) + cap(s.moves) + cap(s.Trails)) * int(unsafe.Sizeof(mark{}))
}

// Begin starts a step over char, from a position described by context.
func (s *Stepper) Begin(context Assertion, char rune) {
	s.context, s.char, s.guessed, s.Stalled = context, char, false, false
	s.pos, s.last, s.next = -1, AnyRune, char
	s.Trails = s.Trails[:0]
	s.step++
	if s.step == 0 {
		clear(s.marks)
		s.step = 1
	}
}

// Again starts the same step anew, and reports whether it had Stalled.
func (s *Stepper) Again() (stalled bool) {
	stalled, pos, last, next := s.Stalled, s.pos, s.last, s.next
	s.Begin(s.context, s.char)
	s.Place(last, next, pos)
	return stalled
}

// Place tells the step where it is, for looks: between the character that the NFA
// has just read and the next, either of which may be AnyRune, and at pos.
func (s *Stepper) Place(last, next rune, pos int) { s.last, s.next, s.pos = last, next, pos }

// BeginAt starts a step from a position of text, in the NFA's direction, and returns
// the position that it leads to. At the edge of the text, that is the same.
func (s *Stepper) BeginAt(text []byte, pos int) int {
	last, back := s.nfa.Encoding.Before(text, pos)
	next, width := s.nfa.Encoding.After(text, pos)
	if s.nfa.Backwards {
		last, next, width = next, last, -back
	}
	s.Begin(Between(s.nfa.KindOf(last), s.nfa.KindOf(next)), next)
	s.Place(last, next, pos)
	return pos + width
}

// From returns the moves of a thread at q, best first, less those that an
// earlier thread of this step has made. The next call reuses the slice.
func (s *Stepper) From(q ID) []Move {
	states, marks, step := s.nfa.States, s.marks, s.step
	moves, stack, trail := s.moves[:0], s.stack[:0], Trail(0)
	for {
		if marks[q].visited != step {
			marks[q].visited = step
			s.Work++
			switch st := states[q]; st.Op {
			case Rune, Class:
				if s.char == AnyRune {
					moves = append(moves, Move{q, trail})
				} else if s.nfa.Accepts(st, s.char) && marks[st.Next].reached != step {
					marks[st.Next].reached = step
					moves = append(moves, Move{st.Next, trail})
				}
			case Split:
				stack = append(stack, Move{st.Arg, trail})
				q = st.Next
				continue
			case Save:
				s.Trails = append(s.Trails, save{st.Arg, trail})
				q, trail = st.Next, Trail(len(s.Trails))
				continue
			case Assert:
				if holds := Assertion(st.Arg) & s.context; holds != 0 && (holds == s.context || !s.Doubts) {
					s.guessed = s.guessed || holds != s.context
					q = st.Next
					continue
				}
			case Looks:
				if s.passes(st.Arg) {
					if s.nfa.Looks[st.Arg].HasGroups() {
						s.Trails = append(s.Trails, save{^st.Arg, trail})
						trail = Trail(len(s.Trails))
					}
					q = st.Next
					continue
				}
			case Match:
				moves = append(moves, Move{Accepted, trail})
			case Fail:
			}
		}
		if len(stack) == 0 {
			break
		}
		top := stack[len(stack)-1]
		stack, q, trail = stack[:len(stack)-1], top.To, top.Trail
	}
	// Storing only on growth spares the collector's write barrier.
	if cap(moves) > cap(s.moves) || cap(stack) > cap(s.stack) {
		s.moves, s.stack = moves, stack
	}
	return moves
}

func (s *Stepper) passes(look int32) bool {
	l, char := &s.nfa.Looks[look], s.next
	if s.nfa.Trailing(l) {
		char = s.last
	}
	verdict := l.ByNeighbour(char)
	if verdict == Unknown && s.pos >= 0 {
		verdict = s.Oracle.Holds(look, s.pos)
		s.Stalled = s.Stalled || verdict == Unknown
	}
	s.guessed = s.guessed || verdict == Unknown
	return verdict == Yes || verdict == Unknown && !s.Doubts
}

// Reach makes a move to q by hand, and reports whether it is the step's first.
func (s *Stepper) Reach(q ID) (first bool) {
	first, s.marks[q].reached = s.marks[q].reached != s.step, s.step
	return first
}
