package dfa

import "github.com/kleene/kleene/internal/nfa"

// The methods here are for a DFA that is Tagged, of an nfa.Joint.

// A Token is a match of one of the patterns.
type Token struct{ Pattern, Start, End int }

// Winner returns the pattern of the match that Anchored has just found.
func (d *DFA) Winner() int { return nfa.PatternOf(d.keyOf(d.last).tag()) }

// Tokens puts into out the matches that follow each other with no gap from pos on, and
// returns how many. It stops at any that needs more than the tight loop, or is
// empty, or after which the run has read on for more than a few bytes.
func (d *DFA) Tokens(text []byte, pos int, out []Token) (n int) {
	const few = 16
	from, table := pos, d.base()
	for ; n < len(out) && d.starts != nil; n++ {
		s := d.starts[d.pastAt(text, pos)][anchored]
		if s == 0 {
			break
		}
		_, t, read, end := scanForwards(table, d.alphabet, text[:pos+min(len(text)-pos, pauseEvery)], s, pos, Unknown)
		if t >= 0 || d.flags(-t)&done == 0 {
			break
		}
		if d.flags(-t)&matched != 0 {
			end = read
		}
		if end <= pos || read-end > few {
			break
		}
		d.last, d.Effort = -t, d.Effort+read-pos
		out[n], pos = Token{d.Winner(), pos, end}, end
	}
	d.progress += pos - from
	return n
}
