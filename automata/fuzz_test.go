package automata_test

import (
	"context"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/kleene/kleene/automata"
)

// checkComesBack checks that what is written of a, if it is small, reads back
// as the same language.
func checkComesBack(t *testing.T, a *automata.Automaton, opts options) {
	if a.Len() > 40 {
		return
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second)
	defer cancel()
	check := func(text string, back *automata.Automaton) {
		if same, w, err := a.Equivalent(ctx, back); !same && err == nil {
			t.Fatalf("%+v tells the automaton from\n%s", w, text)
		}
	}
	for _, format := range []automata.Format{automata.Table, automata.Grid, automata.JFLAP} {
		var out strings.Builder
		if err := a.Encode(&out, format); err == nil {
			check(out.String(), read(t, out.String(), options{SplitCommas: true}))
		} else if format != automata.JFLAP {
			t.Fatal(err)
		}
	}
	encode(t, a, automata.DOT)
	encode(t, a, automata.Mermaid)
	_ = a.Encode(io.Discard, automata.TikZ) // which may be too large, but must not panic
	if pattern, err := a.Pattern(ctx); err == nil {
		check(pattern, compile(t, pattern, opts))
	} else if !errors.Is(err, automata.ErrTooLong) && !errors.Is(err, automata.ErrTooManyStates) && ctx.Err() == nil {
		t.Fatal(err)
	}
}

func fuzzOptions(textbook, other bool) options {
	return options{Textbook: textbook, SplitCommas: other, AsWritten: other, MaxStates: 300, MaxLength: 5000}
}

func FuzzTextbook(f *testing.F) {
	for _, seed := range []string{family(3), "b*(aa*(bb*+ε)+ε)", "0Σ*0 ∪ ∅∘1", `a²^+[^b-c\]]\+\x{3b5}\x20^{2}`, `$\left(\texttt{+}\cup\mathtt{a}\right)^21$`, "(Λ U a)⋆•ϕ"} {
		f.Add(seed, "ab")
	}
	f.Fuzz(func(t *testing.T, expr, text string) {
		opts := fuzzOptions(true, false)
		a, err := automata.Compile(t.Context(), expr, opts)
		if err != nil {
			return
		}
		if re, err := regexp.Compile(`^(?:` + must(automata.FromTextbook(expr)) + `)$`); err == nil && re.MatchString(text) != a.Accepts(text) {
			t.Fatalf("%v and the automaton disagree on %q", re, text)
		}
		checkComesBack(t, a, opts)
	})
}

func fuzzFiles(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed, false, false)
		f.Add(seed, true, true)
	}
	f.Fuzz(func(t *testing.T, file string, textbook, split bool) {
		opts := fuzzOptions(textbook, split)
		if a, err := automata.Read(t.Context(), strings.NewReader(file), opts); err == nil {
			checkComesBack(t, a, opts)
		}
	})
}

func FuzzTable(f *testing.F) {
	fuzzFiles(f, threeStates, edge("a,b")+"q ε p # back", "# kleene table 1 go\r\n"+edge(`(?i)^[k-m]+\b|\d{2,3}\W`), "\xff\xfe#\x00")
}

func seedsOf(inputs []input, prepare func(string) string) (seeds []string) {
	for _, tt := range inputs {
		seeds = append(seeds, prepare(tt.text))
	}
	return seeds
}

func FuzzLooseTable(f *testing.F) { fuzzFiles(f, seedsOf(tables, lines)...) }

func FuzzGrid(f *testing.F) {
	fuzzFiles(f, append(seedsOf(grids, lines), encode(f, awkward(f, options{}), automata.Grid))...)
}

func FuzzJFLAPKinds(f *testing.F) { fuzzFiles(f, seedsOf(jflapFiles, strings.TrimSpace)...) }

func FuzzJFLAP(f *testing.F) {
	fuzzFiles(f, jff("<read>[a-z]</read>"), jff("<read>a,&lt;b</read>"), encode(f, awkward(f, options{}), automata.JFLAP))
}
