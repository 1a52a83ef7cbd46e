package kleene

import (
	"fmt"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
)

// Options adjust the syntax and the search. With the zero value, a Regexp
// behaves as one of package regexp does.
type Options struct {
	// Longest picks the longest of the matches that start leftmost.
	Longest bool

	// UnicodeClasses makes \w, \d, \s, \b and their negations follow Unicode
	// (UTS #18) rather than ASCII.
	UnicodeClasses bool

	// Bytes takes the text for bytes rather than UTF-8. Then \xff is that
	// byte, and a dot or a class matches one byte. A non-ASCII literal matches
	// its UTF-8 bytes, and is an error in brackets.
	Bytes bool

	// CacheSize is the bytes of DFA cache that one search may use. Zero is the
	// default: 4 MB, or more for a very large pattern. Any size gives the same
	// answers.
	CacheSize int

	// MaxRepeat raises the limit on counts such as {1024} from 1000 to this
	// number, and lifts the limit on the product of nested counts. A pattern of
	// more than four million states is still an error.
	MaxRepeat int

	// WordEdges adds four assertions: \< and \> at the start and the end of a
	// word, \b{start-half} where no word character precedes, and \b{end-half}
	// where none follows.
	WordEdges bool

	// StrictUTF8 makes a byte of invalid UTF-8 match nothing, not even a dot.
	// Otherwise it counts as U+FFFD.
	StrictUTF8 bool

	// MaxSize bounds the size of a pattern that is not trusted, or the total of
	// a Set. A larger one is refused before its memory is spent, with an error
	// that wraps a [regexp/syntax.Error] with the code ErrLarge. Zero sets no
	// bound.
	//
	// A pattern's size is about 24 plus its length with counted repeats written
	// out, and a Unicode class such as \pL adds 80. A unit takes up to about
	// 1 KB, apart from the caches. [Regexp.UnmarshalText] tells how to bound a
	// marshalled pattern.
	MaxSize int

	// PerlSyntax adds look-ahead and look-behind, atomic groups, possessive
	// repeats, \K, \G at the start, (?x), and Perl's further escapes such as \h
	// and \R. A search still takes linear time, so back-references, recursion and
	// conditionals stay errors. A pattern that compiles without the option means
	// the same with it.
	PerlSyntax bool
}

func (o Options) check() error {
	if o.CacheSize < 0 {
		return fmt.Errorf("option CacheSize is %d, but must not be negative", o.CacheSize)
	}
	return nil
}

func (o Options) dialect() compile.Options {
	return compile.Options{
		UnicodeClasses: o.UnicodeClasses,
		Bytes:          o.Bytes,
		StrictUTF8:     o.StrictUTF8,
		WordEdges:      o.WordEdges,
		MaxRepeat:      o.MaxRepeat,
		MaxSize:        o.MaxSize,
		PerlSyntax:     o.PerlSyntax,
	}
}

// extendsSyntax reports whether a pattern may mean what it does not in package
// regexp.
func (o Options) extendsSyntax() bool { return o.dialect() != compile.Options{MaxSize: o.MaxSize} }

// within returns o, which a marshalled text has asked for, under the bounds of
// the value that the text is read into.
func (o Options) within(receiver Options) Options {
	if receiver.MaxSize > 0 {
		o.MaxSize, o.CacheSize = receiver.MaxSize, receiver.CacheSize
	}
	return o
}

func (o Options) search() engine.Options {
	return engine.Options{Longest: o.Longest, CacheSize: o.CacheSize}
}
