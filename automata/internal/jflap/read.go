// Package jflap reads and writes the finite automata of JFLAP's .jff files.
package jflap

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/source"
)

var otherMachines = map[string]string{
	"pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine",
	"mealy": "a Mealy machine", "moore": "a Moore machine", "grammar": "a grammar",
	"re": "a regular expression", "lsystem": "an L-system",
}

type reader struct {
	source.Options
	b      *fa.Builder
	states map[int64]fa.State
	names  map[string]bool
	warned map[string]bool // by label
}

// Read adds the automaton of a JFLAP file to b, and returns its start.
func Read(b *fa.Builder, data []byte, opts source.Options) (fa.State, error) {
	root, err := parse(data)
	if err != nil {
		return 0, err
	}
	t := root.child("type")
	if t == nil {
		return 0, fmt.Errorf("line %d: <structure> has no <type>; a finite automaton has <type>fa</type>", root.line)
	}
	if kind := strings.TrimSpace(string(t.text)); kind != "fa" {
		return 0, fmt.Errorf("line %d: the file holds %s (type %.40q), not a finite automaton", t.line, cmp.Or(otherMachines[kind], "another kind of machine"), kind)
	}
	body := cmp.Or(root.child("automaton"), root)

	r := reader{Options: opts, b: b, states: map[int64]fa.State{}, names: map[string]bool{}, warned: map[string]bool{}}
	start := fa.Dead
	for _, e := range body.children {
		if e.tag != "state" {
			continue
		}
		q, err := r.state(e)
		if err != nil {
			return 0, fmt.Errorf("line %d: %w", e.line, err)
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
	for _, e := range body.children {
		if e.tag != "transition" {
			continue
		}
		if err := r.transition(e); err != nil {
			return 0, fmt.Errorf("line %d: %w", e.line, err)
		}
	}
	return start, nil
}

func (r *reader) state(e *element) (fa.State, error) {
	id, err := strconv.ParseInt(strings.TrimSpace(e.id), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("the id of a state must be an integer, not %.40q", e.id)
	}
	if _, ok := r.states[id]; ok {
		return 0, fmt.Errorf("a second state with id %d", id)
	}
	// JFLAP lets states share a name.
	name := cmp.Or(strings.TrimSpace(e.name), fmt.Sprint("q", id))
	for r.names[name] {
		name += fmt.Sprint("_", id)
	}
	q := r.b.Named(name)
	r.states[id] = q
	r.names[name] = true
	if e.child("final") != nil {
		r.b.Accept(q)
	}
	return q, nil
}

func (r *reader) transition(e *element) error {
	var ends [2]fa.State
	for i, tag := range []string{"from", "to"} {
		text := strings.TrimSpace(e.value(tag))
		id, err := strconv.ParseInt(text, 10, 64)
		q, ok := r.states[id]
		switch {
		case text == "":
			return fmt.Errorf("a transition has no <%s>", tag)
		case err != nil || !ok:
			return fmt.Errorf("a transition leads %s state %.40s, but no state has that id", tag, text)
		}
		ends[i] = q
	}
	label := e.value("read")
	warn := func(message string) {
		if !r.warned[label] {
			r.warned[label] = true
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
	case isRange && lo > hi:
		warn(fmt.Sprintf("the range %.40q runs backwards, so it reads nothing", label))
		return
	case isRange:
		if rest != "]" {
			warn(fmt.Sprintf("label %.40q is read as [%c-%c], as in JFLAP, which takes one range to an edge", label, lo, hi))
		}
		r.b.Edge(from, r.b.Label(charset.New(lo, hi)), to)
		return
	case len(label) > 2 && label[0] == '[':
		warn(fmt.Sprintf("label %.40q is read as a string, since it is not a range like [a-z]", label))
	case isEpsilonSign(label):
		warn(fmt.Sprintf("label %q is read as a symbol, as in JFLAP; an edge that reads nothing has an empty label", label))
	}
	r.b.Text(from, label, to)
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
