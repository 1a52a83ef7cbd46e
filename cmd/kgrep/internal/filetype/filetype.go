// Package filetype knows files by their names, as --type does.
package filetype

import (
	"errors"
	"slices"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/glob"
)

// A Choice is the types that are wanted and those that are not.
type Choice struct {
	rules   []rule
	selects bool // so a file of no type that is mentioned is not wanted
}

type rule struct {
	glob   glob.Glob
	wanted bool
}

// Add appends a type, or all of them, and overrides what was said before.
func (c *Choice) Add(name string, wanted bool) error {
	known := len(c.rules)
	for _, t := range types {
		if name == "all" || slices.Contains(strings.Fields(t.names), name) {
			for pattern := range strings.FieldsSeq(t.globs) {
				c.rules = append(c.rules, rule{glob.Compile(pattern), wanted})
			}
		}
	}
	if len(c.rules) == known {
		return errors.New("unrecognized file type; --type-list names the types")
	}
	c.selects = c.selects || wanted
	return nil
}

// Wants reports whether a file with this name is wanted, if the choice has a view.
func (c *Choice) Wants(name string) (wanted, decided bool) {
	for _, r := range slices.Backward(c.rules) {
		if r.glob.Match(name) {
			return r.wanted, true
		}
	}
	return false, c.selects
}

// Names returns the names of the types, sorted.
func Names() (names []string) {
	for _, t := range types {
		names = append(names, strings.Fields(t.names)...)
	}
	slices.Sort(names)
	return names
}

// List returns a line for each type, with its globs.
func List() string {
	var b strings.Builder
	for _, name := range Names() {
		i := slices.IndexFunc(types, func(t fileType) bool { return slices.Contains(strings.Fields(t.names), name) })
		b.WriteString(name + ": " + strings.Join(slices.Sorted(strings.FieldsSeq(types[i].globs)), ", ") + "\n")
	}
	return b.String()
}
