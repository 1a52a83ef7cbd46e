package fuzz

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"flag"
	"math/rand/v2"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/testsize"
)

var searchFor = flag.Duration("for", 0, "go on with random seeds for this `long` in each generated test")

// forSeeds runs a test from fixed seeds, fewer of them unless the long runs are wanted.
func forSeeds(t *testing.T, n uint64, test func(*testing.T, uint64)) {
	t.Parallel()
	start := time.Now()
	if !testsize.Long() {
		n = max(n/25, 1)
	}
	for seed := range n {
		test(t, seed)
	}
	for time.Since(start) < *searchFor && !t.Failed() {
		test(t, rand.Uint64())
		n++
	}
	t.Logf("%d seeds", n)
}

func fuzzSeeds(f *testing.F, test func(*testing.T, uint64)) {
	// The fuzzer changes a number only by a little, and would try the same few again.
	f.Add([]byte("any bytes"))
	f.Fuzz(func(t *testing.T, source []byte) {
		sum := sha256.Sum256(source)
		test(t, binary.LittleEndian.Uint64(sum[:]))
	})
}

func TestGenerated(t *testing.T) { forSeeds(t, 1500, checkGenerated) }
func FuzzGenerated(f *testing.F) { fuzzSeeds(f, checkGenerated) }

func checkGenerated(t *testing.T, seed uint64) {
	g := newGenerator(seed)
	s := newSubject(t, g.pattern(), g.oneIn(3))
	for range 4 {
		text := g.text(s.pattern)
		s.check(t, text)
		if !s.longest && g.oneIn(3) {
			s.checkFrom(t, text, g.IntN(min(utf8.RuneCount(text), 100)+1))
		}
	}
}

func TestLongLists(t *testing.T) { forSeeds(t, 150, checkLongList) }
func FuzzLongLists(f *testing.F) { fuzzSeeds(f, checkLongList) }

func checkLongList(t *testing.T, seed uint64) {
	g := newGenerator(seed)
	if s := newSubject(t, g.longList(), g.oneIn(4)); s != nil {
		s.checkAgainst(t, s.regexp, g.texts(s.pattern)...)
	}
}

func TestLongTexts(t *testing.T) { forSeeds(t, 30, checkLongText) }
func FuzzLongTexts(f *testing.F) { fuzzSeeds(f, checkLongText) }

// checkLongText passes the sizes at which the engine changes its ways by itself:
// batches, strides, streams, blocks, and filters going off and on again.
func checkLongText(t *testing.T, seed uint64) {
	g := newGenerator(seed)
	pattern := g.pattern()
	for len(pattern) > 60 {
		pattern = g.pattern()
	}
	s := newSubject(t, pattern, g.oneIn(3))
	var text []byte
	for len(text) < 50_000 {
		filler := g.pick(g.letters) + g.pick(noise) + g.pick([]string{"", "\n", "~"})
		text = append(append(text, g.text(pattern)...), bytes.Repeat([]byte(filler), g.IntN(1+g.IntN(2000)))...)
		text = append(text, '\n') // package regexp is quadratic within a line
	}
	s.check(t, text)
}

// FuzzMatch lets the fuzzer write the pattern and the text.
func FuzzMatch(f *testing.F) {
	for _, c := range hardCases {
		f.Add(c.pattern, []byte(c.text), false)
	}
	f.Fuzz(func(t *testing.T, pattern string, text []byte, longest bool) {
		if len(pattern) > 100 || len(text) > 1000 {
			return // slow inputs starve the fuzzer; the generators cover them
		}
		if s := newSubject(t, pattern, longest); s != nil {
			s.check(t, text)
		}
	})
}
