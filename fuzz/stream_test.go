package fuzz

import (
	"bytes"
	"io"
	"regexp"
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
		got := feed(g, p.NewStream(), text, []*regexp.Regexp{s.oracle})[0]
		if !slices.Equal(got, want) {
			t.Fatalf("%s, seed %d, on path %q:\n got %v\nwant %v", s.describe(text), seed, paths[i].name, got, want)
		}
	}

	re, _ := kleene.CompileWith(s.pattern, kleene.Options{Longest: s.longest})
	var got []int
	for sc := re.NewScanner(g.reader(text)); sc.Scan(); {
		for _, offset := range sc.SubmatchIndex() {
			got = append(got, int(offset))
		}
	}
	var replaced bytes.Buffer
	_, err := re.NewScanner(g.reader(text)).Replace(&replaced, []byte("<$1>"))
	if !slices.Equal(got, want) || err != nil || !bytes.Equal(replaced.Bytes(), s.oracle.ReplaceAll(text, []byte("<$1>"))) {
		t.Fatalf("%s, seed %d: scanned %v, want %v; replaced to %q, %v", s.describe(text), seed, got, want, replaced.Bytes(), err)
	}
}

// feed gives text to a stream in random pieces, drops what it can at random, and
// returns the slots of each pattern's matches.
func feed(g *generator, stream *engine.Stream, text []byte, patterns []*regexp.Regexp) [][]int {
	found := make([][]int, len(patterns))
	largest := []int{1, 5, 200}[g.IntN(3)]
	for base, dropped, end, final := 0, 0, 0, false; !final; {
		end = min(end+1+g.IntN(largest), len(text))
		final = end == len(text) && g.oneIn(2)
		stream.Feed(slices.Clone(text[base:end]), dropped, final)
		for i, _, _, ok := stream.Next(); ok; i, _, _, ok = stream.Next() {
			slots := make([]int, 2*patterns[i].NumSubexp()+2)
			stream.Groups(slots)
			for _, slot := range slots {
				if slot >= 0 {
					slot += base
				}
				found[i] = append(found[i], slot)
			}
		}
		dropped = 0
		if g.oneIn(4) {
			dropped = max(stream.Settled()-utf8.UTFMax, 0)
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
