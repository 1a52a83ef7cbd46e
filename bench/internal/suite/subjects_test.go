package suite

import (
	"regexp"
	"slices"
	"testing"
	"testing/fstest"
)

func TestLiteralsIn(t *testing.T) {
	got, err := literalsIn(fstest.MapFS{
		"a/a.go":    {Data: []byte("package a\nvar x = regexp.MustCompile(`a+`)\nvar y = regexp.MustCompile(name)")},
		"b_test.go": {Data: []byte(`package b; var x, y, z = regexp.MustCompile("a+"), regexp.MustCompile("\\d"), regexp.MustCompile("(")`)},
		"broken.go": {Data: []byte(`regexp.MustCompile("b")`)},
		"notes.txt": {Data: []byte(`package c; var x = regexp.MustCompile("c")`)},
	})
	if want := []Literal{{"a/a.go:2", "a+"}, {"b_test.go:1", `\d`}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v, want %q", got, err, want)
	}
}

func TestSubjectsAreVariedAndHalfMatch(t *testing.T) {
	const n = 200
	for _, pattern := range []string{`\w+`, `\s`, `^go1\.(\d+)$`, `(?i)\bfoo|bar$`, `^\s*([[:xdigit:]]+)\s+(.)\s+(.*)`, `"[^"]{3,5}"`, `\p{Greek}+`} {
		re, lines := regexp.MustCompile(pattern), Subjects(pattern, n)
		if !slices.Equal(lines, Subjects(pattern, n)) {
			t.Errorf("%#q: two runs differ", pattern)
		}
		distinct := len(slices.Compact(slices.Sorted(slices.Values(lines))))
		if misses := len(slices.DeleteFunc(lines, re.MatchString)); misses != n/2 || distinct < n*9/10 {
			t.Errorf("%#q: of %d lines, %d miss and %d are distinct", pattern, n, misses, distinct)
		}
	}
}
