package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/automata"
)

// A hint tells a student that an answer depends on the alphabet, which a course
// takes for granted: 0*10* has two states over Unicode, and three over 0 and 1.
type hint struct {
	due     bool
	symbols map[rune]bool // that the operands name
}

// note looks through an operand for its symbols, and for Σ.
func (h *hint) note(x *automata.Automaton) {
	const mostStates, mostSymbols = 1000, 64 // of any exercise
	if h.symbols == nil {
		h.symbols = map[rune]bool{}
	}
	for q := range min(x.Len(), mostStates) {
		for _, ranges := range x.Edges(q) {
			if len(ranges) > 0 && ranges[len(ranges)-1] == unicode.MaxRune {
				h.due = true
				continue
			}
			for ; len(ranges) > 0; ranges = ranges[2:] {
				for r := ranges[0]; r <= ranges[1] && len(h.symbols) < mostSymbols; r++ {
					h.symbols[r] = true
				}
			}
		}
	}
}

func (h *hint) String() string {
	example := string(slices.Sorted(maps.Keys(h.symbols)))
	if example == "" || strings.ContainsFunc(example, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		example = "ab" // which needs no quoting
	}
	return fmt.Sprintf("Σ is all of Unicode, and DFAs lack their dead state, unless you name the symbols, as in --alphabet %s", example)
}

// lacksAlphabet reports whether the hint applies.
func (a *app) lacksAlphabet() bool { return a.opts.Textbook && a.opts.Alphabet == "" }
