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
	operand  int    // where in out the thing that a repeat would apply to starts, or -1
	repeated bool   // the operand ends with a repeat
	leading  bool   // the branch has nothing yet but assertions
}

func (t *translator) posix() error {
	r := posixReader{translator: t, operand: -1, leading: true}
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
	return nil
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
		if repeat, err := r.repeatOperator(); repeat != "" || err != nil {
			r.repeat(repeat)
			return err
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
	case (!basic || r.operand < 0) && r.skip("^"):
		r.assert("^")
	case (!basic || endsBasicBranch(r.rest[1:])) && r.skip("$"):
		r.assert("$")
	case r.skip(`\`):
		return r.backslash()
	case r.skip("["):
		defer r.endAtom(start)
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
	r.operand, r.leading = -1, true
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
		r.classes = true
		r.atom(`\` + c)
	case "s":
		r.atom("[" + r.namedClass("space") + "]")
	case "S":
		r.atom("[^" + r.namedClass("space") + "]")
	default:
		r.endAtom(len(r.out))
		r.quote(c)
	}
	return nil
}

// repeat applies a repeat operator, given in Go's syntax, to the operand.
func (r *posixReader) repeat(op string) {
	if r.leading && op != "" {
		name := op
		if op[0] == '{' {
			name, r.leading = "{...}", false
		}
		r.warnings = append(r.warnings, name+" at start of expression")
	}
	if r.operand < 0 {
		return
	}
	if r.repeated {
		r.out = append(slices.Insert(r.out, r.operand, []byte("(?:")...), ')')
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
	case !r.operator("{"):
		return "", nil
	}
	lo := r.count()
	hi, comma := lo, r.skip(",")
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
		r.rest = before // a plain brace
		return "", nil
	case r.rest == "" && !closed:
		return "", errors.New(`unmatched \{`)
	default:
		return "", errors.New(`invalid content of \{\}`)
	}
}

// count consumes a number, or returns -1 if none is next.
func (r *posixReader) count() int {
	digits := r.rest[:len(r.rest)-len(strings.TrimLeft(r.rest, "0123456789"))]
	if r.rest = r.rest[len(digits):]; digits == "" {
		return -1
	}
	n, _ := strconv.ParseInt(digits, 10, 32) // the largest value on overflow
	return int(n)
}
