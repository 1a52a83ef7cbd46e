package table

import (
	"bufio"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A column is a heading, and the class of characters whose moves stand under it.
type column struct {
	heading string
	class   int
}

// WriteGrid writes m as a grid, or nothing if there is an error.
func WriteGrid(w *bufio.Writer, m *fa.Machine, textbook bool) error {
	classes, parts, err := charset.Partition(limit.New(context.Background(), math.MaxInt32, nil), m.Labels)
	if err != nil {
		return err
	}
	name := namer(m, isGridName)
	braces := !slices.ContainsFunc(m.Names, func(name string) bool { return name[0] == '{' }) // or a set could be a name
	moves := make([][]fa.State, len(classes)+1)                                               // by class, and then on ε
	cells := func(q fa.State) []string {
		for _, e := range m.Edges(q) {
			within := []int32{int32(len(classes))}
			if e.Label != fa.Epsilon {
				within = parts[e.Label]
			}
			for _, class := range within {
				moves[class] = append(moves[class], e.To)
			}
		}
		cells := make([]string, len(moves))
		for class, targets := range moves {
			cells[class], moves[class] = cell(targets, name, braces), targets[:0]
		}
		return cells
	}

	widths, nameWidth := make([]int, len(moves)), 0
	read := make([]bool, len(moves))
	for q := range fa.State(m.Len()) {
		nameWidth = max(nameWidth, utf8.RuneCountInString(name(q)))
		for class, cell := range cells(q) {
			widths[class] = max(widths[class], utf8.RuneCountInString(cell))
			read[class] = read[class] || cell != noMove
		}
	}
	columns := columnsOf(classes, read, textbook)
	if len(columns) >= maxCells-1 {
		return errTooWide
	}
	writeRow := func(stub string, cell func(column) string) {
		row := []string{fmt.Sprintf("%-*s", len("->* ")+min(nameWidth, maxPadding), stub)}
		for _, c := range columns {
			row = append(row, fmt.Sprintf("%-*s", min(max(widths[c.class], utf8.RuneCountInString(c.heading)), maxPadding), cell(c)))
		}
		fmt.Fprintln(w, strings.TrimRight(strings.Join(row, "  "), " "))
	}
	fmt.Fprintln(w, gridHeader, version, notationName(textbook))
	writeRow("state", func(c column) string { return c.heading })
	for q := range fa.State(m.Len()) {
		marks := []byte("    ")
		if q == m.Start {
			copy(marks, "->")
		}
		if m.Accept[q] {
			marks[2] = '*'
		}
		row := cells(q)
		writeRow(string(marks)+name(q), func(c column) string { return row[c.class] })
	}
	return nil
}

const (
	noMove = "-"
	// maxPadding keeps one long cell from widening every row.
	maxPadding = 40
)

func cell(targets []fa.State, name func(fa.State) string, braces bool) string {
	slices.Sort(targets)
	var names []string
	for _, q := range slices.Compact(targets) {
		names = append(names, name(q))
	}
	switch list := strings.Join(names, ","); {
	case len(names) == 0:
		return noMove
	case len(names) > 1 && braces:
		return "{" + list + "}"
	default:
		return list
	}
}

// columnsOf returns the columns of the classes that are read. In textbook notation
// each symbol has its own.
func columnsOf(classes []charset.Set, read []bool, textbook bool) (columns []column) {
	labels := Labels(expr.Notation{Textbook: textbook, Sigma: charset.All})
	first := map[string]rune{} // by heading
	for class, set := range classes {
		if !read[class] {
			continue
		}
		chars := set[:1]
		headings := labels(set)
		if len(headings) > 1 {
			chars = slices.Collect(set.Chars())
		}
		for i, heading := range headings {
			if heading == "." && !textbook { // which alone is a symbol
				heading = `[^\n]`
			}
			first[heading] = chars[i]
			columns = append(columns, column{heading, class})
		}
	}
	slices.SortFunc(columns, func(a, b column) int { return int(first[a.heading] - first[b.heading]) })
	if read[len(classes)] {
		columns = append(columns, column{"ε", len(classes)})
	}
	return columns
}

// isGridName reports whether a grid can hold a name: a word, or a set of words.
func isGridName(name string) bool {
	isSet := name[0] == '{' && len(name) <= maxSet && closing(name) == len(name)-1
	return !strings.ContainsFunc(name, func(r rune) bool { return !isNameChar(r) && (!isSet || !strings.ContainsRune("{,}", r)) }) && name[0] != '\''
}

func isNameChar(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '\''
}
