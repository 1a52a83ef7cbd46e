// Package draw writes automata in the languages of Graphviz and Mermaid.
package draw

import (
	"bufio"
	"fmt"
	"iter"
	"strings"
	"unicode"

	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
)

// maxLabel is the most characters that a picture shows of a label or a name.
const maxLabel = 200

type arrow struct {
	from, to fa.State
	label    string
}

func arrows(m *fa.Machine, n expr.Notation) iter.Seq[arrow] {
	labels := map[string]string{"": "ε"}
	visible := strings.NewReplacer(" ", `\x20`)
	return func(yield func(arrow) bool) {
		for q := range fa.State(m.Len()) {
			for _, a := range m.Arrows(q) {
				key := a.Set.Key()
				if labels[key] == "" {
					labels[key] = visible.Replace(strings.Join(n.Symbols(a.Set), ","))
					if labels[key] == "ε" { // the letter
						labels[key] = "[ε]"
					}
				}
				if !yield(arrow{q, a.To, labels[key]}) {
					return
				}
			}
		}
	}
}

// quote returns text in quotes, cut to maxLabel, with each character that
// could be markup written as the numeric entity that format spells.
func quote(text, markup, format string) string {
	var out strings.Builder
	for i, r := range []rune(text) {
		switch {
		case i == maxLabel:
			return `"` + out.String() + `…"`
		case !unicode.IsPrint(r):
			out.WriteRune(unicode.ReplacementChar)
		case !strings.ContainsRune(markup, r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, format, r)
		}
	}
	return `"` + out.String() + `"`
}

// DOT writes m for Graphviz.
func DOT(w *bufio.Writer, m *fa.Machine, n expr.Notation) {
	// Graphviz decodes entities first, and then reads backslashes.
	escapes := strings.NewReplacer(`\`, `\\`)
	label := func(text string) string { return escapes.Replace(quote(text, `"&`, "&#%d;")) }
	fmt.Fprint(w, "digraph automaton {\n\trankdir=LR;\n\tnode [shape=circle, fontname=\"Helvetica\"];\n\tedge [fontname=\"Helvetica\"];\n")
	fmt.Fprint(w, "\tstart [shape=point, style=invis];\n")
	for q := range fa.State(m.Len()) {
		shape := ""
		if m.Accept[q] {
			shape = ", shape=doublecircle"
		}
		fmt.Fprintf(w, "\ts%d [label=%s%s];\n", q+1, label(m.Name(q)), shape)
	}
	fmt.Fprintf(w, "\tstart -> s%d;\n", m.Start+1)
	for a := range arrows(m, n) {
		fmt.Fprintf(w, "\ts%d -> s%d [label=%s];\n", a.from+1, a.to+1, label(a.label))
	}
	fmt.Fprint(w, "}\n")
}

// Mermaid writes m as a flowchart.
func Mermaid(w *bufio.Writer, m *fa.Machine, n expr.Notation) {
	// A label may hold HTML, Markdown, mathematics and icons.
	label := func(text string) string { return quote(text, "!\"#$%&'()*+-.:;<=>[\\]_`{|}~", "#%d;") }
	fmt.Fprint(w, "flowchart LR\n\tstart[\" \"]\n\tstyle start fill:none,stroke:none\n")
	for q := range fa.State(m.Len()) {
		shape := "\ts%d((%s))\n"
		if m.Accept[q] {
			shape = "\ts%d(((%s)))\n"
		}
		fmt.Fprintf(w, shape, q+1, label(m.Name(q)))
	}
	fmt.Fprintf(w, "\tstart --> s%d\n", m.Start+1)
	for a := range arrows(m, n) {
		fmt.Fprintf(w, "\ts%d -->|%s| s%d\n", a.from+1, label(a.label), a.to+1)
	}
}
