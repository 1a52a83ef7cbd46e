package dfa

import (
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/unchecked"
)

// One run of a DFA waits on a load for every byte. Four runs over four parts
// of a text, interleaved, wait for their loads together.
//
// The parts are cut after barriers: bytes that no thread can consume, such as
// the newline for most patterns. So no match lies across a cut, and the state
// there is known.
const numLanes = 4

// A lane is a run over one part.
type lane struct {
	state    state
	pos, end int
	found    []Span
}

// Lanes find the stretches of a text that hold matches.
type Lanes struct {
	// Passable holds every byte that is not a barrier.
	Passable vector.Set
	// Length is about how many bytes each lane reads.
	Length int

	// Found lists the stretches between barriers that hold a match. There is no
	// other match from where the lanes began up to End.
	Found []Span
	End   int

	lanes [numLanes]lane
	wide  *alphabet.Wide // once they have met a character of two bytes
}

// Interleave reads some of text from the boundary from on, with a DFA for the goal
// Any. It reports false if the text lacks barriers or the cache is too small.
func (d *DFA) Interleave(text []byte, from int, w *Lanes) bool {
	w.End, w.wide = from, nil
	for k := range w.lanes {
		limit := min(w.End+2*w.Length, len(text))
		end := w.Passable.Span(text[:limit], min(w.End+w.Length, limit)) + 1
		if end > limit {
			return false
		}
		w.lanes[k] = lane{pos: w.End, end: end, found: w.lanes[k].found[:0]}
		w.End = end
	}

	clears := d.clears
	for {
		// A lane that has ended shadows one that has not.
		var active [numLanes]*lane
		var busy *lane
		steps := len(text)
		for k := range w.lanes {
			s := &w.lanes[k]
			if !d.attend(text, from, w, s, clears) {
				return false
			}
			if s.pos < s.end {
				active[k], busy, steps = s, s, min(steps, s.end-s.pos)
			}
		}
		if busy == nil {
			break
		}
		var states [numLanes]state
		var places [numLanes]int
		for k, s := range active {
			if s == nil {
				s = busy
			}
			states[k], places[k] = s.state, s.pos
		}
		d.runLanes(text, w.wide, &states, &places, steps)
		for k, s := range active {
			if s != nil {
				d.progress += places[k] - s.pos
				s.state, s.pos = states[k], places[k]
			}
		}
	}
	w.Found = w.Found[:0]
	for k := range w.lanes {
		w.Found = append(w.Found, w.lanes[k].found...)
	}
	return true
}

// attend moves s on until it ends or the tight loop can take over. It reports
// false if the states of the other lanes are void.
func (d *DFA) attend(text []byte, from int, w *Lanes, s *lane, clears int) bool {
	for s.pos < s.end && d.clears == clears {
		if s.state == 0 {
			if s.state = d.start(floating, d.pastAt(text, s.pos)); s.state == 0 {
				return false
			}
			continue
		}
		class, width := d.alphabet.After(text, s.pos)
		if width == 2 {
			w.wide = d.alphabet.Wide()
		}
		if *d.cell(s.state, int(w.quickClass(d.alphabet, text[s.pos:s.end]))) > 0 {
			break
		}
		t := d.target(s.state, class, s.pos)
		special := t < 0
		t = max(t, -t)
		switch {
		case t == 0:
			return false
		case d.flags(t)&done != 0:
			start := from + w.Passable.SpanBack(text[from:], s.pos-from)
			s.state, s.pos = 0, w.Passable.Span(text, s.pos)+1
			s.found = append(s.found, Span{start, s.pos})
			d.Effort += 6 * skipCost
			continue
		case special:
			d.setCredit(t, demoted) // a skip would hold up the other lanes
		}
		s.state, s.pos = t, s.pos+width
		d.Effort += skipCost
	}
	return d.clears == clears
}

// quickClass returns the class that the tight loop would find at the start of the rest of a lane.
func (w *Lanes) quickClass(a *alphabet.Alphabet, rest []byte) alphabet.Class {
	switch {
	case w.wide == nil:
		return a.Bytes[rest[0]]
	case len(rest) < 2:
		return alphabet.Undecoded
	}
	class, _ := w.wide.Short(rest[0], rest[1])
	return class
}

// runLanes moves each lane on by up to so many bytes, by one of the tight loops.
func (d *DFA) runLanes(text []byte, wide *alphabet.Wide, states *[numLanes]state, places *[numLanes]int, bytes int) {
	if d.Effort += 2 * skipCost; wide != nil {
		d.Effort += 3 * scanWideLanes(d.base(), wide, states, places, unchecked.Of(text), bytes/2)
		return
	}
	var starts [numLanes]unchecked.Slice[byte]
	for k, pos := range places {
		starts[k] = unchecked.Of(text[pos:])
	}
	steps := scanLanes(d.base(), &d.alphabet.Bytes, states, &starts, bytes)
	for k := range places {
		places[k] += steps
	}
	d.Effort += steps
}

// scanWideLanes is scanLanes for characters of one or two bytes. It takes up to n in each lane.
func scanWideLanes(table rows, wide *alphabet.Wide, states *[numLanes]state, places *[numLanes]int, text unchecked.Slice[byte], n int) int {
	for i := range n {
		for k := range numLanes {
			pos := places[k]
			class, width := wide.Short(text.At(pos), text.At(pos+1))
			t := entry(table, states[k], class)
			if t <= 0 {
				return i
			}
			states[k], places[k] = t, pos+width
		}
	}
	return n
}

// scanLanes is the tight loop of Interleave. It takes up to n steps in each
// lane, and returns how many.
func scanLanes(table rows, classes *[256]alphabet.Class, states *[numLanes]state, starts *[numLanes]unchecked.Slice[byte], n int) int {
	a, b, c, d := states[0], states[1], states[2], states[3]
	pa, pb, pc, pd := starts[0], starts[1], starts[2], starts[3]
	step := func(s state, text unchecked.Slice[byte], i int) state {
		return entry(table, s, classes[text.At(i)])
	}
	i := 0
	for ; i < n; i++ {
		// Keeping the old states in memory leaves the registers to the new.
		*states = [numLanes]state{a, b, c, d}
		if a = step(a, pa, i); a <= 0 {
			return i
		}
		if b = step(b, pb, i); b <= 0 {
			return i
		}
		if c = step(c, pc, i); c <= 0 {
			return i
		}
		if d = step(d, pd, i); d <= 0 {
			return i
		}
	}
	*states = [numLanes]state{a, b, c, d}
	return i
}
