package automata

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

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
func braced(m *fa.Machine, states []fa.State) string {
	var names []string
	for _, q := range slices.Sorted(slices.Values(states)) {
		names = append(names, m.Name(q))
	}
	return "{" + strings.Join(names, ", ") + "}"
}

func (a *Automaton) showSubsets(ctx context.Context, dfa *fa.Machine, subset func(fa.State) []fa.State) error {
	labels := table.Labels(a.notation())
	for q := fa.State(0); int(q) < dfa.Len() && ctx.Err() == nil; q++ {
		var roles string
		if q == dfa.Start {
			roles += ", start"
		}
		if dfa.Accept[q] {
			roles += ", accepting"
		}
		a.step("state %s = %s%s", dfa.Name(q), braced(a.m, subset(q)), roles)
		for _, arrow := range dfa.Arrows(q) {
			a.step("  on %s to %s = %s", strings.Join(labels(arrow.Set), ","), dfa.Name(arrow.To), braced(a.m, subset(arrow.To)))
		}
	}
	return ctx.Err()
}

func (a *Automaton) showMerges(dfa, minimal *fa.Machine, merged []fa.State) {
	groups := make([][]fa.State, 1+minimal.Len()) // the dead come first
	for q, into := range merged {
		groups[into-fa.Dead] = append(groups[into-fa.Dead], fa.State(q))
	}
	a.step("merge the states that no string tells apart")
	for q, group := range groups[1:] {
		a.step("  %s becomes state %s", braced(dfa, group), minimal.Name(fa.State(q)))
	}
	if len(groups[0]) > 0 {
		a.step("  %s cannot reach an accepting state", braced(dfa, groups[0]))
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
func (a *Automaton) ripShower() func(fa.State, []gnfa.Change) {
	if a.opts.Steps == nil {
		return nil
	}
	name := func(q fa.State) string {
		if added := int(q) - a.m.Len(); added >= 0 {
			return []string{"START", "ACCEPT"}[added]
		}
		return a.m.Name(q)
	}
	return func(ripped fa.State, changes []gnfa.Change) {
		if ripped == fa.Dead {
			a.step("add the states START and ACCEPT")
		} else {
			a.step("rip %s", name(ripped))
		}
		for _, c := range changes {
			a.step("  %s -> %s: %s", name(c.From), name(c.To), c.Label)
		}
	}
}
