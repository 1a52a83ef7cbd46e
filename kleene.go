// Package kleene is a fast regular-expression engine with the API, the syntax
// and the answers of package [regexp]. To switch, change one import:
//
//	import regexp "github.com/kleene/kleene"
//
// Every search takes time linear in the text, also when it lists all matches,
// and its caches stay within a budget.
//
// The Find methods are named as in package regexp: All lists successive
// matches (at most n of them, unless n is negative), String takes a string,
// Submatch adds the groups, and Index gives byte offsets, with -1 for a group
// that took no part. An empty match right after another match is left out.
//
// The iterators that Go 1.28 adds, such as [Regexp.All] and [Regexp.SplitSeq],
// are here too. Beyond that API there are [Options], iterators that allocate
// nothing such as [Regexp.Spans], a [Set] for many patterns at once, and a
// [Scanner] for streams.
package kleene

import (
	"io"
	"slices"
	"strconv"
	"sync/atomic"
	"unsafe"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
	"github.com/kleene/kleene/internal/prefix"
)

// A Regexp is a compiled pattern. Goroutines may share one, so long as none
// calls [Regexp.Longest] or [Regexp.UnmarshalText].
type Regexp struct {
	expr    string
	opts    Options // as given to CompileWith
	posix   bool
	longest bool
	nfa     *compile.NFA
	derived cell[derived]
}

// derived is what a Regexp makes on first use.
type derived struct {
	program atomic.Pointer[engine.Program]
	prefix  atomic.Pointer[prefix.Prefix]
}

// Compile parses a pattern in the syntax of [regexp/syntax]. Of the matches
// that start leftmost, the Regexp picks the one that Perl would.
func Compile(expr string) (*Regexp, error) { return CompileWith(expr, Options{}) }

// CompileWith is [Compile] with options.
func CompileWith(expr string, opts Options) (*Regexp, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	n, err := compile.Pattern(expr, opts.dialect())
	if err != nil {
		return nil, err
	}
	return newRegexp(Regexp{expr: expr, opts: opts, longest: opts.Longest, nfa: n}), nil
}

// CompilePOSIX parses a pattern in POSIX extended syntax. Of the matches that
// start leftmost, the Regexp picks the longest.
func CompilePOSIX(expr string) (*Regexp, error) {
	n, err := compile.Pattern(expr, compile.Options{POSIX: true})
	if err != nil {
		return nil, err
	}
	return newRegexp(Regexp{expr: expr, posix: true, longest: true, nfa: n}), nil
}

// newRegexp gives re its cell, in one allocation for both.
func newRegexp(re Regexp) *Regexp {
	both := &struct {
		Regexp
		room [1]derived
	}{Regexp: re}
	both.derived = both.room[:0]
	return &both.Regexp
}

// program returns the engine's program for re.
func (re *Regexp) program() *engine.Program {
	return orElse(re.derived.value().program.Load(), re, (*Regexp).newProgram)
}

func (re *Regexp) newProgram() *engine.Program {
	return publish(&re.derived.value().program, engine.New(re.nfa, engine.Options{Longest: re.longest, CacheSize: re.opts.CacheSize}))
}

// MustCompile is [Compile], but panics on an error.
func MustCompile(str string) *Regexp { return must("Compile", str, Compile) }

// MustCompilePOSIX is [CompilePOSIX], but panics on an error.
func MustCompilePOSIX(str string) *Regexp { return must("CompilePOSIX", str, CompilePOSIX) }

// must panics in the words of package regexp, which callers may match on.
func must(name, expr string, compiler func(string) (*Regexp, error)) *Regexp {
	re, err := compiler(expr)
	if err == nil {
		return re
	}
	quoted := strconv.Quote(expr)
	if strconv.CanBackquote(expr) {
		quoted = "`" + expr + "`"
	}
	panic("regexp: " + name + "(" + quoted + "): " + err.Error())
}

// Match reports whether b holds a match of pattern.
func Match(pattern string, b []byte) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.Match(b), err
}

// MatchString reports whether s holds a match of pattern.
func MatchString(pattern string, s string) (matched bool, err error) {
	return Match(pattern, view(s))
}

// MatchReader reports whether the text of r holds a match of pattern.
func MatchReader(pattern string, r io.RuneReader) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchReader(r), err
}

// String returns the pattern that re was compiled from.
func (re *Regexp) String() string { return re.expr }

// Copy returns a Regexp on which [Regexp.Longest] leaves re as it is.
//
// Deprecated: Goroutines can share a Regexp at no cost, and [CompileWith]
// takes Longest as an option.
func (re *Regexp) Copy() *Regexp { return new(*re) }

// Longest makes re pick the longest of the matches that start leftmost. No
// other goroutine may use re meanwhile.
func (re *Regexp) Longest() {
	if re.nfa != nil && !re.longest {
		re.longest = true
		re.derived = newCell[derived]() // a copy may share the old one
	}
}

// NumSubexp returns the number of groups in the pattern.
func (re *Regexp) NumSubexp() int { return max(len(re.SubexpNames())-1, 0) }

// SubexpNames returns the name of each group, "" if it has none. The first
// entry stands for the whole match. The caller must not change the slice.
func (re *Regexp) SubexpNames() []string {
	if re.nfa == nil {
		return nil
	}
	return re.nfa.Groups()
}

// SubexpIndex returns the number of the first group with this name, or -1.
func (re *Regexp) SubexpIndex(name string) int {
	if name == "" {
		return -1
	}
	return slices.Index(re.SubexpNames(), name)
}

// LiteralPrefix returns a text that starts every match, and whether that text
// is the whole of every match. With options that extend the syntax, it returns
// no text.
func (re *Regexp) LiteralPrefix() (text string, complete bool) {
	if re.nfa == nil || re.opts.extendsSyntax() {
		return "", false
	}
	known := re.derived.value().prefix.Load()
	if known == nil {
		known = publish(&re.derived.value().prefix, new(prefix.Of(re.expr, re.posix)))
	}
	return known.Text, known.Complete
}

// Explain says in words how re searches, and why. The text is for people, and
// may change with any release.
func (re *Regexp) Explain() string { return re.program().Explain() }

// view returns the bytes of s without a copy. They must only be read.
func view(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }

// viewString returns b as a string without a copy. While the string is in use,
// b must not change.
func viewString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
