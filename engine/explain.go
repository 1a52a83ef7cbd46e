package engine

import (
	"fmt"
	"strings"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
)

// Explain says in words which plan the pattern gets, and why.
func (p *Program) Explain() string {
	plan := p.warm(nil)
	var b strings.Builder
	fmt.Fprintf(&b, "The pattern is an NFA of %d states.\n", len(plan.nfa.States))
	if plan.MinLen == nfa.Unbounded {
		fmt.Fprintln(&b, "Plan: none. Nothing can match.")
		return b.String()
	}
	switch plan.route {
	case wholeText:
		fmt.Fprintln(&b, "Plan: whole text. A match must span the text, so a lazy DFA reads it once, from whichever end has proved cheaper.")
	case atStart:
		fmt.Fprintln(&b, "Plan: anchored. A match must start the text, so a lazy DFA runs from there until it is decided.")
	case fromEnd:
		fmt.Fprintln(&b, "Plan: backwards. A match must end the text, so a lazy DFA runs back from there until it is decided.")
	case exact:
		fmt.Fprintln(&b, "Plan: literal. The matches are few enough to list, so a scan finds them with no automaton.")
		fmt.Fprintf(&b, "It looks for %v (%s).\n", plan.filter, vector.Name())
	case filtered:
		fmt.Fprintln(&b, "Plan: filter. Every match holds a piece that should be rare, so a lazy DFA runs only where a scan finds it.")
		fmt.Fprintf(&b, "It looks for %v (%s).\n", plan.filter, vector.Name())
		fmt.Fprintln(&b, explainLead(plan.filter.Lead))
	case everywhere:
		reason := "Matches share no rare piece"
		if plan.MinLen == 0 {
			reason = "A match can be empty"
		}
		fmt.Fprintf(&b, "Plan: DFA. %s, so a lazy DFA reads the whole text, in four streams where matches are sparse.\n", reason)
	}
	if plan.guard != nil {
		fmt.Fprintf(&b, "Every match holds a rare piece after a gap, so a short text is first scanned for %v.\n", plan.guard)
	}
	if plan.filter != nil {
		fmt.Fprintln(&b, "Where the scan keeps misfiring, the DFA takes over for a stretch.")
	}
	fmt.Fprintf(&b, "If the DFA outgrows its cache of %d KB, or keeps reading far past its matches, bitsets of NFA states are stepped instead.\n",
		plan.budget(len(plan.nfa.States))>>10)
	if len(plan.nfa.Names) > 1 {
		fmt.Fprintln(&b, "Groups come from a DFA that traces its best thread back: in the same run where one start is tried, or else in a second.")
	}
	return b.String()
}

func explainLead(lead nfa.Lead) string {
	switch {
	case lead.Max == 0:
		return "The piece starts the match."
	case lead.Min == lead.Max:
		return fmt.Sprintf("The match starts %d bytes before the piece.", lead.Min)
	}
	return "A run backwards from the piece bounds where the match starts."
}
