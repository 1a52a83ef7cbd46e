package search

import (
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/plan"
)

// A search of a partial text stops at the first match that depends on what
// follows, and goes on from there when the text has grown. Where the prefilter has
// no hit it starts no machine at all, unless it is asked what is Settled.

// tail is what a search knows of the end of its text.
type tail struct {
	partial  bool // more text may follow
	barren   bool // the caller knows that no match lies within the text
	settling bool // Settled is under way, so machines do run to the end

	// Looks at the offset scanned or later read back to kept at most.
	kept, scanned int
}

// Extend gives the search a text that continues its last, less so many bytes at
// the start. They must lie before what is Settled.
func (s *Search) Extend(text []byte, dropped int, final, barren bool) {
	if !final {
		text = s.NFA.Encoding.Whole(text)
	}
	c := &s.candidates
	if c.By == nil && s.Source == plan.Prefiltered {
		c.Start(s.Prefilters.Long, 0)
	}
	if c.Extend(dropped); dropped > 0 {
		for _, pos := range [...]*int{&s.From, &s.until, &c.until, &c.offUntil, &s.overrun.until, &s.overrun.charged, &s.tail.kept, &s.tail.scanned} {
			*pos = max(*pos-dropped, 0)
		}
		s.LastEnd = max(s.LastEnd-dropped, -1)
	}
	s.text, s.limit, s.tail.partial, s.tail.barren = text, len(text)+1, !final, barren && !final
	s.From = s.NFA.Encoding.Ceiling(text, s.From)
	if final {
		s.until = min(s.until, s.limit)
	}
	if s.m != nil {
		s.m.MoreText(text, dropped, !final)
	}
}

// Pause says that others will use the search's scratch, which is a set's, before it goes on.
func (s *Search) Pause() {
	if s.m != nil {
		s.scratch.Weigh(s.m)
	}
}

// Trickle is tried before Extend when the text has grown by a few bytes, and lost
// none. It reports whether the search has taken them, and has no match to give.
//
// For so few bytes a prefilter takes longer than a DFA, so it is turned off.
func (s *Search) Trickle(text []byte) bool {
	if text = s.NFA.Encoding.Whole(text); s.m != nil && s.m.Coast(text, s.until) {
		s.text = text
		return true
	}
	s.candidates.offUntil = max(s.candidates.offUntil, ahead(len(text), minStretch))
	return false
}

// Settled returns the first offset where a match may yet start, or to which a
// look may yet read back. Next must have returned 0.
func (s *Search) Settled() int {
	if s.tail.partial {
		var one [1]machine.Span
		s.limit, s.tail.settling = len(s.text)+1, true
		// A look that was undecided may have had its sweep since. Its match is left to be found again.
		if lastEnd := s.LastEnd; s.Next(one[:]) > 0 {
			s.From, s.LastEnd, s.limit = one[0].Start, lastEnd, one[0].Start
		} else if s.m != nil {
			s.From = s.m.Earliest(s.text, s.From, s.until)
		}
		s.tail.settling = false
	}
	t, from := &s.tail, min(s.From, len(s.text))
	if s.Behind == 0 || !t.partial {
		return from
	}
	if barrier := s.BehindBytes.SpanBack(s.text[t.scanned:], from-t.scanned); barrier > 0 {
		t.kept = t.scanned + barrier
	}
	t.scanned = from
	return max(t.kept, s.Behind.Before(from))
}

// sureOf returns pos, or less if a literal that starts before it may be cut off.
func (s *Search) sureOf(pos int) int {
	if !s.tail.partial {
		return pos
	}
	return max(min(pos, len(s.text)-s.candidates.By.Reach+1), 0)
}

// awaitHit is for when the prefilter has reached the end of the text. If it has a
// hit there, a longer needle that is cut off may start before it: abcd|b on abc.
func (s *Search) awaitHit(hasHit bool) {
	c := &s.candidates
	if c.Scanned = s.sureOf(len(s.text)); hasHit || s.tail.settling {
		s.confirmTail(c.By.Lead.Earliest(s.text, s.From, c.Scanned))
	} else {
		s.limit = s.From
	}
}

// awaitText is for when no match lies within the text. One that is still under
// way then started after the last barrier.
func (s *Search) awaitText() {
	if !s.tail.settling {
		s.limit = s.From
		return
	}
	from := max(s.From, s.MaxLen.Before(len(s.text)))
	if from += s.Passable.SpanBack(s.text[from:], len(s.text)-from); s.candidates.By == nil {
		s.confirmTail(from)
		return
	}
	s.From, s.tail.barren = s.NFA.Encoding.Ceiling(s.text, from), false
}

// confirmTail makes one window of all the starts from this one on.
func (s *Search) confirmTail(from int) {
	s.From, s.until = s.NFA.Encoding.Ceiling(s.text, from), len(s.text)+1
}
