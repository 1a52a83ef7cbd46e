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
)

// Write writes m, with labels in Go's notation or that of textbooks.
func Write(w *bufio.Writer, m *fa.Machine, textbook bool) {
	notation := "go"
	if textbook {
		notation = "textbook"
	}
	name := namer(m)
	fmt.Fprintf(w, "%s %d %s\nstart %s\naccept", header, version, notation, name(m.Start))
	for q := range fa.State(m.Len()) {
		if m.Accept[q] {
			fmt.Fprint(w, " ", name(q))
		}
	}
	fmt.Fprintln(w)

	// A table does not record the alphabet, so its Σ is every character.
	labels := Labels(expr.Notation{Textbook: textbook, Sigma: charset.All})
	for q := range fa.State(m.Len()) {
		for _, a := range m.Arrows(q) {
			for _, label := range labels(a.Set) {
				fmt.Fprintln(w, name(q), label, name(a.To))
			}
		}
	}
}

// Labels returns a function that spells the set of an arrow as the fields of
// one or more edges.
func Labels(n expr.Notation) func(charset.Set) []string {
	known := map[string][]string{"": {"ε"}}
	asField := strings.NewReplacer(" ", `\x20`, "#", `\#`)
	if !n.Textbook {
		asField = strings.NewReplacer(" ", `\x20`, "#", `\#`, "ε", `\x{3b5}`)
	}
	return func(set charset.Set) []string {
		key := set.Key()
		if known[key] == nil {
			for _, symbol := range n.Symbols(set) {
				known[key] = append(known[key], asField.Replace(symbol))
			}
		}
		return known[key]
	}
}

// namer returns the names of m, except that one which Read would take for
// something else is changed to one that is free.
func namer(m *fa.Machine) func(fa.State) string {
	changed := map[fa.State]string{}
	taken := map[string]bool{}
	for q, name := range m.Names {
		field := strings.Map(func(r rune) rune {
			if r == ' ' || !unicode.IsPrint(r) {
				return '_'
			}
			return r
		}, name)
		if field == name && keyword(name) == "" && name[0] != '#' && name[0] != '<' && !strings.HasSuffix(name, ",") {
			continue
		}
		if len(taken) == 0 {
			for _, name := range m.Names {
				taken[name] = true
			}
		}
		if field[0] == '#' || field[0] == '_' || field[0] == '<' {
			field = "q" + field
		}
		for taken[field] || keyword(field) != "" || strings.HasSuffix(field, ",") {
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
