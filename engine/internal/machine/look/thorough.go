package look

import (
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// In a partial text, a look with groups holds only once those are certain too.

// mayReadOn reports whether the body, run from pos, may depend on what follows text.
func (r *runner) mayReadOn(text []byte, pos int) bool {
	if r.asks || r.nfa.Backwards {
		return r.asks
	}
	for i := len(text) - 1; i >= r.scanned; i-- {
		if c := text[i]; c < utf8.RuneSelf && !r.consumed.Has(c) {
			r.barrier = i + 1
			break
		}
	}
	r.scanned = len(text)
	return pos >= r.barrier
}

// runThoroughly is run until the body's groups are certain. No table can tell that,
// so the answers of inner looks are kept: d levels of (?=(a*(?=(a*... would
// otherwise take n^d steps.
func (o *Oracle) runThoroughly(r *runner, at place) nfa.Verdict {
	const manyPlaces = 1 << 16 // a few megabytes
	if o.depth == 0 && len(o.nested) > manyPlaces {
		o.nested = nil
	}
	verdict, known := o.nested[at]
	if known {
		return verdict
	}
	o.depth++
	verdict = o.run(r, at.pos, true)
	if o.depth--; o.depth > 0 {
		if o.nested == nil {
			o.nested = map[place]nfa.Verdict{}
		}
		o.nested[at] = verdict
	}
	return verdict
}
