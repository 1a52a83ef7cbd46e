package table

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// A grid is the layout with a row for each state and a column for each symbol.
type grid struct {
	*roster
	keywords  *keywords // nil under a header
	delimiter rune
	top       int            // the line of the headings
	stub      int            // the columns before the first symbol: 2 if marks have their own
	names     int            // the column of the states, which is moved to the front
	headings  []string       // as written
	edgeLike  bool           // the line of the headings could be an edge too
	labels    [][]string     // by column
	patterns  [][]pattern    // by column, once an edge has needed them
	rows      map[string]int // the line of each that has been read
}

// A row is a line of a grid.
type row struct {
	name             string
	start, accepting bool
	emphasised       bool // stars on both sides, which Markdown takes for italics
	cells            []string
}

var (
	// startMarks holds the longer before the shorter.
	startMarks  = append([]string{`\rightarrow`, `\to `, "'->", "➔", "➜", "▶", ">"}, arrows...)
	acceptMarks = []string{"*", "∗", "⋆", "←", "<-"}
	bothMarks   = []string{"<->", "↔"}
	// emptyMarks is in lower case.
	emptyMarks = []string{"", "-", "--", "–", "—", "−", "∅", "ø", "ϕ", "φ", "{}", "none", `\emptyset`, `\varnothing`}
)

func isEmptyMark(cell string) bool { return slices.Contains(emptyMarks, strings.ToLower(tight(cell))) }

// cutMarks notes the marks at the start of text, and returns what follows them.
func (r *row) cutMarks(text string) string {
	cutOne := func(marks []string) bool {
		i := slices.IndexFunc(marks, func(mark string) bool { return strings.HasPrefix(text, mark) })
		if i >= 0 {
			text = strings.TrimSpace(text[len(marks[i]):])
		}
		return i >= 0
	}
	for i := 0; i < 2 && text != "" && !isAlphanumeric(text[0]); i++ { // most cells have no mark
		switch {
		case cutOne(bothMarks):
			r.start, r.accepting = true, true
		case cutOne(startMarks):
			r.start = true
		case cutOne(acceptMarks):
			r.accepting = true
		}
	}
	return text
}

// cut returns the row of a line. Its name is empty if it has none.
func (g *grid) cut(l line) (r row) {
	var cells []string
	if g.delimiter == spaces {
		cells = splitCells(strings.ReplaceAll(r.cutMarks(l.text), ", ", ","), spaces) // "p, q" is one cell
	} else {
		cells = toFront(splitCells(l.indent+l.text, g.delimiter), g.names)
	}
	stub := min(g.stub, len(cells))
	name := r.cutMarks(strings.TrimSpace(strings.Join(cells[:stub], " ")))
	if unstarred, ok := strings.CutSuffix(name, "*"); ok {
		name, r.emphasised, r.accepting = strings.TrimSpace(unstarred), r.accepting, true
	}
	r.name, r.cells = tight(name), trimBlanks(cells[stub:])
	return r
}

// toFront returns cells with the one at index i first, or a blank if there is none.
func toFront(cells []string, i int) []string {
	if i >= len(cells) {
		return slices.Insert(cells, 0, "")
	}
	cell := cells[i]
	copy(cells[1:], cells[:i])
	cells[0] = cell
	return cells
}

// body yields the rows below the headings.
func (g *grid) body(d *document) iter.Seq[row] {
	return func(yield func(row) bool) {
		for l := range d.lines {
			if g.isRow(l) && (g.budget.Err() != nil || !yield(g.cut(l))) {
				return
			}
		}
	}
}

func (g *grid) isRow(l line) bool {
	kind, _ := g.directive(l)
	return l.number > g.top && kind == noDirective && !isRule(l.text)
}

func (g *grid) directive(l line) (directive, string) {
	if g.keywords == nil || l.number == g.top {
		return noDirective, ""
	}
	return g.keywords.cut(l.text)
}

// targets yields the states of a cell.
func (g *grid) targets(cell string) iter.Seq[string] {
	return func(yield func(string) bool) {
		var marked row
		if bare := strings.TrimSuffix(marked.cutMarks(cell), "*"); g.roles[cell] == 0 && g.roles[bare]&asSource != 0 {
			cell = bare
		}
		switch name := tight(cell); {
		case g.roles[name]&asSource != 0:
			yield(name)
		case !isEmptyMark(name):
			g.members(cell, asSource)(yield)
		}
	}
}

func (g *grid) read(r *reader, l line) error {
	switch kind, names := g.directive(l); {
	case kind != noDirective:
		return g.direct(r, kind, names)
	case l.number == g.top:
		return g.readHeadings(r)
	case g.isRow(l):
		return g.readRow(r, g.cut(l))
	case !isRule(l.text):
		r.Warn("this line is above the headings of the grid, and is skipped")
	}
	return nil
}

func (g *grid) readRow(r *reader, row row) error {
	switch {
	case row.name == "":
		return errors.New("the row names no state")
	case len(row.cells) > len(g.labels), len(row.cells) < len(g.labels) && g.delimiter == spaces:
		return fmt.Errorf(`the row has %d cells for the %d headings of line %d (write - for no move, {p,q} for several, and \# for the symbol #)`, len(row.cells), len(g.labels), g.top)
	case g.rows[row.name] != 0:
		return fmt.Errorf("state %.40q has a row already, on line %d", row.name, g.rows[row.name])
	}
	g.rows[row.name] = r.line
	if row.emphasised {
		r.Warn(fmt.Sprintf("the stars around %.40q are read as the mark of an accepting state, not as italics", row.name))
	}
	from := r.use(row.name)
	if row.accepting {
		r.accept(row.name)
	}
	if row.start {
		if err := r.setStart(row.name); err != nil {
			return err
		}
	}
	if !r.connecting && g.keywords == nil { // so that the states keep the order of the rows
		return nil
	}
	for i, cell := range row.cells {
		for to := range g.targets(cell) {
			if g.roles[to]&asSource == 0 {
				if g.keywords == nil {
					return fmt.Errorf("state %.40q has no row", to)
				}
				r.Warn(fmt.Sprintf("state %.40q has no row", to))
			}
			patterns, err := g.patternsOf(r, i)
			if err != nil || r.b.Err() != nil {
				return err
			}
			r.connect(from, patterns, to)
		}
	}
	return nil
}

// patternsOf is [reader.compile] for all the labels of a column.
func (g *grid) patternsOf(r *reader, column int) ([]pattern, error) {
	if r.connecting && g.patterns[column] == nil {
		for _, label := range g.labels[column] {
			patterns, err := r.compile(label)
			if err != nil {
				return nil, err
			}
			g.patterns[column] = append(g.patterns[column], patterns...)
		}
	}
	return g.patterns[column], nil
}
