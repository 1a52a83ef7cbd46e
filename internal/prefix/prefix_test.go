package prefix

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene/kleene/internal/testsize"
)

func check(t *testing.T, expr string, posix bool) {
	t.Helper()
	compile := regexp.Compile
	if posix {
		compile = regexp.CompilePOSIX
	}
	re, err := compile(expr)
	if err != nil {
		return
	}
	var want Prefix
	want.Text, want.Complete = re.LiteralPrefix()
	if got := Of(expr, posix); got != want {
		t.Fatalf("%#q (POSIX %v): got %+v, want %+v", expr, posix, got, want)
	}
}

var examples = []string{
	``, `abc`, `abc+`, `(ab)c`, `(?i)abc`, `a\x{fffd}`, `^`, `^$`, `^abc`, `^abc$`, `^(abc)$`, `^^abc$`, `^ab\b`,
	`^ab*`, `^ab*$`, `^ab*b$`, `^a(?:b|c*)$`, `^a(?:b*)*$`, `^a(?i:k*)\x{212a}$`, `^1(?i)a$`, `^a[^\x00-\x{10ffff}]`,
	`^a{995}$`, `^a{996}$`, `^a{997}$`, `^a{1000}`,
}

func TestExamples(t *testing.T) {
	for _, expr := range examples {
		check(t, expr, false)
		check(t, expr, true)
	}
}

func randomPattern(r *rand.Rand, depth int) string {
	pick := func(list string) string {
		choices := strings.Split(list, " ")
		return choices[r.IntN(len(choices))]
	}
	if depth == 0 {
		return pick(`a b c d e ab [ab] [c-e] . (?s:.) \n (?i:a) (?i:k) \x{212a} (?:) () \b $ ^ (?m:$) \x{fffd} [^\x00-\x{10ffff}]`)
	}
	sub := randomPattern(r, depth-1)
	switch r.IntN(6) {
	case 0, 1:
		return sub + randomPattern(r, r.IntN(depth))
	case 2:
		return pick(`( (?: (?:`) + sub + `|` + randomPattern(r, r.IntN(depth)) + `)`
	default:
		return pick(`( (?: (?:`) + sub + `)` + pick(`* + ? *? +? ?? {2} {0,2} {1,} `)
	}
}

// checkAnchored tries patterns whose prefix shows whether they run in one pass.
func checkAnchored(t *testing.T, seed uint64) {
	r := rand.New(rand.NewPCG(seed, 0))
	body := randomPattern(r, 1+r.IntN(5))
	check(t, `^x`+body+`$`, false)
	check(t, []string{`^`, `^x`, `(^x)`, ``}[r.IntN(4)]+body+[]string{``, `y`, `$`, `y$`}[r.IntN(4)], false)
}

func TestAnchored(t *testing.T) {
	seeds := uint64(20_000)
	if !testsize.Long() {
		seeds /= 10
	}
	for seed := range seeds {
		checkAnchored(t, seed)
	}
}

func FuzzAnchored(f *testing.F) {
	f.Add(uint64(1 << 32))
	f.Fuzz(checkAnchored)
}

func FuzzOf(f *testing.F) {
	for _, expr := range examples {
		f.Add(expr, false)
	}
	f.Fuzz(check)
}
