package jflap

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/ast"
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/source"
)

// A reader reads a finite automaton.
type reader struct {
	source.Options
	b      *fa.Builder
	ranges bool // whether a label can be one, as it can before JFLAP 8
	states map[int64]fa.State
	names  map[string]bool
	warned map[string]bool // by label
}

func newReader(b *fa.Builder, opts source.Options) *reader {
	return &reader{Options: opts, b: b, states: map[int64]fa.State{}, names: map[string]bool{}, warned: map[string]bool{}}
}

// automaton adds the states and transitions among the children of body, and returns the start.
func (r *reader) automaton(body *element) (fa.State, error) {
	r.ranges = true
	start := fa.Dead
	for e := range body.all("state") {
		q, err := r.state(e.id, e.name)
		if err != nil {
			return 0, fmt.Errorf("line %d: %w", e.line, err)
		}
		if e.child("final") != nil {
			r.b.Accept(q)
		}
		if e.child("initial") != nil {
			if start != fa.Dead {
				r.Warn(fmt.Sprintf("line %d: a second initial state; as in JFLAP, the last one counts", e.line))
			}
			start = q
		}
	}
	if start == fa.Dead {
		return 0, fmt.Errorf("line %d: no start state: none of the %d states in <%s> is <initial/>; in JFLAP, right-click one and choose Initial", body.line, len(r.states), body.tag)
	}
	for e := range body.all("transition") {
		if err := r.transition(e, e.value("read")); err != nil {
			return 0, fmt.Errorf("line %d: %w", e.line, err)
		}
	}
	return start, nil
}

// automaton8 is automaton for JFLAP 8, which has a part for each of the five
// things that define one.
func (r *reader) automaton8(body *element) (start fa.State, err error) {
	for e := range body.part("state_set").all("state") {
		if _, err := r.state(e.value("id"), e.value("name")); err != nil {
			return 0, fmt.Errorf("line %d: %w", e.line, err)
		}
	}
	initial := body.part("start_state").child("state")
	if initial == nil {
		return 0, fmt.Errorf("line %d: no start state; in JFLAP, right-click one and choose Initial", body.part("start_state").line)
	}
	if start, err = r.find("the start is", initial); err != nil {
		return 0, fmt.Errorf("line %d: %w", initial.line, err)
	}
	for e := range body.part("final_states").all("state") {
		q, err := r.find("the final states include", e)
		if err != nil {
			return 0, fmt.Errorf("line %d: %w", e.line, err)
		}
		r.b.Accept(q)
	}
	for e := range body.part("transition_set").all("fsa_trans") {
		if err := r.transition(e, e.value("input")); err != nil {
			return 0, fmt.Errorf("line %d: %w", e.line, err)
		}
	}
	return start, nil
}

func (r *reader) state(number, name string) (fa.State, error) {
	id, err := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("the id of a state must be an integer, not %.40q", number)
	}
	if _, ok := r.states[id]; ok {
		return 0, fmt.Errorf("a second state with id %d", id)
	}
	// JFLAP lets states share a name.
	name = cmp.Or(strings.TrimSpace(name), fmt.Sprint("q", id))
	for r.names[name] {
		name += fmt.Sprint("_", id)
	}
	r.states[id], r.names[name] = r.b.Named(name), true
	return r.states[id], nil
}

// idOf returns the id that e refers to: its text or, in JFLAP 8, that of its <id>.
func idOf(e *element) string { return strings.TrimSpace(string(cmp.Or(e.child("id"), e).text)) }

// find returns the state that e refers to. An error starts with what.
func (r *reader) find(what string, e *element) (fa.State, error) {
	id, err := strconv.ParseInt(idOf(e), 10, 64)
	q, ok := r.states[id]
	if err != nil || !ok {
		return 0, fmt.Errorf("%s state %.40s, but no state has that id", what, idOf(e))
	}
	return q, nil
}

func (r *reader) transition(e *element, label string) (err error) {
	var ends [2]fa.State
	for i, tag := range []string{"from", "to"} {
		end := e.child(tag)
		if end == nil || idOf(end) == "" {
			return fmt.Errorf("a transition has no <%s>", tag)
		}
		if ends[i], err = r.find("a transition leads "+tag, end); err != nil {
			return err
		}
	}
	warned := r.warned[label] // looked up once, since a long list may warn of every part
	warn := func(message string) {
		if !warned {
			warned, r.warned[label] = true, true
			r.Warn(fmt.Sprintf("line %d: %s", e.line, message))
		}
	}
	parts := source.Alternatives(label)
	if _, _, rest, ok := cutRange(label); ok && rest == "]" {
		parts = nil // such as [,-.]
	}
	if parts == nil || !r.SplitCommas {
		if parts != nil {
			warn(source.CommaWarning(label))
		}
		parts = []string{label}
	} else {
		for i, part := range parts {
			if isEpsilonSign(part) { // a list has no other way to say it
				parts[i] = ""
			}
		}
	}
	for _, part := range parts {
		r.edge(ends[0], part, ends[1], warn)
	}
	return nil
}

func isEpsilonSign(label string) bool { return label == "λ" || label == "ε" }

func (r *reader) edge(from fa.State, label string, to fa.State, warn func(string)) {
	lo, hi, rest, isRange := cutRange(label)
	switch {
	case isRange && !r.ranges:
		warn(fmt.Sprintf("label %.40q is read as a string, since JFLAP 8 has no ranges", label))
	case isRange && lo > hi:
		warn(fmt.Sprintf("the range %.40q runs backwards, so it reads nothing", label))
		return
	case isRange:
		if rest != "]" {
			warn(fmt.Sprintf("label %.40q is read as [%c-%c], as in JFLAP, which takes one range to an edge", label, lo, hi))
		}
		r.b.Term(from, ast.OfSet(charset.New(lo, hi)), to)
		return
	case r.ranges && strings.Contains(label, "["):
		warn(fmt.Sprintf("label %.40q is read as a string, but JFLAP takes any [ to start a range like [a-z]", label))
	case isEpsilonSign(label):
		warn(fmt.Sprintf("label %q is read as a symbol, as in JFLAP; an edge that reads nothing has an empty label", label))
	}
	r.b.Term(from, ast.OfText(label), to)
}

// cutRange splits a label that starts as [x-y does and ends in a bracket.
func cutRange(label string) (lo, hi rune, rest string, ok bool) {
	rest, ok = strings.CutPrefix(label, "[")
	lo, width := utf8.DecodeRuneInString(rest)
	rest, dash := strings.CutPrefix(rest[width:], "-")
	hi, width = utf8.DecodeRuneInString(rest)
	rest = rest[width:]
	return lo, hi, rest, ok && dash && strings.HasSuffix(rest, "]")
}
