package nfa

// An Outlook is what can be said of threads at the end of a text that may go on.
type Outlook uint8

// The outlooks.
const (
	Undecided Outlook = iota + 1 // it depends on what follows
	Dead                         // no thread gets any further
	Ends                         // the best thread matches here, and in the same way whatever follows
)

// A Judge finds the outlook of threads, which it is shown best first.
type Judge struct {
	stepper *Stepper
	longest bool
	outlook Outlook
	winner  int
}

// Judge returns one for threads that rest after the character last, of the kind before.
func (s *Stepper) Judge(last rune, before Kind, longest bool) Judge {
	s.Begin(After(before), AnyRune)
	s.Place(last, AnyRune, -1)
	return Judge{stepper: s, longest: longest, outlook: Dead}
}

// See takes the next thread, with a rank that grows with the position of its
// start. It reports whether further threads can matter.
func (j *Judge) See(q ID, rank int) bool {
	if j.outlook == Undecided || j.outlook == Ends && (!j.longest || rank > j.winner) {
		return false
	}
	for _, move := range j.stepper.From(q) {
		if move.To != Accepted {
			j.outlook = Undecided
			return false
		}
		if j.outlook, j.winner = Ends, rank; !j.longest {
			break
		}
	}
	return true
}

// Verdict returns the outlook and, with Ends, the rank of the thread that matches.
func (j *Judge) Verdict() (outlook Outlook, winner int) {
	if j.outlook == Ends && j.stepper.guessed {
		return Undecided, 0
	}
	return j.outlook, j.winner
}
