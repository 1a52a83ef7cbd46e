package fuzz

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/dlclark/regexp2/v2"
	"github.com/dlclark/regexp2/v2/compat"

	"github.com/kleene/kleene/compile"
)

// newDialectSubject compiles pattern for every path. Package regexp may read
// pattern differently or not at all, so it only counts the groups, in plain.
func newDialectSubject(t *testing.T, pattern, plain string, opts compile.Options, longest bool) *subject {
	t.Helper()
	n, err := compile.Pattern(pattern, opts)
	if err != nil {
		t.Fatalf("%q with %+v: %v", pattern, opts, err)
	}
	groups := regexp.MustCompile(plain).NumSubexp()
	return &subject{pattern: pattern, longest: longest, programs: onEveryPath(n, longest), layout: layoutOf(n, groups)}
}

func init() { regexp2.SetTimeoutCheckPeriod(5 * time.Millisecond) }

// backtracker returns regexp2 as an oracle. It gives up where it would take
// exponential time.
func backtracker(pattern string, opts regexp2.RegexOptions) finder {
	// regexp2 merges nested loops, such as (?:x+){3,7} into x{3,}, which changes
	// the preferred match. An assertion that always holds keeps them apart.
	return regexp2Finder(strings.ReplaceAll(pattern, `(?:`, `(?:(?!a\A)`), opts)
}

func regexp2Finder(pattern string, opts regexp2.RegexOptions) finder {
	re := regexp2.MustCompile(pattern, opts)
	re.MatchTimeout = 20 * time.Millisecond
	return func(text []byte) (all [][]int, ok bool) {
		defer func() {
			// Package compat panics with the error of a search that hit a limit.
			if r := recover(); r != nil && !hitLimit(r) {
				panic(r)
			}
		}()
		return compat.Wrap(re).FindAllSubmatchIndex(text, -1), true
	}
}

func hitLimit(recovered any) bool {
	err, ok := recovered.(error)
	return ok && (strings.Contains(err.Error(), "match timeout") || strings.Contains(err.Error(), "backtracking stack"))
}

// forAnsweredSeeds is forSeeds for an oracle that may give up. It fails if that
// leaves too little compared.
func forAnsweredSeeds(t *testing.T, n uint64, test func(*testing.T, uint64) bool) {
	asked, answered := 0, 0
	forSeeds(t, n, func(t *testing.T, seed uint64) {
		asked++
		if test(t, seed) {
			answered++
		}
	})
	t.Logf("the oracle answered for %d of %d seeds", answered, asked)
	if answered < asked*2/3 {
		t.Error("the oracle gave up too often")
	}
}

func fuzzAnsweredSeeds(f *testing.F, test func(*testing.T, uint64) bool) {
	fuzzSeeds(f, func(t *testing.T, seed uint64) { test(t, seed) })
}

func newTameGenerator(seed uint64) *generator {
	g := newGenerator(seed)
	g.tame = true
	return g
}

func (g *generator) texts(pattern string) [][]byte {
	return [][]byte{g.text(pattern), g.text(pattern), g.text(pattern)}
}

// lookAround spells word assertions with \w. In its RE2 mode regexp2 has Go's
// \w, but its \b still follows Unicode.
var lookAround = strings.NewReplacer(
	`\b{start-half}`, `(?<!\w)`,
	`\b{end-half}`, `(?!\w)`,
	`\<`, `(?<!\w)(?=\w)`,
	`\>`, `(?<=\w)(?!\w)`,
	`\b`, `(?:(?<!\w)(?=\w)|(?<=\w)(?!\w))`,
	`\B`, `(?:(?<!\w)(?!\w)|(?<=\w)(?=\w))`,
)

func TestRegexp2(t *testing.T) { forAnsweredSeeds(t, 400, checkRegexp2) }
func FuzzRegexp2(f *testing.F) { fuzzAnsweredSeeds(f, checkRegexp2) }

func checkRegexp2(t *testing.T, seed uint64) bool {
	g := newTameGenerator(seed)
	pattern := g.pattern()
	oracle := backtracker(lookAround.Replace(pattern), regexp2.RE2)
	return newSubject(t, pattern, false).checkAgainst(t, oracle, g.texts(pattern)...)
}
