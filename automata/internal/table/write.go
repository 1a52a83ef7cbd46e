package table

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/source"
)

func notationName(textbook bool) string {
	if textbook {
		return "textbook"
	}
	return "go"
}

// Write writes m as a table, with labels in Go's notation or that of textbooks.
func Write(w *bufio.Writer, m fa.Diagram, textbook bool) {
	name := namer(m.Machine, isTableName)
	fmt.Fprintf(w, "%s %d %s\nstart %s\naccept", tableHeader, version, notationName(textbook), name(m.Start))
	for q := range fa.State(m.Len()) {
		if m.Accept[q] {
			fmt.Fprint(w, " ", name(q))
		}
	}
	fmt.Fprintln(w)

	// A table does not record the alphabet, so its Σ is every character.
	n := expr.Notation{Textbook: textbook, Sigma: charset.All}
	labels, speller, escaper := Labels(n), n.Speller(), fieldEscaper(n)
	for q := range fa.State(m.Len()) {
		for _, a := range m.Arrows(q) {
			fields := labels(a.Set)
			if a.Term != nil {
				fields = []string{escaper.Replace(speller.Spell(speller.Written(a.Term), "("))}
				if source.Symbols(fields[0]) != nil {
					fields[0] = "(" + fields[0] + ")"
				}
			}
			for _, label := range fields {
				fmt.Fprintln(w, name(q), label, name(a.To))
			}
		}
	}
}

// Labels returns a function that spells the set of an arrow as the fields of
// one or more edges.
func Labels(n expr.Notation) func(charset.Set) []string {
	known := map[string][]string{"": {"ε"}}
	asField := fieldEscaper(n)
	return func(set charset.Set) []string {
		key := set.Key()
		if known[key] == nil {
			for _, symbol := range n.Symbols(set) {
				if symbol = asField.Replace(symbol); isEpsilonWord(symbol) {
					symbol = "[" + symbol + "]"
				}
				known[key] = append(known[key], symbol)
			}
		}
		return known[key]
	}
}

// fieldEscaper makes a pattern one field that Read takes for the same pattern.
func fieldEscaper(n expr.Notation) *strings.Replacer {
	if n.Textbook {
		return strings.NewReplacer(" ", `\x20`, "#", `\#`)
	}
	return strings.NewReplacer(" ", `\x20`, "#", `\#`, "ε", `\x{3b5}`)
}

// isTableName reports whether Read takes name for the name of a state.
func isTableName(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }) &&
		keyword(name) == "" && name[0] != '#' && name[0] != '<' && !strings.HasSuffix(name, ",")
}

// namer returns the names of m, except that one which does not fit is changed to
// one that does, and is free.
func namer(m *fa.Machine, fits func(string) bool) func(fa.State) string {
	changed := map[fa.State]string{}
	taken := map[string]bool{}
	for q, name := range m.Names {
		if fits(name) {
			continue
		}
		if len(taken) == 0 {
			for _, name := range m.Names {
				taken[name] = true
			}
		}
		field := strings.Map(func(r rune) rune {
			if !fits("q" + string(r) + "q") {
				return '_'
			}
			return r
		}, name)
		if field[0] == '_' || !fits(field+"q") {
			field = "q" + field
		}
		for taken[field] || !fits(field) {
			field += "_" + strconv.Itoa(q+1)
		}
		changed[fa.State(q)] = field
		taken[field] = true
	}
	return func(q fa.State) string {
		if name, ok := changed[q]; ok {
			return name
		}
		return m.Name(q)
	}
}
