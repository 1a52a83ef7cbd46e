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
	}
}

func (o Options) search() engine.Options {
	return engine.Options{Longest: o.Longest, CacheSize: o.CacheSize}
}
