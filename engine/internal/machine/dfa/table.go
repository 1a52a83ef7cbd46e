package dfa

import (
	"slices"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/unchecked"
)

// A Table is a small DFA for the goal Any, built in full. It never changes, so
// goroutines share it without borrowing a cache, which on a short text would
// take as long as the search.
type Table struct {
	*Automaton
	entries   []state
	backwards bool
	starts    []state // by past
}

// The entries of a Table that end a run.
const (
	accept state = -1
	reject state = -2
)

// TableText is the most bytes that a Table reads. Beyond that, accelerated states
// and lanes are faster.
const TableText = 128

// NewTable returns the table of m, or nil if it would take more than about
// budget bytes. That of a reversed NFA is run backwards from the end of the text.
func NewTable(m *Automaton, isAnchored, backwards bool, budget int) *Table {
	var cache Cache
	cache.Limit(4 * budget) // the keys are as large again as the rows
	d, how := New(m, Any, &cache), floating
	d.accelerates = false
	if isAnchored || backwards {
		how = anchored
	}
	t := &Table{Automaton: m, backwards: backwards}
	for p := range past(len(m.examples)) {
		t.starts = append(t.starts, d.start(how, p))
	}
	rowSize := (extraColumns + m.alphabet.Len()) * entrySize
	for s := extraColumns * entrySize; s < len(d.table)*entrySize && d.clears == 0; s += rowSize {
		for class := alphabet.End; int(class) < m.alphabet.Len() && d.clears == 0; class++ {
			if target := d.target(state(s), class, 0); target < 0 && d.clears == 0 {
				*d.cell(state(s), int(class)) = reject
				if d.flags(-target)&matched != 0 {
					*d.cell(state(s), int(class)) = accept
				}
			}
		}
	}
	if d.clears > 0 {
		return nil
	}
	t.entries = slices.Clone(d.table)
	return t
}

// matchBack reads from the end of the text down to stop.
func (t *Table) matchBack(text []byte, stop int) (found, decided bool) {
	table := unchecked.Of(t.entries)
	s := t.starts[t.pasts[alphabet.End]]
	pos := len(text)
	for pos > stop {
		class, width := t.alphabet.Bytes[text[pos-1]], 1
		if class == alphabet.Undecoded {
			class, width = t.alphabet.Before(text, pos)
		}
		if s = entry(table, s, class); s < 0 {
			return s == accept, true
		}
		pos -= width
	}
	return entry(table, s, alphabet.End) == accept, pos == 0
}

// Match reports whether a match starts at or after the boundary pos, if it can
// tell. Of a long text it reads just a little, in case that decides it.
func (t *Table) Match(text []byte, pos int) (found, decided bool) {
	reach := len(text) - pos
	if reach > TableText {
		reach = 16
	}
	if t.nfa.Probe.Count(reach); t.backwards {
		return t.matchBack(text, len(text)-reach)
	}
	s := t.starts[t.pastAt(text, pos)]
	table := unchecked.Of(t.entries)
	classes := &t.alphabet.Bytes
	for head := text[:pos+reach]; uint(pos) < uint(len(head)); {
		class, width := classes[head[pos]], 1
		if class == alphabet.Undecoded {
			class, width = t.alphabet.Wide().Two(text, pos), 2
			if class == alphabet.Undecoded {
				class, width = t.alphabet.After(text, pos)
			}
		}
		if s = entry(table, s, class); s < 0 {
			return s == accept, true
		}
		pos += width
	}
	return entry(table, s, alphabet.End) == accept, pos == len(text)
}
