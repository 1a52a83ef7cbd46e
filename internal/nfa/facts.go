package nfa

import (
	"math"
	"slices"
	"unicode/utf8"
)

// Unbounded is a length without limit, or that of a match that cannot happen.
const Unbounded = math.MaxInt32

// Facts hold for every match of an NFA.
type Facts struct {
	MinLen  int  // in bytes
	AtStart bool // it starts at the start of the text
	AtEnd   bool // it ends at the end of the text
}

// Facts proves what it can of the matches of n.
func (n *NFA) Facts() Facts {
	// A loop's body only leads back to the loop, so it shortens no path and can
	// be passed over. All other edges go down, and one pass upwards is enough.
	type outlook struct {
		minLen    int32
		endsEarly bool // ε-edges reach the match before the end of the text
	}
	from := make([]outlook, len(n.States))
	from[FailID], from[MatchID] = outlook{Unbounded, false}, outlook{0, true}
	atEnd := true
	for q := MatchID + 1; int(q) < len(n.States); q++ {
		s := n.States[q]
		switch s.Op {
		case Rune, Class:
			lo, _ := n.Widths(s)
			from[q].minLen = int32(min(int64(from[s.Next].minLen)+int64(lo), Unbounded))
			atEnd = atEnd && !from[s.Next].endsEarly
		case Split:
			a, b := from[s.Exit()], from[s.Exit()]
			if !s.Loops(q) {
				b = from[max(s.Next, s.Arg)]
			}
			from[q] = outlook{min(a.minLen, b.minLen), a.endsEarly || b.endsEarly}
		case Assert:
			from[q] = outlook{from[s.Next].minLen, from[s.Next].endsEarly && Assertion(s.Arg)&^EndText != 0}
		default:
			from[q] = from[s.Next]
		}
	}

	var stepper Stepper
	stepper.Bind(n)
	stepper.Begin(^BeginText, AnyRune)
	return Facts{
		MinLen:  int(from[n.Start].minLen),
		AtStart: len(stepper.From(n.Start)) == 0,
		AtEnd:   atEnd && !from[n.Start].endsEarly,
	}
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
// assertion that depends on the character before. It may err towards true.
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

// Consumed returns the characters that some state consumes.
func (n *NFA) Consumed() Set {
	var lists [][]rune
	for _, set := range n.Sets {
		lists = append(lists, set.Ranges)
	}
	var literals []rune
	for _, s := range n.States {
		if s.Op == Rune {
			literals = append(literals, s.Arg, s.Arg)
		}
	}
	return NewSet(Union(append(lists, literals)...))
}
