// Package bench holds the benchmarks that go test runs. The command in compare
// does the rest.
package bench

import (
	"bytes"
	"fmt"
	"regexp"
	"testing"

	"github.com/dlclark/regexp2/v2"
	"github.com/dlclark/regexp2/v2/compat"

	"github.com/kleene/kleene/bench/internal/suite"
	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// BenchmarkFamily tests random lines against the anchored pattern for "the kth
// letter from the end is b". Kleene also reports the DFA states that it built
// in the first pass over the lines, and the most cache that it ever held.
func BenchmarkFamily(b *testing.B) {
	lines := bytes.Fields(suite.RandomLines("ab", 1000))
	for _, k := range []int{1, 2, 4, 8, 10, 12, 14, 16, 20, 24, 32, 48, 64, 100, 128, 200} {
		expr := suite.Whole(suite.FamilyPattern(k))
		b.Run(fmt.Sprintf("k=%d/engine=kleene", k), func(b *testing.B) {
			n, err := compile.Pattern(expr, compile.Options{})
			if err != nil {
				b.Fatal(err)
			}
			counters := new(probe.Probe)
			program := engine.New((*compile.NFA)((*nfa.Sealed)(n).Probed(counters)), engine.Options{})
			checkLines(b, program.Match, lines, k)
			states := counters.States
			timeLines(b, program.Match, lines, k)
			b.ReportMetric(float64(states), "states")
			b.ReportMetric(float64(counters.CacheBytes), "cache-B")
		})
		b.Run(fmt.Sprintf("k=%d/engine=regexp", k), func(b *testing.B) {
			timeLines(b, regexp.MustCompile(expr).Match, lines, k)
		})
		b.Run(fmt.Sprintf("k=%d/engine=regexp2", k), func(b *testing.B) {
			timeLines(b, compat.MustCompile(expr, regexp2.RE2).Match, lines, k)
		})
	}
}

func timeLines(b *testing.B, match func([]byte) bool, lines [][]byte, k int) {
	checkLines(b, match, lines, k)
	b.SetBytes(int64(len(lines) * len(lines[0])))
	for b.Loop() {
		checkLines(b, match, lines, k)
	}
}

func checkLines(b *testing.B, match func([]byte) bool, lines [][]byte, k int) {
	for i, line := range lines {
		if got, want := match(line), line[len(line)-k] == 'b'; got != want {
			b.Fatalf("line %d: Match = %v, want %v", i, got, want)
		}
	}
}
