// Package workload defines a unit of benchmark work, and its form in the KLV
// protocol of rebar (https://github.com/BurntSushi/rebar).
package workload

import "strings"

// A Model says what is timed, and what is counted to check the answer.
type Model string

// The models. All but the last two are rebar's. In those, the matches of several patterns
// are the successive leftmost ones of all together.
const (
	Compile       Model = "compile"        // compiling; the matches are counted off the clock
	Count         Model = "count"          // the matches
	CountSpans    Model = "count-spans"    // the bytes of all matches
	CountCaptures Model = "count-captures" // the groups that take part in all matches
	Grep          Model = "grep"           // the lines that hold a match
	GrepCaptures  Model = "grep-captures"  // as CountCaptures, a line at a time
	Which         Model = "which"          // the patterns that match each line; the first run compiles them
	CountEach     Model = "count-each"     // each pattern's own matches
)

// HasGroups reports whether the model asks for groups.
func (m Model) HasGroups() bool { return m == CountCaptures || m == GrepCaptures }

// A Workload is one job that every engine is given.
type Workload struct {
	Name       string
	Model      Model
	Patterns   []string
	IgnoreCase bool
	Unicode    bool // \w, \d, \s and \b follow Unicode
	Perl       bool // the patterns need Perl's syntax, which package regexp lacks
	Haystack   []byte
}

// IsSet reports whether the workload needs an engine for many patterns.
func (w *Workload) IsSet() bool { return len(w.Patterns) != 1 }

// Exprs returns the patterns with IgnoreCase written into them as a flag.
func (w *Workload) Exprs() []string {
	if !w.IgnoreCase {
		return w.Patterns
	}
	exprs := make([]string, len(w.Patterns))
	for i, p := range w.Patterns {
		exprs[i] = "(?i)" + p
	}
	return exprs
}

// Alternate joins patterns into one. The flags of one do not reach the next.
func Alternate(patterns []string) string {
	return "(?:" + strings.Join(patterns, ")|(?:") + ")"
}
