package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/kleene/kleene/automata"
)

// searchDFA returns the minimal DFA for the strings that contain a match of pattern.
func searchDFA(ctx context.Context, pattern string) (*automata.Automaton, error) {
	a, err := automata.Compile(ctx, pattern, automata.Options{Search: true})
	if err != nil {
		return nil, err
	}
	return a.Minimize(ctx)
}

func gap(ctx context.Context) (row, error) {
	const pattern, states = "foo.{0,100}bar", 505
	elapsed, err := median(func() error {
		dfa, err := searchDFA(ctx, pattern)
		if err == nil && dfa.Len() != states {
			err = fmt.Errorf("%d states, want %d", dfa.Len(), states)
		}
		return err
	})
	return row{fmt.Sprintf("Minimal DFA of a search for `%s`, %d states", pattern, states), milliseconds(elapsed), "-"}, err
}

// An outcome is how the minimal DFA of one rule went.
type outcome struct {
	states  int // 0 if it was refused
	elapsed time.Duration
}

// measureRules prints how long the minimal DFAs of a file of rules take, by their size.
func measureRules(ctx context.Context, path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var outcomes []outcome
	for line := range strings.Lines(string(data)) {
		pattern, start := strings.TrimSuffix(line, "\n"), time.Now()
		dfa, err := searchDFA(ctx, pattern)
		o := outcome{elapsed: time.Since(start)}
		if err == nil {
			o.states, err = dfa.Len(), checkRule(ctx, pattern, dfa)
		}
		if err != nil && !errors.Is(err, automata.ErrTooManyStates) {
			return fmt.Errorf("%s: %w", pattern, err)
		}
		outcomes = append(outcomes, o)
	}
	fmt.Println("| States of the minimal DFA | Rules | Within 1 s | Slowest |\n|---|--:|--:|--:|")
	for _, band := range []struct {
		name        string
		least, most int
	}{
		{"Up to 10,000", 1, 1e4}, {"Up to 300,000", 1e4 + 1, 3e5}, {"More", 3e5 + 1, automata.DefaultMaxStates}, {"Refused", 0, 0},
	} {
		var times []time.Duration
		for _, o := range outcomes {
			if band.least <= o.states && o.states <= band.most {
				times = append(times, o.elapsed)
			}
		}
		if slices.Sort(times); times != nil {
			quick, _ := slices.BinarySearch(times, time.Second)
			fmt.Printf("| %s | %d | %d | %.2f s |\n", band.name, len(times), quick, times[len(times)-1].Seconds())
		}
	}
	return nil
}

// checkRule compares dfa with regexp on random strings of the rule, on pairs of
// them, and on each with a character missing.
func checkRule(ctx context.Context, pattern string, dfa *automata.Automaton) error {
	re, err := regexp.Compile(pattern)
	if err != nil {
		return err
	}
	nfa, err := automata.Compile(ctx, pattern, automata.Options{})
	if err != nil {
		return err
	}
	previous, left := "", 20
	for text, err := range nfa.RandomStrings(ctx, 1) {
		if err != nil {
			return err
		}
		cut := text[:len(text)/2] + text[min(len(text), len(text)/2+1):]
		for _, text := range []string{text, cut, previous + cut} {
			if dfa.Accepts(text) != re.MatchString(text) {
				return fmt.Errorf("regexp disagrees about %q", text)
			}
		}
		if previous, left = cut, left-1; left == 0 {
			break
		}
	}
	return nil
}
