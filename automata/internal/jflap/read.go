// Package jflap reads the finite automata, regular expressions and regular
// grammars of JFLAP's files, and writes finite automata.
package jflap

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/source"
)

var otherMachines = map[string]string{
	"pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine", "block_tm": "a Turing machine",
	"mealy": "a Mealy machine", "mealy_machine": "a Mealy machine", "moore": "a Moore machine", "moore_machine": "a Moore machine",
	"lsystem": "an L-system",
}

// Read returns the automaton for the language of a JFLAP file.
func Read(budget *limit.Budget, b *fa.Builder, data []byte, opts source.Options) (*fa.Machine, error) {
	root, err := parse(data)
	if err != nil {
		return nil, err
	}
	// JFLAP 8 puts the type in an attribute, and wraps a machine in its editor's state.
	for root.child("structure") != nil && (root.kind == "editor_panel" || strings.HasSuffix(root.kind, "_graph")) {
		root = root.child("structure")
	}
	kind, line := root.kind, root.line
	if t := root.child("type"); t != nil {
		kind, line = strings.TrimSpace(string(t.text)), t.line
	}
	var start fa.State
	switch kind {
	case "fa":
		start, err = newReader(b, opts).automaton(cmp.Or(root.child("automaton"), root))
	case "fsa":
		start, err = newReader(b, opts).automaton8(root)
	case "grammar":
		start, err = readGrammar(b, root, opts)
	case "re":
		return readExpression(budget, b, cmp.Or(root.child("expression"), root), opts)
	case "regex":
		return readExpression(budget, b, cmp.Or(root.part("exp").child("exp"), root), opts)
	case "":
		err = fmt.Errorf("line %d: <structure> has no <type>; a finite automaton has <type>fa</type>", line)
	default:
		err = fmt.Errorf("line %d: the file holds %s (type %.40q), not a finite automaton", line, cmp.Or(otherMachines[kind], "another kind of machine"), kind)
	}
	if err != nil {
		return nil, err
	}
	m, err := b.Build(start)
	if err == nil {
		opts.Doubt(m)
	}
	return m, err
}
