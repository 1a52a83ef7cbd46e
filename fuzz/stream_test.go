package fuzz

import (
	"bytes"
	"io"
	"slices"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/engine"
)

func TestStreams(t *testing.T) { forSeeds(t, 500, checkStream) }
func FuzzStreams(f *testing.F) { fuzzSeeds(f, checkStream) }

func checkStream(t *testing.T, seed uint64) {
	g := newGenerator(seed)
	s := newSubject(t, g.pattern(), g.oneIn(3))
	text := g.text(s.pattern)
	want := s.want(text).groups
	for i, p := range s.programs {
		got := feed(g, p.NewStream(), g.cut(text), []layout{s.layout})[0]
		if !slices.Equal(got, want) {
			t.Fatalf("%s, seed %d, on path %q:\n got %v\nwant %v", s.describe(text), seed, paths[i].name, got, want)
		}
	}

	re, _ := kleene.CompileWith(s.pattern, kleene.Options{Longest: s.longest})
	got := scan(re, g.reader(text))
	var replaced bytes.Buffer
	_, err := re.NewScanner(g.reader(text)).Replace(&replaced, []byte("<$1>"))
	if !slices.Equal(got, want) || err != nil || !bytes.Equal(replaced.Bytes(), s.oracle.ReplaceAll(text, []byte("<$1>"))) {
		t.Fatalf("%s, seed %d: scanned %v, want %v; replaced to %q, %v", s.describe(text), seed, got, want, replaced.Bytes(), err)
	}
}

// scan returns the slots of all the matches that a Scanner finds.
func scan(re *kleene.Regexp, r io.Reader) (slots []int) {
	for sc := re.NewScanner(r); sc.Scan(); {
		for _, offset := range sc.SubmatchIndex() {
			slots = append(slots, int(offset))
		}
	}
	return slots
}

// cut returns text in random pieces, of which the last may be empty.
func (g *generator) cut(text []byte) (pieces [][]byte) {
	largest := []int{1, 5, 200}[g.IntN(3)] * (1 + len(text)/4096)
	for len(text) > 0 {
		n := min(1+g.IntN(largest), len(text))
		pieces, text = append(pieces, text[:n]), text[n:]
	}
	if len(pieces) == 0 || g.oneIn(2) {
		pieces = append(pieces, nil)
	}
	return pieces
}

// feed gives pieces to a stream, drops what it can at random, and returns the
// slots of each pattern's matches.
func feed(g *generator, stream *engine.Stream, pieces [][]byte, patterns []layout) [][]int {
	found := make([][]int, len(patterns))
	var held []byte
	base, dropped := 0, 0
	for n, piece := range pieces {
		held = slices.Concat(held[dropped:], piece)
		stream.Feed(held, dropped, n == len(pieces)-1)
		for i, _, _, ok := stream.Next(); ok; i, _, _, ok = stream.Next() {
			slots := patterns[i].fill(func(slots []int) bool { stream.Groups(slots); return true })
			for _, slot := range slots {
				if slot >= 0 {
					slot += base
				}
				found[i] = append(found[i], slot)
			}
		}
		dropped = 0
		for _, settled := range []func() int{stream.SettledRoughly, stream.Settled} {
			if g.oneIn(6) {
				dropped = max(settled()-utf8.UTFMax, 0)
			}
		}
		base += dropped
	}
	return found
}

// reader returns text in one of the ways that readers cut it.
func (g *generator) reader(text []byte) io.Reader {
	var pieces []io.Reader
	for largest := 1 + g.IntN(1+g.IntN(100)); len(text) > 0; {
		n := min(1+g.IntN(largest), len(text))
		pieces, text = append(pieces, bytes.NewReader(text[:n])), text[n:]
	}
	if g.oneIn(2) {
		return iotest.DataErrReader(io.MultiReader(pieces...))
	}
	return io.MultiReader(pieces...)
}
