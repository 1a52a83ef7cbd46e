package plan

import (
	"fmt"
	"strings"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
)

// Explain says in words what the plan is, and why, given the bytes of its cache.
func (p *Plan) Explain(budget int) string {
	var b strings.Builder
	say := func(line string) { b.WriteString(line + "\n") }
	fmt.Fprintf(&b, "The pattern is an NFA of %d states.\n", len(p.NFA.States))
	switch f := p.Prefilters.Long; {
	case p.MinLen == nfa.Unbounded:
		say("Plan: none. Nothing can match.")
		return b.String()
	case p.Source == AtStart:
		say("Plan: anchored. A match must start the text, so a lazy DFA runs from there until it is decided.")
	case p.Source == Resumed:
		say("Plan: resumed. Each match must start where the search stands, so a lazy DFA runs from there.")
	case p.Source == FromEnd:
		say("Plan: backwards. A match must end the text, so a lazy DFA runs back from there until it is decided.")
	case p.Source == Everywhere && p.MinLen == 0:
		say("Plan: DFA. A match can be empty, so a lazy DFA reads the whole text.")
	case p.Source == Everywhere:
		say("Plan: DFA. Matches share no rare literal, so a lazy DFA reads the whole text, in four lanes where matches are sparse.")
	case f.Exact:
		say("Plan: literal. The matches are few enough to list, so a scan finds them with no automaton.")
	default:
		say("Plan: prefilter. Every match holds a literal that should be rare, so a lazy DFA runs only where a scan finds it.")
		say(explainLead(&f.Lead.Lead))
	}
	if f := p.Prefilters.Long; f != nil {
		fmt.Fprintf(&b, "The scan looks for %v (%s).\n", f, vector.Name())
		say("Where it keeps misfiring, other scans are tried, or the DFA takes over for a stretch.")
	}
	fmt.Fprintf(&b, "If the DFA outgrows its cache of %d KB, or keeps reading far past its matches, bitsets of NFA states are stepped instead.\n", budget>>10)
	if p.NFA.Asks() {
		say("Where the characters next to a look do not decide it, the DFA stops and runs the look's own.")
	}
	if Backtracks(p.NFA) {
		say("Short texts and groups go to a backtracker first, which hands over to the DFA when it has wasted too many steps.")
	}
	return b.String()
}

func explainLead(lead *nfa.Lead) string {
	switch {
	case lead.Max == 0:
		return "The literal starts the match."
	case lead.Fixed():
		return fmt.Sprintf("The match starts %d bytes before the literal.", lead.Min)
	}
	return "A run backwards from the literal bounds where the match starts."
}
