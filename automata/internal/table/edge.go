package table

import (
	"slices"
	"strings"
	"unicode"
)

// An edge is the three parts of a line, in the order that they are written
// unless its form fixes their meaning.
type edge struct{ from, label, to string }

// forms holds the ways to write an edge, besides plain and labelInArrow.
var forms = []func(text string) (e edge, ok bool){delimited, function, labelBeforeArrow, labelAfterArrow}

// arrows holds the longer before the shorter.
var arrows = []string{"-->", "->", "–>", "—>", "=>", "→", "⟶", "⇒", "↦"}

// cutArrow splits text around its last arrow.
func cutArrow(text string) (before, after string, found bool) {
	end := 0
	for _, arrow := range arrows {
		if i := strings.LastIndex(text, arrow); i >= 0 && i+len(arrow) > end {
			before, end = text[:i], i+len(arrow)
		}
	}
	return before, text[end:], end > 0
}

// isName reports whether text can name one state, or a set of them.
func isName(text string) bool {
	return text != "" && !strings.ContainsFunc(tight(text), unicode.IsSpace)
}

func newEdge(from, label, to string) (e edge, ok bool) {
	e = edge{strings.TrimSpace(from), strings.TrimSpace(label), strings.TrimSpace(to)}
	return e, isName(e.from) && e.label != "" && isName(e.to)
}

// cutName is cutField, but keeps a set such as {p, q} whole.
func cutName(text string) (name, rest string) {
	if !strings.HasPrefix(text, "{") {
		return cutField(text)
	}
	name, rest, _ = cutOutsideBraces(text, unicode.IsSpace)
	if before, _ := cutField(name); !strings.HasSuffix(before, ",") {
		return cutField(text)
	}
	return name, strings.TrimSpace(rest)
}

// cutLastName is cutLastField, but keeps a set such as {p, q} whole.
func cutLastName(text string) (rest, name string) {
	rest, name = cutLastField(text)
	if i := strings.LastIndex(rest, " {"); strings.HasSuffix(name, "}") && strings.HasSuffix(rest, ",") && i >= 0 && !strings.Contains(rest[i:], "}") {
		return strings.TrimSpace(rest[:i]), text[i+1:]
	}
	return rest, name
}

// plain reads "p a q" or, if swapped, "p q a".
func plain(text string, swapped bool) (e edge, ok bool) {
	from, rest := cutName(text)
	label, to := cutLastName(rest)
	if swapped {
		to, label = cutName(rest)
	}
	return edge{from, label, to}, label != "" && to != ""
}

// isPlain reports whether text has the three fields of a plain edge.
func isPlain(text string) bool {
	_, ok := plain(text, false)
	return ok
}

// delimited reads "p, a, q", "p;a;q" and "| p | a | q |".
func delimited(text string) (e edge, ok bool) {
	for _, delimiter := range ",;|" {
		if !strings.ContainsRune(text, delimiter) {
			continue
		}
		cells := trimBlanks(splitCells(text, delimiter))
		if len(cells) < 3 {
			continue
		}
		last := len(cells) - 1
		if e, ok = newEdge(cells[0], strings.Join(cells[1:last], string(delimiter)), cells[last]); ok {
			// Names may have commas inside, as in "(p,q) a (q,p)".
			first, _ := cutField(text)
			return e, !isPlain(text) || strings.HasSuffix(first, string(delimiter)) || strings.Contains(text, " "+string(delimiter)+" ")
		}
	}
	return edge{}, false
}

// function reads "δ(p, a) = q" and "(p, a) -> q".
func function(text string) (e edge, ok bool) {
	name, arguments, found := strings.Cut(text, "(")
	if !found || !slices.Contains([]string{"", "δ", "d", "delta", `\delta`}, strings.TrimSpace(name)) {
		return edge{}, false
	}
	arguments, to, found := cutArrow(arguments)
	if !found {
		arguments = text[len(name)+1:]
		i := max(strings.LastIndex(arguments, "="), 0)
		arguments, to = arguments[:i], strings.TrimPrefix(arguments[i:], "=")
	}
	arguments, closed := strings.CutSuffix(strings.TrimSpace(arguments), ")")
	from, label, _ := cutOutsideBraces(arguments, func(r rune) bool { return r == ',' })
	e, ok = newEdge(from, label, to)
	return e, ok && closed
}

// labelInArrow reads "p -a-> q", "p --a--> q" and "p-a->q".
func labelInArrow(text string) (e edge, ok bool) {
	const dashes = "-–—"
	before, to, found := cutArrow(text)
	from, shaft := cutName(before)
	if strings.TrimLeft(shaft, dashes) == shaft {
		if isPlain(text) { // so a dash is part of a name
			return edge{}, false
		}
		i := max(strings.IndexAny(from, dashes), 0)
		from, shaft = before[:i], before[i:]
	}
	label := strings.Trim(shaft, dashes+" ")
	e, ok = newEdge(from, label, to)
	return e, ok && found
}

// labelBeforeArrow reads "p a -> q" and "p, a -> q".
func labelBeforeArrow(text string) (e edge, ok bool) {
	before, to, found := cutArrow(text)
	from, label, _ := cutOutsideBraces(before, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	e, ok = newEdge(from, label, to)
	return e, ok && found && (strings.HasSuffix(before, " ") || !isPlain(text))
}

// joints holds the words that may stand between the target of an arrow and its label.
var joints = []string{":", "on", "by", "via", "with"}

// labelAfterArrow reads "p -> q a", "p -> q : a", "p -> q on a" and "p -> q [label=a]".
func labelAfterArrow(text string) (e edge, ok bool) {
	from, rest := cutName(text)
	arrow, rest := cutField(rest)
	to, label := cutName(rest)
	if joint, after := cutField(label); after != "" && slices.Contains(joints, joint) {
		label = after
	} else if value, ok := strings.CutPrefix(label, "[label"); ok && strings.HasPrefix(strings.TrimSpace(value), "=") {
		value = strings.TrimSuffix(strings.TrimSuffix(strings.TrimSpace(value)[1:], ";"), "]")
		label = unquote(strings.TrimSpace(value))
	}
	e, ok = newEdge(from, label, strings.TrimRight(to, ":,"))
	return e, ok && slices.Contains(arrows, arrow)
}
