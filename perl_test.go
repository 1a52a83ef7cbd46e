package kleene_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kleene/kleene"
)

var perl = kleene.Options{PerlSyntax: true}

// scanAll returns what FindAllSubmatchIndex would, in print.
func scanAll(s *kleene.Scanner) string {
	var all [][]int64
	for s.Scan() {
		all = append(all, s.SubmatchIndex())
	}
	return fmt.Sprint(all)
}

func TestPerlSyntaxInEachMethod(t *testing.T) {
	for _, c := range []struct{ expr, text, matches, replaced, pieces string }{
		{`(?<=(\w\w))-`, "ab-c-de-", "[[2 3 0 2] [7 8 5 7]]", "ab<ab>c-de<de>", "ab|c-de|"},
		{`-(?=(\w+))`, "a-bc-d", "[[1 2 2 4] [4 5 5 6]]", "a<bc>bc<d>d", "a|bc|d"},
		{`(\w)=\K\d`, "a=1 b=2", "[[2 3 0 1] [6 7 4 5]]", "a=<a> b=<b>", "a=| b=|"},
		{`(a)\K`, "aaa", "[[1 1 0 1] [2 2 1 2] [3 3 2 3]]", "a<a>a<a>a<a>", "a|a|a"},
		{`\G(\d),`, "1,2,x3,", "[[0 2 0 1] [2 4 2 3]]", "<1><2>x3,", "||x3,"},
		{`(?>(a+))a|(b)`, "aab", "[[2 3 -1 -1 2 3]]", "aa<>", "aa|"},
	} {
		check := func(what string, got, want any) {
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("%#q, %s: got %v, want %v", c.expr, what, got, want)
			}
		}
		var re kleene.Regexp
		marshalled, _ := compileWith(t, c.expr, perl).MarshalText()
		if err := re.UnmarshalText(marshalled); err != nil {
			t.Fatal(err)
		}
		text, trickle := []byte(c.text), func() io.Reader { return iotest.OneByteReader(strings.NewReader(c.text)) }
		all := re.FindAllSubmatchIndex(text, -1)
		check("FindAllSubmatchIndex", all, c.matches)
		check("AllSubmatchIndex", slices.Collect(re.AllSubmatchIndex(text)), c.matches)
		check("Count", re.Count(text), len(all))
		check("NumSubexp", re.NumSubexp(), len(all[0])/2-1)
		check("FindIndex", re.FindIndex(text), all[0][:2])
		check("FindReaderSubmatchIndex", re.FindReaderSubmatchIndex(strings.NewReader(c.text)), all[0])
		check("LiteralPrefix", fmt.Sprint(re.LiteralPrefix()), "false")
		check("ReplaceAllString", re.ReplaceAllString(c.text, "<$1>"), c.replaced)
		check("ReplaceAllStringGroupsFunc", re.ReplaceAllStringGroupsFunc(c.text, func(g []string) string { return "<" + g[1] + ">" }), c.replaced)
		check("Split", strings.Join(re.Split(c.text, -1), "|"), c.pieces)
		check("Scanner", scanAll(re.NewScanner(trickle())), c.matches)
		var out bytes.Buffer
		_, err := re.NewScanner(trickle()).Replace(&out, []byte("<$1>"))
		check("Scanner.Replace", []any{&out, err}, []any{c.replaced, nil})

		var set kleene.Set
		if err := json.Unmarshal(fmt.Appendf(nil, `{"options":["PerlSyntax"],"patterns":["(?!)",%q]}`, c.expr), &set); err != nil {
			t.Fatal(err)
		}
		all = nil
		for m := range set.Spans(text) {
			all = append(all, set.SubmatchIndex(text, m))
		}
		check("Set.SubmatchIndex", all, c.matches)
		check("Set.Which", set.Which(text), "[1]")
		check("a Set's Scanner", scanAll(set.NewScanner(trickle())), c.matches)
	}
}

func TestReplaceAllFuncGoesOnAfterAnEditAtKeep(t *testing.T) {
	text := []byte("aaaa")
	got := compileWith(t, `a\K`, perl).ReplaceAllFunc(text, func([]byte) []byte {
		text[0] = '*'
		return []byte("-")
	})
	if string(got) != "a-a-a-a-" {
		t.Errorf("got %q", got)
	}
}

func TestScannerKeepsWhatLooksRead(t *testing.T) {
	text := []byte(strings.Repeat("abc é, abcdefgh ééc\n", 500))
	for _, expr := range []string{`(?<=(.{9}))c`, `(?m)(?<=^(.*)),`, `,(?=(.*))`, `(?<=(?=(.{9})).{7})h`, `\G(?s)(.*?)\Kc`} {
		re := compileWith(t, expr, perl)
		s := re.NewScanner(iotest.OneByteReader(bytes.NewReader(text)))
		s.SetLimit(100)
		if got, want := scanAll(s), fmt.Sprint(re.FindAllSubmatchIndex(text, -1)); got != want || s.Err() != nil {
			t.Errorf("%#q: got %.60s and %v, want %.60s", expr, got, s.Err(), want)
		}
	}
}

// Each of these takes minutes or more if its work is not shared.
func TestLooksDoNotHang(t *testing.T) {
	run := strings.Repeat("a", 40)
	for name, c := range map[string]struct{ expr, text string }{
		"nested looks with groups":     {strings.Repeat(`(?=(a*`, 20) + strings.Repeat(`))`, 20), run},
		"a group that stays unset":     {strings.Repeat(`(?:(?=`, 15) + `(b)?` + strings.Repeat(`)a)*`, 15), run},
		"many looks in one step":       {strings.Repeat(`(?<=a.*)`, 5000), "abb"},
		"a look-behind with a group":   {`(?<=(z.*))a`, strings.Repeat(run, 3000)},
		"a look-ahead that is in vain": {`(?=(.*))ab`, strings.Repeat(strings.Repeat(run, 1000)+"\n", 3)},
	} {
		re := compileWith(t, c.expr, perl)
		if got, want := scanAll(re.NewScanner(strings.NewReader(c.text))), fmt.Sprint(re.FindAllStringSubmatchIndex(c.text, -1)); got != want {
			t.Errorf("%s: got %.60s, want %.60s", name, got, want)
		}
	}
}

func TestLinesWithALookThatAnInvalidByteDecides(t *testing.T) {
	re, lines := compileWith(t, `(?>[^b]+?)\b`, kleene.Options{PerlSyntax: true, StrictUTF8: true}), 0
	for range re.MatchingLinesString("-\xef\na\xef\n") {
		lines++
	}
	if lines != 1 {
		t.Errorf("%d lines, want 1", lines)
	}
}
