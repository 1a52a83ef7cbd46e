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
	var by []*rule
	for {
		within, w, err := r.within(ctx, by)
		if err != nil {
			return shadow{err: err}
		}
		if within {
			break
		}
		i := slices.IndexFunc(earlier, func(y *rule) bool { return y.nfa.Accepts(w.Text) })
		if i < 0 {
			return shadow{}
		}
		by = append(by, earlier[i])
	}
	// A later choice can make an earlier one needless. The last is always needed.
	for i := len(by) - 2; i >= 0; i-- {
		others := slices.Delete(slices.Clone(by), i, i+1)
		if within, _, _ := r.within(ctx, others); within { // on an error the rule stays, which is still true
			by = others
		}
	}
	slices.SortFunc(by, func(x, y *rule) int { return x.number - y.number })
	return shadow{whole: true, by: by}
}

// within reports whether the rules have every string of r, and if not gives one that they lack.
func (r *rule) within(ctx context.Context, rules []*rule) (bool, automata.Witness, error) {
	if len(rules) == 0 {
		return r.nfa.Empty(ctx)
	}
	// A union takes the options of its first operand, and must report to r's turn.
	union, err := automata.Compile(ctx, `[^\s\S]`, automata.Options{MaxStates: r.maxStates, Progress: r.turn.progress})
	for _, y := range rules {
		if err == nil {
			union, err = union.Union(ctx, y.nfa)
		}
	}
	if err != nil {
		return false, automata.Witness{}, err
	}
	return r.nfa.Subset(ctx, union)
}
