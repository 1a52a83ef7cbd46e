// Package table reads and writes automata as lines of text:
//
//	start 1
//	accept 2
//	1 [ab] 2
package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/source"
	"github.com/kleene/kleene/internal/nfa"
)

// version is that of the format that Write writes, and the last that
// Read knows.
const version = 1

// The header is a comment, so that it is optional: "# kleene table 1 textbook".
const header = "# kleene table"

type reader struct {
	source.Options
	budget    *limit.Budget
	b         *fa.Builder
	line      int
	states    map[string]fa.State
	start     fa.State
	startLine int                   // 0 until a line names the start
	used      []bool                // by state: whether it starts or is on an edge
	patterns  map[string][]*nfa.NFA // by label
}

// Read adds the automaton of a table to b, and returns its start.
func Read(budget *limit.Budget, b *fa.Builder, text string, opts source.Options) (fa.State, error) {
	r := &reader{Options: opts, budget: budget, b: b, states: map[string]fa.State{}, patterns: map[string][]*nfa.NFA{}}
	r.Warn = func(message string) { opts.Warn(fmt.Sprintf("line %d: %s", r.line, message)) }
	// Named states come before those inside labels, so there are two passes.
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	if err := r.scan(text, r.declare); err != nil {
		return 0, err
	}
	r.Textbook = opts.Textbook // until the header comes again
	if r.startLine == 0 {
		return 0, errors.New(`no start state; add a line such as "start 1"`)
	}
	return r.start, r.scan(text, r.connect)
}

// scan calls handle with each line that is more than a comment.
func (r *reader) scan(text string, handle func(first, rest string) error) error {
	r.line = 0
	for line := range strings.Lines(text) {
		r.line++
		line = strings.TrimFunc(line, isPadding)
		content := stripComment(line)
		var err error
		switch {
		case strings.HasPrefix(strings.ToLower(line[:min(len(line), len(header))]), header):
			err = r.header(strings.Fields(strings.ToLower(line[len(header):])))
		case !source.IsText(content):
			err = errors.New("this is not UTF-8 text; save the file as UTF-8")
		case content != "":
			err = handle(cutField(content))
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", r.line, err)
		}
		if err := r.b.Err(); err != nil {
			return err
		}
	}
	return nil
}

// isPadding reports whether c is a space, a byte-order mark, or the Ctrl-Z that
// ends a DOS file.
func isPadding(c rune) bool { return unicode.IsSpace(c) || c == '\ufeff' || c == '\x1a' }

// stripComment drops a # that starts a field, and all after it.
func stripComment(line string) string {
	before := ' '
	for i, c := range line {
		if c == '#' && unicode.IsSpace(before) {
			return strings.TrimSpace(line[:i])
		}
		before = c
	}
	return line
}

func cutField(text string) (first, rest string) {
	i := strings.IndexFunc(text, unicode.IsSpace)
	if i < 0 {
		return text, ""
	}
	return text[:i], strings.TrimSpace(text[i:])
}

func cutLastField(text string) (rest, last string) {
	rest = strings.TrimRightFunc(text, func(c rune) bool { return !unicode.IsSpace(c) })
	return strings.TrimSpace(rest), text[len(rest):]
}

func (r *reader) header(fields []string) error {
	if len(fields) == 0 {
		return nil
	}
	declared, err := strconv.Atoi(fields[0])
	switch {
	case err == nil && declared > version:
		return fmt.Errorf("the table has format version %d, and this program reads up to %d", declared, version)
	case err == nil && len(fields) > 1 && (fields[1] == "go" || fields[1] == "textbook"):
		r.Textbook = fields[1] == "textbook"
	}
	return nil
}

// keyword returns "start" or "accept" if field is one of them, and otherwise "".
func keyword(field string) string {
	for _, word := range []string{"start", "accept"} {
		if strings.EqualFold(strings.TrimSuffix(field, ":"), word) {
			return word
		}
	}
	return ""
}

// declare adds the start and the states that edges join.
func (r *reader) declare(first, rest string) error {
	switch keyword(first) {
	case "accept":
		for name := range strings.FieldsSeq(rest) {
			if name = strings.TrimSuffix(name, ","); name != "" && r.b.Err() == nil {
				q, err := r.state(name)
				if err != nil {
					return err
				}
				r.b.Accept(q)
			}
		}
		return nil
	case "start":
		name, more := cutField(rest)
		if name == "" || more != "" {
			return errors.New(`"start" takes exactly one state, and cannot be the name of one`)
		}
		q, err := r.state(name)
		if err != nil {
			return err
		}
		if r.startLine != 0 && q != r.start {
			return fmt.Errorf("a second start state, after that of line %d; join them with ε-edges from a new one", r.startLine)
		}
		r.start, r.startLine = q, r.line
		r.used[q] = true
		return nil
	}
	label, last := cutLastField(rest)
	if label == "" {
		return fmt.Errorf(`expected "FROM LABEL TO", "start STATE" or "accept STATE...", not %.60q (write ε for an empty label, \# for #, \x20 for a space)`, strings.TrimSpace(first+" "+rest))
	}
	for _, name := range []string{first, last} {
		q, err := r.state(name)
		if err != nil {
			return err
		}
		r.used[q] = true
	}
	return nil
}

func (r *reader) state(name string) (fa.State, error) {
	q, ok := r.states[name]
	if !ok {
		if keyword(name) != "" {
			return 0, fmt.Errorf("%q is a keyword, and cannot be the name of a state", name)
		}
		q = r.b.Named(strings.Clone(name))
		r.states[name] = q
		r.used = append(r.used, false)
	}
	return q, nil
}

// connect adds the edges.
func (r *reader) connect(first, rest string) error {
	switch keyword(first) {
	case "start":
		return nil
	case "accept":
		for name := range strings.FieldsSeq(rest) {
			if q, ok := r.states[strings.TrimSuffix(name, ",")]; ok && !r.used[q] {
				r.Warn(fmt.Sprintf("accepting state %.40q is on no edge", name))
			}
		}
		return nil
	}
	label, last := cutLastField(rest)
	patterns := r.patterns[label]
	if patterns == nil {
		for _, part := range r.split(label) {
			if part == "ε" {
				part = "()"
			}
			n, err := r.Compile(r.budget, part)
			if err != nil {
				return err
			}
			r.b.Retain(n)
			if r.b.Err() != nil {
				return r.b.Err()
			}
			patterns = append(patterns, n)
		}
		r.patterns[label] = patterns
	}
	for _, n := range patterns {
		r.b.Pattern(r.states[first], n, r.states[last])
	}
	return nil
}

// split returns the patterns of a label, and warns if they may not be what its
// author meant.
func (r *reader) split(label string) []string {
	parts := source.Alternatives(label)
	// A comma has other uses in a pattern, so only single symbols make a list.
	isList := parts != nil && !slices.ContainsFunc(parts, func(part string) bool {
		return utf8.RuneCountInString(part) > 1 || strings.ContainsAny(part, `\[](){}*+?|`)
	})
	switch {
	case isList && r.SplitCommas:
		return parts
	case isList:
		r.Warn(source.CommaWarning(label))
	case !r.Textbook && strings.ContainsFunc(label, unicode.IsSpace):
		r.Warn(fmt.Sprintf("label %.40q is read as one pattern, spaces included; a line holds one edge", label))
	case !r.Textbook && slices.Contains([]string{"λ", "ϵ", "eps", "epsilon", "lambda"}, strings.ToLower(label)):
		r.Warn(fmt.Sprintf("label %q is read as text; write ε or () for an edge that reads nothing", label))
	}
	return []string{label}
}
