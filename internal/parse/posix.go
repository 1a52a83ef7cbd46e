package parse

import (
	"fmt"
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene/internal/nfa"
)

const (
	errPOSIXOpening   syntax.ErrorCode = `unmatched ( or \(`
	errPOSIXClosing   syntax.ErrorCode = `unmatched ) or \)`
	errPOSIXBrace     syntax.ErrorCode = `unmatched \{`
	errPOSIXInterval  syntax.ErrorCode = `invalid content of \{\}`
	errPOSIXBackslash syntax.ErrorCode = "trailing backslash"
	errPOSIXLook      syntax.ErrorCode = "a look-ahead or a look-behind needs -P"
)

// A posixReader reads a basic or an extended regular expression. Where POSIX
// leaves a meaning open, it has that of GNU grep.
type posixReader struct {
	*parser
	basic    bool
	captures bool // only if they must, since groups keep branches from being merged
	leading  bool // the branch has nothing yet but assertions
}

func (p *parser) posixPattern() {
	r := posixReader{parser: p, basic: p.Dialect == Basic, leading: true}
	r.captures = p.Captures || MayRefer(p.whole)
	for r.rest != "" {
		if !r.repetition() {
			r.token()
		}
	}
	if p.inGroup() {
		p.fail(errPOSIXOpening, p.whole)
	}
}

// operator reads one of ( ) { } | + ?, which a basic expression writes after a backslash.
func (r *posixReader) operator(op string) bool {
	start := r.rest
	if (!r.basic || r.skip(`\`)) && r.skip(op) {
		return true
	}
	r.rest = start
	return false
}

// token reads anything but a repeat operator.
func (r *posixReader) token() {
	start := r.rest
	switch {
	case r.operator("("):
		if !r.basic && !r.AsGNU {
			r.refuseLookAround(start)
		}
		if r.captures {
			r.openCapture("")
		} else {
			r.open(group{})
		}
		r.leading = true
	case r.operator("|"):
		r.endBranch()
		r.leading = true
	case (r.basic || r.inGroup()) && r.operator(")"):
		r.closeOr(errPOSIXClosing)
		r.leading = false
		return
	case r.assertion():
	case r.skip("["):
		r.posixBrackets(start)
		r.leading = false
		return
	default:
		r.atom()
		r.leading = false
	}
	r.chargeToken()
}

// refuseLookAround fails if the parenthesis at start opens a look-around. GNU grep
// passes over the question mark, which no one means.
func (r *posixReader) refuseLookAround(start string) {
	if rest := r.rest; r.skip("?") && r.lookOpening() != 0 {
		r.fail(errPOSIXLook, r.since(start))
	} else {
		r.rest = rest
	}
}

// assertion reads one, if one is next. In a basic expression, ^ and $ are anchors
// only at the ends of a branch.
func (r *posixReader) assertion() bool {
	switch {
	case (!r.basic || !r.hasOperand()) && r.skip("^"):
		r.anchor(syntax.OpBeginText, syntax.OpBeginLine)
	case (!r.basic || endsBasicBranch(r.rest[1:])) && r.skip("$"):
		r.anchor(syntax.OpEndText, syntax.OpEndLine)
	case r.skip("\\`"):
		r.pushOp(syntax.OpBeginText)
	case r.skip(`\'`):
		r.pushOp(syntax.OpEndText)
	case r.skip(`\b`):
		r.pushOp(syntax.OpWordBoundary)
	case r.skip(`\B`):
		r.pushOp(syntax.OpNoWordBoundary)
	case r.skip(`\<`):
		r.assert(nfa.BeginWord)
	case r.skip(`\>`):
		r.assert(nfa.EndWord)
	default:
		return false
	}
	return true
}

func endsBasicBranch(rest string) bool {
	return rest == "" || strings.HasPrefix(rest, `\)`) || strings.HasPrefix(rest, `\|`)
}

// atom reads a dot, a character or an escape.
func (r *posixReader) atom() {
	start := r.rest
	escaped := r.skip(`\`)
	switch c := r.next(); {
	case !escaped && c == '.':
		r.dot()
	case !escaped:
		r.literal(c)
	case c == endOfText:
		r.fail(errPOSIXBackslash, r.whole)
	case '1' <= c && c <= '9' && !r.canPrecede(r.firstGroup+int(c-'1')):
		r.fail(ErrNoSuchGroup, r.since(start))
	case '1' <= c && c <= '9':
		r.refer(r.since(start), string(c))
	case c == 'n' && r.MultiLine:
		r.literal('\n')
	case c == 'w', c == 'W':
		r.pushClass(r.letterClass(byte(c), false))
	case c == 's':
		r.pushClass(r.namedClass("space"))
	case c == 'S':
		r.pushClass(r.namedClass("^space"))
	default:
		r.literal(c)
	}
}

// repetition reads a repeat operator and applies it, if one is next. With nothing
// before it, it is text in a basic expression, and is passed over in an extended one.
func (r *posixReader) repetition() bool {
	start := r.rest
	var rep repetition
	switch {
	case r.basic && r.leading:
		return false
	case r.skip("*"):
		rep.op = syntax.OpStar
	case r.operator("+"):
		rep.op = syntax.OpPlus
	case r.operator("?"):
		rep.op = syntax.OpQuest
	case r.operator("{") && r.interval(start, &rep):
	default:
		r.rest = start
		return false
	}
	if r.leading {
		name := r.since(start)
		if rep.op == syntax.OpRepeat {
			name, r.leading = "{...}", false
		}
		r.Warnings = append(r.Warnings, name+" at start of expression")
	}
	if r.hasOperand() {
		r.repeat(rep)
	}
	r.chargeToken()
	return true
}

// interval reads what follows the brace at start into rep. It reports false if
// the brace is a plain character.
func (r *posixReader) interval(start string, rep *repetition) bool {
	lo := r.number()
	hi := lo
	comma := r.skip(",")
	if comma {
		hi = r.number()
	}
	closed := r.operator("}")
	*rep = repetition{op: syntax.OpRepeat, min: max(lo, 0), max: hi}
	switch valid := closed && (hi >= rep.min || comma && hi < 0); {
	case valid && max(lo, hi) > r.MaxRepeat:
		r.fail(syntax.ErrorCode(fmt.Sprint("regular expression too big: a repeat count is above ", r.MaxRepeat)), r.since(start))
	case valid:
	case !r.basic && (r.leading || !closed && !r.sees(",")):
		return false
	case r.rest == "" && !closed:
		r.fail(errPOSIXBrace, start)
	default:
		r.fail(errPOSIXInterval, through(start, "}"))
	}
	return true
}
