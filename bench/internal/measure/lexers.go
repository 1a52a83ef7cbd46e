package measure

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/suite"
)

// A lexing cuts a text of ASCII into tokens, and appends them.
type lexing func(tokens []kleene.SetMatch) []kleene.SetMatch

// Lexers compares a Set with a loop over regexp2, which is how chroma finds its tokens.
func (b Bench) Lexers(lexers []suite.Lexer) (report.Report, error) {
	t := report.Table{{"MB/s", "rules", "regexp2 loop", "FindAt", "with groups", "Leftmost", "FindAt vs loop", "with groups vs loop", "first pass vs loop"}}
	for _, l := range lexers {
		figures, err := b.lexer(l)
		if err != nil {
			return report.Report{}, fmt.Errorf("%s: %w", l.Name, err)
		}
		row := []string{l.Name, fmt.Sprint(len(l.Rules))}
		for _, seconds := range figures[:4] {
			row = append(row, report.Number(float64(len(l.Text))/1e6/seconds))
		}
		t.Add(append(row, report.Times(figures[0]/figures[1]), report.Times(figures[0]/figures[2]), report.Times(figures[0]/figures[4]))...)
	}
	if len(t) == 1 {
		return report.Report{}, nil
	}
	return report.Report{Summary: t.String()}, nil
}

// lexer returns the seconds of the loop, of a Set in three ways, and of a Set's first pass.
func (b Bench) lexer(l suite.Lexer) ([]float64, error) {
	loop, err := regexp2Loop(l)
	if err != nil {
		return nil, err
	}
	compile := func() (*kleene.Set, error) {
		return kleene.CompileSet(l.Rules, kleene.Options{PerlSyntax: true, UnicodeClasses: true})
	}
	set, err := compile()
	if err != nil {
		return nil, err
	}
	want := loop(nil)
	tokens := slices.Clone(want)
	leftmost := func(tokens []kleene.SetMatch) []kleene.SetMatch {
		return slices.AppendSeq(tokens, set.Leftmost(l.Text))
	}
	return medians(b.Rounds, b.Time, func() (seconds []float64, err error) {
		fresh, err := compile()
		if err != nil {
			return nil, err
		}
		for _, lex := range []lexing{loop, byFindAt(set, l.Text, false), byFindAt(set, l.Text, true), leftmost, byFindAt(fresh, l.Text, false)} {
			n, s := timed(func() int { return len(lex(tokens[:0])) })
			if seconds = append(seconds, s); n != len(want) || !slices.Equal(tokens, want) {
				return nil, fmt.Errorf("kleene and regexp2 find different tokens, %d and %d of them", n, len(want))
			}
		}
		return seconds, nil
	})
}

// eachToken moves through a text by the tokens that at finds. It skips a byte where there is none.
func eachToken(size int, at func(pos int) (kleene.SetMatch, bool)) lexing {
	return func(tokens []kleene.SetMatch) []kleene.SetMatch {
		for pos := 0; pos < size; pos++ {
			if m, ok := at(pos); ok {
				tokens, pos = append(tokens, m), max(m.End-1, pos)
			}
		}
		return tokens
	}
}

func byFindAt(set *kleene.Set, text []byte, groups bool) lexing {
	return eachToken(len(text), func(pos int) (kleene.SetMatch, bool) {
		m, ok := set.FindAt(text, pos)
		return m, ok && (!groups || len(set.SubexpNames(m.Pattern)) == 1 || set.SubmatchIndex(text, m) != nil)
	})
}

func regexp2Loop(l suite.Lexer) (lexing, error) {
	text := []rune(string(l.Text))
	if slices.Max(text) >= utf8.RuneSelf {
		return nil, fmt.Errorf("the text holds %q, so regexp2's offsets are not those of bytes", slices.Max(text))
	}
	var rules []*regexp2.Regexp
	for _, rule := range l.Rules {
		re, err := regexp2.Compile(`\G`+rule, regexp2.None)
		if err != nil {
			return nil, err
		}
		rules = append(rules, re)
	}
	return eachToken(len(text), func(pos int) (kleene.SetMatch, bool) {
		for i, re := range rules {
			if m, _ := re.FindRunesMatchStartingAt(text, pos); m != nil { // its only error is a time-out, and none is set
				return kleene.SetMatch{Pattern: i, Start: pos, End: pos + m.RuneLength}, true
			}
		}
		return kleene.SetMatch{}, false
	}), nil
}
