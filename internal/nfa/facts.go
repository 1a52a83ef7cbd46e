package nfa

import (
	"math"
	"slices"
	"unicode/utf8"
)

// Unbounded is a length without limit, or that of a match that cannot happen.
const Unbounded = math.MaxInt32

// A Bound is the most bytes that something spans, or Unbounded. It is a type of
// its own so that Unbounded is never taken for a distance: texts can be longer.
type Bound int32

// Before returns the first offset within b of pos.
func (b Bound) Before(pos int) int {
	if b == Unbounded {
		return 0
	}
	return max(pos-int(b), 0)
}

// Facts hold for every match of an NFA. What cannot be proved is false.
type Facts struct {
	MinLen  int // in bytes
	MaxLen  Bound
	AtStart bool // it starts at the start of the text
	AtEnd   bool // it ends at the end of the text
}

// Facts proves what it can of the matches of n.
func (n *NFA) Facts() Facts {
	// A loop's body only leads back to the loop, so it shortens no path and can
	// be passed over. All other edges go down, and one pass upwards is enough.
	type outlook struct {
		minLen, maxLen int32
		startsLate     bool // ε-edges get somewhere after the start of the text
		endsEarly      bool // ε-edges reach the match before the end of the text
	}
	plus := func(length int32, width int) int32 { return int32(min(int64(length)+int64(width), Unbounded)) }
	from := slices.Grow(make([]outlook, 0, 48), len(n.States))[:len(n.States)]
	from[FailID], from[MatchID] = outlook{minLen: Unbounded}, outlook{startsLate: true, endsEarly: true}
	atEnd := true
	for q := MatchID + 1; int(q) < len(n.States); q++ {
		s := n.States[q]
		next := from[s.Next]
		switch s.Op {
		case Rune, Class:
			lo, hi := n.Widths(s)
			atEnd = atEnd && !next.endsEarly
			next = outlook{plus(next.minLen, lo), plus(next.maxLen, hi), true, false}
		case Split:
			a, b := from[s.Exit()], outlook{Unbounded, Unbounded, true, false}
			if !s.Loops(q) {
				b = from[max(s.Next, s.Arg)]
			}
			next = outlook{min(a.minLen, b.minLen), max(a.maxLen, b.maxLen), a.startsLate || b.startsLate, a.endsEarly || b.endsEarly}
		case Assert:
			next.startsLate = next.startsLate && Assertion(s.Arg)&^BeginText != 0
			next.endsEarly = next.endsEarly && Assertion(s.Arg)&^EndText != 0
		default:
		}
		from[q] = next
	}
	all := from[n.Start]
	return Facts{MinLen: int(all.minLen), MaxLen: Bound(all.maxLen), AtStart: !all.startsLate, AtEnd: atEnd && !all.endsEarly}
}

// Fits reports whether the rest of a text, of this size, can hold a match.
func (f *Facts) Fits(size int) bool {
	return size >= f.MinLen && (size <= int(f.MaxLen) || !f.AtStart || !f.AtEnd || f.MaxLen == Unbounded)
}

// Starts narrows [from, until) to where a match can start in a text of this size.
func (f *Facts) Starts(from, until, size int) (_, _ int) {
	if f.AtStart {
		until = min(until, 1)
	}
	if f.AtEnd {
		from = max(from, f.MaxLen.Before(size))
	}
	return from, min(until, size-f.MinLen+1)
}

// TailHeavy reports whether more of the pattern lies after its loops than before
// them. A run from the heavier end meets the fixed part first, and so knows where
// in it each character belongs. From the other end it would have to keep a thread
// for every place where that part may have begun.
func (n *NFA) TailHeavy() bool {
	var loops, fixed, balance int64
	bodyEnd := ID(0)
	for i, s := range n.States { // from the pattern's end to its start
		switch q := ID(i); {
		case s.Op == Split && s.Loops(q):
			loops, balance, bodyEnd = loops+1, balance+fixed, max(bodyEnd, s.Next, s.Arg)
		case s.Consumes() && q > bodyEnd:
			fixed, balance = fixed+1, balance-loops
		}
	}
	return balance > 0
}

// Loops reports whether s, the Split with the ID q, is that of a loop.
func (s State) Loops(q ID) bool { return max(s.Next, s.Arg) >= q }

// Exit returns the lower branch of a Split: for a loop, the way out.
func (s State) Exit() ID { return min(s.Next, s.Arg) }

// Widths returns the fewest and the most bytes that s consumes.
func (n *NFA) Widths(s State) (lo, hi int) {
	if n.Encoding == Bytes {
		return 1, 1
	}
	first, last := s.Arg, s.Arg
	if s.Op == Class {
		ranges := n.Sets[s.Arg].Ranges
		if len(ranges) == 0 {
			return 1, 1
		}
		first, last = ranges[0], ranges[len(ranges)-1]
	}
	if first >= utf8.RuneSelf && n.Accepts(s, n.Encoding.Invalid()) {
		first = 0
	}
	return width(first), width(last)
}

// width is utf8.RuneLen, but for surrogates too.
func width(r rune) int {
	if w := utf8.RuneLen(r); w > 0 {
		return w
	}
	return 3
}

// LooksBehind reports for each state whether ε-edges lead from it to an
// assertion or a look that depends on the character before. It may err towards true.
func (n *NFA) LooksBehind() []bool {
	looks := make([]bool, len(n.States))
	update := func(q int) (changed bool) {
		var now bool
		switch s := n.States[q]; s.Op {
		case Split:
			now = looks[s.Next] || looks[s.Arg]
		case Assert:
			a := Assertion(s.Arg)
			now = looks[s.Next] || a != a&afterEdge*beforeEdge
		case Looks:
			now = looks[s.Next] || n.Trailing(&n.Looks[s.Arg])
		case Save:
			now = looks[s.Next]
		default:
		}
		changed, looks[q] = now != looks[q], now
		return changed
	}
	const passes = 4 // enough unless ε-edges zigzag through the IDs
	for range passes {
		changed := false
		for q := range looks {
			changed = update(q) || changed
			changed = update(len(looks)-1-q) || changed
		}
		if !changed {
			return looks
		}
	}
	return slices.Repeat([]bool{true}, len(looks))
}

// Consumed returns the ASCII characters that some state consumes.
func (n *NFA) Consumed() (all ASCII) {
	for _, s := range n.States {
		if s.Consumes() {
			all = all.Or(n.ASCII(s))
		}
	}
	return all
}
