package compile

import (
	"errors"
	"regexp/syntax"
	"runtime"
	"slices"
	"strings"
	"testing"
)

const baseSize = 24

func isTooLarge(err error) bool {
	cause, ok := errors.AsType[*syntax.Error](err)
	return ok && cause.Code == syntax.ErrLarge && strings.Contains(err.Error(), "raise MaxSize")
}

// A MaxSize may be stored with its pattern, so no size here may ever grow.
func TestSizes(t *testing.T) {
	unicodeClasses := Options{UnicodeClasses: true}
	for _, c := range []struct {
		expr string
		opts Options
		size int // beyond baseSize
	}{
		{`añb`, Options{}, 3},
		{`\x{41}\.\Q[\pL\E`, Options{}, 6},
		{`(?s)(?:a|b)`, Options{}, 4},
		{`(a)`, Options{POSIX: true}, 3},
		{`[^]a-z[:digit:]\]][[:a]`, Options{}, 7},
		{`(?:ab){100}`, Options{}, 200},
		{`(?:a{2000}){10}`, Options{MaxRepeat: 2000}, 20_000},
		{`\<a\b{end-half}`, Options{WordEdges: true}, 3},
		{`\pL[\P{Greek}\pN]`, Options{}, 3 + 3*80},
		{`\pL{100}`, Options{}, 100 + 80},
		{`\\pL`, Options{}, 3},
		{`\w\w[\w]`, Options{}, 3},
		{`\w\w\s`, unicodeClasses, 3 + 80},
		{`[\w][\w]\w\D`, unicodeClasses, 4 + 4*80},
		{`[\x{100}-\x{1100}]`, Options{}, 1},
		{`(?i)[a-z\x{100}-\x{1100}]`, Options{}, 2 + 64},
		{`(?=a)`, Options{PerlSyntax: true}, 2},
		{`(?=ab)`, Options{PerlSyntax: true}, 3 + 32},
		{`(?=\pLb)`, Options{PerlSyntax: true}, 3 + 80 + 32 + 64},
	} {
		c.opts.MaxSize = baseSize + c.size
		if _, err := Pattern(c.expr, c.opts); err != nil {
			t.Errorf("%#q is larger than %d: %v", c.expr, c.size, err)
		}
		c.opts.MaxSize--
		if _, err := Pattern(c.expr, c.opts); !isTooLarge(err) {
			t.Errorf("%#q is smaller than %d: %v", c.expr, c.size, err)
		}
	}
}

func TestPatternsShareMaxSize(t *testing.T) {
	exprs := []string{`abc`, `a{100}`, `\pL`}
	const total = 3*baseSize + 3 + 100 + 81
	for limit, want := range map[int]int{total: -1, total - 1: 2, 2*baseSize + 102: 1, baseSize: 0} {
		nfas, fault, err := Patterns(exprs, Options{MaxSize: limit})
		if fault != want || isTooLarge(err) != (want >= 0) || (len(nfas) == len(exprs)) != (want < 0) {
			t.Errorf("MaxSize %d: got %d NFAs and the fault %d, %v; want the fault %d", limit, len(nfas), fault, err, want)
		}
	}
}

func TestTooLargeIsRefusedBeforeTheMemoryIsSpent(t *testing.T) {
	opts := Options{UnicodeClasses: true, MaxRepeat: 1 << 30, MaxSize: 10_000}
	for name, exprs := range map[string][]string{
		"a long text":    {strings.Repeat(".", 1<<20)},
		"open groups":    {strings.Repeat("(?:", 1<<20)},
		"tables":         {strings.Repeat(`\pL`, 3000)},
		"in brackets":    {"[" + strings.Repeat(`\pL\PL`, 1500) + "]"},
		"word classes":   {strings.Repeat(`[\w.]`, 2000)},
		"folded ranges":  {"(?i)" + strings.Repeat(`[B-\x{1e942}]`, 2000)},
		"a count":        {`a{4000000}`},
		"nested counts":  {`(((a{99999}){99999}){99999}){99999}`},
		"many patterns":  slices.Repeat([]string{``}, 1000),
		"many and large": slices.Repeat([]string{`a{9000}`}, 30),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, err := Patterns(exprs, opts)
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; !isTooLarge(err) || len(err.Error()) > 300 || allocated > 400*uint64(opts.MaxSize) {
			t.Errorf("%s: allocated %d bytes, and got %.300v", name, allocated, err)
		}
	}
}

func TestMaxSizeLeavesOtherErrors(t *testing.T) {
	for _, expr := range []string{`(?`, `(?i`, `[`, `[^`, `[a-`, `[[:`, `[[:alpha:]`, `[[:nonesuchclass:]]`, `\`, `\p`, `\p{L`, `\x{`, `)`, "\xff"} {
		_, want := Pattern(expr, Options{})
		if _, got := Pattern(expr, Options{MaxSize: 1000}); got == nil || got.Error() != want.Error() {
			t.Errorf("%#q: got %v, want %v", expr, got, want)
		}
	}
}
