package fuzz

import (
	"fmt"
	"slices"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
	"github.com/kleene/kleene/internal/nfa"
)

// A token is a match of a lexer. Its attempt began at from, which \K sets apart from start.
type token struct{ pattern, from, start, end int }

// A loopLexer tries its patterns one after another, as Program.Find is checked elsewhere.
type loopLexer struct {
	nfas     []*nfa.NFA
	programs []*engine.Program
	longest  bool
}

func newLoopLexer(nfas []*compile.NFA, longest bool) loopLexer {
	l := loopLexer{longest: longest}
	for _, n := range nfas {
		l.nfas, l.programs = append(l.nfas, (*nfa.Sealed)(n).Open()), append(l.programs, engine.New(n, engine.Options{Longest: longest}))
	}
	return l
}

// at takes whether \G holds at pos.
func (l loopLexer) at(text []byte, pos int, resumed bool) (best token, found bool) {
	for i, p := range l.programs {
		var span [2]int
		if (resumed || !l.nfas[i].Sticky) && p.Find(text, pos, true, span[:]) && (!found || l.longest && span[1] > best.end) {
			best, found = token{i, pos, span[0], span[1]}, true
		}
	}
	return best, found
}

func (l loopLexer) from(text []byte, from int) (t token, found bool) {
	from = l.nfas[0].Encoding.Ceiling(text, from)
	for pos := from; pos <= len(text) && !found; pos++ {
		t, found = l.at(text, pos, pos == from)
	}
	return t, found
}

func (l loopLexer) all(text []byte) (tokens [][3]int) {
	for from, lastEnd := 0, -1; ; {
		t, found := l.from(text, from)
		if !found {
			return tokens
		}
		if t.from != t.end || t.end != lastEnd {
			tokens = append(tokens, [3]int{t.pattern, t.start, t.end})
		}
		from, lastEnd = max(t.end, t.from+1), t.end
	}
}

// compareLexers holds a Lexer to that loop, on the paths given and on the start of text.
func compareLexers(nfas []*compile.NFA, longest bool, text []byte, paths ...path) error {
	text = text[:min(len(text), 300)] // the loop is quadratic
	loop := newLoopLexer(nfas, longest)
	want := loop.all(text)
	for k, path := range paths {
		lexer, err := engine.NewLexer(path.steerAll(nfas), engine.Options{Longest: longest, CacheSize: path.cacheSize})
		if err != nil {
			return err
		}
		var got [][3]int
		lexer.Spans(text, func(pattern, start, end int) bool { got = append(got, [3]int{pattern, start, end}); return true })
		if !slices.Equal(got, want) {
			return fmt.Errorf("as a lexer, on path %q:\n got %v\nwant %v", path.name, got, want)
		}
		for pos := k % 3; pos <= len(text)+1; pos += 1 + len(text)/4 {
			anchored := (pos+k)%2 == 0
			want, wanted := loop.at(text, pos, true)
			if !anchored {
				want, wanted = loop.from(text, pos)
			}
			pattern, start, end, found := lexer.Find(text, pos, anchored)
			if got := (token{pattern, want.from, start, end}); found != wanted || found && got != want {
				return fmt.Errorf("as a lexer, on path %q, from %d, anchored=%v: got %v %v, want %v %v", path.name, pos, anchored, got, found, want, wanted)
			}
		}
	}
	return nil
}
