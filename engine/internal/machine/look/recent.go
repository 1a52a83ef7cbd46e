package look

import "github.com/kleene/kleene/internal/nfa"

// recent holds the last answers about a look inside a look, whose runs from nearby
// positions ask the same questions. Sweeps alone would bound that work, but they read all
// of the text, and a partial text needs new ones whenever it grows.
type recent [32]answer // by position, modulo their number

type answer struct {
	after   int // the position plus one, so that zero is no answer
	verdict nfa.Verdict
	size    int // of the text, since Unknown holds only until that grows
}

func (r *recent) forget() {
	if r != nil {
		clear(r[:])
	}
}

// recall is run, unless that has been done lately.
func (o *Oracle) recall(r *runner, pos int) nfa.Verdict {
	if r.recent == nil {
		r.recent = new(recent)
	}
	a := &r.recent[pos%len(r.recent)]
	if a.after != pos+1 || a.verdict == nfa.Unknown && (a.size != len(o.text) || !o.partial) {
		*a = answer{pos + 1, o.run(r, pos, false), len(o.text)}
	}
	return a.verdict
}
