package parse

import (
	"errors"
	"regexp/syntax"
)

// ErrOverLimit says that the size of a pattern is above the limit that was given.
var ErrOverLimit = errors.New("the size is above the limit")

// A Size says how much work a pattern is. A unit stands for about 100 bytes that
// stay allocated, or for a few microseconds.
type Size struct {
	Tokens  int64 // characters, escapes, ranges, operators and groups
	Classes int64 // what tables and folded ranges cost beyond their tokens
}

// Sizes are stored with patterns, as the option MaxSize, so these may never grow.
const (
	tableSize     = 80 // the largest tables, such as that of \pL, take 8 KB to compile
	foldedPerUnit = 64 // characters of a range under (?i)
)

// These limits are those of regexp/syntax.
const (
	MaxCount      = 1000     // of a repeat, and the product of nested ones
	MaxHeight     = 1000     // of a tree, on which its readers recurse
	maxClassRunes = 32 << 20 // the ends of the ranges in all classes, which take 128 MB
)

// MaxExponent bounds a power in textbook notation, and so the MaxRepeat that its
// translation needs.
const MaxExponent = 100_000

// maxPerlCopies bounds the product of nested counts under PerlSyntax. PCRE2 has no such
// limit, and grok's pattern for an e-mail address has a product of 3,906.
const maxPerlCopies = 1 << 16

// maxOpenGroups bounds the stack. Groups that only group add no height to the tree.
const maxOpenGroups = 1 << 20

// A meter measures a pattern while it is read.
type meter struct {
	limit      int64
	paidFor    uint8 // a bit for each table that nodes share, once it has been charged
	classRunes int64
	deepest    int // nesting of groups
	mostCopies int // that counted repeats make of one node
	height     int
}

// charge adds to the size, before the memory is spent.
func (p *parser) charge(tokens, classes int64) {
	p.Tokens += tokens
	p.Classes += classes
	if p.Tokens+p.Classes > p.limit {
		p.stop(ErrOverLimit)
	}
}

func (p *parser) chargeToken() { p.charge(1, 0) }
func (p *parser) chargeTable() { p.charge(0, tableSize) }

// admit reports whether there is room for a copy of ranges.
func (p *parser) admit(ranges []rune) bool {
	if p.classRunes += int64(len(ranges)); p.classRunes > maxClassRunes {
		p.fail(syntax.ErrLarge, p.whole)
	}
	return p.err == nil
}

// isModest reports whether the pattern is far inside each limit of regexp/syntax,
// which measures in its own way. It allows three million states, and a token makes
// two at most. It counts the runes of a node up to three times for each group
// around it.
func (p *parser) isModest() bool {
	return p.height <= MaxHeight/10 && p.deepest <= MaxHeight/10 &&
		p.Tokens*int64(max(p.mostCopies, 1)) <= 1<<20 &&
		(p.Tokens+p.classRunes)*int64(p.deepest) <= maxClassRunes/16
}

// heightOf returns the height of re, or some number above limit.
func heightOf(re *syntax.Regexp, limit int) int {
	below := 0
	if limit > 0 {
		for _, sub := range re.Sub {
			below = max(below, heightOf(sub, limit-1))
		}
	}
	return below + 1
}
