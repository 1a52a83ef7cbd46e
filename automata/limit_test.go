package automata_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene/kleene/automata"
	"github.com/kleene/kleene/automata/internal/limit"
)

// operations lists the methods that may take long, applied to a and b.
func operations(ctx context.Context, a, b *automata.Automaton) map[string]func() error {
	made := func(_ *automata.Automaton, err error) error { return err }
	decided := func(_ bool, _ automata.Witness, err error) error { return err }
	return map[string]func() error{
		"Determinize": func() error { return made(a.Determinize(ctx)) },
		"Minimize":    func() error { return made(a.Minimize(ctx)) },
		"Complement":  func() error { return made(a.Complement(ctx)) },
		"Intersect":   func() error { return made(a.Intersect(ctx, b)) },
		"Minus":       func() error { return made(a.Minus(ctx, b)) },
		"Equivalent":  func() error { return decided(a.Equivalent(ctx, b)) },
		"Subset":      func() error { return decided(a.Subset(ctx, b)) },
		"Overlaps":    func() error { return decided(a.Overlaps(ctx, b)) },
		"CountLength": func() error { _, err := a.CountLength(ctx, 3); return err },
	}
}

func TestMaxStates(t *testing.T) {
	a := compile(t, "[ab]*b[ab]{30}", options{MaxStates: 20})
	for name, op := range operations(t.Context(), a, compile(t, "[ab]*b[ab]{31}", options{})) {
		if err := op(); !errors.Is(err, automata.ErrTooManyStates) {
			t.Errorf("%s gives %v", name, err)
		}
	}
	for most, want := range map[int]error{16: nil, 15: automata.ErrTooManyStates} {
		if _, err := compile(t, "[ab]*b[ab]{3}", options{MaxStates: most}).Minimize(t.Context()); !errors.Is(err, want) {
			t.Errorf("16 states under a limit of %d give %v", most, err)
		}
	}
}

func TestCanceled(t *testing.T) {
	a := compile(t, "[ab]*b[ab]{30}", options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	ops := operations(ctx, a, a)
	ops["Compile"] = func() error { _, err := automata.Compile(ctx, "a", options{}); return err }
	ops["Read"] = func() error { _, err := automata.Read(ctx, strings.NewReader(threeStates), options{}); return err }
	ops["Pattern"] = func() error { _, err := a.Pattern(ctx); return err }
	ops["Empty"] = func() error { _, _, err := a.Empty(ctx); return err }
	for name, op := range ops {
		if err := op(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestCanceledMidway(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	a := compile(t, "[ab]*b[ab]{30}", options{Progress: func(int) { cancel() }})
	if _, err := a.Minimize(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("Minimize gives %v", err)
	}

	ctx, cancel = context.WithCancel(t.Context())
	defer cancel()
	var errs []error
	for _, err := range a.Strings(ctx) {
		cancel()
		errs = append(errs, err)
	}
	if len(errs) != 2 || errs[0] != nil || !errors.Is(errs[1], context.Canceled) {
		t.Errorf("Strings gives %v", errs)
	}
}

func TestMaxLength(t *testing.T) {
	for most, want := range map[int]error{14: nil, 13: automata.ErrTooLong} {
		if _, err := read(t, multiples(2, 3), options{MaxLength: most}).Pattern(t.Context()); !errors.Is(err, want) {
			t.Errorf("14 characters under a limit of %d give %v", most, err)
		}
	}
	if _, err := read(t, multiples(10, 101), options{}).Pattern(t.Context()); !errors.Is(err, automata.ErrTooLong) {
		t.Errorf("the multiples of 101 give %v", err)
	}
}

// The prefixes of a random string nest one level deeper with each character.
func TestPatternsKeepWithinGosDepth(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	for length, fits := range map[int]bool{300: true, 450: true, 2000: false} {
		table, text := "start 0\n", ""
		for q := range length {
			text += string('a' + r.Int32N(26))
			table += fmt.Sprintf("accept %d\n%d %c %[1]d\n", q+1, q, text[q])
		}
		pattern, err := read(t, table, options{}).Pattern(t.Context())
		switch {
		case err == nil && !regexp.MustCompile("^"+pattern+"$").MatchString(text):
			t.Errorf("%d prefixes: the pattern misses the longest", length)
		case err != nil && (fits || !strings.Contains(err.Error(), "1000 deep")):
			t.Errorf("%d prefixes: %v", length, err)
		}
	}
}

func TestLargePatternsWork(t *testing.T) {
	skipUnlessLong(t)
	words := make([]string, 3000)
	for i := range words {
		words[i] = fmt.Sprintf("%x", uint32(i)*2654435761)
	}
	for name, pattern := range map[string]string{
		"deep nesting":      strings.Repeat("(", 900) + "a" + strings.Repeat(")", 900),
		"nested stars":      strings.Repeat("(a*", 200) + strings.Repeat(")*", 200),
		"a thousand groups": strings.Repeat("(a|bc)", 1000),
		"large classes":     `(\pL{100}){10}`,
		"many alternatives": strings.Join(words, "|"),
		"long literal":      strings.Join(words, ""),
	} {
		a := compile(t, pattern, options{})
		checkSame(t, name, compile(t, must(a.Pattern(t.Context())), options{}), must(a.Minimize(t.Context())))
	}
}

func TestDefaultsAgree(t *testing.T) {
	if automata.DefaultMaxStates != limit.DefaultStates {
		t.Errorf("DefaultMaxStates is %d, but memory and time are scaled for %d", automata.DefaultMaxStates, limit.DefaultStates)
	}
}

func TestCostlyParsingIsRefused(t *testing.T) {
	skipUnlessLong(t)
	const wide = `(?i)[B-\x{1e000}]`
	for _, tt := range []struct{ name, pattern, want string }{
		{"folded ranges", strings.Repeat(`\pZ`, 32_000) + strings.Repeat(wide, 20), "96340 characters, with its classes, takes too much memory"},
		{"named classes", "[" + strings.Repeat(`\pZ`, 33_000) + "]", "99002 characters, with its classes, takes too much memory: more than 320 MB"},
		{"length", strings.Repeat(".", 3_000_000), "3000000 characters, with its classes, takes too much memory"},
	} {
		_, err := automata.Compile(t.Context(), tt.pattern, options{})
		if !errors.Is(err, automata.ErrTooManyStates) || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("%s: Compile gives %.200v, want %q", tt.name, err, tt.want)
		}
		_, err = automata.Read(t.Context(), strings.NewReader(lines(header)+edge(tt.pattern)), options{})
		if !errors.Is(err, automata.ErrTooManyStates) || !strings.HasPrefix(err.Error(), "line 4: ") {
			t.Errorf("%s: Read gives %.200v", tt.name, err)
		}
	}

}

func TestARepeatedLabelIsPaidForOnce(t *testing.T) {
	edges := strings.Repeat(`p (?i)[B-\x{1e000}] q`+"\n", 20_000) // each a 17,000th of the steps
	if !read(t, edge("x")+edges, options{}).Accepts("a") {
		t.Error("a repeated label does not fold")
	}
}
