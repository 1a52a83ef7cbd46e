package main

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene/automata"
)

// A shadow says whether earlier rules have every string of a rule, and which.
type shadow struct {
	whole bool
	by    []*rule // none of which the others make needless
	err   error
}

// shadowed prints each rule that the earlier ones leave no string to.
func (a *app) shadowed(ctx context.Context, rules []*rule, noun string) error {
	found := findings{app: a, key: "shadowed", none: "none is shadowed"}
	err := forRules(ctx, a, rules, func(ctx context.Context, i int) shadow {
		defer rules[i].turn.end()
		return rules[i].shadow(ctx, rules[:i])
	}, func(i int, s shadow) error {
		x, numbers := rules[i], []string{}
		for _, y := range s.by {
			numbers = append(numbers, strconv.Itoa(y.number))
		}
		switch last := len(numbers) - 1; {
		case s.err != nil:
			a.complain(fmt.Errorf("%s %d: %w", noun, x.number, s.err))
		case !s.whole:
		case a.json:
			found.add(fmt.Sprintf(`{"rule":%d,"by":[%s]}`, x.number, strings.Join(numbers, ",")))
		case last < 0:
			found.add(fmt.Sprintf("%s %d has no strings: %s", noun, x.number, x.brief))
		case last == 0:
			found.add(fmt.Sprintf("%s %d is shadowed by %[1]s %[3]s: %s is within %s", noun, x.number, numbers[0], x.brief, s.by[0].brief))
		default:
			found.add(fmt.Sprintf("%s %d is shadowed by %[1]ss %[3]s and %s together: %s", noun, x.number, strings.Join(numbers[:last], ", "), numbers[last], x.brief))
		}
		return ctx.Err()
	})
	if err == nil {
		found.end()
	}
	return err
}

// shadow compares r with the union of only those earlier rules that prove to
// matter. It asks for a string of r that they lack, and adds a rule that has it.
func (r *rule) shadow(ctx context.Context, earlier []*rule) shadow {
	within, w, err := r.nfa.Empty(ctx)
	var union *automata.Automaton
	var by []*rule
	var reasons []string // the string that each of by was added for
	for err == nil && !within {
		i := slices.IndexFunc(earlier, func(y *rule) bool { return y.nfa.Accepts(w.Text) })
		if i < 0 {
			return shadow{}
		}
		by, reasons = append(by, earlier[i]), append(reasons, w.Text)
		if union, err = r.unite(ctx, union, earlier[i]); err == nil {
			within, w, err = r.nfa.Subset(ctx, union)
		}
	}
	if err != nil {
		return shadow{err: err}
	}
	// A rule is needless only if a later choice has the string that it was added for.
	for i := len(by) - 2; i >= 0; i-- {
		if slices.ContainsFunc(by[i+1:], func(y *rule) bool { return y.nfa.Accepts(reasons[i]) }) {
			if others := slices.Delete(slices.Clone(by), i, i+1); r.isWithin(ctx, others) {
				by = others
			}
		}
	}
	slices.SortFunc(by, func(x, y *rule) int { return x.number - y.number })
	return shadow{whole: true, by: by}
}

// unite returns the union of y and an earlier result, which may be nil. A union
// has the options of its first operand, and these must report to r's turn, not y's.
func (r *rule) unite(ctx context.Context, union *automata.Automaton, y *rule) (_ *automata.Automaton, err error) {
	if union == nil {
		if union, err = automata.Compile(ctx, `[^\s\S]`, automata.Options{MaxStates: r.maxStates, Progress: r.turn.progress}); err != nil {
			return nil, err
		}
	}
	return union.Union(ctx, y.nfa)
}

// isWithin reports whether some rules are known to have every string of r. Past a limit they are not.
func (r *rule) isWithin(ctx context.Context, rules []*rule) bool {
	all := make([]*automata.Automaton, len(rules))
	for i, y := range rules {
		var err error
		if all[i], err = r.unite(ctx, nil, y); err != nil {
			return false
		}
	}
	union, err := inHalves((*automata.Automaton).Union)(ctx, all)
	if err != nil {
		return false
	}
	within, _, _ := r.nfa.Subset(ctx, union)
	return within
}
