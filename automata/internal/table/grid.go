package table

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/source"
)

// A grid is the layout with a row for each state and a column for each symbol.
type grid struct {
	*cast
	keywords  *keywords // nil under a header
	delimiter rune
	top       int      // the line of the headings
	stub      int      // the columns before the first symbol: 2 if marks have their own
	names     int      // the column of the states, which is moved to the front
	headings  []string // as written
	labels    [][]string
	rows      map[string]int // the line of each that has been read
}

// A row is a line of a grid.
type row struct {
	name             string
	start, accepting bool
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
	for range 2 {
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
		cells = splitCells(r.cutMarks(l.text), spaces)
	} else {
		cells = toFront(splitCells(l.indent+l.text, g.delimiter), g.names)
	}
	stub := min(g.stub, len(cells))
	name := r.cutMarks(strings.TrimSpace(strings.Join(cells[:stub], " ")))
	if unstarred, ok := strings.CutSuffix(name, "*"); ok {
		name, r.accepting = strings.TrimSpace(unstarred), true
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

func (g *grid) readHeadings(r *reader) error {
	if len(g.headings) >= maxCells-g.stub {
		return fmt.Errorf("a grid may have at most %d columns", maxCells-1)
	}
	spell := Labels(expr.Notation{Textbook: r.Textbook, Sigma: charset.All})
	g.labels, g.rows = make([][]string, len(g.headings)), map[string]int{}
	for i, heading := range g.headings {
		parts := source.Alternatives(heading)
		if parts == nil || slices.ContainsFunc(parts, func(part string) bool { return !isSymbol(part) }) {
			parts = []string{heading}
		}
		for _, part := range parts {
			chars := []rune(part[:min(len(part), 4*utf8.UTFMax)])
			switch kind := synonyms[strings.ToLower(part)]; {
			case part == "":
				return fmt.Errorf("column %d has no heading; write ε above moves that read nothing", g.stub+i+1)
			case kind == startLine || kind == acceptLine:
				return fmt.Errorf("%q heads a column, but is no symbol; put -> before the start's row, and * before those that accept", part)
			case isEpsilonWord(part) && !r.Alphabet.Contains(chars[0]), part == "ε":
				g.labels[i] = append(g.labels[i], "ε")
			case len(chars) == 1 && (part != "Σ" || !r.Textbook):
				g.labels[i] = append(g.labels[i], spell(charset.Of(part))...)
			case isRange(chars):
				g.labels[i] = append(g.labels[i], spell(charset.New(chars[0], chars[2]))...)
			default:
				if isWord(part) {
					r.Warn(fmt.Sprintf("the heading %.40q is read as text, not as a kind of symbol", part))
				}
				g.labels[i] = append(g.labels[i], part)
			}
		}
	}
	return nil
}

func isRange(chars []rune) bool { return len(chars) == 3 && chars[1] == '-' && chars[0] < chars[2] }

func isWord(text string) bool {
	return utf8.RuneCountInString(text) > 2 && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && r != ' ' })
}

// isSymbol reports whether text is one character, a range such as 0-9, or a word for ε.
func isSymbol(text string) bool {
	n := utf8.RuneCountInString(text)
	return n == 1 || n == 3 && isRange([]rune(text)) || isEpsilonWord(text)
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
	if r.use(row.name); row.accepting {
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
			for _, label := range g.labels[i] {
				if err := r.edge(row.name, label, to); err != nil || r.b.Err() != nil {
					return err
				}
			}
		}
	}
	return nil
}
