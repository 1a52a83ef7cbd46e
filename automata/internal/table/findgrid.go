package table

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/source"
)

// maxTitles is the most lines that may stand above the headings of a grid.
const maxTitles = 3

// corners holds, in lower case, what people write above the names of the states.
var corners = []string{"", "state", "states", "current state", "present state", "q", "δ", "d", "delta", `\delta`}

func isCorner(cell string) bool {
	if i := strings.IndexAny(cell, `/\`); i > 0 { // as in Q\Σ
		cell = strings.TrimSpace(cell[:i])
	}
	return slices.Contains(corners, strings.ToLower(cell))
}

// writtenGrid returns the layout of a file that has the header of a grid.
func writtenGrid(budget *limit.Budget, d *document) (*grid, error) {
	for l := range d.lines {
		var fields []string
		for field := range strings.FieldsSeq(l.text) {
			if fields = append(fields, field); len(fields) > maxCells {
				break
			}
		}
		g := &grid{roster: newRoster(budget), delimiter: spaces, top: l.number, stub: 1, headings: fields[1:]}
		g.addRows(d)
		return g, budget.Err()
	}
	return nil, errors.New("the grid has no headings")
}

// addRows notes the states, and charges for their moves, so that a grid too large to
// build is refused in this first pass.
func (g *grid) addRows(d *document) {
	for r := range g.body(d) {
		g.add(r.name, asSource)
		for _, cell := range r.cells {
			if !isEmptyMark(cell) {
				g.budget.Keep(fa.EdgeCost)
			}
		}
	}
}

// findGrid returns the layout of a file without a header, if it is a grid, and otherwise nil.
func findGrid(budget *limit.Budget, d *document, k *keywords) (*grid, error) {
	var lines []line
	for l := range d.lines {
		kind, _ := k.cut(l.text)
		if (kind == noDirective || kind == otherLine && isCorner(firstWord(l.text)) && len(lines) == 0 && !strings.ContainsAny(l.text, ":=")) && !isRule(l.text) {
			if lines = append(lines, l); len(lines) == maxTitles+2 {
				break
			}
		}
	}
	// The headings are the first line that is plainly such. Failing that, they are
	// the first line, if the rows below bear it out.
	for _, plainly := range []bool{true, false} {
		for i := 0; i+1 < len(lines); i++ {
			var marked row
			if marked.cutMarks(strings.TrimLeft(lines[i].text, `|" `)); marked.start || marked.accepting || i > 0 && (k.hasStart || !plainly) {
				break
			}
			for _, delimiter := range []rune{'|', '\t', ';', ',', spaces} {
				g := &grid{roster: newRoster(budget.Fresh()), keywords: k, delimiter: delimiter, top: lines[i].number}
				corner, ok := g.setHeadings(lines[i], lines[i+1])
				if ok && plainly == (isCorner(corner) && g.headedBySymbols()) && g.isBorneOut(d, corner) {
					return g, g.budget.Err()
				}
			}
		}
	}
	return nil, nil
}

func firstWord(text string) string {
	word, _ := cutWord(text)
	return word
}

// setHeadings takes the headings from a line, given the one below it. It reports
// whether both have g's delimiter.
func (g *grid) setHeadings(top, below line) (corner string, ok bool) {
	cells := strings.Fields(top.text)
	if g.delimiter != spaces {
		if !strings.ContainsRune(top.indent+top.text, g.delimiter) || !strings.ContainsRune(below.text, g.delimiter) {
			return "", false
		}
		if cells = splitCells(top.indent+top.text, g.delimiter); isHeading(cells[0]) {
			g.names = max(0, slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, "state") }))
			cells = toFront(cells, g.names)
		}
	}
	if cells = trimBlanks(cells); len(cells) == 0 {
		return "", false
	}
	g.stub, corner, g.headings = 1, cells[0], cells[1:]
	switch {
	case g.delimiter == '\t' && slices.Contains(cells[1:], "") && (cells[0] != "" || len(cells) < 3 || slices.Contains(cells[2:], "")):
		return "", false // the tabs only align
	case g.delimiter != spaces && len(cells) > 2 && isCorner(cells[1]) && (cells[0] == "" && cells[1] != "d" && cells[1] != "q" || cells[1] == ""):
		g.stub, corner, g.headings = 2, cells[1], cells[2:]
	case len(g.cut(below).cells) == len(cells) && isHeading(corner) && corner != "δ":
		corner, g.headings = "", cells
	}
	return corner, len(g.headings) > 0
}

// isHeading reports whether a cell looks like a symbol, or a class of them.
func isHeading(cell string) bool {
	return isSymbol(cell) || source.Symbols(cell) != nil || strings.HasPrefix(cell, "[") || strings.HasPrefix(cell, `\`)
}

func (g *grid) headedBySymbols() bool {
	return !slices.ContainsFunc(g.headings, func(cell string) bool { return !isHeading(cell) })
}

// isBorneOut reports whether the lines below the headings are rows, and if so adds them.
func (g *grid) isBorneOut(d *document, corner string) bool {
	if g.keywords.hasStart {
		return g.isNoList(d, corner)
	}
	marked := false
	for r := range g.body(d) {
		if marked = r.start; marked {
			break
		}
	}
	if !marked && (!isCorner(corner) || !g.headedBySymbols()) {
		return false
	}
	g.addRows(d)
	return true
}

// isNoList is isBorneOut for a file that names its start, whose lines could be
// edges too: "state 0 1" leads from state to 1. They are rows if nothing leads to
// the corner, no state has two, and most of what would be labels are states.
func (g *grid) isNoList(d *document, corner string) bool {
	if first, _ := cutField(corner); !g.headedBySymbols() || corner != "" && d.mentions(first, g.top) {
		return false
	}
	for r := range g.body(d) {
		if g.roles[r.name] != 0 {
			return false
		}
		g.add(r.name, asSource)
	}
	g.addDirected(d, g.keywords)
	if strings.EqualFold(corner, "states") && !slices.ContainsFunc(g.headings, func(name string) bool { return g.roles[name] == 0 }) {
		return false // it lists them
	}
	// Read as an edge, a row has its first cell for a label. So count the first
	// cells that are states or marks for no move. If all have one character they
	// could be symbols as well, and only a corner such as "state" settles it.
	cells, moves, telling := 0, 0, isCorner(corner)
	for r := range g.body(d) {
		if len(r.cells) == 0 {
			continue
		}
		cells++
		if isEmptyMark(r.cells[0]) || g.hasMember(r.cells[0], meaningful) {
			moves++
		}
		telling = telling || utf8.RuneCountInString(r.cells[0]) != 1
	}
	g.edgeLike = utf8.RuneCountInString(corner) == 1 && corner != "δ" && g.delimiter == spaces
	return telling && moves > 0 && 2*moves >= cells
}
