// Package enginetest holds what the tests of the engine's packages share.
package enginetest

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// Compile compiles pattern for a probe, which may be nil.
func Compile(tb testing.TB, pattern string, p *probe.Probe) *compile.NFA {
	tb.Helper()
	n, err := compile.Pattern(pattern, compile.Options{PerlSyntax: true})
	if err != nil {
		tb.Fatal(err)
	}
	return (*compile.NFA)((*nfa.Sealed)(n).Probed(p))
}

// NFA is Compile for the packages that look inside.
func NFA(tb testing.TB, pattern string, p *probe.Probe) *nfa.NFA {
	tb.Helper()
	return (*nfa.Sealed)(Compile(tb, pattern, p)).Open()
}

// RandomText returns n of the letters, the same each time.
func RandomText(letters string, n int) []byte {
	r, text := rand.New(rand.NewPCG(1, 2)), make([]byte, n)
	for i := range text {
		text[i] = letters[r.IntN(len(letters))]
	}
	return text
}

// Words returns an alternation of n different words of this length.
func Words(n, length int) string {
	all := make([]string, n)
	for i := range all {
		for x := uint64(i+1) * 0x9e3779b97f4a7c15; len(all[i]) < length; x = x*31 + 7 {
			all[i] += string(rune('a' + x>>40%26))
		}
	}
	return strings.Join(all, "|")
}

// A Case is a search, and the slots of the first match that package regexp finds.
type Case struct {
	NFA     *nfa.NFA
	Longest bool
	Text    []byte
	Want    []int // nil if there is none
}

// EachCase runs test on a few patterns of every kind, each on a few texts.
func EachCase(t *testing.T, test func(*testing.T, Case)) {
	for _, pattern := range []string{
		`abc`, `(a|ab)(c|bcd)?`, `(a*)(ab)?`, `(a+?)(b*)`, `(a*)+`, `(?:(a)|b)*c`, `\b(\w+) (\w{2,3})\b`,
		`(?m)^(.*)$`, `(é|世)+(.)`, `(?i)AB[^a]`, `a.{0,5}c`, `c$`, `()`, `x`,
	} {
		for _, longest := range []bool{false, true} {
			n, std := NFA(t, pattern, nil), regexp.MustCompile(pattern)
			if longest {
				std.Longest()
			}
			t.Run(fmt.Sprint(pattern, " longest=", longest), func(t *testing.T) {
				for _, text := range []string{"", "abcd", "aab", "-bab abc", "\nzé世\xffa", strings.Repeat("ab ", 200) + "aabc"} {
					test(t, Case{n, longest, []byte(text), std.FindStringSubmatchIndex(text)})
				}
			})
		}
	}
}
