package draw

import (
	"bufio"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/ast"
	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/latex"
)

// maxTikZ is the most states and edges of a picture, which keeps it within the
// memory of TeX.
const maxTikZ = 1000

// The measures of a picture, in centimetres.
const (
	charWidth = 0.17
	stateSize = 0.9  // of a state with a short name
	leastGap  = 1.3  // between states
	mostSide  = 200. // of the whole, since TeX's arithmetic ends at 575
	mostBent  = 25   // the longest edge that TikZ can bend without an overflow
)

// A spot is a column and a row of the picture, and its place in centimetres.
type spot struct {
	column, row int
	x, y        float64
}

// A link is all the edges from one state to another.
type link struct {
	from, to fa.State
	labels   []string
	width    int // in characters
}

// TikZ writes d as a tikzpicture, or nothing if there is an error. Each state
// stands in the column of its distance from the start.
func TikZ(w *bufio.Writer, d fa.Diagram, n expr.Notation) error {
	if d.Len() > maxTikZ || d.Len()+d.CountArrows() > maxTikZ {
		return fmt.Errorf("a TikZ picture may have at most %d states and edges; use the format dot for a larger one", maxTikZ)
	}
	links := linksOf(d, n)
	spots, heights := arrange(d, links)
	name, label := 0, 0 // the widest of each
	for q := range fa.State(d.Len()) {
		name = max(name, utf8.RuneCountInString(cut(d.Name(q))))
	}
	for _, l := range links {
		label = max(label, l.width)
	}
	size := max(stateSize, charWidth*float64(name+1))
	across := min(size+max(leastGap, charWidth*float64(label+2)), mostSide/float64(len(heights)))
	down := min(size+leastGap, mostSide/float64(slices.Max(heights)))
	fmt.Fprint(w, "% Needs \\usepackage{tikz} and \\usetikzlibrary{automata}.\n")
	fmt.Fprint(w, "\\begin{tikzpicture}[->, >=stealth, shorten >=1pt, auto, initial text=]\n")
	for q := range spots {
		at := &spots[q]
		at.x, at.y = across*float64(at.column), down*(float64(heights[at.column]-1)/2-float64(at.row))
		style := "state"
		if fa.State(q) == d.Start {
			style += ", initial"
		}
		if d.Accept[q] {
			style += ", accepting"
		}
		fmt.Fprintf(w, "  \\node[%s] (s%d) at (%.1f, %.1f) {$%s$};\n", style, q+1, at.x, at.y, latex.Name(cut(d.Name(fa.State(q)))))
	}
	for _, l := range links {
		back := slices.ContainsFunc(links, func(other link) bool { return other.from == l.to && other.to == l.from })
		from, to := spots[l.from], spots[l.to]
		fmt.Fprintf(w, "  \\path (s%d) edge%s node {$%s$} (s%d);\n", l.from+1, course(from, to, heights[from.column], back), strings.Join(l.labels, ","), l.to+1)
	}
	fmt.Fprint(w, "\\end{tikzpicture}\n")
	return nil
}

// course returns the options that keep an edge clear of the states between its
// ends, and of the edge back if there is one.
func course(from, to spot, height int, back bool) string {
	columns, rows := to.column-from.column, to.row-from.row
	switch {
	case from == to && height > 1 && from.row == height-1:
		return "[loop below]"
	case from == to && from.row > 0:
		return "[out=60, in=30, loop]"
	case from == to:
		return "[loop above]"
	case columns < -1 && from.y+to.y > 0: // over the top
		return bend(from, to, -55)
	case columns < -1, columns == 0 && rows*rows > 1:
		return bend(from, to, 55)
	case back:
		return bend(from, to, 15)
	}
	return ""
}

// bend returns the options that curve an edge to the left by some degrees, which may be negative.
func bend(from, to spot, degrees float64) string {
	dx, dy := to.x-from.x, to.y-from.y
	switch short := math.Hypot(dx, dy) <= mostBent; {
	case short && degrees < 0:
		return fmt.Sprintf("[bend right=%g, swap]", -degrees)
	case short:
		return fmt.Sprintf("[bend left=%g]", degrees)
	}
	heading := math.Atan2(dy, dx) * 180 / math.Pi
	return fmt.Sprintf("[controls=+(%.0f:%d) and +(%.0f:%[2]d)]", heading+degrees, mostBent/2, heading+180-degrees)
}

// arrange returns the spot of each state, and the number of rows of each column.
// What the start does not reach comes after the rest.
func arrange(d fa.Diagram, links []link) (spots []spot, heights []int) {
	spots = make([]spot, d.Len())
	placed := make([]bool, d.Len())
	spread := func(root fa.State) {
		for column := []fa.State{root}; len(column) > 0; {
			for row, q := range column {
				spots[q], placed[q] = spot{column: len(heights), row: row}, true
			}
			heights = append(heights, len(column))
			var next []fa.State
			for _, q := range column {
				for _, l := range links {
					if l.from == q && !placed[l.to] && !slices.Contains(next, l.to) {
						next = append(next, l.to)
					}
				}
			}
			column = next
		}
	}
	spread(d.Start)
	for q := range fa.State(d.Len()) {
		if !placed[q] {
			spread(q)
		}
	}
	return spots, heights
}

func linksOf(d fa.Diagram, n expr.Notation) (links []link) {
	speller := n.Speller()
	for q := range fa.State(d.Len()) {
		first := len(links)
		for _, a := range d.Arrows(q) {
			i := first + slices.IndexFunc(links[first:], func(l link) bool { return l.to == a.To })
			if i < first {
				i, links = len(links), append(links, link{from: q, to: a.To})
			}
			switch t := a.AsTerm(); {
			case t.Op == ast.Empty:
				links[i].add("ε", true)
			case a.Term == nil:
				for _, symbol := range n.Symbols(a.Set) {
					links[i].add(symbol, n.Textbook)
				}
			case n.Textbook: // not in its author's spelling, which latex.Math may not know
				links[i].add(speller.Spell(speller.Written(t), "("), true)
			default:
				links[i].add(speller.Label(speller.Written(t)), false)
			}
		}
	}
	return links
}

func (l *link) add(text string, textbook bool) {
	r, width := utf8.DecodeRuneInString(text)
	switch {
	case l.width > maxLabel:
		return
	case text != cut(text):
		l.labels = append(l.labels, latex.Text(string([]rune(text)[:maxLabel])), `\dots`)
	case textbook:
		l.labels = append(l.labels, latex.Math(text))
	case width == len(text):
		l.labels = append(l.labels, latex.Symbol(r))
	default:
		l.labels = append(l.labels, latex.Text(text))
	}
	if l.width += utf8.RuneCountInString(cut(text)) + 1; l.width > maxLabel && text == cut(text) {
		l.labels = append(l.labels, `\dots`)
	}
}
