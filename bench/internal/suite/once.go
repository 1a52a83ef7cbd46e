package suite

import (
	"bytes"
	"slices"
	"strings"
)

// A Shot is a pattern to compile and call once.
type Shot struct {
	Name, Pattern string
	filler        []byte // holds no match
	match         string // the empty string if there is none
	late          bool
}

// Text returns size bytes, of at least 100, with the shot's match a few bytes
// from the start or from the end.
func (s Shot) Text(size int) []byte {
	const margin = 10
	text := bytes.Repeat(s.filler[:min(size, len(s.filler))], size/len(s.filler)+1)[:size]
	if s.late {
		copy(text[size-margin-len(s.match):], s.match)
	} else {
		copy(text[margin:], s.match)
	}
	return text
}

// Shots returns a few unlike patterns, each with an early match, a late one
// and none.
func Shots(keep Filter) []Shot {
	prose, marks := english.prose(), []byte(newRandom().chars(punctuation, textSize))
	shots := []Shot{{Name: "too-long/none", Pattern: `^\w{12}$`, filler: []byte(strings.Repeat("letters", 100))}}
	for _, s := range []Shot{
		{Name: "word", Pattern: `\w+`, filler: marks, match: "word"},
		{Name: "literal", Pattern: `connection refused`, filler: prose, match: "connection refused"},
		{Name: "any-case", Pattern: `(?i)timeout|refused`, filler: prose, match: "Timeout"},
		{Name: "email", Pattern: `([\w.]+)@(\w+)\.com`, filler: prose, match: " root@example.com"},
		{Name: "date", Pattern: `(\d{4})-(\d\d)-(\d\d)`, filler: prose, match: "2024-07-21"},
		{Name: "quoted", Pattern: `"([^"]*)"`, filler: prose, match: `"so they say"`},
		{Name: "heading", Pattern: `(?m)^\s*(#+)\s+(.*)$`, filler: prose, match: "\n## Method\n"},
		{Name: "greek", Pattern: `\p{Greek}+`, filler: prose, match: "δρόμος"},
	} {
		shots = append(shots,
			Shot{s.Name + "/early", s.Pattern, s.filler, s.match, false},
			Shot{s.Name + "/late", s.Pattern, s.filler, s.match, true},
			Shot{s.Name + "/none", s.Pattern, s.filler, "", false})
	}
	return slices.DeleteFunc(shots, func(s Shot) bool { return !keep(s.Name) })
}
