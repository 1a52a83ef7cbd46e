package parse

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"
)

func TestWhichListsAreSorted(t *testing.T) {
	const sorted, unsorted = `Concat("a" Alternate("x" "y")) "bx"`, `"ax" "bx" "ay"`
	list := `ax|bx|ay` + strings.Repeat("|()", MinTrie)
	for _, c := range []struct {
		name, format string
		opts         Options
		sorts        bool
	}{
		{"alone", `%s`, Options{}, true},
		{"in the tree of regexp/syntax", strings.Repeat("(?:", MaxHeight/2) + `%s` + strings.Repeat(")", MaxHeight/2), Options{}, true},
		{"in a look-ahead", `(?=%s)`, perl, true},
		{"in a look-behind", `(?<=%s)`, perl, false},
		{"in an atomic group in a look-behind", `(?<!(?>%s))`, perl, false},
		{"in a look-ahead in a look-behind", `(?<=(?!%s))`, perl, true},
	} {
		want := unsorted
		if c.sorts {
			want = sorted
		}
		if got := outlineOf(t, fmt.Sprintf(c.format, list), c.opts); !strings.Contains(got, want) {
			t.Errorf("%s: got %.80s, want %s in it", c.name, got, want)
		}
	}
}

func TestNestedAlternationsAreCopiedOnce(t *testing.T) {
	allocated := func(depth int) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		parsed, err := Pattern(strings.Repeat(`(?:a*|`, depth)+`b`+strings.Repeat(`)`, depth), perl, math.MaxInt64)
		runtime.ReadMemStats(&after)
		if err != nil || len(parsed.Root.Sub) != depth+1 {
			t.Fatalf("at a depth of %d, the branches are not one list; error %v", depth, err)
		}
		return after.TotalAlloc - before.TotalAlloc
	}
	if small, large := allocated(2000), allocated(8000); large > 6*small {
		t.Errorf("%d bytes, and %d for a quarter of the depth", large, small)
	}
}

func TestOnlyLikeStartsAreShared(t *testing.T) {
	got := outlineOf(t, `^b|^a|\bc|(?i:y)z|yx|(?i:y)w`+strings.Repeat("|()", MinTrie), Options{})
	want := `Concat(BeginText Alternate("a" "b")) Concat(WordBoundary "c") Concat("Y"i "z") "yx" Concat("Y"i "w")`
	if !strings.Contains(got, want) {
		t.Errorf("got %.140s, want %s in it", got, want)
	}
}
