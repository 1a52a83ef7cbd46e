package table

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/kleene/kleene/automata/internal/limit"
)

// A list is the layout of a table without a header: an edge to a line, in any of
// the forms that people use.
type list struct {
	*roster
	keywords *keywords
	arrows   bool // every edge has its label in an arrow
	setNames bool // an edge leaves a state named like {p,q}, so such a target is one state
	titles   int  // the line that names the columns, or 0
	swapped  bool // the label comes last
	doubt    labelDoubt
	doubted  map[string]bool // the names that doubtName has warned of
	accepted map[string]bool // the fields of accept lines that could be sets or names, such as {p,q}
}

// The titles of the columns, in lower case.
var (
	fromTitles  = []string{"from", "source", "src", "state", "current"}
	labelTitles = []string{"label", "symbol", "input", "read", "on", "char", "character", "letter"}
	toTitles    = []string{"to", "target", "dst", "dest", "destination", "next", "next_state"}
)

// newList finds the roles of the names in d. Each pass needs the one before: how a
// line is cut depends on the names that end lines, and how a target is taken apart
// on the sources.
func newList(budget *limit.Budget, d *document, k *keywords) (*list, error) {
	l := &list{roster: newRoster(budget), keywords: k, doubted: map[string]bool{}, accepted: map[string]bool{}}
	edges := func(yield func(line) bool) {
		for at := range d.lines {
			if kind, _ := k.cut(at.text); kind == noDirective && at.number != l.titles && !isRule(at.text) && (budget.Err() != nil || !yield(at)) {
				return
			}
		}
	}
	for at := range d.lines {
		if _, last := cutLastField(at.text); strings.TrimRight(last, ",;|") == last {
			l.add(last, atEnd)
		}
	}
	for at := range edges {
		l.findTitles(d, at)
		break
	}
	l.arrows = true
	for at := range edges {
		if _, l.arrows = labelInArrow(at.text); !l.arrows {
			break
		}
	}
	for at := range edges {
		if e, ok := l.cut(at.text); ok {
			l.add(tight(e.from), asSource)
			l.setNames = l.setNames || strings.ContainsAny(e.from, "{,")
		}
	}
	l.addDirected(d, k)
	if l.titles == 0 {
		l.swapped = l.looksSwapped(edges)
	}
	for at := range edges {
		if e, ok := l.cut(at.text); ok {
			for name := range l.targets(e.to) {
				l.add(name, asTarget)
			}
		}
	}
	return l, budget.Err()
}

// findTitles notes whether the first line of edges names the columns instead.
func (l *list) findTitles(d *document, first line) {
	is := func(titles []string, field string) bool { return slices.Contains(titles, strings.ToLower(field)) }
	e, _ := l.cut(first.text)
	swapped := is(toTitles, e.label) && is(labelTitles, e.to)
	if is(fromTitles, e.from) && (swapped || is(labelTitles, e.label) && is(toTitles, e.to)) && !d.mentions(e.from, first.number) {
		l.titles, l.swapped = first.number, swapped
	}
}

// looksSwapped reports whether the lines must be "FROM TO LABEL": no line ends in
// a state that leads on or accepts, but some have one in the middle. Where both
// fields are numbers, that shows nothing.
func (l *list) looksSwapped(edges iter.Seq[line]) (swapped bool) {
	for at := range edges {
		e, _ := l.cut(at.text)
		if l.hasMember(e.to, meaningful) {
			return false
		}
		middle, _ := cutName(e.label)
		swapped = swapped || l.hasMember(middle, meaningful) && strings.Trim(middle+e.to, "0123456789") != ""
	}
	return swapped
}

// cut returns the edge of a line.
func (l *list) cut(text string) (e edge, ok bool) {
	if !strings.ContainsAny(text, ",;|(>→⟶⇒↦") {
		return plain(text, l.swapped)
	}
	// A label such as --.*--> could be a pattern, unless every line has one.
	if e, ok = labelInArrow(text); ok && (l.arrows || isSymbol(e.label) || !isPlain(text)) {
		return e, true
	}
	// Three fields of which the first is a state are plain, as in "(p,q) = r".
	first, rest := cutField(text)
	if _, rest = cutField(rest); l.roles[first]&atEnd == 0 || !isName(rest) {
		for _, form := range forms {
			if e, ok = form(text); ok && l.swapped {
				return edge{e.from, e.to, e.label}, true
			} else if ok {
				return e, true
			}
		}
	}
	return plain(text, l.swapped)
}

// targets yields the states that an edge leads to: one, unless its last field
// lists states that the file knows of.
func (l *list) targets(field string) iter.Seq[string] {
	if !l.setNames && strings.ContainsAny(field, "{,") && l.hasMember(field, meaningful) {
		return l.members(field, meaningful)
	}
	return func(yield func(string) bool) { yield(tight(field)) }
}

func (l *list) read(r *reader, at line) error {
	if kind, names := l.keywords.cut(at.text); kind != noDirective {
		for field := range strings.FieldsSeq(names) {
			if kind == acceptLine && strings.HasPrefix(field, "{") && strings.Contains(field, ",") {
				l.accepted[field] = true
			}
		}
		return l.direct(r, kind, names)
	}
	if at.number == l.titles || isRule(at.text) {
		return nil
	}
	e, ok := l.cut(at.text)
	if !ok {
		return errNoEdge(at.text)
	}
	if !l.swapped {
		l.doubt.check(r, e.label)
	} else if r.connecting && l.titles == 0 && !l.doubt.warned {
		l.doubt.warned = true
		r.Warn(`the middle fields are states, so the lines are read as "FROM TO LABEL"`)
	}
	if _, _, isArrow := cutArrow(e.label); isArrow && r.connecting && r.labels[e.label] == nil {
		r.Warn(fmt.Sprintf("label %.40q is read as a pattern, arrow included", e.label))
	}
	if r.connecting && l.accepted[e.to] && !l.setNames && l.roles[e.to]&meaningful == 0 {
		delete(l.accepted, e.to)
		r.Warn(fmt.Sprintf(`%.40q is read as a set of states; if it is the name of one, add the header "%s %d"`, e.to, tableHeader, version))
	}
	return l.readEdge(r, e)
}

func (l *list) readEdge(r *reader, e edge) error {
	name := tight(e.from)
	if err := checkNames(name); err != nil {
		return err
	}
	l.doubtName(r, name, asTarget|asStart)
	patterns, err := r.compile(e.label)
	if err != nil {
		return err
	}
	from := r.use(name)
	for to := range l.targets(e.to) {
		if err := checkNames(to); err != nil || r.b.Err() != nil {
			return err
		}
		l.doubtName(r, to, asSource|asAccepting)
		r.connect(from, patterns, to)
	}
	return nil
}

// doubtName warns of a state that lacks the roles that would make it useful, and
// has a twin that its author may have meant.
func (l *list) doubtName(r *reader, name string, useful role) {
	if !r.connecting || l.roles[name]&useful != 0 || l.doubted[name] {
		return
	}
	if twin := l.twin(name); twin != "" {
		l.doubted[name], l.doubted[twin] = true, true
		r.Warn(fmt.Sprintf("%.40q and %.40q are read as two states", name, twin))
	}
}
