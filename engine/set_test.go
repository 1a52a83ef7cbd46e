package engine

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/probe"
)

func TestSetTakesFewSteps(t *testing.T) {
	if !vector.Accelerated() {
		t.Skip("the costs are those of vector scans")
	}
	const size = 1 << 20
	words := strings.Split(enginetest.Words(300, 8), "|")
	many := strings.Split(enginetest.Words(3000, 8), "|")
	rules := func(format string) (all []string) {
		for _, word := range words {
			all = append(all, fmt.Sprintf(format, word))
		}
		return all
	}
	fill := func(unit string) string { return strings.Repeat(unit, size/len(unit)) }
	prose := fill("it was the best of times, it was the worst of times; and so on\n")
	var hits strings.Builder
	for i, word := range words {
		fmt.Fprintf(&hits, "%s my_%s = %d;\n", prose[:size/len(words)], word, i)
	}
	match := func(s *Set, text []byte) int {
		return len(slices.DeleteFunc([]bool{s.Match(text)}, func(ok bool) bool { return !ok }))
	}
	which := func(s *Set, text []byte) int { return len(s.AppendWhich(nil, text)) }
	spans := func(s *Set, text []byte) (n int) {
		s.Spans(text, func(int, int, int) bool { n++; return true })
		return n
	}
	stream := func(s *Set, text []byte) (n int) {
		stream := s.NewStream()
		for end := 0; end < len(text); stream.SettledRoughly() {
			end = min(end+64<<10, len(text))
			stream.Feed(text[:end], 0, end == len(text))
			for _, _, _, ok := stream.Next(); ok; _, _, _, ok = stream.Next() {
				n++
			}
		}
		return n
	}
	for _, c := range []struct {
		why        string
		patterns   []string
		text       string
		search     func(*Set, []byte) int
		want, most int
	}{
		{"literals take one pass", words, hits.String(), spans, 300, size / 2},
		{"so do rules", rules(`(?i)%s\s*=\s*\d+`), hits.String(), spans, 300, size / 2},
		{"and rules that open with a gap", rules(`\w{0,50}?%s.{0,9}=`), hits.String(), spans, 300, size / 2},
		{"and a stream", rules(`(?i)%s\s*=\s*\d+`), hits.String(), stream, 300, size / 2},
		{"a lead of any bytes is found backwards", append(rules(`%s!`), `\d[^!]*Quixote`), prose + "1" + prose[:500] + "Quixote", spans, 1, size / 2},
		{"in a stream too", append(rules(`%s!`), `\d[^!]*Quixote`), prose + "1" + prose[:500] + "Quixote", stream, 1, size / 2},
		{"too many matches to keep take a few more passes", many, strings.Repeat(strings.Join(many, " "), 50), spans, 50 * len(many), 10 * size},
		{"a pattern with many hits searches for itself", append(rules(`%s!`), `times[^!]{0,9}!`), prose, spans, 0, 3 * size},
		{"a few patterns are a loop", []string{`times`, `worst`}, prose, match, 1, 100},
		{"anchored patterns need no scan", append(rules(`^%s`), rules(`%s$`)...), prose + words[3], which, 1, size / 50},
		{"Which stops when all have matched", words, strings.Join(words, " ") + prose, which, 300, size / 50},
		{"Which leaves the hits of those that have", []string{`times`, `worst`, `best of`, `was the`, `Quixote`}, prose, which, 4, size / 4},
		{"Match stops at the first", words, prose[:size/32] + words[7] + prose, match, 1, size / 50},
		{"even if that has no literal", append(rules(`%s`), `\w+\s\w+`), prose, match, 1, size / 50},
	} {
		counter := new(probe.Probe)
		var nfas []*compile.NFA
		for _, pattern := range c.patterns {
			nfas = append(nfas, enginetest.Compile(t, pattern, counter))
		}
		if got := c.search(NewSet(nfas, Options{}), []byte(c.text)); got != c.want || counter.Steps > c.most {
			t.Errorf("%s: %d after %d steps, want %d after at most %d", c.why, got, counter.Steps, c.want, c.most)
		}
	}
}

func TestSetMatchIsNotFooledByTheEndOfAPart(t *testing.T) {
	for _, patterns := range []int{1, 9} {
		set := NewSet(slices.Repeat([]*compile.NFA{enginetest.Compile(t, `(?m)\w$`, nil)}, patterns), Options{})
		if text := append(bytes.Repeat([]byte("a"), 1<<20), ' '); set.Match(text) || !set.Match(text[:1<<20]) {
			t.Errorf("%d patterns: a wrong answer", patterns)
		}
	}
}

func TestLexerRefusesMixedEncodings(t *testing.T) {
	inBytes, _ := compile.Pattern(`a`, compile.Options{Bytes: true})
	if _, err := NewLexer([]*compile.NFA{enginetest.Compile(t, `a`, nil), inBytes}, Options{}); !strings.Contains(fmt.Sprint(err), "Bytes") {
		t.Errorf("got the error %v", err)
	}
}
