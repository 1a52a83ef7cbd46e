package automata_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/automata"
)

var asInCourses = options{Textbook: true, AsWritten: true}

func names(a *automata.Automaton) (names []string) {
	for q := range a.Len() {
		names = append(names, a.Name(q))
	}
	return names
}

// oneLine returns the table of a without its header, and with " / " for each line break.
func oneLine(t testing.TB, a *automata.Automaton) string {
	return strings.Join(strings.Split(strings.TrimSpace(encode(t, a, automata.Table)), "\n")[1:], " / ")
}

func TestConstructionsOfCourses(t *testing.T) {
	ctx := t.Context()
	x := readLines(t, "start p / accept q r / p a q / q b r / lost a p", asInCourses)
	y := readLines(t, "start s / accept p / s c* p", asInCourses)
	const ofX = "p a q / q b r / lost a p"
	for _, tt := range []struct {
		name string
		a    *automata.Automaton
		want string
	}{
		{"pattern", compile(t, "ab+ac", asInCourses), "start 1 / accept 5 9 / 1 ε 2 / 1 ε 6 / 2 a 3 / 3 ε 4 / 4 b 5 / 6 a 7 / 7 ε 8 / 8 c 9"},
		{"pattern in Go", compile(t, "a|[|]", options{AsWritten: true}), `start 1 / accept 3 5 / 1 ε 2 / 1 ε 4 / 2 a 3 / 4 \| 5`},
		{"constants", compile(t, "ε+∅", asInCourses), "start 1 / accept 2 / 1 ε 2 / 1 ε 3"},
		{"star of a pattern", compile(t, "a*", asInCourses), "start 1 / accept 1 3 / 1 ε 2 / 2 a 3 / 3 ε 2"},
		{"union", must(x.Union(ctx, y)), "start s' / accept q r p' / s' ε p / s' ε s / " + ofX + " / s c* p'"},
		{"three share a start", must(must(y.Union(ctx, y)).Union(ctx, y)), "start s' / accept p p' p'' / s' ε s / s' ε s'' / s' ε s_4 / s c* p / s'' c* p' / s_4 c* p''"},
		{"concatenation", must(x.Concat(ctx, y)), "start p / accept p' / p a q / q ε s / q b r / r ε s / lost a p / s c* p'"},
		{"star", must(x.Star(ctx)), "start s / accept s q r / s ε p / p a q / q ε p / q b r / r ε p / lost a p"},
	} {
		if got := oneLine(t, tt.a); got != tt.want {
			t.Errorf("%s:\n got %s\nwant %s", tt.name, got, tt.want)
		}
	}
}

func TestAsWrittenKeepsTheLanguage(t *testing.T) {
	ctx := t.Context()
	forPairs(t, 300, func(x, y language, search bool) {
		opts := options{AsWritten: true, Search: search}
		a, b := compile(t, x.pattern, opts), compile(t, y.pattern, opts)
		what := fmt.Sprintf(" of %#q and %#q, search %v", x.pattern, y.pattern, search)
		checkAccepts(t, "construction"+what, a.Accepts, x.has)
		checkSame(t, "union"+what, must(a.Union(ctx, b)), must(x.Union(ctx, y.Automaton)))
		checkSame(t, "concatenation"+what, must(a.Concat(ctx, b)), must(x.Concat(ctx, y.Automaton)))
		checkSame(t, "star"+what, must(a.Star(ctx)), must(x.Star(ctx)))
	})
	for _, pattern := range []string{`\Qa|b\E|c`, `(?#[)a|[]|]|[[:alpha:]|]b`, "(?x) a # |\n | b", "(?i)a|b", "a{0}|(b|){2,3}|c{2,}"} {
		checkSame(t, pattern, compile(t, pattern, options{AsWritten: true}), compile(t, pattern, options{}))
	}
}

func TestGeneralizedNFAs(t *testing.T) {
	t.Parallel()
	ctx, r := t.Context(), rand.New(rand.NewPCG(7, 0))
	labels := []string{"a", "b", "()", "ab", "a,b", `\x20#ε`, "(a|)", "[ab]c", `[^\s\S]`, "(?i:k)"}
	for i := range cases(300) {
		n := 1 + r.IntN(3)
		table := fmt.Sprintln("# kleene table 1 go\nstart 0\naccept", r.IntN(n))
		for range n + 1 {
			table += fmt.Sprintln(r.IntN(n), randomPattern(r, labels, r.IntN(3)), r.IntN(n))
		}
		opts := options{Textbook: i%2 == 1, Alphabet: pick(r, "", "ab")}
		want := read(t, table, opts)
		opts.AsWritten = true
		a := read(t, table, opts)
		checkSame(t, table, a, want)
		checkSame(t, "star of "+table, must(a.Star(ctx)), must(want.Star(ctx)))
		checkSame(t, "pattern of "+table, compile(t, must(a.Pattern(ctx, "0")), opts), want)
		left, _ := a.Size()
		for step, err := range a.Eliminate(ctx) {
			file := encode(t, must(step, err), automata.Table)
			checkSame(t, file, read(t, file, options{SplitCommas: true}), want)
			if states, _ := step.Size(); states != left+2 {
				t.Fatalf("%s\nhas %d states, want %d", file, states, left+2)
			}
			left--
		}
		if left != -1 {
			t.Fatalf("%s\nleaves %d states unripped", table, left+1)
		}
	}
}

// stepsOf returns options that collect the steps, with " / " between them.
func stepsOf(opts options) (_ options, steps func() string) {
	var all []string
	opts.Steps = func(line string) { all = append(all, strings.TrimSpace(line)) }
	return opts, func() string { return strings.Join(all, " / ") }
}

func TestLabelsStayAsWritten(t *testing.T) {
	opts, steps := stepsOf(asInCourses)
	a := readLines(t, "start s / accept f / s a(aa∪b)* f / f b + ε m / m a s", opts)
	if states, edges := a.Size(); states != 3 || edges != 3 {
		t.Errorf("the size is %d states and %d edges", states, edges)
	}
	for format, want := range map[automata.Format]string{
		automata.DOT: `s2 -> s3 [label="b + ε"]`, automata.TikZ: `{$a(aa \cup b)^{*}$}`, automata.Table: "s a(aa∪b)* f",
	} {
		if got := encode(t, a, format); !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
	must(a.Pattern(t.Context(), "m"))
	const want = "add the states START and ACCEPT / START -> s: ε / s -> f: a(aa∪b)* / f -> m: b + ε / f -> ACCEPT: ε / m -> s: a / rip m / f -> s: (b∪ε)a / "
	if !strings.HasPrefix(steps(), want) {
		t.Errorf("the steps are %s", steps())
	}
	if nfa := must(readLines(t, edge("abc"), asInCourses).RemoveEpsilon(t.Context())); !strings.Contains(oneLine(t, nfa), "_1 b _2") {
		t.Errorf("the NFA is %s", oneLine(t, nfa))
	}
}

func TestSubsetsAsNames(t *testing.T) {
	a := readLines(t, "start p / accept r s / p a q / q ε r / p b s / s a t", options{NameSubsets: true, Alphabet: "ab"})
	for want, dfa := range map[string]*automata.Automaton{
		"{p} {r,q} {s} {t} {}": must(a.Determinize(t.Context())),
		"{p} {r,s,q} {t}":      must(a.Minimize(t.Context())),
	} {
		if got := names(dfa); !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("the states are %q, want %s", got, want)
		}
		for _, format := range []automata.Format{automata.Table, automata.Grid} {
			checkSame(t, want, read(t, encode(t, dfa, format), options{}), a)
		}
	}
}

func TestRoundsOfRefinement(t *testing.T) {
	opts, steps := stepsOf(options{})
	must(readLines(t, "start p / accept s / p a q / p b r / q a s / r a s / lost a p", opts).Minimize(t.Context()))
	const want = "drop {lost}, which the start does not reach / add the state dead, where every missing edge leads / " +
		"round 0, by whether a state accepts: {p, q, r, dead} {s} / " +
		"round 1: {p, dead} {q, r} {s} / p and q part: on a they go to q and s / " +
		"round 2: {p} {q, r} {s} {dead} / p and dead part: on a they go to q and dead / " +
		"round 3 splits nothing / merge the states that no string tells apart / " +
		"{p} becomes state 1 / {q, r} becomes state 2 / {s} becomes state 3"
	if steps() != want {
		t.Errorf("the steps are\n%s\nwant\n%s", lines(steps()), lines(want))
	}

	// Moore's algorithm and Hopcroft's must end with the same number of blocks.
	forPairs(t, 300, func(x, _ language, search bool) {
		blocks := 0
		a := compile(t, x.pattern, options{Search: search, Alphabet: "ab ", Steps: func(line string) {
			if strings.HasPrefix(line, "round") && !strings.HasSuffix(line, "nothing") {
				blocks = strings.Count(line, "{")
			}
		}})
		if states := must(a.Minimize(t.Context())).Len(); blocks != states {
			t.Errorf("%#q: %d blocks, and %d states", x.pattern, blocks, states)
		}
	})
}
