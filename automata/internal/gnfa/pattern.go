package gnfa

import (
	"cmp"
	"errors"
	"math"
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/textbook"
	"github.com/kleene/kleene/internal/parse"
)

// A Style says how a pattern is to be printed.
type Style struct {
	expr.Notation
	Search    bool // see [expr.Factory.Anchored]; textbooks have no anchors
	MaxLength int  // in characters
}

// longShots divides the work allowed for what is unlikely to give the result,
// so that trying several things does not multiply the time of a refusal.
const longShots = 8

// Shortest returns the shortest pattern that it finds for the language of m.
func Shortest(b *limit.Budget, m *fa.Machine, style Style) (string, error) {
	var best string
	var failure error
	m = m.Trim()
	for i, c := range candidates(b, m) {
		within := style
		budget := b.Fresh()
		if i > 0 && c != m {
			budget = b.Trial(b.MaxSteps() / longShots)
		}
		if best != "" {
			// Give up as soon as c cannot win. A tie goes to m, which is closest
			// to what its author wrote.
			within.MaxLength = utf8.RuneCountInString(best)
			if c != m {
				within.MaxLength--
			}
		}
		pattern, err := eliminate(budget, c, within)
		switch {
		case b.Canceled() != nil:
			return "", b.Canceled()
		case err == nil:
			best = pattern
		case failure == nil:
			failure = err
		}
	}
	if best == "" {
		return "", cmp.Or(b.Canceled(), failure)
	}
	return best, nil
}

// candidates returns machines for the language of m, smallest first: m with
// and without ε-edges, its minimal DFA, and that of its reversal turned round.
// One whose construction takes many steps for each state and edge of m is too
// large to win, and is left out.
func candidates(b *limit.Budget, m *fa.Machine) []*fa.Machine {
	const leastSteps, stepsPerSize = 1 << 24, 256
	steps := min(leastSteps+stepsPerSize*int64(m.Size()), 2*b.MaxSteps()/longShots)
	machines := []*fa.Machine{m}
	try := func(m *fa.Machine, err error) {
		if err == nil && !slices.ContainsFunc(machines, m.Equal) {
			machines = append(machines, m)
		}
	}
	try(fa.RemoveEpsilon(b.Trial(steps), m))
	try(fa.Minimal(b.Trial(steps), m))
	backwards, err := fa.Reverse(b.Fresh(), m)
	if err == nil {
		backwards, err = fa.Minimal(b.Trial(steps), backwards)
	}
	if err == nil {
		try(fa.Reverse(b.Fresh(), backwards))
	}
	slices.SortStableFunc(machines, func(x, y *fa.Machine) int { return x.Size() - y.Size() })
	return machines
}

func eliminate(b *limit.Budget, m *fa.Machine, style Style) (string, error) {
	g := newGraph(expr.NewFactory(b, style.Notation), b, fa.Diagram{Machine: m}, style.MaxLength)
	if err := g.failed(); err != nil {
		return "", err
	}
	last := g.ripByWeight(endgameStates, g.rip)
	if err := g.failed(); err != nil {
		return "", err
	}
	return g.print(g.finish(last), style)
}

// print spells e, and makes sure that the parser takes it.
func (g *graph) print(e *expr.Expr, style Style) (string, error) {
	if err := g.failed(); err != nil {
		return "", err
	}
	if e.Height() > parse.MaxHeight {
		return "", errDepth
	}
	if style.Search && !style.Textbook {
		e = g.f.Anchored(e)
	}
	if !style.Textbook {
		e = g.f.Folded(e)
	}
	if e.Size() > style.MaxLength {
		return "", ErrLength
	}
	// A group that captures is shorter, but adds a level to the parser's tree.
	for _, open := range []string{"(", "(?:"} {
		pattern := g.f.Spell(e, open)
		if pattern[0] == '@' || pattern[0] == '-' { // a command would misread these
			pattern = `\` + pattern
		}
		if utf8.RuneCountInString(pattern) > style.MaxLength {
			return "", ErrLength
		}
		err := check(pattern, style.Textbook)
		if err == nil {
			return pattern, nil
		}
		if e, ok := errors.AsType[*syntax.Error](err); ok && e.Code == syntax.ErrLarge {
			return "", errLarge
		}
		if style.Textbook {
			break
		}
	}
	return "", errDepth
}

func check(pattern string, inTextbook bool) (err error) {
	if !inTextbook {
		_, err = syntax.Parse(pattern, syntax.Perl)
		return err
	}
	_, _, err = textbook.Compile(pattern, math.MaxInt64)
	return err
}
