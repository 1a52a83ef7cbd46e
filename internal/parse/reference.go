package parse

import (
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene/internal/tree"
)

// Only grep's dialects have back-references. Each pattern of a Choice numbers its own
// groups from 1, while the tree numbers them straight through.

// ErrNoSuchGroup quotes a back-reference to a group that is not there.
const ErrNoSuchGroup syntax.ErrorCode = "invalid back reference"

// A backReference waits for the end of its pattern, since its group may come later.
type backReference struct {
	node *syntax.Regexp
	text string
}

// MayRefer is false only if expr has no back-reference, in any dialect.
func MayRefer(expr string) bool {
	for i := range len(expr) - 1 {
		if expr[i] == '\\' && strings.IndexByte("123456789gk", expr[i+1]) >= 0 {
			return true
		}
	}
	return strings.Contains(expr, "(?P=")
}

// ownGroups returns how many groups the pattern being read has opened.
func (p *parser) ownGroups() int { return len(p.Names) - p.firstGroup }

// refer adds the back-reference text, whose target is a name, a number, or with a
// minus sign a count backwards.
func (p *parser) refer(text, target string) {
	if !p.forGrep() {
		p.fail(errBackReference, text)
		return
	}
	re := p.node(tree.OpBackRef)
	switch n, err := strconv.ParseInt(target, 10, 24); {
	case err != nil:
		re.Name = target
	case n < 0:
		re.Cap = len(p.Names) + int(n)
	case target[0] != '+':
		re.Cap = p.firstGroup - 1 + int(n)
	}
	if p.in(foldCase) {
		re.Flags = syntax.FoldCase
	}
	p.push(re)
	p.Refers = true
	p.references = append(p.references, backReference{re, text})
}

// referenceEscape reads the escape at start, such as \1, \g-1 or \k<name>.
func (p *parser) referenceEscape(start string) {
	text := reference(start)
	p.rest = start[len(text):]
	target := strings.TrimPrefix(strings.TrimPrefix(text, `\`), "g")
	for _, marks := range []string{"k<>", "k''", "k{}", "{}"} {
		last := len(marks) - 1
		if inside, ok := strings.CutPrefix(target, marks[:last]); ok && strings.HasSuffix(inside, marks[last:]) {
			p.refer(text, inside[:len(inside)-1])
			return
		}
	}
	if !startsWithNumber(target) {
		target = ""
	}
	p.refer(text, target)
}

// referenceGroup reads the rest of the (?P=name) at start.
func (p *parser) referenceGroup(start string) {
	name, rest, closed := strings.Cut(strings.TrimPrefix(p.rest, "P="), ")")
	if p.rest = rest; !closed {
		name = ""
	}
	p.refer(p.since(start), name)
}

// resolveReferences finds the group of each back-reference of a whole pattern.
func (p *parser) resolveReferences() {
	if p.references == nil {
		return
	}
	numbers := map[string]int{}
	for i, name := range slices.Backward(p.Names[p.firstGroup:]) {
		numbers[name] = p.firstGroup + i
	}
	for _, r := range p.references {
		if r.node.Name != "" {
			r.node.Cap = numbers[r.node.Name]
		}
		if r.node.Cap < p.firstGroup || r.node.Cap >= len(p.Names) {
			p.fail(ErrNoSuchGroup, r.text)
			break
		}
	}
	p.references = nil
}

// canPrecede reports whether the group with this number in the tree is closed, and not
// in another branch, as it is in (a)|\1. POSIX allows a back-reference to no other.
func (p *parser) canPrecede(number int) bool {
	const around = 10 // a group that is nested any deeper was opened after the ninth
	return number < len(p.Names) && !slices.ContainsFunc(p.groups[:min(len(p.groups), around)], func(g group) bool {
		return g.number == number || g.firstInside <= number && number < g.firstInBranch
	})
}
