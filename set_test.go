package kleene_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene"
)

func mustCompileSet(t *testing.T, exprs []string, opts kleene.Options) *kleene.Set {
	t.Helper()
	set, err := kleene.CompileSet(exprs, opts)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// checkSet compares a set under each of the options with a loop over regexp.
func checkSet(t *testing.T, exprs, texts []string, options ...kleene.Options) {
	t.Helper()
	which, matches, slots := make([][]int, len(texts)), make([][]kleene.SetMatch, len(texts)), make([][][]int, len(texts))
	for pattern, expr := range exprs {
		std := regexp.MustCompile(expr)
		for i, text := range texts {
			all := std.FindAllStringSubmatchIndex(text, -1)
			if slots[i] = append(slots[i], all...); all != nil {
				which[i] = append(which[i], pattern)
			}
			for _, m := range all {
				matches[i] = append(matches[i], kleene.SetMatch{Pattern: pattern, Start: m[0], End: m[1]})
			}
		}
	}
	for _, opts := range options {
		set := mustCompileSet(t, exprs, opts)
		if set.Len() != len(exprs) {
			t.Errorf("Len = %d, want %d", set.Len(), len(exprs))
		}
		for i, text := range texts {
			if got := set.WhichString(text); !slices.Equal(got, which[i]) || (got == nil) != (which[i] == nil) || set.MatchString(text) != (got != nil) {
				t.Errorf("%+v, %.40q: Which = %v and Match = %v, want %v", opts, text, got, set.MatchString(text), which[i])
			}
			if got := slices.Collect(set.SpansString(text)); !slices.Equal(got, matches[i]) {
				t.Errorf("%+v, %.40q: %d spans, differing from the loop's %d", opts, text, len(got), len(matches[i]))
			}
			for j, m := range matches[i] {
				if got := set.SubmatchIndexString(text, m); !slices.Equal(got, slots[i][j]) {
					t.Fatalf("%+v, %.40q: groups of %#q are %v, want %v", opts, text, exprs[m.Pattern], got, slots[i][j])
				}
			}
		}
	}
}

func TestSetEqualsALoop(t *testing.T) {
	for name, exprs := range map[string][]string{
		"empty":      nil,
		"duplicates": {`abc`, `abc`, `ab`, `(abc)`},
		"impossible": {`[^\x00-\x{10FFFF}]`, `a^`},
		"mixed":      streamedExprs,
	} {
		t.Run(name, func(t *testing.T) {
			checkSet(t, exprs, streamedTexts(), kleene.Options{}, kleene.Options{CacheSize: 1})
		})
	}
}

func TestSetOfTenThousand(t *testing.T) {
	shapes := []string{`id%d\b`, `(?i)agent%d/(\d+)`, `^get /%d`, `(foo|bar)%d[a-c]+`, `k%d=.*;$`}
	exprs := make([]string, 10_000)
	for i := range exprs {
		exprs[i] = fmt.Sprintf(shapes[i%len(shapes)], i)
	}
	texts := []string{"", "nothing", "id0 id50 id9995x id9995", "get /7772 AGENT9996/12 bar13abc foo8c", "k9999=k4=;"}
	checkSet(t, exprs, texts, kleene.Options{})
}

func TestSetOfRulesWithGaps(t *testing.T) {
	exprs := make([]string, 300)
	for i := range exprs {
		exprs[i] = fmt.Sprintf(`key%d=(.{0,200})end%d;`, i, i%7)
	}
	r := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for range scaled(400, 60) {
		fmt.Fprintf(&text, "key%d=%send%d;", r.IntN(len(exprs)), strings.Repeat("é", r.IntN(40)), r.IntN(7))
	}
	edge := func(gap int) string { return "key0=" + strings.Repeat("x", gap) + "end0;" }
	texts := []string{edge(200), edge(201), text.String()}
	checkSet(t, exprs, texts, kleene.Options{}, kleene.Options{CacheSize: 32 << 10}, kleene.Options{CacheSize: 1})
}

func TestSetOnALongText(t *testing.T) {
	filler := strings.Repeat("some words, and a line\n", 4000)
	exprs := []string{`first`, `last$`, `(?s)begin.*finish`, `head\z`, `\d{3}`, `absent`}
	texts := []string{filler, "first" + filler + "last", "begin" + filler + "finish", filler[:8<<10-4] + "head" + filler, filler + "123"}
	checkSet(t, exprs, texts, kleene.Options{})
}

// Under (?i), k and s each match a character beyond ASCII, which a set's needles leave out.
func TestSetFindsTheOddCasesOfKAndS(t *testing.T) {
	exprs := []string{`(?i)secretkey`, `(?i)\bmask\s*=\s*\d+`, `(?i)[a-z]{0,9}?skip\w`, `plain`, `(?i)token`}
	var texts []string
	for _, filler := range []int{4<<10 - 12, 4<<10 - 5, 4 << 10, 9000} {
		texts = append(texts, strings.Repeat("-", filler)+"ſecret\u212aey secretkey plain ma\u017f\u212a = 12 toſ\u212aips SKIPS to\u212aen \u017f")
	}
	checkSet(t, slices.Repeat(exprs, 20), texts, kleene.Options{})
}

func TestSetWithMoreMatchesThanItKeeps(t *testing.T) {
	exprs := make([]string, 200)
	for i := range exprs {
		exprs[i] = fmt.Sprintf(`qz%d`, i%2)
	}
	text, set := strings.Repeat("qz0 qz1 ", 1000), mustCompileSet(t, exprs, kleene.Options{})
	n := 0
	for m := range set.SpansString(text) {
		if start := n%1000*8 + n/1000%2*4; m != (kleene.SetMatch{Pattern: n / 1000, Start: start, End: start + 3}) {
			t.Fatalf("match %d is %v", n, m)
		}
		n++
	}
	if n != 200_000 {
		t.Errorf("%d matches", n)
	}
}

func TestSetErrors(t *testing.T) {
	_, err := kleene.CompileSet([]string{`a`, `b`, `c(`, `*`}, kleene.Options{})
	if e, ok := errors.AsType[*kleene.SetError](err); !ok || e.Index != 2 || !strings.HasPrefix(e.Error(), "pattern 2: ") {
		t.Errorf("error %v, want a SetError for pattern 2", err)
	}
	if e, ok := errors.AsType[*syntax.Error](err); !ok || e.Code != syntax.ErrMissingParen {
		t.Errorf("error %v does not wrap the syntax error", err)
	}
	_, err = kleene.CompileSet([]string{`a`}, kleene.Options{CacheSize: -1})
	if !strings.HasPrefix(fmt.Sprint(err), "option CacheSize") {
		t.Errorf("error %v, want one that blames the option and no pattern", err)
	}
}

func TestSetAppendWhich(t *testing.T) {
	set := mustCompileSet(t, []string{`b`, `x`, `a`}, kleene.Options{})
	for text, want := range map[string][]int{"ab": {9, 0, 2}, "c": {9}} {
		dst := append(make([]int, 0, 4), 9)
		if got := set.AppendWhich(dst, []byte(text)); !slices.Equal(got, want) || &got[0] != &dst[0] {
			t.Errorf("AppendWhich on %q = %v, want %v in the caller's slice", text, got, want)
		}
	}
}

func TestSetSpansWithBreak(t *testing.T) {
	set, text := mustCompileSet(t, []string{`a`, `(a)(b)`, `\w`}, kleene.Options{}), []byte("ab ab")
	spans := set.Spans(text)
	all := slices.Collect(spans)
	if len(all) != 8 {
		t.Fatalf("spans are %v, want 8", all)
	}
	for n := 1; n <= len(all); n++ {
		var got []kleene.SetMatch
		for m := range spans {
			if set.SubmatchIndex(text, m) == nil {
				t.Errorf("%v has no groups inside the loop", m)
			}
			if got = append(got, m); len(got) == n {
				break
			}
		}
		if !slices.Equal(got, all[:n]) {
			t.Errorf("the first %d spans are %v, want %v", n, got, all[:n])
		}
	}
}

func TestSetSubmatchIndexOfAFalseMatch(t *testing.T) {
	set := mustCompileSet(t, []string{`(a)(b)`, `ab`, `\bb`, `.`, `(a+)$`}, kleene.Options{})
	for name, m := range map[string][3]int{
		"negative pattern":   {-1, 0, 2},
		"no such pattern":    {5, 0, 2},
		"negative start":     {0, -1, 2},
		"past the end":       {0, 0, 99},
		"backwards":          {0, 2, 0},
		"too short":          {0, 0, 1},
		"too long":           {0, 0, 3},
		"other text":         {0, 1, 3},
		"other than literal": {1, 1, 3},
		"context before":     {2, 1, 2},
		"context after":      {4, 0, 1},
		"inside a character": {3, 3, 4},
		"empty":              {3, 0, 0},
	} {
		if got := set.SubmatchIndexString("ab 世", kleene.SetMatch{Pattern: m[0], Start: m[1], End: m[2]}); got != nil {
			t.Errorf("%s: SubmatchIndex = %v, want nil", name, got)
		}
	}
}
