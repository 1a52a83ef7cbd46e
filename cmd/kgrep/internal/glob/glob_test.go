package glob

import (
	"path"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

var cases = []struct {
	pattern, name string
	fnmatch, git  bool
}{
	{"*.go", ".a.go", true, true},
	{"*.go", "a/b.go", true, false},
	{"a*b*c", "abbcbc", true, true},
	{"?", "é", true, false},
	{"[!a-c]", "b", false, false},
	{"[^]a]x", "bx", true, true},
	{"[a-]", "-", true, true},
	{`[\]]`, "]", true, true},
	{"[[:upper:]]*", "Élan", true, false},
	{"[[:nonsense:]a]", "a", false, false},
	{`\*`, "a", false, false},
	{"[a", "[a", true, false},
	{`a\`, `a\`, true, false},
	{"**/a", "a", false, true},
	{"a/**/b", "a/x/y/b", true, true},
	{"a/**", "a", false, false},
	{"a/**", "a/x/y", true, true},
	{"a/****/**/b", "a/x/y/z/b", true, true},
	{"a/**/**", "a", false, false},
	{"[?-A]", "@", true, true},
	{"[?-A]", ">", false, false},
	{"[þ-ā][þ-ā]", "ÿĀ", true, false},
	{"[[:digit:][:upper:]][[:xdigit:]]", "Af", true, true},
	{"a**b", "a/b", true, false},
	{strings.Repeat("*a", 40) + "[b]", strings.Repeat("a", 200), false, false},
	{strings.Repeat("**/a/", 40) + "b", strings.Repeat("a/", 200) + "a", false, false},
}

func TestMatch(t *testing.T) {
	for _, c := range cases {
		if got := Compile(c.pattern).Match(c.name); got != c.fnmatch {
			t.Errorf("%q on %q: got %v", c.pattern, c.name, got)
		}
		if got := CompilePath(c.pattern, false).Match(strings.Split(c.name, "/")); got != c.git {
			t.Errorf("%q on the path %q: got %v", c.pattern, c.name, got)
		}
	}
}

func FuzzMatch(f *testing.F) {
	for _, c := range cases {
		f.Add(c.pattern, c.name)
	}
	f.Fuzz(func(t *testing.T, pattern, name string) {
		got := Compile(pattern).Match(name)
		CompilePath(pattern, false).Match(strings.Split(name, "/"))

		// Package path has no [!a] or classes, treats slashes apart, and lets a
		// star end inside a character.
		want, err := path.Match(pattern, name)
		alike := !strings.ContainsAny(pattern, "!:") && !strings.Contains(name, "/") && utf8.ValidString(pattern) &&
			!strings.ContainsFunc(name, func(c rune) bool { return c >= utf8.RuneSelf })
		if err == nil && alike && got != want {
			t.Errorf("%q on %q: got %v", pattern, name, got)
		}
	})
}

func TestAlternatives(t *testing.T) {
	for pattern, want := range map[string]string{
		"*.{c,h}": "*.c *.h", "{a,b{c,}}x": "ax bcx bx", `\{a,[{]}`: "a } has no {", `\{a,[{]`: `\{a,[{]`,
		"{a": "a { is not closed", "[a": "a [ is not closed", `a\`: "it ends with a backslash",
		strings.Repeat("{a,b}", 14):                              "its braces have too many alternatives",
		strings.Repeat("{a,b}", 13) + strings.Repeat("x", 1000):  "it is too long with its braces written out",
		strings.Repeat("{a,b}", 13) + strings.Repeat("{}", 1000): "it is too long with its braces written out",
		strings.Repeat("x", 100_000):                             strings.Repeat("x", 100_000),
	} {
		all, err := Alternatives(pattern)
		if err != nil {
			all = []string{err.Error()}
		}
		if got := strings.Join(all, " "); got != want {
			t.Errorf("%s: got %.80s, want %s", pattern, got, want)
		}
	}
}

func TestRepeatsCompileToNothing(t *testing.T) {
	for short, long := range map[string]string{
		"a**b":         "a" + strings.Repeat("*", 1000) + "b",
		"**/a":         strings.Repeat("**/", 1000) + "a",
		"[a[:digit:]]": "[" + strings.Repeat("a[:digit:]", 1000) + "]",
	} {
		if !reflect.DeepEqual(CompilePath(long, false), CompilePath(short, false)) {
			t.Errorf("%.20s is not compiled as %s", long, short)
		}
	}
}
