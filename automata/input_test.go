package automata_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/automata"
)

// An input is a file or a pattern, the pattern for its language, and a part of
// each warning that it gets.
type input struct {
	name, text string
	opts       options
	want       string
	warnings   []string
}

func warns(parts ...string) []string { return parts }

func checkInputs(t *testing.T, load func(testing.TB, string, options) *automata.Automaton, inputs []input) {
	for _, tt := range inputs {
		t.Run(tt.name, func(t *testing.T) {
			for _, tt.opts.AsWritten = range []bool{false, true} {
				var warnings []string
				tt.opts.Warn = func(message string) { warnings = append(warnings, message) }
				checkSame(t, tt.text, load(t, tt.text, tt.opts), compile(t, tt.want, options{}))
				if !slices.EqualFunc(warnings, tt.warnings, strings.Contains) {
					t.Errorf("warnings are %q, want %q", warnings, tt.warnings)
				}
			}
		})
	}
}

// lines returns text with a line break for each " / ".
func lines(text string) string { return strings.ReplaceAll(text, " / ", "\n") }

func readLines(t testing.TB, text string, opts options) *automata.Automaton {
	t.Helper()
	return read(t, lines(text), opts)
}

const (
	ends     = "start q0 / accept q1 / "
	header   = "# kleene table 1 go / "
	nothing  = `[^\s\S]`
	noAccept = "no accepting state can be reached"
)

var tables = []input{
	{name: "final", text: "start q0 / final q1 q2 / q0 a q1 / q1 b q2", want: "ab?"},
	{name: "more words", text: "Initial state: q0 / Accepting states: q1,q2 / States: q0 q1 q2 / Alphabet: a b / q0 a q1 / q1 b q2", want: "ab?"},
	{name: "definition", text: "Q = {q0, q1} / Σ = {a} / start = q0 / F = {q1} / q0 a q1", want: "a"},
	{name: "set of accepting states", text: "start {q0} / accept {q1, q2} / q0 a q1 / q1 b q2", want: "ab?"},
	{name: "set without spaces", text: "start q0 / accept {q1,q2} / q0 a {q1,q2} / q1 b q2", want: "ab?", warnings: warns(`line 3: "{q1,q2}" is read as a set of states`)},
	{name: "set of targets", text: ends + "q0 a {q0, q1} / q1 b q0,q1", want: "a(a|b)*"},
	{name: "commas", text: ends + "q0, a, q1 / q1, b, q0", want: "a(ba)*"},
	{name: "comma as a symbol", text: ends + `q0,",",q1 / q1, ,, q1`, want: ",+"},
	{name: "spreadsheet", text: "start;q0; / accept;q1; / ;; / From;To;Symbol / q0;q1;a / q1;q0;b", want: "a(ba)*"},
	{name: "spreadsheet with spaces", text: "start, q0, / accept, q1, / q0, a, q1", want: "a"},
	{name: "Markdown", text: ends + "| from | label | to | / |---|---|---| / | q0 | a\\|b | q1 |", want: "a|b"},
	{name: "label last", text: ends + "q0 q1 a / q1 q0 b / q1 trap a", want: "a(ba)*", warnings: warns(`line 3: the middle fields are states`)},
	{name: "label last, with commas", text: ends + "q0,q1,a / q1,q0,b", want: "a(ba)*", warnings: warns("FROM TO LABEL")},
	{name: "arrows", text: ends + "q0 -a-> q1 / q1 --b--> q0 / q1-c→q1", want: "a(ba|c)*"},
	{name: "arrow with a pattern", text: ends + "q0 -ab*-> q1", want: "ab*"},
	{name: "label before the arrow", text: ends + "q0 a -> q1 / q1, b → q0", want: "a(ba)*"},
	{name: "label after the arrow", text: ends + "q0 -> q1 a / q1 -> q0 : b / q1 -> q1 on c", want: "a(ba|c)*"},
	{name: "words before the label", text: ends + "q0 -> q1 by a / q1 -> q0 with b", opts: inTextbook, want: "a(ba)*"},
	{name: "edges of Graphviz", text: ends + `q0 -> q1 [label=a] / q1 -> q0 [label = "b"];`, want: "a(ba)*"},
	{name: "function", text: ends + "δ(q0, a) = q1 / d(q1,b)=q0 / (q1, c) -> {q1}", want: "a(ba|c)*"},
	{name: "mixed forms", text: ends + "q0 a q1 / q1, b, q0 / q1 -c-> q1", want: "a(ba|c)*"},
	{name: "case", text: "start Q0 / accept q_1 / q0 a q1", want: "a", warnings: warns(`line 1: "Q0" is on no edge, and is read as "q0"`, `"q_1"`)},
	{name: "LaTeX", text: ends + `q0 a \cup b q1 / q1 \varepsilon q0`, opts: inTextbook, want: "[ab]+"},

	// These were read rightly by the first release, and keep their meaning.
	{name: "a state named final", text: "start q0 / accept final / q0 a final / final b q0", want: "a(ba)*"},
	{name: "an unreachable state named final", text: ends + "q0 a q1 / final q2 q0", want: "a"},
	{name: "a state named initial", text: "start initial / accept q / initial a q", want: "a"},
	{name: "a state named state", text: "start state / accept state q / state a q / q b state", want: "(ab)*a?"},
	{name: "an unreachable first state", text: ends + "q 0 1 / q0 a q1", want: "a"},
	{name: "states named as sets", text: "start {p} / accept {p,q} / {p} a {p,q} / {p,q} b {p} / {p} b {q,r}", want: "a(ba)*"},
	{name: "states named as pairs", text: "start (p,q) / accept (q,p) / (p,q) = (q,p) / (q,p) a (p,q)", want: "=(a=)*"},
	{name: "states named as lists", text: "start p,q / accept q,p / p,q => q / q a q,p", want: "=>a", warnings: warns("arrow included")},
	{name: "a set as the only state", text: "start {p,q} / accept {p,q}", want: ""},
	{name: "a pair as the only state", text: "start (p,q) / accept (p,q)", want: ""},
	{name: "states that differ in case", text: "start A / accept a / A x a / a y A", want: "x(yx)*"},
	{name: "bars and semicolons", text: ends + "q0 a|b|c q1 / q1 ;x; q1", want: "[abc](;x;)*"},
	{name: "an arrow to be read", text: ends + "q0 -> q1 / q1 --.*--> q1", want: "->(--.*-->)*", warnings: warns("arrow included", "arrow included")},

	{name: "a header keeps final a state", text: header + "start q0 / final q1 q2 / accept q2 / q0 a final", want: "aq1"},
	{name: "a header keeps arrows", text: header + ends + "q0 -a-> q1", want: "-a->"},
	{name: "a header keeps case", text: header + "start Q0 / accept q1 / q0 a q1", want: nothing, warnings: warns(`no edge leaves the start state "Q0"`, noAccept)},
	{name: "a header keeps look-alikes", text: "# kleene table 1 textbook / " + ends + "q0 $Λ U •$ q1", want: `\$ΛU•\$`},
	{name: "a header, and a label that is a state", text: header + ends + "q0 q1 a", want: nothing, warnings: warns(`"q1" is on no edge`, `label "q1" is also`, noAccept)},

	{name: "start on no edge", text: "start s / accept s q / p a q", want: "", warnings: warns(`no edge leaves the start state "s"`)},
	{name: "twins", text: "start q0 / accept q2 / q0 a q1 / Q1 b q2", want: nothing, warnings: warns(`line 3: "q1" and "Q1" are read as two states`, noAccept)},
	{name: "numbers throughout", text: "start 0 / accept 1 / 0 1 1 / 1 0 0", want: "1(01)*", warnings: warns(`line 3: label "1" is also the name of a state`)},
	{name: "a full stop", text: ends + "δ(q0, a) = q1 / δ(q1, b) = q0.", want: "a", warnings: warns(`"q0." and "q0" are read as two states`)},
	{name: "two targets", text: ends + "q0 a q0 q1", opts: inTextbook, want: "aq0", warnings: warns("ends in a state")},
	{name: "two targets, with commas", text: ends + "q0, a, q0, q1", want: "a,q0", warnings: warns("ends in a state")},
	{name: "a quoted symbol", text: ends + "q0 'a' q1", want: "'a'", warnings: warns("quotes included")},
	{name: "a bare range", text: ends + "q0 0-9 q1", want: "0-9", warnings: warns("not as a range")},
	{name: "numbers that lead nowhere", text: "start 0 / accept 0 / 0 0 1", want: "", warnings: warns(`"FROM LABEL TO"`)},
}

func TestTablesAsPeopleWriteThem(t *testing.T) { checkInputs(t, readLines, tables) }

var grids = []input{
	{name: "with directives", text: ends + "state 0 1 / q0 q0 q1 / q1 q0 q1", want: "[01]*1"},
	{name: "with directives and no corner", text: ends + "a b c / q0 q1 - - / q1 - q0 q1", want: "a(ba|c)*"},
	{name: "with directives and another corner", text: ends + "Zustand 0 1 / q0 q0 q1 / q1 q0 q1", want: "[01]*1"},
	{name: "numbers throughout", text: "start 0 / accept 1 / state 0 1 / 0 0 1 / 1 0 1", want: "[01]*1"},
	{name: "spaces", text: "     a        b / -> p {p, q}   p / * q  -        ∅", want: "[ab]*a"},
	{name: "tabs that align", text: "δ\t\ta\t\tb / ->p\t\tq\t\tp / *q\t\t-\t\tq", want: "b*ab*"},
	{name: "marks", text: "Q\\Σ a b / →*p q r / q* - - / *r - -", want: "[ab]?"},
	{name: "CSV", text: `,a,b,ε / ->p,"{p,q}",p,- / q,,r / *r,∅,{},{p} / ,,,`, want: "[ab]*ab"},
	{name: "CSV without quotes", text: "state,a,b / ->p,{p, q},p / *q,,", want: "[ab]*a"},
	{name: "CSV with lists", text: `"state","a,b","0-9" / "->p","p,q","" / "*q","","q"`, want: `[ab]+\d*`},
	{name: "semicolons, and marks apart", text: "sep=; / ;state;a;b / ->;p;p;q / *;q;;", want: "a*b"},
	{name: "states in the last column", text: "a,b,state / p,q,->p / ,,*q", want: "a*b"},
	{name: "TSV", text: "\t0\t1 / ->A\tA\tB / *B\t\tB", want: "0*1+"},
	{name: "Markdown", text: "| δ | `+` | λ | / |---|:-:|--| / | → **p** | $q$ | | / | \\*q | | \\{p\\} |", want: `\++`},
	{name: "Markdown without outer bars", text: "state | a | b / --- | --- | --- / -> p | q | p / * q | - | -", want: "b*a"},
	{name: "states named as sets", text: "δ a b / ->{p} {p, q} ∅ / *{p, q} {p} {p,q} / ∅ ∅ ∅", want: "a(b|aa)*"},
	{name: "a state named start", text: "state a / -> start final / * final start", want: "a(aa)*"},
	{name: "headings are symbols", text: `state . * [x-z] \# / -> p q q q q / * q - - - -`, want: "[.*x-z#]"},
	{name: "textbook headings", text: "state a+b Σ / -> p q - / * q - q", opts: inTextbook, want: `[ab](?s:.*)`},
	{name: "title", text: "Homework 3 / state a b / -> p p q / * q - -", want: "a*b", warnings: warns("line 1: this line is above the headings")},
	{name: "no row", text: "state a b / -> p q x / * q - -", want: "a", warnings: warns(`line 2: state "x" has no row`)},
	{name: "a word as a heading", text: "state digit / -> p q / * q -", want: "digit", warnings: warns(`"digit" is read as text`)},
	{name: "headings with more than the symbol", text: "state,x=0,input 1 / ->p,q,- / *q,,", opts: inTextbook, want: "x=0", warnings: warns(`"x=0" is read as text`, `"input 1" is read as text`)},
	{name: "headings from a word processor", text: "state 'a' 0–9 ∈ / -> p p - q / * q - q -", want: `a*\d*`},
	{name: "e as a heading", text: "state a e / -> p p q / * q - -", want: "a*e", warnings: warns(`"e" is read as a symbol`)},
	{name: "e after d", text: "state d e / -> p p q / * q - -", want: "d*e"},
	{name: "signs for ε as symbols", text: "state [λ] [∈] / -> p p q / * q - -", want: "λ*∈"},
	{name: "a list with a space", text: "state a b / -> p p, q p / * q - -", want: "[ab]*a"},
	{name: "italics", text: "| | a | / | →*p* | q | / | q | p |", want: "(aa)*", warnings: warns("not as italics")},
	{name: "headings that could be an edge", text: "start 0 / accept 1 / q 0 1 / 0 1 1 / 1 0 1", want: "[01](1|0[01])*", warnings: warns("line 3: this line is read as the headings")},
	{name: "no accepting row", text: "state a / -> p p", want: nothing, warnings: warns(noAccept)},
}

func TestLargeFilesAreReadByTheLetter(t *testing.T) {
	text := lines(ends + "q0,a,q1 / #")
	text += strings.Repeat(" ", 4<<20-len(text))
	checkSame(t, "4 MB", read(t, text, options{}), compile(t, "a", options{}))
	if _, err := automata.Read(t.Context(), strings.NewReader(text+" "), options{}); err == nil || !strings.Contains(err.Error(), "over 4 MB") {
		t.Errorf("one byte more gives %v", err)
	}
}

func TestListsTimesSetsAreRefused(t *testing.T) {
	skipUnlessLong(t)
	list, set := strings.Repeat("a,", 20_000)+"a", strings.Repeat("p,", 20_000)+"p"
	for _, text := range []string{"state " + list + " / ->p " + set, "start p / p " + list + " " + set} {
		opts := options{SplitCommas: true, Alphabet: "b", MaxStates: 1000}
		if _, err := automata.Read(t.Context(), strings.NewReader(lines(text)), opts); !errors.Is(err, automata.ErrTooManyStates) {
			t.Errorf("Read(%.20q) gives %v", text, err)
		}
	}
}

func TestGrids(t *testing.T) { checkInputs(t, readLines, grids) }

func TestGridErrors(t *testing.T) {
	for text, want := range map[string]string{
		"state a b / p p q / * q p q":                        "no start state; put -> before its row",
		"state a b / -> p p q / * q p":                       "line 3: the row has 1 cells for the 2 headings of line 1",
		"state,a / ->p,p,q":                                  "line 2: the row has 2 cells",
		"state a / -> p q / -> q p":                          "line 3: a second start state, after that of line 2",
		"state a / -> p p / * p p":                           `line 3: state "p" has a row already, on line 2`,
		"state,a,,b / ->p,p,p,p":                             "column 3 has no heading",
		"state,a,final / ->p,p,yes":                          `"final" heads a column`,
		"state,a / ->p,p / ,p":                               "line 3: the row names no state",
		"state (a / -> p p":                                  "missing closing )",
		"# kleene grid 2 go / state a / -> p p":              "format version 2",
		"# kleene grid 1 go / state a / -> p q":              `line 3: state "q" has no row`,
		"":                                                   "the file is empty",
		"# kleene grid 1 go":                                 "no headings",
		"state" + strings.Repeat(",a", 1<<16) + " / ->p,p,p": "at most 65535 columns",
	} {
		if _, err := automata.Read(t.Context(), strings.NewReader(lines(text)), options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Read(%.100q) gives %v, want %q", text, err, want)
		}
	}
}

func TestExpressionsAsPeopleWriteThem(t *testing.T) {
	over := func(alphabet string) options { return options{Textbook: true, Alphabet: alphabet} }
	inputs := []input{
		{name: "dollars", text: "$(0+10)^*$", want: "(0|10)*"},
		{name: "dollars that could be symbols", text: "$a$", want: "a", warnings: warns("dollars")},
		{name: "dollars that are symbols", text: "$a$b$", want: `\$a\$b\$`},
		{name: "dollars in the alphabet", text: "$a$", opts: over("$a"), want: `\$a\$`},
		{name: "commands", text: `(a \cup \epsilon) \circ b^{*} \cdot \Sigma\varepsilon \cup \emptyset`, want: "a?b*(?s:.)"},
		{name: "fonts and brackets", text: `$$\left(\mathtt{a}\mid\texttt{bc}\right)^\ast\,\texttt{+}\alpha^{2}$$`, want: `(a|bc)*\+αα`},
		{name: "an exponent of LaTeX", text: "$0^21$", want: "001", warnings: warns("one digit")},
		{name: "a set of LaTeX", text: `\{a\}\cup b`, want: `\{a\}|b`, warnings: warns("not as the start of a set")},
		{name: "escapes that are no commands", text: `\right\text\,`, want: "\right\text,"},
		{name: "brackets of math mode", text: `\(a \cup b~c\)`, want: "a|bc"},
		{name: "brackets that are symbols", text: `\(a\)`, want: `\(a\)`},
		{name: "brackets that could be either", text: `\[a^*\]`, want: `\[a*\]`, warnings: warns("escaped brackets")},
		{name: "a starred set", text: `\{a\}^*`, want: `\{a\}*`, warnings: warns("not as the start of a set")},
		{name: "a command that starts like an escape", text: `$a\to b$`, want: "a\tob", warnings: warns(`\to is no known command`)},
		{name: "∈ for ε", text: "(a+∈)b", want: "a?b", warnings: warns("∈ is read as ε")},
		{name: "u with spaces", text: "a u b", want: "aub", warnings: warns("u is read as a symbol")},
		{name: "Λ", text: "(a+Λ)bΛ", want: "a?b", warnings: warns(`Λ is read as ε; write \Λ`)},
		{name: "look-alikes", text: "a∨ɛ•b⋆ ⋃ ϕ ∪ ϵ", want: "a|b*", warnings: warns("∨", "ɛ", "•", "⋆", "⋃", "ϕ")},
		{name: "escaped look-alikes", text: `\Λ\⋆[^•]`, want: "Λ⋆[^•]"},
		{name: "look-alikes without operands", text: "⋆(∨a•)", want: "⋆∨a•"},
		{name: "look-alikes in the alphabet", text: "a∨Λ", opts: over("a∨Λ"), want: "a∨Λ"},
		{name: "Greek", text: "αφ", want: "αφ", warnings: warns("φ is read as a symbol; write ∅")},
		{name: "U with spaces", text: "(a U b)*", want: "[ab]*", warnings: warns("U is read as ∪")},
		{name: "U without", text: "aUb", want: "aUb", warnings: warns("U is read as a symbol")},
		{name: "U among capitals", text: "A U G", want: "AUG", warnings: warns("U is read as a symbol")},
		{name: "U in a word", text: "RUN", want: "RUN"},
		{name: "U outside the alphabet", text: "0U1", opts: over("01"), want: "0|1"},
	}
	for i := range inputs {
		inputs[i].opts.Textbook = true
	}
	checkInputs(t, compile, append(inputs, []input{
		{name: "a star as an exponent in Go", text: "(aa)^*", want: "aa", warnings: warns("^ in `(aa)^*` is the start of the text")},
		{name: "a power in Go", text: "a^2", want: nothing, warnings: warns("textbook notation")},
		{name: "a power after a class that ends in a colon", text: "[a:]^2", want: nothing, warnings: warns("textbook notation")},
		{name: "carets that are meant", text: `(?i)^1|^2|[a^*]|a\^*`, want: `[12aA^*]|[aA]\^*`},
	}...))
}
