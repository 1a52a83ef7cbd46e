package table

import (
	"fmt"
	"iter"
	"strings"
	"unicode"

	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A role is the ways in which a file uses a name.
type role uint8

const (
	asSource role = 1 << iota // of an edge, or the name of a row
	asTarget
	asStart
	asAccepting
	atEnd // of a line, as the start and the targets of plain edges are

	onEdge     = asSource | asTarget
	meaningful = asSource | asStart | asAccepting // more than a dead end
)

// A roster holds the roles of the states of a file without a header. What a line
// means can depend on them: {p,q} is a set, unless a state has that name.
type roster struct {
	budget *limit.Budget
	roles  map[string]role
	alike  map[string][]string // up to three of the names on edges, by likeness; nil until needed
}

func newRoster(budget *limit.Budget) *roster {
	return &roster{budget: budget, roles: map[string]role{}}
}

func (c *roster) add(name string, r role) {
	old := c.roles[name]
	if old == 0 {
		c.budget.Keep(fa.NamedStateCost)
	}
	if old&r != r && c.budget.Err() == nil {
		c.roles[name] = old | r
	}
}

// members yields the states of a list such as "p q", "p, q" or "{p,q}". A part
// that is the name of a state with one of the given roles is not taken apart.
func (c *roster) members(list string, known role) iter.Seq[string] {
	return func(yield func(string) bool) {
		if name := tight(list); c.roles[name]&known != 0 {
			yield(name)
			return
		}
		for field := range parts(list, unicode.IsSpace) {
			if name := strings.TrimSuffix(field, ","); c.roles[name]&known != 0 {
				field = name
			} else if field == "=" || field == ":" {
				continue
			}
			if !c.takeApart(field, known, 0, yield) {
				return
			}
		}
	}
}

// takeApart yields the states of one field, which lies within depth lists.
func (c *roster) takeApart(field string, known role, depth int, yield func(string) bool) bool {
	const deepest = 4 // a quoted set of sets, among other cells
	if name := tight(field); c.roles[name]&known != 0 || depth == deepest {
		return yield(name)
	}
	inside := unquote(field)
	if strings.HasPrefix(field, "{") && strings.HasSuffix(field, "}") {
		inside = field[1 : len(field)-1]
		if strings.Count(inside, "{") > 0 && strings.Index(inside, "}") < strings.Index(inside, "{") { // {p},{q}
			inside = field
		}
	}
	for part := range parts(inside, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }) {
		if part == field {
			return yield(field)
		}
		if !c.takeApart(part, known, depth+1, yield) {
			return false
		}
	}
	return true
}

// likeness returns what Q0, q_0, q₀ and "q0;" have in common.
func likeness(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '_':
			return -1
		case '₀' <= r && r <= '₉':
			return r - '₀' + '0'
		}
		return unicode.ToLower(r)
	}, strings.TrimRight(name, ".,:;"))
}

// maxTwin is the most bytes of a name that can be a twin. Underscores make a name
// of any length like a short one, each mention of which would then cost that length.
const maxTwin = 256

// twin returns the one other name on an edge that is like name, or "".
func (c *roster) twin(name string) string {
	if c.alike == nil {
		c.alike = map[string][]string{}
		for name, r := range c.roles {
			if key := likeness(name); r&onEdge != 0 && key != name && len(name) <= maxTwin && len(c.alike[key]) < 3 {
				c.alike[key] = append(c.alike[key], name)
			}
		}
	}
	key, twin := likeness(name), ""
	for _, other := range append([]string{key}, c.alike[key]...) {
		if other != name && c.roles[other]&onEdge != 0 {
			if twin != "" {
				return ""
			}
			twin = other
		}
	}
	return twin
}

// direct tells r of the states that a start or an accept line lists. One that is on no edge stands for
// its twin, if it has one.
func (c *roster) direct(r *reader, kind directive, list string) error {
	count := 0
	for name := range c.members(list, onEdge) {
		if kind == otherLine || r.b.Err() != nil {
			return nil
		}
		if err := checkNames(name); err != nil {
			return err
		}
		if c.roles[name]&onEdge == 0 && c.twin(name) != "" {
			r.Warn(fmt.Sprintf("%.40q is on no edge, and is read as %.40q", name, c.twin(name)))
			name = c.twin(name)
		}
		switch count++; {
		case kind == acceptLine:
			r.accept(name)
		case count > 1:
			return errOneStart
		default:
			if err := r.setStart(name); err != nil {
				return err
			}
		}
	}
	if kind == startLine && count == 0 {
		return errOneStart
	}
	return nil
}

// addDirected adds the states that directives name. A field such as {p,q} may yet
// prove to be one state, unless p or q is known to be.
func (c *roster) addDirected(d *document, k *keywords) {
	for l := range d.lines {
		kind, names := k.cut(l.text)
		if kind != startLine && kind != acceptLine {
			continue
		}
		role := asAccepting
		if kind == startLine {
			role = asStart
			if c.isLoneName(names) {
				c.add(names, asSource)
			}
		}
		for field := range strings.FieldsSeq(names) {
			if !c.hasMember(field, asSource) {
				c.add(strings.TrimSuffix(field, ","), role)
			}
		}
		for name := range c.members(names, onEdge) {
			c.add(name, role)
		}
	}
}

// isLoneName reports whether the field of a start line, such as {} or (p,q), can only
// be the name of a state that no edge leaves: as a list it would not give one start.
func (c *roster) isLoneName(field string) bool {
	bracketed := strings.HasPrefix(field, "{") || strings.HasPrefix(field, "(")
	return bracketed && !strings.ContainsFunc(field, unicode.IsSpace) &&
		(field == "{}" || strings.Contains(field, ",")) && !c.hasMember(field, asSource)
}

// hasMember reports whether a list has a state with one of the roles.
func (c *roster) hasMember(list string, known role) bool {
	for name := range c.members(list, known) {
		if c.roles[name]&known != 0 {
			return true
		}
	}
	return false
}
