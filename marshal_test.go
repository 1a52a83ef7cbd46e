package kleene_test

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene/kleene"
)

func compileWith(t *testing.T, expr string, opts kleene.Options) *kleene.Regexp {
	t.Helper()
	re, err := kleene.CompileWith(expr, opts)
	if err != nil {
		t.Fatalf("%.200v", err)
	}
	return re
}

// storedTexts are in users' files, so no entry may ever change.
var storedTexts = []struct {
	stored      string
	opts        kleene.Options
	text, match string
}{
	{`a|ab`, kleene.Options{}, "ab", "a"},
	{`(*kleene:Longest)a|ab`, kleene.Options{Longest: true}, "ab", "ab"},
	{`(*kleene:UnicodeClasses)(\w+)`, kleene.Options{UnicodeClasses: true}, "né", "né"},
	{`(*kleene:Bytes)\xff.`, kleene.Options{Bytes: true}, "\xffé", "\xff\xc3"},
	{`(*kleene:CacheSize=65536)`, kleene.Options{CacheSize: 1 << 16}, "a", ""},
	{`(*kleene:MaxRepeat=4096)a{1,2000}`, kleene.Options{MaxRepeat: 4096}, "aa", "aa"},
	{`(*kleene:WordEdges)\<a.`, kleene.Options{WordEdges: true}, "bab ac", "ac"},
	{`(*kleene:StrictUTF8).+`, kleene.Options{StrictUTF8: true}, "\xffa", "a"},
	{`(*kleene:PerlSyntax)(?<=b)a\h`, kleene.Options{PerlSyntax: true}, "a\tba ", "a "},
	{`(*kleene:MaxSize=100)a+`, kleene.Options{MaxSize: 100}, "baa", "aa"},
	{
		`(*kleene:Longest,UnicodeClasses,CacheSize=1,MaxRepeat=1024,WordEdges,StrictUTF8)\<\w{1,1024}?`,
		kleene.Options{Longest: true, UnicodeClasses: true, CacheSize: 1, MaxRepeat: 1024, WordEdges: true, StrictUTF8: true},
		" éa", "éa",
	},
}

func TestStoredTexts(t *testing.T) {
	for _, c := range storedTexts {
		var re kleene.Regexp
		if err := re.UnmarshalText([]byte(c.stored)); err != nil {
			t.Fatal(err)
		}
		if got := re.FindString(c.text); got != c.match {
			t.Errorf("%s finds %q in %q, want %q", c.stored, got, c.text, c.match)
		}
		direct := compileWith(t, re.String(), c.opts)
		if got, err := direct.MarshalText(); string(got) != c.stored || err != nil || !reflect.DeepEqual(&re, direct) {
			t.Errorf("%+v is marshalled as %s, %v; want %s", c.opts, got, err, c.stored)
		}
		if _, err := regexp.Compile(c.stored); (err == nil) != (c.opts == kleene.Options{}) {
			t.Errorf("package regexp must reject just the texts with options, but %s gives %v", c.stored, err)
		}
	}
}

// Each row of the file is a pattern that the release marshalled, and what it found.
func TestPatternsOfTheFirstRelease(t *testing.T) {
	data, err := os.ReadFile("testdata/a9a07fa/marshalled.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(data) {
		var row struct {
			Stored  *kleene.Regexp
			Text    string
			Matches [][]int
		}
		if err := json.Unmarshal(line, &row); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		if got := row.Stored.FindAllStringSubmatchIndex(row.Text, 4); !reflect.DeepEqual(got, row.Matches) {
			t.Errorf("%s: got %v", line, got)
		}
	}
}

func TestEveryOptionIsMarshalled(t *testing.T) {
	for field := range reflect.TypeFor[kleene.Options]().Fields() {
		var opts kleene.Options
		if v := reflect.ValueOf(&opts).Elem().FieldByIndex(field.Index); v.CanInt() {
			v.SetInt(70)
		} else {
			v.SetBool(true)
		}
		re, back := compileWith(t, `a`, opts), new(kleene.Regexp)
		data, err := json.Marshal(re)
		if err != nil || json.Unmarshal(data, back) != nil || !reflect.DeepEqual(re, back) {
			t.Errorf("option %s does not survive as %s (%v)", field.Name, data, err)
		}
		checkRoundTrip(t, []string{`a`}, opts)
	}
}

func TestBadStoredTexts(t *testing.T) {
	for stored, cause := range map[string]string{
		`(*kleene:Longest`:                "closing )",
		`(*kleene:)a`:                     `option ""`,
		`(*kleene:Shortest)a`:             `"Shortest"`,
		`(*kleene:Longest=false)a`:        `"Longest=false"`,
		`(*kleene:MaxRepeat)a`:            `"MaxRepeat"`,
		`(*kleene:MaxRepeat=many)a`:       `"MaxRepeat=many"`,
		`(*kleene:CacheSize=-1)a`:         "must not be negative",
		`(*kleene:Bytes,UnicodeClasses)a`: "cannot be combined",
		`(*kleene:Longest)a(`:             "missing closing ): `a(`",
	} {
		re := kleene.MustCompile(`old`)
		if err := re.UnmarshalText([]byte(stored)); err == nil || !strings.Contains(err.Error(), cause) || !re.MatchString("old") {
			t.Errorf("%s: got %v and the pattern %s; want an error with %s, and no change", stored, err, re, cause)
		}
	}
}

func TestUnmarshalKeepsNoneOfItsArgument(t *testing.T) {
	var re kleene.Regexp
	text := []byte(`(?P<name>a)`)
	err := re.UnmarshalText(text)
	if clear(text); err != nil || re.String() != `(?P<name>a)` || re.SubexpIndex("name") != 1 {
		t.Errorf("got %q, %v", re.String(), err)
	}
}

func TestReceiverBoundsWhatItReads(t *testing.T) {
	bounds := kleene.Options{MaxSize: 1000, CacheSize: 1 << 16}
	const greedy = "MaxRepeat=99999,CacheSize=999999999,MaxSize=999999999"
	words, _ := json.Marshal(strings.Split(greedy, ","))
	re, set := compileWith(t, "", bounds), mustCompileSet(t, nil, bounds)
	for range 2 { // the bounds outlast a text that fits
		for expr, fits := range map[string]bool{`a{900}`: true, `a{99999}`: false} {
			for _, err := range []error{
				re.UnmarshalText([]byte("(*kleene:" + greedy + ")" + expr)),
				json.Unmarshal([]byte(`{"options":`+string(words)+`,"patterns":["`+expr+`"]}`), set),
			} {
				if (err == nil) != fits || !fits && !strings.Contains(err.Error(), "MaxSize, which is 1000") {
					t.Errorf("%s: got %v", expr, err)
				}
			}
		}
	}
	bounds.MaxRepeat = 99999
	if !reflect.DeepEqual(re, compileWith(t, `a{900}`, bounds)) || !reflect.DeepEqual(set, mustCompileSet(t, []string{`a{900}`}, bounds)) {
		t.Error("a text has changed the bounds of its receiver")
	}
}

func TestMaxSizeKeepsTheLiteralPrefix(t *testing.T) {
	if got, complete := compileWith(t, `ab`, kleene.Options{MaxSize: 100}).LiteralPrefix(); got != "ab" || !complete {
		t.Errorf("got %q, %v", got, complete)
	}
}
