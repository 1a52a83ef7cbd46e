package pike

// A Run is a search for one span in a text that grows, and loses bytes at its start.
type Run struct {
	Machine
	read, until int // from the origin
}

// Start begins a search for a match that starts in [from, until).
func (r *Run) Start(s Search, text []byte, from, until int) {
	before, _ := s.NFA.Encoding.Before(text, from)
	s.Slots = 2
	r.Reset(s, before)
	r.origin, r.read, r.until = from, 0, until-from
}

// Shift says that the text has lost so many bytes.
func (r *Run) Shift(dropped int) { r.origin -= dropped }

// Undecided and None are the ends that Finish returns without a match.
const (
	None      = -1
	Undecided = -2
)

// Finish reads the rest of text, and returns the match and how far it has read. If
// there is none so far, none starts before the start.
func (r *Run) Finish(text []byte, partial bool) (start, end, read int) {
	for going := true; going; {
		if r.read >= r.until {
			r.starting = false
		}
		if partial && r.origin+r.read == len(text) {
			if !r.certain(r.read) {
				return r.origin + r.Earliest(r.read), Undecided, len(text)
			}
			break
		}
		char, width := r.nfa.Encoding.After(text, r.origin+r.read)
		if going = r.Step(char, r.read); r.stalled {
			return r.origin + r.Earliest(r.read), Undecided, r.origin + r.read
		}
		r.read += width
	}
	if !r.found {
		return r.origin + r.until, None, r.origin + r.read
	}
	return r.origin + r.best[0], r.origin + r.best[1], r.origin + r.read
}
