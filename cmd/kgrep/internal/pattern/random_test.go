package pattern

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/internal/testsize"
)

// scaled returns a count for a long run of the tests, or else a fifth of it.
func scaled(count int) int {
	if testsize.Long() {
		return count
	}
	return count / 5
}

// randomPattern makes one in Perl's syntax over a, b and white space.
func randomPattern(r *rand.Rand, depth int, atoms ...string) (p string) {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	for range 1 + r.IntN(3) {
		switch n := r.IntN(8); {
		case n == 0:
			p += pick("^", "$", `\b`, `\B`)
		case n < 3 && depth > 0:
			p += "(" + randomPattern(r, depth-1, atoms...) + pick("", "|"+randomPattern(r, depth-1, atoms...)) + ")" + pick("", "", "?", "{2}")
		default:
			p += pick(append([]string{"a", "b", "ab", "é", ".", `\s`, `\n`, "[^a]", `\w`}, atoms...)...) + pick("", "", "", "+", "*", "?", "+?", "{1,2}")
		}
	}
	return p
}

func randomText(r *rand.Rand, length int) string {
	var b strings.Builder
	for range length {
		b.WriteString([]string{"a", "a", "b", "b", "é", " ", ".", "\n", "\n", "\r\n"}[r.IntN(10)])
	}
	return b.String() + "\n"
}

func TestOneSearchFindsTheMatchesOfEachLine(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for i := range scaled(600) {
		p := randomPattern(r, 2, `(?=\s)`, `(?!\S)`, `(?<![ab])`, `(?<=[^b]a)`, `(?!.*b)`, `(?>\s*)`, `(?:\A)`, `(?:\Z)`, `(?:a\K)`)
		m := mustCompile(t, Options{Spans: true, WholeWords: i%7 == 0, KeepCR: i%3 == 0}, p)
		text := randomText(r, []int{20, 200, 5000}[i%5/2])
		var want []Span
		offset := 0
		for line := range strings.Lines(text) {
			for start, end := range m.Spans([]byte(line)) {
				want = append(want, Span{int32(offset + start), int32(offset + end)})
			}
			offset += len(line)
		}
		var got Matches
		if !m.InLines([]byte(text), len(want), new(Scratch), &got) || !slices.Equal(got.Spans, want) {
			t.Fatalf("%q on %.99q: got %.99v, want %.99v", p, text, fmt.Sprint(got.Spans), fmt.Sprint(want))
		}
		if want != nil && m.InLines([]byte(text), len(want)-1, new(Scratch), &got) {
			t.Fatalf("%q: %d matches are within a lower limit", p, len(want))
		}
	}
}

func TestBreaksChangeNoMatch(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	cuts := 0
	for i := range scaled(2000) {
		p := randomPattern(r, 2)
		m := mustCompile(t, Options{MultiLine: true, KeepCR: i%3 == 0}, p)
		if !m.SpansLines() {
			continue
		}
		across := func(text string, offset int) (spans []Span) {
			var ms Matches
			m.Across([]byte(text), false, 1<<20, new(Scratch), &ms)
			for _, s := range ms.Spans {
				spans = append(spans, Span{s.Start + int32(offset), s.End + int32(offset)})
			}
			return spans
		}
		text := randomText(r, 60)
		from := r.IntN(20)
		first, last := m.Breaks([]byte(text[from:50]))
		if first == 0 {
			continue
		}
		cuts++
		first, last = from+first, from+last
		got := slices.Concat(across(text[:first], 0), across(text[first:last], first), across(text[last:], last))
		if want := across(text, 0); !slices.Equal(got, want) {
			t.Fatalf("%q on %q, cut at %d and %d: got %v, want %v", p, text, first, last, got, want)
		}
	}
	if cuts < scaled(300) {
		t.Errorf("only %d texts have a break", cuts)
	}
}

// With an empty group and a reference to it, the backtracker runs what the engine can.
func TestBacktrackerAgreesWithTheEngine(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for i := range scaled(1500) {
		opts, atoms := Options{Spans: true, IgnoreCase: i%5 == 0, Bytes: i%7 == 0}, []string{"B"}
		if opts.Syntax = Extended; i%2 == 0 {
			opts.Syntax, atoms = Go, []string{`(?=b)`, `(?!a+b)`, `(?<=ab?)`, `(?<!é|b+)`, `(?>a+|b)`, `(?:a\K)`}
		}
		p, line := randomPattern(r, 2, atoms...), strings.NewReplacer("\n", "", "\r", "").Replace(randomText(r, 20))
		p = strings.NewReplacer(")*", ")", ")+?", ")?", ")+", ")?").Replace(p) // Go and Perl leave an empty loop at different points
		referring := `()\1(` + p + ")"
		if !opts.Syntax.isPOSIX() {
			referring = "(?:" + p + `)()\g{-1}`
		}
		got, want := spansOf(mustCompile(t, opts, referring), line), spansOf(mustCompile(t, opts, p), line)
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%+v: %q on %q: got %v, want %v", opts, p, line, got, want)
		}
	}
}

// No line that the backtracker would confirm may be missing from the candidates.
func TestCandidatesHoldEveryMatch(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	confirmed := 0
	for i := range scaled(1000) {
		p := "(" + randomPattern(r, 1, `(?=b)`, `\1`) + ")" + randomPattern(r, 1, `\1`, `(?i:\1)`, `(?!\1)`, `(?<=\1)`, `(?>\1|a)`) + `\1`
		m := mustCompile(t, Options{KeepCR: true, Bytes: i%4 == 0}, p)
		text := randomText(r, 100)
		var want []string
		for line := range strings.Lines(text) {
			if m.referrer.confirm([]byte(line[:len(line)-1])) == yes {
				want = append(want, line)
			}
		}
		if confirmed += len(want); !slices.Equal(linesOf(m, text), want) {
			t.Fatalf("%q: got %q, want %q", p, linesOf(m, text), want)
		}
	}
	if confirmed < scaled(1000) {
		t.Errorf("only %d lines match", confirmed)
	}
}

func TestLinesAreThoseWithAMatchInTheirPlainText(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	unstripped := 0
	for i := range scaled(1000) {
		p := randomPattern(r, 1) + []string{"", "", "(?=b" + randomPattern(r, 1) + ")"}[i%3]
		m := mustCompile(t, Options{Spans: true, WholeWords: i%5 == 0}, p)
		if !m.stripCR {
			unstripped++
		}
		text := randomText(r, 80)
		var want []string
		for line := range strings.Lines(text) {
			spans := spansOf(m, strings.TrimRight(line, "\r\n"))
			if spans != nil {
				want = append(want, line)
			}
			if got := spansOf(m, line[:len(line)-1]); !slices.EqualFunc(got, spans, slices.Equal) {
				t.Fatalf("%q on %q: got %v, want %v", p, line, got, spans)
			}
		}
		if got := linesOf(m, text); !slices.Equal(got, want) {
			t.Fatalf("%q: got %q, want %q", p, got, want)
		}
	}
	if unstripped < scaled(100) {
		t.Errorf("only %d patterns are spared the hiding of CRs", unstripped)
	}
}
