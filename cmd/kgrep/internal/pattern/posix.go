package pattern

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A posixReader translates one basic or extended regular expression. Where
// POSIX leaves a meaning open, it has that of GNU grep.
type posixReader struct {
	*translator
	escape   string // what a basic expression puts before ( ) { } | + ?
	groups   []int  // where each open group starts in out
	operand  int    // where in out the thing that a repeat would apply to starts
	repeated bool   // the operand ends with a repeat
	leading  bool   // the branch has nothing yet but assertions

	// Go's syntax needs a group around a repeat that is repeated. These are the
	// places in out where one has yet to be opened.
	unopened []int
}

const noOperand = -1

func (t *translator) posix() error {
	r := posixReader{translator: t, operand: noOperand, leading: true}
	if t.Syntax == Basic {
		r.escape = `\`
	}
	for r.rest != "" {
		if err := r.token(); err != nil {
			return err
		}
	}
	if len(r.groups) > 0 {
		return errors.New(`unmatched ( or \(`)
	}
	r.openGroups()
	return nil
}

// openGroups opens them in one pass. Inserting each in turn would be quadratic.
func (r *posixReader) openGroups() {
	if r.unopened == nil {
		return
	}
	slices.Sort(r.unopened)
	text, copied := string(r.out), 0
	r.out = r.out[:0]
	for _, at := range r.unopened {
		r.write(text[copied:at])
		r.write("(?:")
		copied = at
	}
	r.write(text[copied:])
}

func (r *posixReader) operator(op string) bool { return r.skip(r.escape + op) }

func (r *posixReader) token() error {
	basic := r.Syntax == Basic
	if !basic {
		if err := r.refuseLookAround(); err != nil {
			return err
		}
	}
	if !basic || !r.leading {
		op, err := r.repeatOperator()
		if err != nil {
			return err
		}
		if op != "" {
			r.repeat(op)
			return nil
		}
	}
	start := len(r.out)
	switch {
	case r.operator("("):
		r.groups = append(r.groups, start)
		r.startBranch("(?:")
	case r.operator("|"):
		r.startBranch("|")
	case (basic || len(r.groups) > 0) && r.operator(")"):
		last := len(r.groups) - 1
		if last < 0 {
			return errors.New(`unmatched ) or \)`)
		}
		r.write(")")
		r.endAtom(r.groups[last])
		r.groups = r.groups[:last]
	case (!basic || r.operand == noOperand) && r.skip("^"):
		r.assert("^")
	case (!basic || endsBasicBranch(r.rest[1:])) && r.skip("$"):
		r.assert("$")
	case r.skip(`\`):
		return r.backslash()
	case r.skip("["):
		r.endAtom(start)
		return r.posixBracket()
	case r.skip("."):
		r.atom(".")
	default:
		r.quote(r.char())
		r.endAtom(start)
	}
	return nil
}

func endsBasicBranch(rest string) bool {
	return rest == "" || strings.HasPrefix(rest, `\)`) || strings.HasPrefix(rest, `\|`)
}

func (r *posixReader) startBranch(text string) {
	r.write(text)
	r.operand, r.leading = noOperand, true
}

func (r *posixReader) assert(text string) {
	r.operand, r.repeated = len(r.out), false
	r.write(text)
}

func (r *posixReader) atom(text string) {
	r.endAtom(len(r.out))
	r.write(text)
}

func (r *posixReader) endAtom(start int) { r.operand, r.repeated, r.leading = start, false, false }

func (r *posixReader) backslash() error {
	switch c := r.char(); c {
	case "":
		return errors.New("trailing backslash")
	case "1", "2", "3", "4", "5", "6", "7", "8", "9":
		return backReference(`\` + c)
	case "`":
		r.assert("^")
	case "'":
		r.assert("$")
	case "<", ">":
		r.edges = true
		r.assert(`\` + c)
	case "b", "B":
		r.classes = true
		r.assert(`\` + c)
	case "w", "W":
		r.useWordClass()
		r.atom(`\` + c)
	case "s":
		r.atom("[" + r.namedClass("space") + "]")
		return r.checkLimits()
	case "S":
		r.atom("[^" + r.namedClass("space") + "]")
		return r.checkLimits()
	default:
		r.endAtom(len(r.out))
		r.quote(c)
	}
	return nil
}

// repeat applies a repeat operator, given in Go's syntax, to the operand.
func (r *posixReader) repeat(op string) {
	if r.leading {
		name := op
		if op[0] == '{' {
			name = "{...}"
			r.leading = false
		}
		r.warnings = append(r.warnings, name+" at start of expression")
	}
	if r.operand == noOperand {
		return
	}
	if r.repeated {
		r.unopened = append(r.unopened, r.operand)
		r.write(")")
	}
	r.write(op)
	r.repeated = true
}

// repeatOperator consumes a repeat operator, if one is next, and returns it in
// Go's syntax.
func (r *posixReader) repeatOperator() (string, error) {
	before := r.rest
	switch {
	case r.skip("*"):
		return "*", nil
	case r.operator("+"):
		return "+", nil
	case r.operator("?"):
		return "?", nil
	case r.operator("{"):
		op, err := r.interval()
		if op == "" {
			r.rest = before
		}
		return op, err
	}
	return "", nil
}

// interval consumes what follows an opening brace, and returns the repeat in
// Go's syntax, or "" if the brace is a plain character.
func (r *posixReader) interval() (string, error) {
	lo := r.count()
	hi := lo
	comma := r.skip(",")
	if comma {
		hi = r.count()
	}
	closed := r.operator("}")
	lo = max(lo, 0)
	switch valid := closed && (hi >= lo || comma && hi < 0); {
	case valid && max(lo, hi) > maxRepeat:
		return "", fmt.Errorf("regular expression too big: a repeat count is above %d", maxRepeat)
	case valid:
		r.counts = true
		if hi < 0 {
			return fmt.Sprintf("{%d,}", lo), nil
		}
		return fmt.Sprintf("{%d,%d}", lo, hi), nil
	case r.Syntax == Extended && (r.leading || !closed && !strings.HasPrefix(r.rest, ",")):
		return "", nil
	case r.rest == "" && !closed:
		return "", errors.New(`unmatched \{`)
	default:
		return "", errors.New(`invalid content of \{\}`)
	}
}

// count consumes a number, or returns -1 if none is next.
func (r *posixReader) count() (n int) {
	n, r.rest = cutNumber(r.rest)
	return n
}

// cutNumber returns the number that s starts with, or -1, and the rest of s.
func cutNumber(s string) (n int, rest string) {
	rest = strings.TrimLeft(s, "0123456789")
	if len(rest) == len(s) {
		return -1, s
	}
	number, _ := strconv.ParseInt(s[:len(s)-len(rest)], 10, 32) // the largest value on overflow
	return int(number), rest
}
