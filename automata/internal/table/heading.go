package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/source"
)

// readHeadings works out the labels of each column.
func (g *grid) readHeadings(r *reader) error {
	if len(g.headings) >= maxCells-g.stub {
		return errTooWide
	}
	if g.edgeLike {
		r.Warn(fmt.Sprintf(`this line is read as the headings of a grid; if it is an edge, add the header "%s %d"`, tableHeader, version))
	}
	spell := Labels(expr.Notation{Textbook: r.Textbook, Sigma: charset.All})
	g.labels, g.patterns, g.rows = make([][]string, len(g.headings)), make([][]pattern, len(g.headings)), map[string]int{}
	hasD := slices.ContainsFunc(g.headings, func(heading string) bool { return strings.EqualFold(heading, "d") })
	for i, heading := range g.headings {
		parts := source.Alternatives(heading)
		if parts == nil || slices.ContainsFunc(parts, func(part string) bool { return !isSymbol(part) }) {
			parts = []string{heading}
		}
		for _, part := range parts {
			part = cmp.Or(quotedSymbol(part), part)
			switch kind := synonyms[strings.ToLower(part)]; {
			case part == "":
				return fmt.Errorf("column %d has no heading; write ε above moves that read nothing", g.stub+i+1)
			case kind == startLine || kind == acceptLine:
				return fmt.Errorf("%q heads a column, but is no symbol; put -> before the start's row, and * before those that accept", part)
			case !hasD && r.couldBeEpsilon(part): // beside a d, an e is the next letter
				r.Warn(fmt.Sprintf("the heading %q is read as a symbol; write ε above moves that read nothing", part))
			}
			labels := r.labelsOf(part, spell)
			g.labels[i] = append(g.labels[i], labels...)
			if r.budget.Keep(labelBytes * len(labels)); r.budget.Err() != nil {
				return r.budget.Err()
			}
		}
	}
	return nil
}

// labelBytes is the memory of one label of a column, with the spare room of its list.
// It is charged in both passes, and the second stands for its pattern.
const labelBytes = 32

// labelsOf returns the labels that a heading stands for, or one part of a list such as a,b.
func (r *reader) labelsOf(heading string, spell func(charset.Set) []string) []string {
	switch chars := []rune(heading[:min(len(heading), 4*utf8.UTFMax)]); {
	case isEpsilonWord(heading) && !r.Alphabet.Contains(chars[0]), heading == "ε":
		return []string{"ε"}
	case len(chars) == 1 && (heading != "Σ" || !r.Textbook):
		return spell(charset.Of(heading))
	case isRange(chars):
		return spell(charset.New(chars[0], chars[2]))
	case !r.Strict && !isClass(heading):
		r.Warn(fmt.Sprintf("the heading %.40q is read as text or a pattern, not as a kind of symbol", heading))
	}
	return []string{heading}
}

// couldBeEpsilon reports whether a heading is an e that a keyboard without ε may have led to.
func (r *reader) couldBeEpsilon(heading string) bool {
	return strings.EqualFold(heading, "e") && !r.Strict && !r.Alphabet.Contains(rune(heading[0]))
}

// isClass reports whether a pattern plainly stands for single symbols, as [ab], \d and a|b do.
func isClass(pattern string) bool {
	if strings.HasPrefix(pattern, "[") || strings.HasPrefix(pattern, `\`) {
		return true
	}
	for part := range strings.FieldsFuncSeq(pattern, func(r rune) bool { return strings.ContainsRune("|+∪", r) }) {
		if utf8.RuneCountInString(strings.TrimFunc(part, unicode.IsSpace)) > 1 {
			return false
		}
	}
	return true
}

func isRange(chars []rune) bool {
	return len(chars) == 3 && (chars[1] == '-' || chars[1] == '–') && chars[0] < chars[2]
}

// isSymbol reports whether text is one character, a range such as 0-9, or a word for ε.
func isSymbol(text string) bool {
	n := utf8.RuneCountInString(text)
	return n == 1 || n == 3 && isRange([]rune(text)) || isEpsilonWord(text)
}
