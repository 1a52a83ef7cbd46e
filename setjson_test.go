package kleene_test

import (
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene"
)

// checkRoundTrip stores a Set by value in a map, where it has no address.
func checkRoundTrip(t *testing.T, exprs []string, opts kleene.Options) {
	t.Helper()
	sets := map[string]kleene.Set{"rules": *mustCompileSet(t, exprs, opts)}
	var back map[string]kleene.Set
	data, err := json.Marshal(sets)
	if err = errors.Join(err, json.Unmarshal(data, &back)); err != nil || !reflect.DeepEqual(sets, back) {
		t.Errorf("%q with %+v does not survive as %s (%v)", exprs, opts, data, err)
	}
}

// storedSets are in users' files, so no entry may ever change.
var storedSets = []struct {
	stored, text string
	spans        []kleene.SetMatch
}{
	{`{"patterns":[]}`, "a", nil},
	{`{"patterns":["x","a|ab"]}`, "ab", []kleene.SetMatch{{Pattern: 1, Start: 0, End: 1}}},
	{`{"options":["Longest","MaxRepeat=4096"],"patterns":["a|ab","b{1,2000}"]}`, "ab", []kleene.SetMatch{{Pattern: 0, Start: 0, End: 2}, {Pattern: 1, Start: 1, End: 2}}},
	{`{"options":["Bytes"],"patterns":["\\xff"]}`, "ÿ\xff", []kleene.SetMatch{{Pattern: 0, Start: 2, End: 3}}},
}

func TestStoredSets(t *testing.T) {
	for _, c := range storedSets {
		var set kleene.Set
		if err := json.Unmarshal([]byte(c.stored), &set); err != nil {
			t.Fatal(err)
		}
		if got := slices.Collect(set.SpansString(c.text)); !slices.Equal(got, c.spans) {
			t.Errorf("%s finds %v in %q, want %v", c.stored, got, c.text, c.spans)
		}
		if got, err := json.Marshal(&set); string(got) != c.stored || err != nil {
			t.Errorf("%s is marshalled as %s, %v", c.stored, got, err)
		}
	}
}

func TestEveryPatternSurvivesJSON(t *testing.T) {
	exprs := []string{"", "\u2028\ufffd\U0010ffff", `(*kleene:Longest)a`}
	for b := range 256 {
		for _, form := range []string{`\Q_\E`, `[_]`, `\_`, `_`} {
			exprs = append(exprs, strings.Replace(form, "_", string([]byte{byte(b)}), 1))
		}
	}
	for _, opts := range []kleene.Options{{}, {Bytes: true}, {PerlSyntax: true}, {UnicodeClasses: true, WordEdges: true, MaxRepeat: 2000}} {
		checkRoundTrip(t, nil, opts)
		checkRoundTrip(t, slices.DeleteFunc(slices.Clone(exprs), func(expr string) bool {
			_, err := kleene.CompileWith(expr, opts)
			return err != nil
		}), opts)
	}
}

func TestSetKeepsNoneOfItsArgument(t *testing.T) {
	exprs := []string{`a`}
	set := mustCompileSet(t, exprs, kleene.Options{})
	exprs[0] = `b`
	if got, err := json.Marshal(set); string(got) != `{"patterns":["a"]}` {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestBadStoredSets(t *testing.T) {
	for stored, cause := range map[string]string{
		``:                                      "the form is",
		`{}`:                                    `"patterns" is missing`,
		`["a"]`:                                 "the form is",
		`{"patterns":"a"}`:                      "the form is",
		`{"patterns":["a"]} {}`:                 "ends at offset 18",
		`{"patterns":["a",null]}`:               "pattern 1 is null",
		`{"patterns":["a","("]}`:                "pattern 1: error parsing regexp",
		"{\"patterns\":[\"\xe9\"]}":             "not UTF-8",
		`{"patterns":[],"option":["Longest"]}`:  `unknown field "option"`,
		`{"patterns":[],"options":["longest"]}`: `option "longest"`,
		`{"patterns":[],"options":["Bytes","StrictUTF8"]}`: "cannot be combined",
	} {
		set := mustCompileSet(t, []string{`old`}, kleene.Options{})
		if err := set.UnmarshalJSON([]byte(stored)); err == nil || !strings.Contains(err.Error(), cause) || !set.MatchString("old") {
			t.Errorf("%s: got %v; want an error with %s, and no change", stored, err, cause)
		}
	}
}

func TestNullLeavesASet(t *testing.T) {
	set := mustCompileSet(t, []string{`old`}, kleene.Options{})
	if err := json.Unmarshal([]byte(`null`), set); err != nil || !set.MatchString("old") {
		t.Errorf("got %v and %d patterns", err, set.Len())
	}
}

func TestZeroSetMatchesNothing(t *testing.T) {
	var set kleene.Set
	for _, text := range []string{"", "a\n", strings.Repeat("a\n", 50_000)} {
		for start := range set.MatchingLinesString(text) {
			t.Errorf("the line at %d matches", start)
		}
		s := set.NewScanner(strings.NewReader(text))
		for method, found := range map[string]bool{
			"Len":           set.Len() > 0,
			"SubexpNames":   set.SubexpNames(0) != nil,
			"Match":         set.MatchString(text),
			"Which":         set.WhichString(text) != nil,
			"AppendWhich":   !slices.Equal(set.AppendWhichString([]int{7}, text), []int{7}),
			"Spans":         slices.Collect(set.SpansString(text)) != nil,
			"SubmatchIndex": set.SubmatchIndexString(text, kleene.SetMatch{}) != nil,
			"NewScanner":    s.Scan() || s.Err() != nil,
		} {
			if found {
				t.Errorf("%s finds something in %d bytes", method, len(text))
			}
		}
	}
	if got, err := json.Marshal(&set); string(got) != `{"patterns":[]}` {
		t.Errorf("it is marshalled as %s, %v", got, err)
	}
}
