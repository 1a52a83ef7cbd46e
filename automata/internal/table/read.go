// Package table reads and writes automata as lines of text. A table lists edges:
//
//	start 1
//	accept 2
//	1 [ab] 2
//
// A grid has a row for each state and a column for each symbol:
//
//	state  a  b
//	-> 1   2  2
//	*  2   -  -
//
// A file with a header is read by the letter. One without is read as its author
// most likely meant it.
package table

import (
	"errors"
	"fmt"
	"strings"

	"github.com/kleene/kleene/automata/internal/ast"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/source"
	"github.com/kleene/kleene/internal/nfa"
)

// A layout is a way to write an automaton down. It tells a reader what a line says.
type layout interface {
	read(r *reader, l line) error
}

// A reader builds an automaton from what a layout tells it. Named states come
// before those inside labels, so it hears everything twice: once for the states,
// and once for the edges.
type reader struct {
	source.Options
	budget     *limit.Budget
	b          *fa.Builder
	connecting bool // in the second pass
	line       int
	states     map[string]fa.State
	start      fa.State
	startLine  int    // 0 until a line names the start
	used       []bool // by state: whether it starts or is on an edge
	accepts    bool   // whether any state does
	labels     map[string][]pattern
}

// A pattern is what an edge reads: a term if it is kept as written.
type pattern struct {
	nfa  *nfa.NFA
	term *ast.Term
}

// Read returns the automaton of a table or a grid.
func Read(budget *limit.Budget, b *fa.Builder, text string, opts source.Options) (*fa.Machine, error) {
	d, err := newDocument(text, opts.Textbook)
	if err != nil {
		return nil, err
	}
	if d.header != "" || len(text) <= maxLoose {
		return d.read(budget, b, opts)
	}
	d.header = tableHeader
	m, err := d.read(budget, b, opts)
	if err != nil && budget.Err() == nil {
		err = fmt.Errorf("%w; a file of over %d MB is read by the letter, as if it had the header of a table", err, maxLoose>>20)
	}
	return m, err
}

// maxLoose is the most bytes of a file whose layout is worked out, which takes a
// dozen passes over it. No one writes a larger one by hand.
const maxLoose = 4 << 20

func (d *document) read(budget *limit.Budget, b *fa.Builder, opts source.Options) (*fa.Machine, error) {
	layout, err := layoutOf(budget.Fresh(), d)
	if err != nil {
		return nil, err
	}
	r := &reader{Options: opts, budget: budget, b: b, states: map[string]fa.State{}, labels: map[string][]pattern{}}
	r.Strict = d.header != ""
	r.Warn = func(message string) {
		if r.connecting {
			opts.Warn(fmt.Sprintf("line %d: %s", r.line, message))
		}
	}
	if err := r.scan(d, layout); err != nil {
		return nil, err
	}
	switch _, isGrid := layout.(*grid); {
	case r.line == 0:
		return nil, errors.New("no start state: the file is empty, or has only comments")
	case r.startLine == 0 && isGrid:
		return nil, errors.New("no start state; put -> before its row")
	case r.startLine == 0:
		return nil, errors.New(`no start state; add a line such as "start 1"`)
	}
	r.connecting = true
	if err := r.scan(d, layout); err != nil {
		return nil, err
	}
	m, err := b.Build(r.start)
	if err == nil && (r.accepts || !r.Strict) { // Write gives the empty language no accepting state, and that is no slip
		opts.Doubt(m)
	}
	return m, err
}

func layoutOf(budget *limit.Budget, d *document) (layout, error) {
	switch d.header {
	case tableHeader:
		return &exact{}, nil
	case gridHeader:
		return writtenGrid(budget, d)
	}
	k := newKeywords(d)
	if g, err := findGrid(budget, d, k); g != nil || err != nil {
		return g, err
	}
	return newList(budget, d, k)
}

func (r *reader) scan(d *document, layout layout) error {
	for l := range d.lines {
		r.line, r.Textbook = l.number, l.textbook
		if err := layout.read(r, l); err != nil {
			return fmt.Errorf("line %d: %w", r.line, err)
		}
		if err := r.b.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) state(name string) fa.State {
	q, ok := r.states[name]
	if !ok {
		q = r.b.Named(strings.Clone(name))
		r.states[name] = q
		r.used = append(r.used, false)
	}
	return q
}

// use is state for one that starts, is on an edge or has a row.
func (r *reader) use(name string) fa.State {
	q := r.state(name)
	r.used[q] = true
	return q
}

func (r *reader) setStart(name string) error {
	q := r.use(name)
	if r.startLine != 0 && q != r.start {
		return fmt.Errorf("a second start state, after that of line %d; join them with ε-edges from a new one", r.startLine)
	}
	r.start, r.startLine = q, r.line
	return nil
}

func (r *reader) accept(name string) {
	q := r.state(name)
	r.b.Accept(q)
	r.accepts = true
	if r.connecting && !r.used[q] {
		r.Warn(fmt.Sprintf("accepting state %.40q is on no edge", name))
	}
}

// connect adds an edge for each of the patterns, from a state to a named one.
//
// A line may have a million targets, and a source and a label of a megabyte each.
// So the caller looks those two up, once.
func (r *reader) connect(from fa.State, patterns []pattern, to string) {
	q := r.use(to)
	r.chargeList(len(patterns))
	for _, pattern := range patterns {
		switch {
		case r.b.Err() != nil:
			return
		case pattern.term != nil:
			r.b.Term(from, pattern.term, q)
		default:
			r.b.Pattern(from, pattern.nfa, q)
		}
	}
}

// chargeList counts the work of one target of a list of symbols, such as a,b. A set
// of targets multiplies it, so the size of the file is no bound. The price allows
// ten million such edges at the default limits.
func (r *reader) chargeList(symbols int) {
	const stepsPerEdge = 100
	r.budget.Step(stepsPerEdge * max(symbols-1, 0))
}

// compile returns the patterns of a label, and none in the first pass.
func (r *reader) compile(label string) ([]pattern, error) {
	if !r.connecting {
		return nil, nil
	}
	patterns := r.labels[label]
	if patterns != nil {
		return patterns, nil
	}
	for _, part := range r.split(label) {
		if part == "ε" {
			part = "()"
		}
		n, err := r.Compile(r.budget, part)
		if err != nil {
			return nil, err
		}
		if r.b.Retain(n); r.b.Err() != nil {
			return nil, r.b.Err()
		}
		patterns = append(patterns, pattern{n, r.Term(r.budget, part)})
	}
	r.labels[label] = patterns
	return patterns, nil
}
