package parse

import (
	"fmt"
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
		{"in the tree of regexp/syntax", strings.Repeat("(?:", maxHeight/2) + `%s` + strings.Repeat(")", maxHeight/2), Options{}, true},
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
