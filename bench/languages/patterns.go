package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/kleene/kleene/automata"
)

// patternJobs measures the length of patterns. A length does not depend on the
// machine, so those of the peers are recorded: refa 0.12, counting (?: as one
// character, and libfa 1.14.
func patternJobs() []job {
	var jobs []job
	for _, m := range []struct{ base, n, refa int }{
		{2, 3, 14}, {2, 5, 41}, {2, 7, 132}, {2, 11, 495}, {2, 13, 777}, {10, 3, 105}, {10, 7, 13246},
	} {
		jobs = append(jobs, func(ctx context.Context) (row, error) {
			r := row{job: fmt.Sprintf("Pattern for the multiples of %d in base %d", m.n, m.base), peer: fmt.Sprint("refa ", m.refa)}
			pattern, err := multiples(ctx, m.base, m.n)
			r.kleene = characters(pattern)
			return r, err
		})
	}
	return append(jobs, func(ctx context.Context) (row, error) {
		r := row{job: "Pattern from the family's minimal DFA, k = 5", peer: "libfa 1821848"}
		dfa, err := minimalFamily(ctx, 5)
		if err != nil {
			return r, err
		}
		pattern, err := checkedPattern(ctx, dfa)
		r.kleene = characters(pattern)
		return r, err
	})
}

func characters(pattern string) string { return fmt.Sprint(len(pattern), " characters") }

// multiples returns the pattern for the multiples of n, checked with regexp.
func multiples(ctx context.Context, base, n int) (string, error) {
	var table strings.Builder
	table.WriteString("start 0\naccept 0\n")
	for remainder := range n {
		for digit := range base {
			fmt.Fprintln(&table, remainder, digit, (remainder*base+digit)%n)
		}
	}
	dfa, err := automata.Read(ctx, strings.NewReader(table.String()), automata.Options{})
	if err != nil {
		return "", err
	}
	pattern, err := checkedPattern(ctx, dfa)
	if err != nil {
		return "", err
	}
	re := whole(pattern)
	for i := range 2000 {
		if re.MatchString(strconv.FormatInt(int64(i), base)) != (i%n == 0) {
			return "", fmt.Errorf("the pattern is wrong about %d", i)
		}
	}
	return pattern, nil
}

// checkedPattern returns the pattern of a, proved equivalent to it.
func checkedPattern(ctx context.Context, a *automata.Automaton) (string, error) {
	pattern, err := a.Pattern(ctx)
	if err != nil {
		return "", err
	}
	back, err := automata.Compile(ctx, pattern, automata.Options{})
	if err != nil {
		return "", err
	}
	same, w, err := a.Equivalent(ctx, back)
	if err == nil && !same {
		err = fmt.Errorf("the pattern is wrong about %q", w.Text)
	}
	return pattern, err
}
