// Package draw writes automata in the languages of Graphviz, Mermaid and TikZ.
package draw

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
)

// maxLabel is the most characters that a picture shows of a label or a name.
const maxLabel = 200

type arrow struct {
	from, to fa.State
	label    string
}

func arrows(m fa.Diagram, n expr.Notation) iter.Seq[arrow] {
	labels := map[string]string{"": "ε"}
	visible := strings.NewReplacer(" ", `\x20`)
	speller := n.Speller()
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
				label := labels[key]
				if a.Term != nil {
					label = speller.Label(speller.Written(a.Term))
				}
				if !yield(arrow{q, a.To, label}) {
					return
				}
			}
		}
	}
}

// cut returns as much of text as a picture shows.
func cut(text string) string {
	if head := fmt.Sprintf("%.*s", maxLabel, text); len(head) < len(text) {
		return head + "…"
	}
	return text
}

// quote returns text in quotes, cut to maxLabel, with each character that
// could be markup written as the numeric entity that format spells.
func quote(text, markup, format string) string {
	var out strings.Builder
	for _, r := range cut(text) {
		switch {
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
func DOT(w *bufio.Writer, m fa.Diagram, n expr.Notation) {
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

// What Mermaid draws unless its settings maxEdges and maxTextSize are raised.
const (
	mermaidEdges = 500
	mermaidChars = 50_000
)

// A meter counts the characters that pass through it.
type meter struct {
	w     io.Writer
	chars int
}

func (m *meter) Write(b []byte) (int, error) {
	m.chars += utf8.RuneCount(b)
	return m.w.Write(b)
}

// Mermaid writes m as a flowchart, and warns if Mermaid will refuse it.
func Mermaid(out *bufio.Writer, m fa.Diagram, n expr.Notation, warn func(string)) {
	w, edges := &meter{w: out}, 1 // the arrow to the start is one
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
		edges++
	}
	const advice = "unless its setting %s is raised; Graphviz has no such limit"
	if edges > mermaidEdges {
		warn(fmt.Sprintf("the chart has %d edges, and Mermaid refuses more than %d "+advice, edges, mermaidEdges, "maxEdges"))
	} else if w.chars > mermaidChars {
		warn(fmt.Sprintf("the chart has %d characters, and Mermaid refuses more than %d "+advice, w.chars, mermaidChars, "maxTextSize"))
	}
}
