package search

import (
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/prefilter"
	"github.com/kleene/kleene/internal/probe"
)

// candidates is a search's use of its prefilter.
type candidates struct {
	prefilter.Cursor
	until int // the end of the starts that the last hit allows

	offUntil int // the prefilter is off until here
	stretch  int // for how long it was last off
}

// on reports whether the next window, from this start on, is for the prefilter to find.
func (c *candidates) on(from int) bool { return c.By != nil && from >= c.offUntil && from >= c.until }

// nextHit moves the search to the prefilter's next hit. It returns how many
// matches that has put into out.
func (s *Search) nextHit(out []machine.Span) int {
	c := &s.candidates
	switch {
	case s.tail.barren:
		s.awaitText()
		return 0
	case c.Credit < 0 || c.Fuel < 0:
		s.reconsider()
		return 0
	}
	if c.Credit >= fullCredit {
		c.Credit, c.stretch = fullCredit, 0
	}
	if c.List == nil && s.m != nil && c.Dense() {
		c.List = s.m.List()
	}
	steer := s.NFA.Probe
	if steer.Forces(probe.Tiny) {
		c.Fuel = min(c.Fuel, 8)
	}
	f, fuel := c.By, c.Fuel
	from := max(ahead(s.From, f.Lead.Min), c.Scanned)
	hit, length := f.Next(&c.Cursor, s.text, from)
	if steer != nil {
		steer.Count(fuel - c.Fuel + int(f.ScanCost*float64(max(hit-from, 0))))
	}
	switch {
	case s.tail.partial && hit+f.Reach > len(s.text) && length != prefilter.Stopped:
		s.awaitHit(length != prefilter.None)
	case length == prefilter.None:
		s.From = s.limit
	case length == prefilter.Stopped:
		c.Scanned = hit
	case f.Exact:
		return s.exactHits(machine.Span{Start: hit, End: hit + length}, out)
	case s.windowFor(hit):
		return s.confirmStart(out)
	}
	return 0
}

// exactHits puts a hit that is a match into out, and any that are listed after it.
func (s *Search) exactHits(first machine.Span, out []machine.Span) (n int) {
	c := &s.candidates
	if out[0], n = first, 1; len(out) > 1 && c.HasList() {
		c.By.Listed(&c.Cursor, s.text, first.End, func(pos, length int) bool {
			out[n], n = machine.Span{Start: pos, End: pos + length}, n+1
			return n < len(out)
		})
	}
	s.From, s.LastEnd = out[n-1].End, out[n-1].End
	return n
}

// confirmStart is confirm for a window of one start. Hits can be a few bytes apart,
// so it spares the usual case its Query.
func (s *Search) confirmStart(out []machine.Span) int {
	start := s.From
	if s.m == nil || s.groups || s.tail.partial || s.ask != machine.Spans || start < s.overrun.until {
		return s.confirm(out)
	}
	switch end, read, ok := s.m.EndFrom(s.text, start); {
	case !ok || end == start:
		return s.confirm(out)
	case end == machine.None:
		s.From = s.NFA.Encoding.Ceiling(s.text, s.until)
		s.chargeWindow(read)
		return 0
	default:
		out[0], s.From, s.LastEnd = machine.Span{Start: start, End: end}, end, end
		s.chargeMatch(start, read)
		s.noteMatch(end - start)
		s.m.Pace.Matches++
		return 1
	}
}

// windowFor sets the window to the starts that a hit allows, and reports whether
// there are any.
//
// The leftmost match that starts by hit-Lead.Min holds this hit or a later one.
// Either way, the text from its start to this hit is the beginning of a lead.
// So no match starts before the leftmost such text, and the forward search from
// there picks the match. Taking the match that a run backwards finds would be
// wrong: .bb|b on zabb.
func (s *Search) windowFor(hit int) bool {
	c, enc := &s.candidates, s.NFA.Encoding
	last := hit - c.By.Lead.Min
	start := last
	c.until = last + 1
	switch lead := &c.By.Lead; {
	case lead.Run && !c.By.AtEdges:
		if start = lead.RunStart(s.text, s.From, hit); start <= last {
			c.until, c.Scanned = start+1, hit+1
		}
		c.Spend(2 * (hit - start)) // that text is read twice, not skipped
	case !lead.Fixed():
		s.machines().Lead = lead.States
		start = s.startOf(machine.LeadStart, enc.Floor(s.text, hit))
		c.Spend(windowCost + 2*(hit-start))
	}
	c.Spend(windowCost)
	if start > last || enc.Floor(s.text, start) != start {
		s.From = enc.Ceiling(s.text, c.until)
		return false
	}
	// The first start nearly always matches, and needs no search for its start.
	s.From, s.until = start, start+1
	return true
}

// reconsider is called when the prefilter has run out of credit or of fuel.
func (s *Search) reconsider() {
	// Making the rivals takes as long as a fast scan of raceText bytes, and more for a large NFA.
	const raceText, raceStates = 64 << 10, 1 << 12
	c, steer := &s.candidates, s.NFA.Probe
	pos := max(c.Scanned, s.From)
	s.From = s.NFA.Encoding.Ceiling(s.text, c.By.Lead.Earliest(s.text, s.From, s.sureOf(pos)))
	steer.Count(max(pos-s.From, 0) >> 5) // a vector scan, back over what may be a lead
	if c.MayRace(s.From, pos) && steer.Takes(probe.Rivals, len(s.text)-pos > raceText && len(s.NFA.States) < raceStates) && len(s.Rivals()) > 1 {
		c.NextTurn(s.Rivals(), s.From, pos)
		return
	}
	if steer.Forces(probe.Prefilter) {
		c.Credit = max(c.Credit, 0)
	} else if c.Credit < 0 {
		s.turnOff(pos)
	}
	if c.Fuel < 0 || c.stretch >= raceText {
		// The next call scans back to From again, which (?s)\d.*needle never moves. The
		// turn must be long enough to pay for that, or the search would be quadratic.
		c.Refuel(pos-s.From, pos)
	}
}
