package expr

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/internal/parse"
)

// A Notation is a way to spell expressions. The zero value is Go's.
type Notation struct {
	Textbook bool
	Sigma    charset.Set // what a textbook's Σ stands for
}

// A precedence says how tightly a spelling holds together.
type precedence uint8

const (
	loose    precedence = iota // x|y
	chained                    // xy
	repeated                   // x*, which takes no second operator
	atomic                     // x
)

// A pen receives one level of a spelling. Measuring and printing are two pens,
// so they cannot disagree.
type pen interface {
	text(s string)
	sub(e *Expr, need precedence)
}

// spell gives p the spelling of e, and returns how tightly that binds.
func (n Notation) spell(p pen, e *Expr) precedence {
	switch e.op {
	case opNothing:
		p.text(n.pick(`[^\s\S]`, "∅"))
	case opEpsilon:
		p.text(n.pick("()", "ε"))
	case opBegin, opEnd, opFoldedClass:
		p.text(e.text)
	case opWritten:
		return n.spell(p, e.subs[0])
	case opFoldAll:
		p.text("(?i)")
		p.sub(e.subs[0], loose)
		return loose
	case opFoldGroup:
		p.text("(?i:")
		p.sub(e.subs[0], loose)
		p.text(")")
	case opClass:
		p.text(e.text)
		if n.Textbook && n.listed(e.set) && e.set.Len() > 1 {
			return loose
		}
	case opConcat:
		for _, sub := range e.subs {
			p.sub(sub, chained)
		}
		return chained
	case opUnion:
		for i, sub := range e.subs {
			if i > 0 {
				p.text(n.pick("|", "∪"))
			}
			if pair := n.asPair(sub); pair != "" {
				p.text(pair)
			} else {
				p.sub(sub, loose)
			}
		}
		return loose
	case opRepeat:
		if n.Textbook {
			return spellTextbookRepeat(p, e.subs[0], e.min, e.max)
		}
		binds, _ := spellRepeat(p, e.subs[0], e.min, e.max)
		return binds
	}
	return atomic
}

func (n Notation) pick(inGo, inTextbooks string) string {
	if n.Textbook {
		return inTextbooks
	}
	return inGo
}

// asPair returns a|b for [ab], which is shorter among other alternatives.
func (n Notation) asPair(e *Expr) string {
	if n.Textbook || e.op != opClass || e.size != len("[ab]") || e.set.Len() != 2 {
		return ""
	}
	pair := goChar(e.set[0], outsideClass) + "|" + goChar(e.set[len(e.set)-1], outsideClass)
	if utf8.RuneCountInString(pair) >= e.size {
		return ""
	}
	return pair
}

// asAlternative returns the size of e inside a union.
func (n Notation) asAlternative(e *Expr) int {
	if n.asPair(e) != "" {
		return len("a|b")
	}
	return e.size
}

// spellRepeat spells x{lo,hi} with counts or with copies, whichever is shorter.
// It also returns the largest count that it used.
func spellRepeat(p pen, x *Expr, lo, hi int) (binds precedence, count int) {
	most := parse.MaxCount / max(x.counts, 1)
	bare, wrapped := x.sizeAt(chained), x.sizeAt(atomic)
	pieces := 0
	for hi > 0 {
		// A piece takes as many of the rounds as one count may.
		a, b := min(lo, most), min(hi, most)
		if hi == unbounded && lo <= most {
			b = unbounded
		}
		lo -= a
		if hi != unbounded || b == unbounded {
			hi -= b
		}
		copies, marked, mark := withoutCounts(a, b)
		if counts := braces(a, b); wrapped+len(counts) < sum(product(copies, bare), product(marked, wrapped+1)) {
			p.sub(x, atomic)
			p.text(counts)
			pieces++
			count = max(count, a)
			if b != unbounded {
				count = max(count, b)
			}
			continue
		}
		for range copies {
			p.sub(x, chained)
		}
		for range marked {
			p.sub(x, atomic)
			p.text(mark)
		}
		pieces += copies + marked
	}
	if pieces == 1 {
		return repeated, count
	}
	return chained, count
}

// withoutCounts returns x{lo,hi} as copies of x, then copies that bear a mark.
func withoutCounts(lo, hi int) (copies, marked int, mark string) {
	switch {
	case hi != unbounded:
		return lo, hi - lo, "?"
	case lo == 0:
		return 0, 1, "*"
	}
	return lo - 1, 1, "+"
}

func braces(lo, hi int) string {
	switch hi {
	case lo:
		return "{" + strconv.Itoa(lo) + "}"
	case unbounded:
		return "{" + strconv.Itoa(lo) + ",}"
	}
	return "{" + strconv.Itoa(lo) + "," + strconv.Itoa(hi) + "}"
}

// spellTextbookRepeat spells x{lo,hi} as x^lo, then x* or (x∪ε)^(hi-lo).
func spellTextbookRepeat(p pen, x *Expr, lo, hi int) precedence {
	if exponent := "^" + strconv.Itoa(lo); lo > 1 && x.sizeAt(atomic)+len(exponent) < product(lo, x.sizeAt(chained)) {
		p.sub(x, atomic)
		p.text(exponent)
	} else {
		for range lo {
			p.sub(x, chained)
		}
	}
	switch {
	case hi == unbounded:
		p.sub(x, atomic)
		p.text("*")
	case hi == 1:
		p.sub(x, loose)
		p.text("∪ε")
		return loose
	case hi > lo:
		p.text("(")
		p.sub(x, loose)
		p.text("∪ε)")
		if hi-lo > 1 {
			p.text("^" + strconv.Itoa(hi-lo))
		}
	}
	return chained
}

// sizeAt returns the size of e where it must bind as tightly as need.
func (e *Expr) sizeAt(need precedence) int {
	if e.binds < need {
		return sum(e.size, len("()"))
	}
	return e.size
}

// A ruler is the pen that measures.
type ruler int

func (r *ruler) text(s string)                { *r = ruler(sum(int(*r), utf8.RuneCountInString(s))) }
func (r *ruler) sub(e *Expr, need precedence) { *r = ruler(sum(int(*r), e.sizeAt(need))) }

// measure fills in what the spelling of e decides.
func (n Notation) measure(e *Expr) {
	var r ruler
	if e.op == opRepeat && !n.Textbook {
		var count int
		e.binds, count = spellRepeat(&r, e.subs[0], e.min, e.max)
		e.counts = max(e.counts, 1) * max(count, 1)
	} else {
		e.binds = n.spell(&r, e)
	}
	e.size = int(r)
}

// A printer is the pen that writes.
type printer struct {
	Notation
	out      strings.Builder
	open     string // what starts a group
	exponent bool   // whether the output ends in one, which a digit would lengthen
}

func (p *printer) text(s string) {
	if p.exponent && '0' <= s[0] && s[0] <= '9' {
		p.out.WriteString("∘")
	}
	p.out.WriteString(s)
	p.exponent = p.Textbook && s[0] == '^'
}

func (p *printer) sub(e *Expr, need precedence) {
	if e.binds >= need {
		p.spell(p, e)
		return
	}
	p.text(p.open)
	p.spell(p, e)
	p.text(")")
}

// Spell returns the spelling of e, with open at the start of each group.
func (f *Factory) Spell(e *Expr, open string) string {
	p := &printer{Notation: f.notation, open: open}
	p.sub(e, loose)
	return p.out.String()
}
