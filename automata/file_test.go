package automata_test

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/kleene/kleene/automata"
)

func utf16(order unicode.Endianness, bom unicode.BOMPolicy, text string) string {
	return must(unicode.UTF16(order, bom).NewEncoder().String(text))
}

// jff returns a JFLAP file whose one edge has the given <read> element.
func jff(read string) string {
	return `<?xml version="1.0" encoding="UTF-8"?><structure>
<type>fa</type><automaton>
<state id="7" name="q0"><x>1.0</x><initial/></state>
<state id="-2" name="q1"><final/></state>
<transition><from>7</from><to>-2</to>` + read + `</transition>
<note><text>a note</text></note></automaton></structure>`
}

func edge(label string) string { return "start p\naccept q\np " + label + " q\n" }

func TestRead(t *testing.T) {
	const plain = "start 1\naccept 2\n1 é 2\n2 ε 1\n"
	split := options{SplitCommas: true}
	for _, tt := range []struct {
		name, file    string
		opts          options
		want, warning string
	}{
		{name: "plain", file: plain, want: "é+"},
		{name: "byte-order mark", file: "\ufeff" + plain, want: "é+"},
		{name: "UTF-16LE", file: utf16(unicode.LittleEndian, unicode.UseBOM, plain), want: "é+"},
		{name: "UTF-16BE", file: utf16(unicode.BigEndian, unicode.UseBOM, plain), want: "é+"},
		{name: "UTF-16 unmarked", file: utf16(unicode.LittleEndian, unicode.IgnoreBOM, plain), want: "é+"},
		{name: "CRLF", file: strings.ReplaceAll(plain, "\n", "\r\n"), want: "é+"},
		{name: "CR", file: strings.ReplaceAll(plain, "\n", "\r"), want: "é+"},
		{name: "as typed", file: "\n# caf\xe9\n  1\té\t2  # on\n\nACCEPT: 2,\n2 ε 1\nStart 1", want: "é+"},
		{name: "no accepting state", file: "start 1\naccept\n1 a 1", want: `[^\s\S]`, warning: noAccept},
		{name: "GNFA", file: "start 1\naccept 2\n1 (ab)* 2\n2 c+|d 2\n1 x 1", want: "x*(ab)*(c|d)*"},
		{name: "assertions see neighbours", file: "start 1\naccept 3\n1 [a-]? 2\n2 \\bb 3", want: "-?b"},
		{name: "escapes", file: edge(`\#\x20a#`), want: "# a#"},
		{name: "textbook label", file: edge("a + b*"), opts: inTextbook, want: "a|b*"},
		{name: "header says textbook", file: "# kleene table 1 textbook\n" + edge("a+b"), want: "a|b"},
		{name: "header says go", file: "# kleene table 1 go\n" + edge("a+b"), opts: inTextbook, want: "a+b"},
		{name: "list", file: edge("a,b"), want: "a,b", warning: `line 3: label "a,b"`},
		{name: "split list", file: edge("a, b,ε"), opts: split, want: "[ab]?"},
		{name: "count is no list", file: edge("a{1,2}|[,]"), opts: split, want: "aa?|,"},
		{name: "two targets", file: edge("a r"), want: "a r", warning: "spaces included"},
		{name: "eps", file: edge("eps"), want: "eps", warning: "write ε"},
		{name: "union sign", file: edge("a∪b"), want: "a∪b", warning: "textbook"},
		{name: "stray accepting state", file: edge("a") + "accept r", want: "a", warning: `line 4: accepting state "r"`},
		{name: "outside the alphabet", file: edge("a|cc"), opts: options{Alphabet: "ab"}, want: "a", warning: "'c' is not in the alphabet"},

		{name: "JFLAP", file: jff("<read>a</read>"), want: "a"},
		{name: "JFLAP 4", file: strings.NewReplacer("<automaton>", "", "</automaton>", "").Replace(jff("<read>a</read>")), want: "a"},
		{name: "JFLAP in UTF-16", file: utf16(unicode.LittleEndian, unicode.UseBOM, strings.Replace(jff("<read>é</read>"), "UTF-8", "UTF-16", 1)), want: "é"},
		{name: "JFLAP in Latin-1", file: strings.Replace(jff("<read>\xe9</read>"), "UTF-8", "ISO-8859-1", 1), want: "é"},
		{name: "empty read", file: jff("<read/>"), want: ""},
		{name: "missing read", file: jff(""), want: ""},
		{name: "space", file: jff("<read> </read>"), want: " "},
		{name: "string", file: jff("<read>a*&lt;</read>"), want: `a\*<`},
		{name: "range", file: jff("<read>[0-7]</read>"), want: "[0-7]"},
		{name: "range from a comma", file: jff("<read>[,-.]</read>"), opts: split, want: "[,-.]"},
		{name: "lone bracket", file: jff("<read>[</read>"), want: `\[`, warning: "takes any ["},
		{name: "lone comma", file: jff("<read>,</read>"), opts: split, want: ","},
		{name: "two ranges", file: jff("<read>[a-z0-9]</read>"), want: "[a-z]", warning: "line 5: label \"[a-z0-9]\" is read as [a-z]"},
		{name: "backward range", file: strings.Replace(jff("<read>[z-a]</read>"), "<x>1.0</x>", "<final/>", 1), want: "", warning: "backwards"},
		{name: "no range", file: jff("<read>[ab]</read>"), want: `\[ab\]`, warning: "as a string"},
		{name: "lambda", file: jff("<read>λ</read>"), want: "λ", warning: "as a symbol"},
		{name: "commas", file: jff("<read>a,bc</read>"), want: "a,bc", warning: `line 5: label "a,bc"`},
		{name: "split commas", file: jff("<read>a, bc,[0-1],λ</read>"), opts: split, want: "a|bc|0|1|"},
		{name: "two initial states", file: strings.NewReplacer("<final/>", "<final/><initial/>", "<from>7", "<from>-2").Replace(jff("<read>a</read>")), want: "a*", warning: "the last one counts"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			var warnings []string
			tt.opts.Warn = func(message string) { warnings = append(warnings, message) }
			checkSame(t, tt.file, read(t, tt.file, tt.opts), compile(t, tt.want, options{}))
			if len(warnings) != min(len(tt.warning), 1) || !strings.Contains(strings.Join(warnings, ""), tt.warning) {
				t.Errorf("warnings are %q, want %q", warnings, tt.warning)
			}
		})
	}
}

func TestReadErrors(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(jff("<read>a</read>"), from, to, 1) }
	for _, tt := range []struct{ file, want string }{
		{"", "no start state"},
		{"accept 1\n1 a 1", "no start state"},
		{"start 1 2", `line 1: "start" takes exactly one`},
		{"start 1\nstart 2", "line 2: a second start state, after that of line 1"},
		{"start 1\n\n1 2", `line 3: expected "FROM LABEL TO"`},
		{"start 1\n1 # 2", `\# for #`},
		{"start 1\n1 a accept", `line 2: "accept" is a keyword`},
		{"start 1\n1 ( 2", "line 2: error parsing regexp: missing closing )"},
		{"start 1\n1 \xe9 2", "line 2: this is not UTF-8"},
		{"# kleene table 2\nstart 1", "format version 2"},
		{"\xff\xfe\x00\x00s\x00\x00\x00", "UTF-32"},
		{"\xff\xfes\x00t", "half a character"},
		{change("<initial/>", ""), "line 2: no start state"},
		{change("<to>-2", "<to>9"), "line 5: a transition leads to state 9"},
		{change("<from>7</from>", ""), "line 5: a transition has no <from>"},
		{change(">fa<", ">pda<"), "line 2: the file holds a pushdown automaton"},
		{change("<type>fa</type>", ""), "no <type>"},
		{change(`"-2"`, `"7"`), "line 4: a second state with id 7"},
		{change(`"-2"`, `"x"`), "line 4: the id of a state must be an integer"},
		{change("</structure>", ""), "line 6: malformed XML"},
		{change("UTF-8", "EBCDIC"), "unknown encoding"},
		{change(">a<", ">&laughs;<"), "line 5: malformed XML"},
		{"<svg/>", "not a JFLAP file"},
		{"<structure>" + strings.Repeat("<a>", 1000), "nest more than"},
		{"<structure>" + strings.Repeat(" ", 16<<20), "at most 16 MB"},
	} {
		if _, err := automata.Read(t.Context(), strings.NewReader(tt.file), options{}); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("Read(%.200q) gives %v, want %q", tt.file, err, tt.want)
		}
	}
}

// awkward returns an automaton whose names and labels are syntax somewhere.
func awkward(t testing.TB, opts options) *automata.Automaton {
	names := []string{"start", "a b", "a_b", "#1", "x,", `"<b>&\N`, "_1", "same", "same", "end", "->", "{p,q}", "-"}
	labels := []string{"#", " ", "ε", `"`, "<i>", "&", `\`, "[", "+", "\n", "λ", ",", "Λ"}
	var file strings.Builder
	escaped := func(text string) string {
		var out strings.Builder
		if err := xml.EscapeText(&out, []byte(text)); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	file.WriteString("<structure><type>fa</type>")
	for i, name := range names {
		fmt.Fprintf(&file, `<state id="%d" name="%s"><initial/><final/></state>`, i, escaped(name))
		fmt.Fprintf(&file, "<transition><from>%d</from><to>%d</to><read>%s</read></transition>", i, (i+1)%len(names), escaped(labels[i]))
	}
	return read(t, file.String()+"</structure>", opts)
}

func TestAwkwardTextSurvivesFiles(t *testing.T) {
	for _, opts := range []options{{}, inTextbook} {
		a := awkward(t, opts)
		for _, format := range []automata.Format{automata.Table, automata.Grid, automata.JFLAP} {
			file := encode(t, a, format)
			back := read(t, file, options{Warn: func(message string) { t.Errorf("%s: %s", format, message) }})
			checkSame(t, file, back, a)
			if back.Len() != a.Len() {
				t.Errorf("%d states came back of %d:\n%s", back.Len(), a.Len(), file)
			}
		}
	}
}

func TestAwkwardTextStaysTextInPictures(t *testing.T) {
	for format, wants := range map[automata.Format][]string{
		automata.DOT:     {`[label="&#34;<b>&#38;\\N"`, `[label="\\\\"]`, `[label="[ε]"]`, `[label="\\x20"]`},
		automata.Mermaid: {`((("#34;#60;b#62;#38;#92;N")))`, `-->|"#35;"|`, `s10((("end")))`},
	} {
		got := encode(t, awkward(t, options{}), format)
		if i := slices.IndexFunc(wants, func(want string) bool { return !strings.Contains(got, want) }); i >= 0 {
			t.Errorf("no %s in\n%s", wants[i], got)
		}
	}
}

func TestEncodeRefuses(t *testing.T) {
	for _, tt := range []struct {
		pattern string
		format  automata.Format
		want    string
	}{
		{".", automata.JFLAP, "cannot hold U+0000"},
		{`\pL`, automata.JFLAP, "beyond U+FFFF"},
		{"a{500}", automata.TikZ, "at most 1000 states and edges"},
		{"([a-z]?){1000}([a-z]?){1000}", automata.JFLAP, "too many to bypass"},
		{"a", "pdf", `unknown format "pdf"`},
	} {
		var out strings.Builder
		if err := compile(t, tt.pattern, options{}).Encode(&out, tt.format); err == nil || !strings.Contains(err.Error(), tt.want) || out.Len() > 0 {
			t.Errorf("%#q as %s: wrote %d bytes, error %v; want %q", tt.pattern, tt.format, out.Len(), err, tt.want)
		}
	}
}
