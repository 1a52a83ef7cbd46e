package automata

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/gnfa"
	"github.com/kleene/kleene/automata/internal/table"
)

// oneLine hides the line breaks that the name of a JFLAP state may have.
var oneLine = strings.NewReplacer("\n", `\n`, "\r", `\r`)

func (a *Automaton) step(format string, args ...any) {
	a.opts.Steps(oneLine.Replace(fmt.Sprintf(format, args...)))
}

// braced returns the names of some states of m, as in {1, 2}.
func braced(m *fa.Machine, states []fa.State) string { return setName(m, states, ", ") }

func setName(m *fa.Machine, states []fa.State, separator string) string {
	var names []string
	for _, q := range slices.Sorted(slices.Values(states)) {
		names = append(names, m.Name(q))
	}
	return "{" + strings.Join(names, separator) + "}"
}

func (a *Automaton) showSubsets(ctx context.Context, dfa *fa.Machine, subset func(fa.State) []fa.State) error {
	labels := table.Labels(a.notation())
	describe := func(q fa.State) string {
		if a.opts.NameSubsets {
			return dfa.Name(q)
		}
		return dfa.Name(q) + " = " + braced(a.m, subset(q))
	}
	for q := fa.State(0); int(q) < dfa.Len() && ctx.Err() == nil; q++ {
		var roles string
		if q == dfa.Start {
			roles += ", start"
		}
		if dfa.Accept[q] {
			roles += ", accepting"
		}
		a.step("state %s%s", describe(q), roles)
		for _, arrow := range dfa.Arrows(q) {
			a.step("  on %s to %s", strings.Join(labels(arrow.Set), ","), describe(arrow.To))
		}
	}
	return ctx.Err()
}

// showOwnStates stands for showSubsets if a is a DFA with names already. It returns
// dfa with those names, and otherwise nil.
func (a *Automaton) showOwnStates(dfa *fa.Machine, subset func(fa.State) []fa.State) *fa.Machine {
	if a.m.Names == nil {
		return nil
	}
	names, reached := make([]string, dfa.Len()), make([]bool, a.m.Len())
	for q := range fa.State(dfa.Len()) {
		states := subset(q)
		if len(states) > 1 {
			return nil
		}
		names[q], reached[states[0]] = a.m.Name(states[0]), true
	}
	var others []fa.State
	for q, ok := range reached {
		if !ok {
			others = append(others, fa.State(q))
		}
	}
	if others != nil {
		a.step("drop %s, which the start does not reach", braced(a.m, others))
	}
	return dfa.Renamed(names)
}

// showRounds shows how the states of dfa are told apart, with a dead state if it lacks edges.
func (a *Automaton) showRounds(ctx context.Context, dfa *fa.Machine) error {
	alphabet := a.opts.sigma()
	if a.opts.Alphabet == "" { // a character that no state reads tells none apart
		alphabet = dfa.Chars()
	}
	complete, err := fa.Complete(a.opts.budget(ctx), dfa, alphabet)
	if err != nil {
		return err
	}
	if complete.Len() > dfa.Len() {
		complete = complete.Renamed(append(dfa.AllNames(), "dead"))
		a.step("add the state %s, where every missing edge leads", complete.Name(fa.State(dfa.Len())))
	}
	labels, number := table.Labels(a.notation()), 0
	return fa.Rounds(a.opts.budget(ctx), complete, func(round fa.Round) {
		blocks := make([]string, len(round.Blocks))
		for i, block := range round.Blocks {
			blocks[i] = braced(complete, block)
		}
		switch partition := strings.Join(blocks, " "); {
		case number == 0:
			a.step("round 0, by whether a state accepts: %s", partition)
		case round.Splits == nil:
			a.step("round %d splits nothing", number)
		default:
			a.step("round %d: %s", number, partition)
		}
		for _, s := range round.Splits {
			a.step("  %s and %s part: on %s they go to %s and %s", complete.Name(s.States[0]), complete.Name(s.States[1]),
				labels(charset.Set{s.Char, s.Char})[0], complete.Name(s.Targets[0]), complete.Name(s.Targets[1]))
		}
		number++
	})
}

// showMerges shows the states of dfa that each state of minimal stands for.
func (a *Automaton) showMerges(dfa, minimal *fa.Machine, groups [][]fa.State, dead []fa.State) {
	a.step("merge the states that no string tells apart")
	for q, group := range groups {
		a.step("  %s becomes state %s", braced(dfa, group), minimal.Name(fa.State(q)))
	}
	if len(dead) > 0 {
		a.step("  %s cannot reach an accepting state", braced(dfa, dead))
	}
}

func (a *Automaton) showRun(text string) bool {
	return fa.Run(a.m, text, func(read string, states []fa.State) {
		if read == "" {
			a.step("start in %s", braced(a.m, states))
		} else {
			a.step("read %s, now in %s", strconv.Quote(read), braced(a.m, states))
		}
	})
}

// ripShower returns the function that shows each ripped state, or nil.
func (a *Automaton) ripShower() func(string, []gnfa.Change) {
	if a.opts.Steps == nil {
		return nil
	}
	return func(step string, changes []gnfa.Change) {
		a.step("%s", step)
		for _, c := range changes {
			a.step("  %s -> %s: %s", c.From, c.To, c.Label)
		}
	}
}
