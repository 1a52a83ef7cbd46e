package automata_test

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/automata"
)

func expression(text string) string {
	return "<structure>\n<type>re</type>\n<expression>" + text + "</expression></structure>"
}

// productions returns the elements for rules such as S>aA, a line for each.
func productions(left, right, rules string) (elements string) {
	for rule := range strings.FieldsSeq(rules) {
		l, r, _ := strings.Cut(rule, ">")
		elements += fmt.Sprintf("\n<production><%s>%s</%[1]s><%[3]s>%s</%[3]s></production>", left, l, right, r)
	}
	return elements
}

func grammar(rules string) string {
	return "<structure><type>grammar</type>" + productions("left", "right", rules) + "</structure>"
}

// jflap8 returns a file of JFLAP 8 whose one edge has the given <input> element.
func jflap8(input string) string {
	const p, q = "<name>p</name><id>0</id>", "<name>q</name><id>5</id>"
	return `<structure type="editor_panel"><structure type="transition_graph"><structure mode="Default mode" type="fsa">
<structure type="final_states"><state>` + q + `</state></structure>
<structure type="transition_set"><fsa_trans>` + input + `<from>` + p + `</from><to>` + q + `</to></fsa_trans></structure>
<structure type="state_set"><state>` + p + `</state><state>` + q + `</state></structure>
<structure type="start_state"><state>` + p + `</state></structure>
</structure><state_point_map><state_point><state>0</state></state_point></state_point_map></structure><note_map/></structure>`
}

var jflapFiles = []input{
	{name: "expression", text: expression("(a+!)(bc)*+λ"), want: "a?(bc)*|"},
	{name: "expression with symbols", text: expression(`.\$Λ{&lt;`), want: `\.\\\$Λ\{<`},
	{name: "expression with a bar", text: expression("a|b"), want: `a\|b`, warnings: warns(`line 3: "|" is read as a symbol`)},
	{name: "expression with a space", text: expression("a + b"), want: "a | b", warnings: warns(`" " is read as a symbol`)},
	{name: "right-linear", text: grammar("S>abS S>A A>c A> >"), want: "(ab)*c?"},
	{name: "left-linear", text: grammar("S>Sab S>A A>c A>"), want: "c?(ab)*"},
	{name: "start variable", text: grammar("A>aS S>b"), want: "ab", warnings: warns("the start variable is A, not S")},
	{name: "undefined variable", text: grammar("S>aB S>b"), want: "b", warnings: warns("line 2: the variable B has no production")},
	{name: "typed λ", text: grammar("S>aS S>λ"), want: "a*", warnings: warns("line 3: λ is read as the empty string")},
	{name: "typed bar", text: grammar("S>a|b"), want: `a\|b`, warnings: warns("'|' in S → a|b is read as a terminal")},
	{name: "typed !", text: grammar("S>!"), want: "!", warnings: warns("is read as a terminal")},
	{name: "a bracket after a symbol", text: jff("<read>x[0-9]</read>"), want: `x\[0-9\]`, warnings: warns("JFLAP takes any [ to start a range")},

	{name: "8", text: jflap8("<input>ab</input>"), want: "ab"},
	{name: "8 with λ", text: jflap8("<input/>"), want: ""},
	{name: "8 has no ranges", text: jflap8("<input>[a-z]</input>"), want: `\[a-z\]`, warnings: warns("JFLAP 8 has no ranges")},
	{name: "8 expression", text: `<structure type="regex"><structure type="exp"><exp>a*+!</exp></structure></structure>`, want: "a*"},
	{name: "8 grammar", want: "(Bb)*", text: `<structure type="grammar"><structure type="start_var"><value>S</value></structure>
<structure type="variable_alph"><symbol>A</symbol><symbol>S</symbol></structure>
<structure type="production_set">` + productions("lhs", "rhs", "A>bS S>BA S>") + `</structure></structure>`},
}

func TestJFLAPFiles(t *testing.T) { checkInputs(t, read, jflapFiles) }

func TestJFLAPErrors(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(jflap8("<input/>"), from, to, 1) }
	for _, tt := range []struct{ file, want string }{
		{expression(""), "line 3: the file has no expression"},
		{expression("(a"), "line 3: textbook expression `(a`, column 3: missing )"},
		{grammar(""), "no productions"},
		{grammar("S>aSb"), "line 2: the file holds a grammar that is neither right-linear nor left-linear: in S → aSb"},
		{grammar("S>a S>SS"), "in S → SS, its right side has more than one variable"},
		{grammar("aS>b"), "its left side is not one variable"},
		{grammar("S>aA A>Sb"), "in A → Sb, the variable comes first, and in S → aA last"},
		{`<structure type="grammar"><structure type="variable_alph"><symbol>(AB)</symbol></structure></structure>`, "not one character"},
		{change(`"fsa"`, `"pda"`), "a pushdown automaton"},
		{change(`"start_state"`, `"other"`), "no start state"},
		{change("<id>5", "<id>6"), "line 2: the final states include state 6, but no state has that id"},
		{change("<from><name>p</name><id>0", "<from><id>1"), "line 3: a transition leads from state 1"},
	} {
		if _, err := automata.Read(t.Context(), strings.NewReader(tt.file), options{}); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("Read(%.200q) gives %v, want %q", tt.file, err, tt.want)
		}
	}
}

// inJFLAP returns the language of a file as JFLAP steps through it "with closure":
// ε-edges are followed at the start and after a plain label, but not after a range.
func inJFLAP(t *testing.T, file string) func(string) bool {
	var doc struct {
		States []struct {
			ID      int       `xml:"id,attr"`
			Initial *struct{} `xml:"initial"`
			Final   *struct{} `xml:"final"`
		} `xml:"automaton>state"`
		Edges []struct {
			From int    `xml:"from"`
			To   int    `xml:"to"`
			Read string `xml:"read"`
		} `xml:"automaton>transition"`
	}
	if err := xml.Unmarshal([]byte(file), &doc); err != nil {
		t.Fatal(err)
	}
	var closure func(states []int, q int) []int
	closure = func(states []int, q int) []int {
		if !slices.Contains(states, q) {
			states = append(states, q)
			for _, e := range doc.Edges {
				if e.From == q && e.Read == "" {
					states = closure(states, e.To)
				}
			}
		}
		return states
	}
	return func(text string) bool {
		var states []int
		for _, q := range doc.States {
			if q.Initial != nil {
				states = closure(nil, q.ID)
			}
		}
		for _, r := range text {
			var next []int
			for _, e := range doc.Edges {
				switch label := []rune(e.Read); {
				case !slices.Contains(states, e.From):
				case strings.Contains(e.Read, "[") && label[1] <= r && r <= label[3]:
					next = append(next, e.To)
				case e.Read == string(r):
					next = append(next, closure(nil, e.To)...)
				}
			}
			states = next
		}
		return slices.ContainsFunc(states, func(q int) bool { return doc.States[q].Final != nil })
	}
}

func TestJFLAPRunsWhatIsWritten(t *testing.T) {
	for _, pattern := range []string{"[a-z]+", `([a-z]0?)*\[?`, `(\[|λ)*[a-z]?0`} {
		for _, opts := range []options{{}, {AsWritten: true}} {
			a := compile(t, pattern, opts)
			accepts := inJFLAP(t, encode(t, a, automata.JFLAP))
			for _, text := range allTexts(3, "a", "0", "[", "λ") {
				if accepts(text) != a.Accepts(text) {
					t.Errorf("%#q: JFLAP says %v of %q", pattern, accepts(text), text)
				}
			}
		}
	}
}
