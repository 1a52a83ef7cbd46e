package prefilter

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
)

// A look-behind at a pattern's start requires text too: (?<=id=)\d+ is scanned for
// as id=\d. A hit is then said to be where the match would start.

// behindPrefilters returns those for such a literal, if n has one.
func behindPrefilters(n *nfa.NFA, thorough bool) []*Prefilter {
	outline, length := withTextBehind(n)
	if length == 0 {
		return nil
	}
	r := reader{used: make([]bool, len(outline.States)), read: maxLiterals}
	r.bind(outline)
	l := literal{cut: nfa.Cut{outline.Start}}
	if !r.readAt(l.cut) {
		return nil
	}
	l.needles = r.needles
	l.trim()
	all := r.prefiltersFor(&l, thorough)
	for _, f := range all {
		if f != nil {
			f.shiftBy(length)
		}
	}
	return all
}

// shiftBy says that the needles of f start so many bytes before its hits.
func (f *Prefilter) shiftBy(bytes int) {
	if bytes > 0 {
		f.behind, f.Reach, f.scanner = bytes, max(f.Reach-bytes, 1), shifted{f.scanner, bytes}
	}
}

// withTextBehind returns n preceded by the ASCII characters that every match has
// before it, and their number.
func withTextBehind(n *nfa.NFA) (outline *nfa.NFA, length int) {
	s := n.States[n.Start]
	for s.Op == nfa.Save || s.Op == nfa.Assert || s.Op == nfa.Looks && (n.Looks[s.Arg].Negated || !n.Looks[s.Arg].Body.Backwards) {
		s = n.States[s.Next]
	}
	if s.Op != nfa.Looks {
		return nil, 0
	}
	out, body := *n, n.Looks[s.Arg].Body
	out.States = slices.Clip(out.States)
	for s = body.States[body.Start]; s.Consumes() && slices.Max(body.Ranges(s)) < utf8.RuneSelf && length < inexactLength-4; s = body.States[s.Next] {
		out.States = append(out.States, nfa.State{Op: s.Op, Arg: s.Arg, Next: out.Start})
		out.Start, length = nfa.ID(len(out.States)-1), length+1
	}
	return &out, length
}

// shifted is a scanner whose positions lie so many bytes after those of another.
type shifted struct {
	scanner
	by int
}

func (s shifted) Find(text []byte, from int) vector.Hits {
	hits := s.scanner.Find(text, max(from-s.by, 0))
	if hits.Base += s.by; hits.End() > len(text)+1 {
		hits.Mask &^= hits.From(len(text) + 1).Mask
	}
	return hits
}
