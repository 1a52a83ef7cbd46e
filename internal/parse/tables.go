package parse

import (
	"regexp/syntax"
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
)

// A table is a class that has a name, and its negation.
type table struct{ members, others []rune }

func newTable(ranges ...rune) table { return table{ranges, nfa.Complement(ranges)} }

func asciiTable(name string) table { return newTable([]rune(asciiClass(name))...) }

func (t table) ranges(negated bool) []rune {
	if negated {
		return t.others
	}
	return t.members
}

var (
	nothing    = newTable()
	newline    = newTable('\n', '\n')
	digit      = asciiTable("digit")
	space      = newTable('\t', '\n', '\f', '\r', ' ', ' ')
	word       = asciiTable("word")
	foldedWord = sync.OnceValue(func() table { return newTable(folded(word.members)...) })
)

// These are \d, \s and \w as UTS #18 has them. Each holds all the cases of its
// letters, so (?i) changes none of them.
var (
	unicodeDigit = sync.OnceValue(func() table { return newTable(nfa.TableRanges(unicode.Nd)...) })
	unicodeSpace = sync.OnceValue(func() table { return newTable(nfa.TableRanges(unicode.White_Space)...) })
	unicodeWord  = sync.OnceValue(func() table { return newTable(nfa.UnicodeWord().Ranges...) })
)

// A classKey names a class that takes long to work out.
type classKey struct {
	text  string // as it is written
	folds bool
}

// knownClasses holds such classes for all patterns. One class has endless
// spellings, as in \p{L_}, so it starts afresh when it is full.
var knownClasses struct {
	sync.Mutex
	ranges map[classKey][]rune
}

const maxKnownClasses, maxKnownText = 64, 64

// remembered returns the ranges of a class, for which it calls find if they are not known.
func remembered(key classKey, find func() ([]rune, error)) ([]rune, error) {
	known := &knownClasses
	known.Lock()
	ranges, ok := known.ranges[key]
	known.Unlock()
	if ok {
		return ranges, nil
	}
	ranges, err := find()
	if err == nil && len(key.text) <= maxKnownText {
		known.Lock()
		defer known.Unlock()
		if known.ranges == nil || len(known.ranges) == maxKnownClasses {
			known.ranges = map[classKey][]rune{}
		}
		key.text = strings.Clone(key.text) // lets go of the pattern
		known.ranges[key] = ranges
	}
	return ranges, err
}

// property returns the ranges of an escape such as \pL. The names are those of
// regexp/syntax, which grow with Go's releases, so it is asked.
func property(escape string, folds bool) ([]rune, error) {
	return remembered(classKey{escape, folds}, func() ([]rune, error) {
		flags := syntax.Perl
		if folds {
			flags |= syntax.FoldCase
		}
		re, err := syntax.Parse(escape, flags)
		switch {
		case err != nil:
			return nil, err
		case re.Op == syntax.OpAnyChar:
			return nothing.others, nil
		case re.Op == syntax.OpLiteral:
			return []rune{re.Rune[0], re.Rune[0]}, nil
		}
		return nfa.Union(re.Rune), nil
	})
}
