// Package source holds what the readers of patterns and files share.
package source

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/fa"
)

// Options say how to read.
type Options struct {
	Textbook    bool
	Strict      bool // textbook notation has no LaTeX and no look-alikes
	SplitCommas bool
	AsWritten   bool                 // patterns keep their shape
	Alphabet    charset.Set          // or nil
	Warn        func(message string) // not nil
}

// Alternatives returns the parts of a label such as a,b, and nil if it is no
// such list.
func Alternatives(label string) []string {
	const most = 1 << 16 // which keeps a label of commas from taking many times its size
	if strings.Count(label, ",") >= most {
		return nil
	}
	parts := strings.Split(label, ",")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	if len(parts) == 1 || slices.Contains(parts, "") {
		return nil
	}
	return parts
}

// CommaWarning is what to say of a list that is not being split.
func CommaWarning(label string) string {
	return fmt.Sprintf("label %.40q is read as one string, comma included", label)
}

// Symbols returns the parts of a pattern such as a,b, and nil if it is no such
// list. A comma has other uses in a pattern, so only single symbols make one.
func Symbols(pattern string) []string {
	parts := Alternatives(pattern)
	if slices.ContainsFunc(parts, func(part string) bool {
		return utf8.RuneCountInString(part) > 1 || strings.ContainsAny(part, `\[](){}*+?|`)
	}) {
		return nil
	}
	return parts
}

// Doubt warns if the machine of a file is unlikely to be what its author meant.
func (o Options) Doubt(m *fa.Machine) {
	if m.Names != nil && len(m.Edges(m.Start)) == 0 && m.Size() > m.Len() {
		o.Warn(fmt.Sprintf("no edge leaves the start state %.40q", m.Name(m.Start)))
	}
	if m.Empty() {
		o.Warn("no accepting state can be reached, so the language is empty")
	}
}
