package jflap

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/ast"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/source"
)

// A production of a linear grammar has at most one variable on its right, between
// two strings of terminals.
type production struct {
	line                    int
	left                    string
	before, variable, after string
}

func (p production) String() string {
	return fmt.Sprintf("%.20s → %.40s", p.left, cmp.Or(p.before+p.variable+p.after, "λ"))
}

// readGrammar adds the automaton of a right-linear or a left-linear grammar to b,
// and returns its start. Each variable becomes a state.
func readGrammar(b *fa.Builder, root *element, opts source.Options) (fa.State, error) {
	productions, err := readProductions(root, opts.Warn)
	if err != nil {
		return 0, err
	}
	leftLinear, err := isLeftLinear(productions)
	if err != nil {
		return 0, err
	}
	first := cmp.Or(strings.TrimSpace(root.part("start_var").value("value")), productions[0].left)
	states := map[string]fa.State{first: b.Named(first)}
	defined := map[string]bool{"": true}
	for _, p := range productions {
		defined[p.left] = true
		for _, variable := range []string{p.left, p.variable} {
			if _, ok := states[variable]; !ok && variable != "" {
				states[variable] = b.Named(variable)
			}
		}
	}
	if first != "S" && defined["S"] && root.kind == "" {
		opts.Warn(fmt.Sprintf("line %d: the start variable is %s, not S; as in JFLAP, it is that of the first production", productions[0].line, first))
	}

	// One more state stands for a right side without a variable. A derivation ends
	// there, so in a left-linear grammar that is where a string begins.
	var start, end fa.State
	if leftLinear {
		states[""] = b.Named("begin")
		start, end = states[""], states[first]
	} else {
		states[""] = b.Named("end")
		start, end = states[first], states[""]
	}
	b.Accept(end)
	for _, p := range productions {
		if !defined[p.variable] {
			defined[p.variable] = true
			opts.Warn(fmt.Sprintf("line %d: the variable %s has no production; in JFLAP every capital is a variable", p.line, p.variable))
		}
		from, to := states[p.left], states[p.variable]
		if leftLinear {
			from, to = to, from
		}
		b.Term(from, ast.OfText(p.before+p.after), to)
	}
	return start, nil
}

func readProductions(root *element, warn func(string)) (productions []production, err error) {
	list, left, right := root, "left", "right"
	isVariable := unicode.IsUpper
	if root.kind != "" { // JFLAP 8
		list, left, right = root.part("production_set"), "lhs", "rhs"
		variables := map[rune]bool{}
		for e := range root.part("variable_alph").all("symbol") {
			r, width := utf8.DecodeRune(e.text)
			if width != len(e.text) {
				return nil, fmt.Errorf("line %d: the variable %.40q is not one character", e.line, e.text)
			}
			variables[r] = true
		}
		isVariable = func(r rune) bool { return variables[r] }
	}
	for e := range list.all("production") {
		p := production{line: e.line, left: strings.TrimSpace(e.value(left)), before: e.value(right)}
		if p.left == "" && p.before == "" { // a blank row of JFLAP's editor
			continue
		}
		if isEpsilonSign(p.before) {
			warn(fmt.Sprintf("line %d: %s is read as the empty string, which JFLAP writes as an empty right side", p.line, p.before))
			p.before = ""
		}
		if i := strings.IndexAny(p.before, "| !"); i >= 0 {
			warn(fmt.Sprintf("line %d: %q in %v is read as a terminal, as in JFLAP", p.line, p.before[i], p))
		}
		if i := strings.IndexFunc(p.before, isVariable); i >= 0 {
			_, width := utf8.DecodeRuneInString(p.before[i:])
			p.before, p.variable, p.after = p.before[:i], p.before[i:i+width], p.before[i+width:]
		}
		switch r, width := utf8.DecodeRuneInString(p.left); {
		case width != len(p.left) || !isVariable(r):
			return nil, errNotRegular(p, "its left side is not one variable")
		case strings.ContainsFunc(p.after, isVariable):
			return nil, errNotRegular(p, "its right side has more than one variable")
		case p.before != "" && p.after != "":
			return nil, errNotRegular(p, "its variable has terminals on both sides")
		}
		productions = append(productions, p)
	}
	if productions == nil {
		return nil, fmt.Errorf("line %d: the grammar has no productions", root.line)
	}
	return productions, nil
}

func errNotRegular(p production, why string) error {
	return fmt.Errorf("line %d: the file holds a grammar that is neither right-linear nor left-linear: in %v, %s", p.line, p, why)
}

// isLeftLinear reports whether terminals follow the variables of a grammar. It is
// an error if some also come before.
func isLeftLinear(productions []production) (bool, error) {
	var right, left *production
	for i, p := range productions {
		switch {
		case p.after != "":
			left = cmp.Or(left, &productions[i])
		case p.variable != "" && p.before != "":
			right = cmp.Or(right, &productions[i])
		}
	}
	if left != nil && right != nil {
		return false, errNotRegular(*left, fmt.Sprintf("the variable comes first, and in %v last", *right))
	}
	return left != nil, nil
}
