package table

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"strings"
	"sync"
	"unicode"
)

// maxCells is the most cells of a line. What lies beyond them stays in the last.
const maxCells = 1 << 16

// errTooWide is for a grid that reaches maxCells, and so may have lost some.
var errTooWide = fmt.Errorf("a grid may have at most %d columns, with that of the states; use a table", maxCells-1)

// spaces, as a delimiter, is any run of white space.
const spaces = ' '

// buffers spares package csv a new one for each line.
var buffers = sync.Pool{New: func() any { return bufio.NewReader(nil) }}

// splitCells returns the cells of a line of CSV, TSV or Markdown, or those that
// spaces separate. A set such as {p, q} is one cell, with or without quotes.
func splitCells(text string, delimiter rune) (cells []string) {
	separates := func(r rune) bool { return r == delimiter }
	switch {
	case delimiter == spaces:
		separates = unicode.IsSpace
	case delimiter == '|':
		const escapedBar = "\x00" // which no line has
		text = strings.TrimSuffix(strings.TrimPrefix(strings.ReplaceAll(strings.TrimSpace(text), `\|`, escapedBar), "|"), "|")
		cells = strings.SplitN(text, "|", maxCells)
		for i, cell := range cells {
			cells[i] = unmarked(strings.ReplaceAll(cell, escapedBar, "|"))
		}
		return cells
	case strings.Contains(text, `"`) && strings.Count(text, string(delimiter)) < maxCells:
		buffer := buffers.Get().(*bufio.Reader)
		defer buffers.Put(buffer)
		buffer.Reset(strings.NewReader(text))
		r := csv.NewReader(buffer)
		r.Comma, r.TrimLeadingSpace = delimiter, delimiter != '\t'
		if cells, err := r.Read(); err == nil { // or else the quotes are text
			for i, cell := range cells {
				cells[i] = strings.TrimSpace(cell)
			}
			return cells
		}
	}
	for more := true; more; {
		cell := text
		if more = len(cells) < maxCells; more {
			cell, text, more = cutOutsideBraces(text, separates)
		}
		if cell != "" || delimiter != spaces {
			cells = append(cells, strings.TrimSpace(cell))
		}
	}
	return cells
}

var unescaped = strings.NewReplacer(`\*`, "*", `\{`, "{", `\}`, "}", `\_`, "_", "&rarr;", "→", "&gt;", ">")

// unmarked returns a cell of Markdown without its emphasis, code and maths.
func unmarked(cell string) string {
	for _, fence := range []string{"**", "`", "$"} {
		if n := strings.Count(cell, fence); n > 0 && n%2 == 0 {
			cell = strings.ReplaceAll(cell, fence, "")
		}
	}
	if strings.ContainsAny(cell, `\&`) {
		cell = unescaped.Replace(cell)
	}
	return strings.TrimSpace(cell)
}

// trimBlanks drops the empty cells at the end, which spreadsheets pad rows with.
func trimBlanks(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// isRule reports whether a line says nothing: it is drawn across a table, fences
// one in Markdown, is an empty row, or tells Excel the delimiter.
func isRule(text string) bool {
	if strings.HasPrefix(text, "```") && !strings.Contains(text, " ") || len(text) == len("sep=;") && strings.HasPrefix(text, "sep=") {
		return true
	}
	drawn := strings.Contains(text, "--") || strings.Contains(text, "==") || strings.Contains(text, "|")
	return strings.Trim(text, "-=+|: \t") == "" && drawn && (!isPlain(text) || strings.Contains(text, "|") || strings.Contains(text, "---")) ||
		strings.Trim(text, `,;"`) == ""
}

// mentions reports whether a word is a field or a cell of any line but one.
func (d *document) mentions(word string, except int) bool {
	for l := range d.lines {
		if l.number == except {
			continue
		}
		for field := range strings.FieldsFuncSeq(l.text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;|"`, r) }) {
			if field == word {
				return true
			}
		}
	}
	return false
}
