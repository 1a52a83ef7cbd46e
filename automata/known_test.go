package automata_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene/kleene/automata"
	"github.com/kleene/kleene/internal/testsize"
)

type options = automata.Options

var inTextbook = options{Textbook: true}

func skipUnlessLong(t *testing.T) {
	t.Helper()
	if !testsize.Long() {
		t.Skip("a long run; set KLEENE_TESTS=long")
	}
}

// cases returns how many random cases to try, of n in a long run.
func cases(n int) int {
	if testsize.Long() {
		return n
	}
	return max(n/10, 1)
}

// must returns v, for a call that the test expects to work.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func compile(t testing.TB, pattern string, opts options) *automata.Automaton {
	t.Helper()
	a, err := automata.Compile(t.Context(), pattern, opts)
	if err != nil {
		t.Fatalf("Compile(%#.200q): %v", pattern, err)
	}
	return a
}

func read(t testing.TB, file string, opts options) *automata.Automaton {
	t.Helper()
	a, err := automata.Read(t.Context(), strings.NewReader(file), opts)
	if err != nil {
		t.Fatalf("Read(%.400q): %v", file, err)
	}
	return a
}

func encode(t testing.TB, a *automata.Automaton, format automata.Format) string {
	t.Helper()
	var out strings.Builder
	if err := a.Encode(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func checkSame(t testing.TB, what string, got, want *automata.Automaton) {
	t.Helper()
	if same, w, err := got.Equivalent(t.Context(), want); !same {
		t.Fatalf("%.300s: languages differ: %+v, error %v", what, w, err)
	}
}

func family(k int) string { return fmt.Sprintf("(a∪b)*b(a∪b)^(%d-1)", k) }

// multiples returns the table of the DFA for the multiples of n in a base.
func multiples(base, n int) string {
	var table strings.Builder
	table.WriteString("start 0\naccept 0\n")
	for q := range n {
		for digit := range base {
			fmt.Fprintln(&table, q, digit, (q*base+digit)%n)
		}
	}
	return table.String()
}

const threeStates = "start 1\naccept 2 3\n1 a 2\n1 b 3\n2 a 1\n2 b 2\n3 a 2\n3 b 1\n"

func TestFamilySizes(t *testing.T) {
	for k := 1; k <= 12; k++ {
		a := compile(t, family(k), inTextbook)
		nfa := must(a.RemoveEpsilon(t.Context()))
		dfa, minimal := must(nfa.Determinize(t.Context())), must(a.Minimize(t.Context()))
		if nfa.Len() != k+1 || dfa.Len() != 1<<k || minimal.Len() != 1<<k {
			t.Errorf("k = %d: NFA, DFA and minimal DFA have %d, %d and %d states", k, nfa.Len(), dfa.Len(), minimal.Len())
		}
	}
}

func TestMinimalSizes(t *testing.T) {
	for _, tt := range []struct {
		expr, alphabet string
		want           int
	}{
		{"(aa)*(ba)*", "ab", 5},
		{"(aa)*(ba)*", "", 4},
		{"(0+10)(0+10)*", "01", 4},
		{"0Σ*0 ∪ 1Σ*1 ∪ 0 ∪ 1", "01", 5},
		{"Σ*", "ab", 1},
		{"a*", "ab", 2},
		{"∅", "ab", 1},
		{"∅", "", 1},
		{"ε", "ab", 2},
	} {
		if got := must(compile(t, tt.expr, options{Textbook: true, Alphabet: tt.alphabet}).Minimize(t.Context())).Len(); got != tt.want {
			t.Errorf("%s over %q has %d states, want %d", tt.expr, tt.alphabet, got, tt.want)
		}
	}
}

func TestIdentities(t *testing.T) {
	for left, right := range map[string]string{
		"∅*": "ε", "1*∅": "∅", "(0∪ε)1*": "01* ∪ 1*", "b*(aa*(bb*+ε)+ε)": "b*a*b*",
	} {
		checkSame(t, left, compile(t, left, inTextbook), compile(t, right, inTextbook))
	}
	checkSame(t, "reversal", must(compile(t, "(0+10)(0+10)*", inTextbook).Reverse(t.Context())), compile(t, "(0+01)(0+01)*", inTextbook))
	checkSame(t, "multiples of three", read(t, multiples(2, 3), inTextbook), compile(t, "(0+11+10(1+00)*01)*", inTextbook))

	dfa := read(t, threeStates, inTextbook)
	want := compile(t, "(a(aa∪b)*ab∪b)((ba∪a)(aa∪b)*ab∪bb)*((ba∪a)(aa∪b)*∪ε)∪a(aa∪b)*", inTextbook)
	checkSame(t, "three states", dfa, want)
	for _, order := range [][]string{nil, {"1", "2", "3"}, {"3", "2", "1"}, {"2"}} {
		checkSame(t, fmt.Sprint("order ", order), compile(t, must(dfa.Pattern(t.Context(), order...)), inTextbook), want)
	}
}

// Each of these has a DFA of 2^40 states, so an answer shows that none was built.
func TestComparisonsNeedNoDFA(t *testing.T) {
	few := options{MaxStates: 100_000}
	for _, tt := range []struct {
		left, right string
		witness     int // its length, or -1
	}{
		{"(a|b)*b(a|b){39}", "(a*b*)*b[ab]{20}(b|a){19}", -1},
		{"(a|b)*a(a|b){39}", "(a|b)*(aa|ab)(a|b){38}", -1},
		{"(?s).*b.{39}", "(?s)([^b]*b)+.{39}", -1},
		{"[ab]*a[ab]{39}|[ab]*b[ab]{39}", "[ab]{40,}", -1},
		{"[ab]{39}b[ab]*", "[ab]{39}b(a*b*)*", -1},
		{`(?s).*x.{0,40} y.{0,40} z\d+.*`, `(?s).*x(.{0,39}.)? y.{0,40} z\d.*`, -1},
		{`(?s).*x.{0,40} y.{0,40} z.*`, `(?s).*x.{0,40} y.{0,39} z.*`, 45},
		{"(a|b)*b(a|b){39}", "(a|b)*b(a|b){40}", 40},
		{"[\x00b]*b[\x00b]{39}", "[\x00b]*b[\x00b]{40}", 40},
	} {
		same, w, err := compile(t, tt.left, few).Equivalent(t.Context(), compile(t, tt.right, few))
		if err != nil || same != (tt.witness < 0) || !same && (len(w.Text) != tt.witness || !w.InLeft) {
			t.Errorf("%q and %q: %v, %+v, %v", tt.left, tt.right, same, w, err)
		}
	}
	found, w, err := compile(t, "[ab]*b[ab]{39}", few).Overlaps(t.Context(), compile(t, "[ab]*a[ab]{40}", few))
	if !found || len(w.Text) != 41 {
		t.Errorf("Overlaps = %v, %+v, %v", found, w, err)
	}
}

func TestWitnessesAreLegible(t *testing.T) {
	for _, tt := range []struct{ left, right, want string }{
		{`(?s).`, `x`, "a"},
		{`[^a-z]`, `0`, "1"},
		{`\W`, `[^\s\S]`, "!"},
		{`[\x00é]`, `x`, "é"},
		{`[\x00~]\x01[\x02z]`, `x`, "~\x01z"},
		{`[\x00b]c`, `bd`, "bc"}, // the unprintable start leads to the smaller set
		{`\x00|ab`, `x`, "\x00"}, // shortest comes first
		{`[\x{d7ff}-\x{e000}]`, `\x{d7ff}`, "\ue000"},
	} {
		left, right := compile(t, tt.left, options{}), compile(t, tt.right, options{})
		if _, w, err := left.Subset(t.Context(), right); w.Text != tt.want {
			t.Errorf("%#q minus %#q: Subset gives %q, %v; want %q", tt.left, tt.right, w.Text, err, tt.want)
		}
		if _, w, err := must(left.Minus(t.Context(), right)).Empty(t.Context()); w.Text != tt.want {
			t.Errorf("%#q minus %#q: Empty gives %q, %v; want %q", tt.left, tt.right, w.Text, err, tt.want)
		}
	}
}

func TestPatternLengths(t *testing.T) {
	for _, tt := range []struct{ base, n, most int }{
		{2, 3, 14}, {2, 5, 41}, {2, 7, 132}, {2, 11, 495}, {2, 13, 777}, {10, 3, 105}, {10, 7, 10791},
	} {
		dfa := read(t, multiples(tt.base, tt.n), options{})
		pattern := must(dfa.Pattern(t.Context()))
		if len(pattern) > tt.most {
			t.Errorf("multiples of %d in base %d take %d characters, want at most %d", tt.n, tt.base, len(pattern), tt.most)
		}
		checkSame(t, pattern, compile(t, pattern, options{}), dfa)
	}
	dfa := must(compile(t, "(a|b)*b(a|b){4}", options{}).Minimize(t.Context()))
	if got := must(dfa.Pattern(t.Context())); got != "[ab]*b[ab]{4}" {
		t.Errorf("the family's minimal DFA gives %s", got)
	}
}

func TestPatternSpelling(t *testing.T) {
	search := options{Search: true}
	for _, tt := range []struct {
		opts     options
		in, want string
	}{
		{options{}, `a^b`, `[^\s\S]`},
		{options{}, `\x{d800}`, `[^\s\S]`},
		{options{}, `^$`, `()`},
		{options{}, `(?s:.)`, `[\s\S]`},
		{options{}, `[^\n]`, `.`},
		{options{}, `[0-9][^0-9A-Za-z_]`, `\d\W`},
		{options{}, `[\x{100}-\x{10000}]`, `[Ā-𐀀]`},
		{options{}, `\pL|\p{Greek}`, `[\pL\p{Greek}]`},
		{options{}, `(?i)k`, `(?i)k`},
		{options{}, `[Kk]`, `[Kk]`},
		{options{}, `[Aa]`, `[Aa]`},
		{options{}, `(?i)select`, `(?i)select`},
		{options{}, `(?i:select) [a-z]+ (?i:from)\w`, `(?i:select) [a-z]+ (?i:from)\w`},
		{options{}, `(?i)[a-z]é[^b]\w.ς`, `(?i)[a-z]é[^b]\w.σ`},
		{options{}, `[Ss][Ee][Ll][Ee]`, `[Ss](?i:ele)`},
		{search, `(?i)^hello`, `(?i)^hello`},
		{options{}, `[]^-]`, `[\-\]\^]`},
		{options{}, `@-`, `\@-`},
		{options{}, `-@`, `\-@`},
		{options{}, `aaaaaa*`, `a{5,}`},
		{options{}, `a{0,1000}`, `a{0,1000}`},
		{options{}, `a{1000}a{1000}aa`, `a{1000}a{1000}aa`},
		{options{}, `a{500}ba{500}b`, `(a{500}b){2}`},
		{options{}, `a{501}ba{501}b`, `a{501}ba{501}b`},
		{options{}, `(a*b?)*`, `[ab]*`},
		{options{}, `a*(ba*)*`, `[ab]*`},
		{options{}, `ab(ab)*`, `(ab)+`},
		{options{}, `world|word`, `worl?d`},
		{search, `foo`, `foo`},
		{search, `^foo|bar$`, `^foo|bar$`},
		{search, `^(ab|cd)$`, `^(ab|cd)$`},
		{search, `x*`, `()`},
		{search, `^$`, `^$`},
		{search, `foo\b`, `foo($|\W)`},
		{inTextbook, `a^+ ∪ ε`, `a*`},
		{inTextbook, `0^9 1`, `0^9∘1`},
		{inTextbook, `\+\ \ε`, `\+\x20\ε`},
		{inTextbook, `[^a]Σ`, `[^a]Σ`},
		{options{Textbook: true, Alphabet: "ab"}, `(a+b)*b(a+b)`, `Σ*bΣ`},
	} {
		if got := must(compile(t, tt.in, tt.opts).Pattern(t.Context())); got != tt.want {
			t.Errorf("%#q gives %#q, want %#q", tt.in, got, tt.want)
		} else if !tt.opts.Textbook {
			regexp.MustCompile(got)
		}
	}
}

func TestCount(t *testing.T) {
	for pattern, want := range map[string]string{
		`a|a|ab?`: "2", `[^\s\S]`: "0", `()*`: "1", `(?s).`: "1112064", `\d{30}`: "1" + strings.Repeat("0", 30),
		`a*`: "<nil>", `[ab]*b[ab]{39}`: "<nil>", `a|b*[^\s\S]`: "1",
	} {
		n, finite, err := compile(t, pattern, options{}).Count(t.Context())
		if err != nil || n.String() != want || finite != (n != nil) {
			t.Errorf("Count(%#q) = %v, %v, %v; want %s", pattern, n, finite, err, want)
		}
	}
	if n := must(compile(t, "(0|10)*", options{}).CountLength(t.Context(), 99)); n.String() != "354224848179261915075" {
		t.Errorf("CountLength = %v, want the 100th Fibonacci number", n)
	}
}

func TestAlphabetsCombine(t *testing.T) {
	a, b := compile(t, "a*", options{Alphabet: "a"}), compile(t, "b*", options{Alphabet: "b"})
	got := must(must(a.Union(t.Context(), b)).Complement(t.Context()))
	checkSame(t, "within both alphabets", got, compile(t, "[ab]*(ab|ba)[ab]*", options{}))
	if !must(must(a.Union(t.Context(), compile(t, "b", options{}))).Complement(t.Context())).Accepts("z") {
		t.Error("an operand without an alphabet should lift that of the other")
	}
}

// A search for this has 2^100 subsets, so an answer shows that they were pruned.
func TestGapsNeedFewSubsets(t *testing.T) {
	ctx := t.Context()
	a := compile(t, "foo.{0,100}bar", options{Search: true, MaxStates: 1000})
	dfa, others := must(a.Minimize(ctx)), must(a.Complement(ctx))
	if dfa.Len() != 505 {
		t.Errorf("the minimal DFA has %d states", dfa.Len())
	}
	re := regexp.MustCompile("foo.{0,100}bar")
	for _, text := range allTexts(4, "foo", "bar", "\n", "o", strings.Repeat("b", 50), strings.Repeat("f", 97)) {
		if want := re.MatchString(text); dfa.Accepts(text) != want || others.Accepts(text) == want {
			t.Fatalf("the DFAs are wrong about %q", text)
		}
	}

	// These have 80,000 pairs, and no string in common.
	few := options{MaxStates: 5000}
	if found, _, err := compile(t, ".{0,200}a.{0,200}x", few).Overlaps(ctx, compile(t, ".{0,200}b.{0,200}y", few)); found || err != nil {
		t.Errorf("Overlaps = %v, %v", found, err)
	}
}
