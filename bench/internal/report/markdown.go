// Package report presents measurements as Markdown tables and SVG charts.
package report

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/bench/internal/stats"
)

// A Report is the Markdown of one suite. The zero Report is for one that had no rows.
type Report struct {
	Summary string // a few lines, for the top of a page
	Rows    string // the long tables and their footnotes, if there are any
}

// Join returns a report with the parts of r, and then those of next.
func (r Report) Join(next Report) Report {
	return Report{Paragraphs(r.Summary, next.Summary), Paragraphs(r.Rows, next.Rows)}
}

// Paragraphs puts a blank line between the parts that are not empty. Each ends with a newline.
func Paragraphs(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(p string) bool { return p == "" }), "\n")
}

// A Table is rows of Markdown cells, the first of them the headings.
type Table [][]string

// Add appends a row.
func (t *Table) Add(cells ...string) { *t = append(*t, cells) }

// withoutEmptyColumns drops the columns that have only dashes under their heading.
func (t Table) withoutEmptyColumns() Table {
	for column := range slices.Backward(t[0]) {
		if !slices.ContainsFunc(t[1:], func(row []string) bool { return row[column] != "-" }) {
			for i := range t {
				t[i] = slices.Delete(t[i], column, column+1)
			}
		}
	}
	return t
}

// String pads the cells, so that the table also reads well in a terminal. The
// first column is set left and the others right.
func (t Table) String() string {
	widths := make([]int, len(t[0]))
	for _, row := range t {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var b strings.Builder
	for n, row := range t {
		fmt.Fprintf(&b, "| %-*s |", widths[0], row[0])
		for i, cell := range row[1:] {
			fmt.Fprintf(&b, " %*s |", widths[i+1], cell)
		}
		if n == 0 {
			b.WriteString("\n|-" + strings.Repeat("-", widths[0]) + "-|")
			for _, width := range widths[1:] {
				b.WriteString("-" + strings.Repeat("-", width) + ":|")
			}
		}
		b.WriteByte('\n')
	}
	return b.String()
}

var escaper = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "<", "&lt;", "&", "&amp;", "\n", " ", "\r", " ")

// Text escapes s, so that it stays text in a paragraph or a cell.
func Text(s string) string { return escaper.Replace(s) }

// Code sets a pattern, which has no backquote, as code in a cell.
func Code(pattern string) string { return "`" + strings.ReplaceAll(pattern, "|", `\|`) + "`" }

// Number gives x to three significant digits, or as a whole number if larger.
func Number(x float64) string {
	if !(x > 0) || math.IsInf(x, 0) {
		return fmt.Sprint(x)
	}
	digits := int(math.Floor(math.Log10(x/0.9995))) + 1 // before the point, once rounded
	return fmt.Sprintf("%.*f", max(0, 3-digits), x)
}

// Times formats a ratio.
func Times(ratio float64) string { return Number(ratio) + "×" }

// GeoMean returns the geometric mean of at least one positive number.
func GeoMean(values []float64) float64 {
	logs := make([]float64, len(values))
	for i, v := range values {
		logs[i] = math.Log(v)
	}
	return math.Exp(stats.Mean(logs))
}

// Fill replaces what stands between the marks of a region of doc.
func Fill(doc, region, content string) (string, error) {
	begin, end := "<!-- begin "+region+" -->", "<!-- end "+region+" -->"
	before, rest, _ := strings.Cut(doc, begin)
	_, after, ok := strings.Cut(rest, end)
	if !ok {
		return "", fmt.Errorf("no region from %s to %s", begin, end)
	}
	return before + begin + "\n\n" + strings.TrimSpace(content) + "\n\n" + end + after, nil
}
