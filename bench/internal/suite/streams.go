package suite

import (
	"bytes"
	"slices"
	"strings"
)

// A Stream is a text to search as it is read.
type Stream struct {
	Name     string
	Patterns []string
	// Spelled are the same patterns within regexp's limit on repeats.
	Spelled []string
	Text    []byte
}

// LargestRepeat is the largest count in a pattern of [Streams].
const LargestRepeat = 32767

const (
	streamSize = 256 << 10
	rulesSize  = 16 << 10 // as regexp reads it once for each rule
)

// Streams returns patterns with long gaps, which keep a match undecided over
// many reads, and a few everyday ones. It adds the rules of [Agents], if given.
func Streams(keep Filter, rules *Case) ([]Stream, error) {
	var list []Stream
	add := func(name, pattern, spelled string, text []byte) {
		list = append(list, Stream{name, []string{pattern}, []string{spelled}, text[:streamSize]})
	}
	oneLine := func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\n"), []byte(" ")) }
	const login, errorTail = `login.{1,200}user.{1,200}denied`, `(?s)ERROR.{0,1000}`
	words, log := generate(userLine), generate(serviceLine)
	add("gaps/lines", login, login, words)
	add("gaps/one-line", login, login, oneLine(words))
	const busy = `user.{1,200}user.{1,200}denied`
	add("gaps/all-open", busy, busy, words)
	add("tail/1000", errorTail, errorTail, log)
	add("tail/32767-lines", `x.{0,32767}`, "x"+upTo32767, log)
	add("tail/32767-one-line", `x.{0,32767}`, "x"+upTo32767, oneLine(log))

	// None of these has an assertion, which a search that restarts would misread.
	cases, err := Everyday(func(name string) bool {
		return slices.Contains([]string{"access/url", "service/level", "service/email", "json/strings", "english/no-literal"}, name)
	})
	for _, c := range cases {
		add(c.Name, c.Patterns[0], c.Patterns[0], c.Haystack)
	}
	if rules != nil {
		list = append(list, Stream{"rules", rules.Patterns, rules.Patterns, rules.Haystack[:min(len(rules.Haystack), rulesSize)]})
	}
	return slices.DeleteFunc(list, func(s Stream) bool { return !keep(s.Name) }), err
}

// upTo32767 is .{0,32767} in counts of at most 1,000. Nested like this it
// keeps two threads alive, where a row of .{0,1000} would keep dozens.
var upTo32767 = strings.Repeat(`(?:.{1000}`, 32) + `.{0,767}` + strings.Repeat(`|.{0,999})`, 32)

// userLine is made-up words, among which "user" is common and "login" absent.
func userLine(r random) string {
	words := make([]string, 5+r.IntN(20))
	for i := range words {
		if words[i] = r.chars("abcdefhijklmnoprstuvw", 2+r.IntN(8)); r.IntN(10) == 0 {
			words[i] = "user"
		}
	}
	return strings.Join(words, " ")
}
