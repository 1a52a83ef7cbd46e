package measure

import (
	"bytes"
	"fmt"
	"regexp"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/suite"
)

// A pair is an everyday pattern compiled by both engines, with its text.
type pair struct {
	name string
	ours *kleene.Regexp
	std  *regexp.Regexp
	text []byte
}

// pairs uses the default options throughout, so that the answers are regexp's.
func (b Bench) pairs() ([]pair, error) {
	cases, err := suite.Everyday(b.Keep)
	var pairs []pair
	for _, c := range cases {
		expr := c.Patterns[0]
		pairs = append(pairs, pair{c.Name, kleene.MustCompile(expr), regexp.MustCompile(expr), c.Haystack})
	}
	return pairs, err
}

const (
	subjectsPerPattern = 64
	shortestSubject    = 10
)

// subjects cuts lines of the text to at most size bytes. Every second subject
// starts at its line's first match, if there is one, so that both answers come
// up. It checks that the engines agree on them all.
func (p pair) subjects(size int) (subjects [][]byte, err error) {
	for line := range bytes.Lines(p.text) {
		line = bytes.TrimSuffix(line, []byte("\n"))
		if span := p.std.FindIndex(line); span != nil && len(subjects)%2 == 1 {
			line = line[span[0]:]
		}
		if len(line) < shortestSubject {
			continue
		}
		end := min(size, len(line))
		for end < len(line) && !utf8.RuneStart(line[end]) {
			end--
		}
		if subjects = append(subjects, line[:end]); len(subjects) == subjectsPerPattern {
			break
		}
	}
	return subjects, p.agree(subjects)
}

func (p pair) agree(subjects [][]byte) error {
	for _, s := range subjects {
		if got, want := p.ours.Match(s), p.std.Match(s); got != want {
			return wrongAnswer(fmt.Sprintf("%s on %q", p.name, s), got, want)
		}
	}
	return nil
}

func matchAll(match func([]byte) bool, subjects [][]byte) func() {
	return func() {
		for _, s := range subjects {
			match(s)
		}
	}
}
