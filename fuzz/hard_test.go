package fuzz

import (
	"slices"
	"strings"
	"testing"
)

// hardCases are the kinds of input on which engines have gone wrong. want holds
// the slots of all matches, end to end.
var hardCases = []struct {
	kind, pattern, text string
	want                []int
}{
	{"suffix is found in an earlier match", `.zz|z`, "qyzz", []int{1, 4}},
	{"suffix is a match by itself", `(<![^>]+>)|([<>])`, "so <!note> on", []int{3, 10, 3, 10, -1, -1}},
	{"suffix scan stops at a newline", `.*\.tar\.gz`, "notes\nsrc.tar.gz", []int{6, 16}},
	{"inner literal in an optional head", `(?:(\d+)-)?(\d{1,2})-(\d{2})`, "123-45-67", []int{0, 9, 0, 3, 4, 6, 7, 9}},
	{"inner literal first occurs too early", `^.+key.+$`, "keykey!", []int{0, 7}},
	{"inner literal first occurs too early, unanchored", `\w+key\d`, "akeykey1", []int{0, 8}},
	{"shorter literal hides a longer branch", `(?i)q.z|qz`, "Q+z", []int{0, 3}},
	{"one literal ends inside another", `up/to/|o/`, "up/to/", []int{0, 6}},
	{"literals share a last byte", `aZ|bZ|cZ|dZ|eZ|fZ|gZ|hZ|iZ|jZ|kZ`, "BUZZ", nil},
	{"candidate overlaps the match", `qj+`, "qqj", []int{1, 3}},
	{"pending match in the start state", `(?:xy|z)*z[uv]*`, "zxyxz", []int{0, 1, 4, 5}},
	{"line start at a candidate", `(?m)^(WARN|INFO)`, "a WARN\nINFO", []int{7, 11, 7, 11}},
	{"text start holds once", `^`, "abc", []int{0, 0}},
	{"lazy loop to a line end", `(?m)^[^,]+?$`, "ab\ncd", []int{0, 2, 3, 5}},
	{"closure taken twice", `(^|a)+`, "aa", []int{0, 0, 0, 0, 1, 2, 1, 2}},
	{"boundary in a loop", `(?:\b|%)+`, "z%", []int{0, 0, 1, 1}},
	{"Kelvin sign is three bytes", `^(?i:k.*)$`, "\u212aey", []int{0, 5}},
	{"long s is two bytes", `(?i)mass`, "MAſs", []int{0, 5}},
	{"a ligature is not two letters", `^(?i:fl|x1|x2|x3)$`, "ﬂ", nil},
	{"negation comes after folding", `(?i)\W`, "sk", nil},
	{"a class of two cases is a folded literal", `[eE]+l`, "feEl", []int{1, 4}},
	{"a folded literal is not its plain twin", `1B|1[bB]`, "1b", []int{0, 2}},
	{"no empty match inside a character", `Ж*`, "жз", []int{0, 0, 2, 2, 4, 4}},
	{"no non-boundary inside a character", `\B`, "xñy", nil},
	{"two lead bytes are two characters", `..`, "\xc3\xc3", []int{0, 2}},
	{"U+FFFD is one byte or three", `\x{fffd}`, "\xfe\ufffd", []int{0, 1, 1, 4}},
	{"a needle's tail is no character", `\x{fffd}q`, "éq", nil},
	{"a surrogate is not U+FFFD", `^\x{d800}$`, "\ufffd", nil},
	{"empty branch first in a loop", `(?:|b)*`, "bb", []int{0, 0, 1, 1, 2, 2}},
	{"priority over an earlier end", `x.*?z|x.*?y`, "xyz", []int{0, 3}},
	{"more groups than a word of flags", strings.Repeat(`()`, 40) + `(b)`, "b", slices.Concat([]int{0, 1}, make([]int, 80), []int{0, 1})},
	{"a group keeps its last round", `(?:(a)|b)*`, "ab", []int{0, 2, 0, 1}},
	{"end of text is not any character", `x$`, "xy", nil},
	{"boundary after a wide character", `.+\b\n`, "λ42\n", []int{0, 5}},
	{"the next match sees the end of the last", `\b[a-z]\d*`, "a12b c", []int{0, 3, 5, 6}},
	{"a skip backwards ends where no match starts", `\B[a-z]+$`, " abcdefgh", []int{2, 9}},
	{"empty lines between matches", `.*`, "x\n\ny", []int{0, 1, 2, 2, 3, 4}},
	{"a count is of characters, not of bytes", `[^a]{2,}`, "aéa", nil},
	{"only the latest start in a gap reaches its end", `a.{0,3}b`, "axaxxxb", []int{2, 7}},
}

func TestHardCases(t *testing.T) {
	for _, c := range hardCases {
		t.Run(c.kind, func(t *testing.T) {
			s := newSubject(t, c.pattern, false)
			if got := s.want([]byte(c.text)).groups; !slices.Equal(got, c.want) {
				t.Fatalf("package regexp gives %v, but the table has %v", got, c.want)
			}
			// Padding moves the case into the vector paths, and across their blocks.
			for _, pad := range []int{0, 30, 62, 127} {
				padding := strings.Repeat("\x01", pad)
				s.check(t, []byte(padding+c.text))
				s.check(t, []byte(c.text+padding))
			}
		})
	}
}
