// Package backref matches patterns that have back-references, which no automaton can.
//
// [Relax] gives a regular pattern that matches at least as much, so that the automata
// can pick the candidate lines. A [Program] confirms them by backtracking, within a
// limit on its steps.
package backref

import (
	"math"
	"regexp/syntax"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/parse"
	"github.com/kleene/kleene/internal/tree"
)

// Options say how to take a text, and which match to prefer.
type Options struct {
	Encoding nfa.Encoding
	Word     *nfa.Set
	Longest  bool
	Locale   parse.Locale // nil for none
}

// A Program is a compiled pattern. Goroutines may share one.
type Program struct {
	Options
	code       []instruction
	slots      int // the first registers: where the match and each group start and end
	registers  int
	kinds      nfa.NFA // with no states: it tells assertions the kinds of characters
	asciiKinds [utf8.RuneSelf]nfa.Kind
	leading    nfa.Assertion // holds where a match starts
	machines   sync.Pool
}

type opcode uint8

const (
	opText    opcode = iota // consumes text
	opRun                   // consumes from x to y characters of set, as many as it can
	opRefer                 // consumes what group x holds
	opAssert                // goes on where the nfa.Assertion x holds
	opResume                // goes on where the search started
	opSplit                 // goes to x, or failing that to y
	opJump                  // goes to x
	opMark                  // stores the position in register x
	opCapture               // gives group x the text between register y and the position
	opLeave                 // goes to y if the position is register x, after an empty round of a loop
	opLook                  // goes to x if the body that follows matches here
	opNotLook               // goes to x if it does not
	opAtomic                // goes to x from the end of the body's first match
	opEndBody
	opMatch
)

type instruction struct {
	op         opcode
	backwards  bool // it is in a look-behind, which reads from right to left
	folds      bool
	possessive bool // a shorter run could not go on
	x, y       int32
	set        *nfa.Set
	text       string
}

// Compile returns the Program of a tree with so many groups, the whole match among
// them. It writes counted repeats out, so the caller must have bounded their size.
func Compile(re *syntax.Regexp, groups int, opts Options) *Program {
	c := compiler{Program: &Program{Options: opts, slots: 2 * groups, registers: 2 * groups, kinds: nfa.NFA{Word: opts.Word}}}
	c.sets, c.marks = map[*rune]*nfa.Set{}, map[*syntax.Regexp]int32{}
	c.node(re)
	c.emit(instruction{op: opMatch})
	c.analyse()
	return c.Program
}

type compiler struct {
	*Program
	backwards bool
	sets      map[*rune]*nfa.Set       // by the ranges that they were made from
	marks     map[*syntax.Regexp]int32 // the register for where a group or a round of a loop began
}

func (c *compiler) next() int32 { return int32(len(c.code)) }

func (c *compiler) emit(i instruction) (at int32) {
	i.backwards = c.backwards
	c.code = append(c.code, i)
	return c.next() - 1
}

// mark emits the note of where re begins, and returns its register.
func (c *compiler) mark(re *syntax.Regexp) int32 {
	if _, ok := c.marks[re]; !ok {
		c.marks[re] = int32(c.registers)
		c.registers++
	}
	c.emit(instruction{op: opMark, x: c.marks[re]})
	return c.marks[re]
}

// inOrder returns parts as they are read.
func inOrder[T rune | *syntax.Regexp](parts []T, backwards bool) []T {
	if backwards {
		parts = slices.Clone(parts)
		slices.Reverse(parts)
	}
	return parts
}

func (c *compiler) node(re *syntax.Regexp) {
	switch re.Op {
	case syntax.OpEmptyMatch:
	case syntax.OpNoMatch, syntax.OpCharClass:
		c.run(re, 1, 1)
	case syntax.OpLiteral:
		c.literal(re)
	case syntax.OpConcat:
		for _, sub := range inOrder(re.Sub, c.backwards) {
			c.node(sub)
		}
	case syntax.OpAlternate:
		c.alternate(re.Sub)
	case syntax.OpCapture:
		begin := c.mark(re)
		c.node(re.Sub[0])
		c.emit(instruction{op: opCapture, x: int32(re.Cap), y: begin})
	case syntax.OpQuest:
		c.repeat(re, 0, 1)
	case syntax.OpStar:
		c.repeat(re, 0, -1)
	case syntax.OpPlus:
		c.repeat(re, 1, -1)
	case syntax.OpRepeat:
		c.repeat(re, re.Min, re.Max)
	case tree.OpAhead, tree.OpBehind:
		c.body(opLook, re.Sub[0], re.Op == tree.OpBehind)
	case tree.OpNotAhead, tree.OpNotBehind:
		c.body(opNotLook, re.Sub[0], re.Op == tree.OpNotBehind)
	case tree.OpAtomic:
		c.body(opAtomic, re.Sub[0], c.backwards)
	case tree.OpKeep:
		c.emit(instruction{op: opMark, x: 0})
	case tree.OpResume:
		c.emit(instruction{op: opResume})
	case tree.OpBackRef:
		c.emit(instruction{op: opRefer, x: int32(re.Cap), folds: re.Flags&syntax.FoldCase != 0})
	default:
		c.emit(instruction{op: opAssert, x: int32(tree.Assertion(re))})
	}
}

func (c *compiler) literal(re *syntax.Regexp) {
	if re.Flags&syntax.FoldCase != 0 {
		for _, r := range inOrder(re.Rune, c.backwards) {
			c.emit(instruction{op: opRun, x: 1, y: 1, set: new(nfa.NewSet(nfa.Folds(nil, r)))})
		}
		return
	}
	var text []byte
	for _, r := range re.Rune {
		switch {
		case c.Encoding == nfa.Bytes:
			text = append(text, byte(r))
		case utf8.ValidRune(r):
			text = utf8.AppendRune(text, r)
		default:
			c.node(&syntax.Regexp{Op: syntax.OpNoMatch}) // no text holds a surrogate
		}
	}
	c.emit(instruction{op: opText, text: string(text)})
}

func (c *compiler) run(class *syntax.Regexp, least, most int) {
	var key *rune
	if len(class.Rune) > 0 {
		key = &class.Rune[0]
	}
	if set := c.sets[key]; set == nil || len(set.Ranges) != len(class.Rune) {
		c.sets[key] = new(nfa.NewSet(slices.Clone(class.Rune)))
	}
	if most < 0 {
		most = math.MaxInt32
	}
	c.emit(instruction{op: opRun, x: int32(least), y: int32(most), set: c.sets[key]})
}

func (c *compiler) alternate(branches []*syntax.Regexp) {
	var jumps []int32
	last := len(branches) - 1
	for _, branch := range branches[:last] {
		split := c.emit(instruction{op: opSplit, x: c.next() + 1})
		c.node(branch)
		jumps = append(jumps, c.emit(instruction{op: opJump}))
		c.code[split].y = c.next()
	}
	c.node(branches[last])
	for _, jump := range jumps {
		c.code[jump].x = c.next()
	}
}

// repeat emits x{2,4} as xx(x(x)?)?, and x{2,} as xx+. As in Perl, an empty round
// ends a loop.
func (c *compiler) repeat(re *syntax.Regexp, least, most int) {
	body, lazy := re.Sub[0], re.Flags&syntax.NonGreedy != 0
	if body.Op == syntax.OpCharClass && !lazy {
		c.run(body, least, most)
		return
	}
	choose := func(split, round int32) {
		if c.code[split].x, c.code[split].y = round, c.next(); lazy {
			c.code[split].x, c.code[split].y = c.next(), round
		}
	}
	fixed, optional := least, most-least
	if most < 0 {
		fixed, optional = max(least-1, 0), 1-min(least, 1)
	}
	for range fixed {
		c.node(body)
	}
	var splits []int32
	for range optional {
		if splits = append(splits, c.emit(instruction{op: opSplit})); most >= 0 {
			c.node(body)
		}
	}
	if most < 0 {
		round := c.next()
		begin := c.mark(re)
		c.node(body)
		c.emit(instruction{op: opLeave, x: begin, y: c.next() + 2})
		choose(c.emit(instruction{op: opSplit}), round)
	}
	for _, split := range splits {
		choose(split, split+1)
	}
}

func (c *compiler) body(op opcode, re *syntax.Regexp, backwards bool) {
	at, outer := c.emit(instruction{op: op}), c.backwards
	c.backwards = backwards
	c.node(re)
	c.emit(instruction{op: opEndBody})
	c.code[at].x, c.backwards = c.next(), outer
}
