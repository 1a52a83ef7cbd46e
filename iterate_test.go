package kleene_test

import (
	"iter"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/kleene/kleene"
)

// checkSeq compares an iterator with a list. It collects before it compares, so
// that a slice which is reused shows. Then it leaves the same iterator after
// each of the first items, which panics if the iterator goes on.
func checkSeq[T any](t *testing.T, name string, seq iter.Seq[T], want []T) {
	t.Helper()
	if got := slices.Collect(seq); len(got)+len(want) > 0 && show(got) != show(want) {
		t.Fatalf("%s yields %s, want %s", name, show(got), show(want))
	}
	for n := range min(len(want), 4) {
		var got []T
		for item := range seq {
			if got = append(got, item); len(got) > n {
				break
			}
		}
		if show(got) != show(want[:n+1]) {
			t.Fatalf("%s starts again with %s, want %s", name, show(got), show(want[:n+1]))
		}
	}
}

func checkIterators(t *testing.T, expr, s string) {
	t.Helper()
	oracle, err := regexp.Compile(expr)
	if err != nil {
		return
	}
	b, of := []byte(s), " of "+show(expr)+" in "+show(s)
	for _, re := range []*kleene.Regexp{kleene.MustCompile(expr), warm(kleene.MustCompile(expr))} {
		checkSeq(t, "All"+of, re.All(b), oracle.FindAll(b, -1))
		checkSeq(t, "AllString"+of, re.AllString(s), oracle.FindAllString(s, -1))
		checkSeq(t, "AllIndex"+of, re.AllIndex(b), oracle.FindAllIndex(b, -1))
		checkSeq(t, "AllStringIndex"+of, re.AllStringIndex(s), oracle.FindAllStringIndex(s, -1))
		checkSeq(t, "AllSubmatch"+of, re.AllSubmatch(b), oracle.FindAllSubmatch(b, -1))
		checkSeq(t, "AllStringSubmatch"+of, re.AllStringSubmatch(s), oracle.FindAllStringSubmatch(s, -1))
		checkSeq(t, "AllSubmatchIndex"+of, re.AllSubmatchIndex(b), oracle.FindAllSubmatchIndex(b, -1))
		checkSeq(t, "AllStringSubmatchIndex"+of, re.AllStringSubmatchIndex(s), oracle.FindAllStringSubmatchIndex(s, -1))
		checkSeq(t, "SplitSeq"+of, re.SplitSeq(s), oracle.Split(s, -1))
	}
}

func TestIteratorsYieldWhatRegexpLists(t *testing.T) {
	for _, c := range parityCases {
		checkIterators(t, c.expr, c.text)
		checkIterators(t, c.expr, "")
	}
	r := rand.New(rand.NewPCG(2, 2))
	for range rounds(1000) {
		checkIterators(t, jumble(r, 6, patternPieces), jumble(r, 12, textPieces))
	}
}

func TestYieldedSlicesBelongToTheLoop(t *testing.T) {
	re, text := kleene.MustCompile(`(.)`), []byte("abcdefghijklmnop")
	for name, seq := range map[string]iter.Seq[[]int]{"AllIndex": re.AllIndex(text), "AllSubmatchIndex": re.AllSubmatchIndex(text)} {
		start := 0
		for m := range seq {
			if m[0] != start || m[1] != start+1 || cap(m) != len(m) {
				t.Fatalf("%s yields %v at %d, with the capacity %d", name, m, start, cap(m))
			}
			clear(m)
			start++
		}
	}
	for m := range re.All(text) {
		if cap(m) != len(m) {
			t.Fatalf("appending to %q would overwrite the text", m)
		}
	}
}
