package jflap

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/fa"
)

var (
	// inXML is the characters that an XML 1.0 file can hold.
	inXML = charset.New('\t', '\n', '\r', '\r', ' ', 0xfffd, 0x10000, 0x10ffff)
	// astral is the characters that JFLAP, which counts in UTF-16, cannot use as
	// the end of a range.
	astral = charset.Set{0x10000, 0x10ffff}
)

const (
	// JFLAP only simulates ranges, and takes them for strings when it converts
	// or compares automata. So ranges up to maxSpelled are written out.
	maxSpelled = 10
	// maxAstral is the most astral characters of a label, each of them an edge.
	maxAstral = 256
)

// States lie on a square grid, measured in pixels. Odd columns sit lower, so
// that an edge along a row misses the states between.
const (
	margin  = 80
	spacing = 150
	stagger = 50
)

// check returns an error if JFLAP has no way to say a label of m.
func check(m *fa.Machine) error {
	checked := make([]bool, len(m.Labels))
	for q := range fa.State(m.Len()) {
		for _, e := range m.Edges(q) {
			if e.Label == fa.Epsilon || checked[e.Label] {
				continue
			}
			checked[e.Label] = true
			set := m.Labels[e.Label]
			if !inXML.Covers(set) {
				return fmt.Errorf("a JFLAP file cannot hold %U, which state %s reads; fix an alphabet", set.Minus(inXML)[0], m.Name(q))
			}
			if set.Intersect(astral).Len() > maxAstral {
				return fmt.Errorf("JFLAP has no ranges beyond U+FFFF, which state %s needs; fix an alphabet", m.Name(q))
			}
		}
	}
	return nil
}

// Write writes m, or nothing if there is an error.
func Write(w *bufio.Writer, m *fa.Machine) error {
	if err := check(m); err != nil {
		return err
	}
	shortcuts, err := shortcutsOf(m)
	if err != nil {
		return err
	}
	fmt.Fprint(w, xml.Header, "<structure>\n\t<type>fa</type>\n\t<automaton>\n")
	columns := int(math.Ceil(math.Sqrt(float64(m.Len()))))
	for q := range fa.State(m.Len()) {
		column, row := int(q)%columns, int(q)/columns
		fmt.Fprintf(w, "\t\t<state id=\"%d\" name=\"%s\">\n\t\t\t<x>%d.0</x>\n\t\t\t<y>%d.0</y>\n",
			q, escape(m.Name(q)), margin+spacing*column, margin+spacing*row+stagger*(column%2))
		if q == m.Start {
			fmt.Fprint(w, "\t\t\t<initial/>\n")
		}
		if m.Accept[q] {
			fmt.Fprint(w, "\t\t\t<final/>\n")
		}
		fmt.Fprint(w, "\t\t</state>\n")
	}
	reads := map[string][]string{"": {""}} // by the key of a set
	for q := range fa.State(m.Len()) {
		for _, a := range m.Arrows(q) {
			key := a.Set.Key()
			if reads[key] == nil {
				reads[key] = labels(a.Set)
			}
			for _, read := range reads[key] {
				targets := []fa.State{a.To}
				if isRange(read) {
					targets = append(targets, shortcuts[a.To]...)
				}
				for _, to := range targets {
					fmt.Fprintf(w, "\t\t<transition>\n\t\t\t<from>%d</from>\n\t\t\t<to>%d</to>\n\t\t\t<read>%s</read>\n\t\t</transition>\n", q, to, read)
				}
			}
		}
	}
	fmt.Fprint(w, "\t</automaton>\n</structure>\n")
	return nil
}

func isRange(read string) bool { return strings.HasPrefix(read, "[") }

// maxShortcuts bounds the states that shortcutsOf walks. A chain of n ε-edges can make n².
const maxShortcuts = 1 << 20

// shortcutsOf returns, for each target of a range, the states that ε-edges lead
// on to and that read or accept. JFLAP follows no ε-edge after a range, so the
// range must lead to those itself.
func shortcutsOf(m *fa.Machine) (map[fa.State][]fa.State, error) {
	if !m.HasEpsilon() {
		return nil, nil
	}
	shortcuts, closure, walked := map[fa.State][]fa.State{}, m.Closure(), 0
	hasRange := map[string]bool{} // by the key of a set
	for q := range fa.State(m.Len()) {
		for _, a := range m.Arrows(q) {
			key := a.Set.Key()
			if _, ok := hasRange[key]; !ok {
				hasRange[key] = slices.ContainsFunc(labels(a.Set), isRange)
			}
			if !hasRange[key] {
				continue
			}
			beyond := closure(a.To)[1:]
			if walked += len(beyond); walked > maxShortcuts {
				return nil, errors.New("JFLAP follows no ε-edge after a range, and this automaton has too many to bypass; write it without ε-edges")
			}
			shortcuts[a.To] = slices.DeleteFunc(slices.Clone(beyond), func(p fa.State) bool {
				return !m.Accept[p] && !slices.ContainsFunc(m.Edges(p), func(e fa.Edge) bool { return e.Label != fa.Epsilon })
			})
		}
	}
	return shortcuts, nil
}

// labels returns the contents of the <read> elements for set.
func labels(set charset.Set) []string {
	var reads []string
	for lo, hi := range set.Ranges() {
		if hi-lo >= maxSpelled && lo < astral[0] {
			reads = append(reads, escape(fmt.Sprintf("[%c-%c]", lo, hi)))
			continue
		}
		for r := lo; r <= hi; r++ {
			if r == '[' || isEpsilonSign(string(r)) { // JFLAP takes any [ to start a range
				reads = append(reads, fmt.Sprintf("[%c-%[1]c]", r))
			} else {
				reads = append(reads, escape(string(r)))
			}
		}
	}
	return reads
}

func escape(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder never fails
	return out.String()
}
