package automata_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kleene/kleene/automata"
)

var atoms = []string{
	"a", "a", "b", "b", "ab", "[ab]", "[^a]", ".", "(?s:.)", " ", `\n`, `\w`, `\W`, "é", "(?i:k)", "(?i:É)", `\pL`, "()",
	"^", "$", `\b`, `\B`, "(?m:^)", "(?m:$)", `[^\s\S]`, `\x{fffd}`,
}

func randomPattern(r *rand.Rand, atoms []string, depth int) string {
	if depth == 0 {
		return atoms[r.IntN(len(atoms))]
	}
	x, y := randomPattern(r, atoms, depth-1), randomPattern(r, atoms, r.IntN(depth))
	switch r.IntN(6) {
	case 0:
		return x + y
	case 1:
		return y + x
	case 2, 3:
		return "(" + x + "|" + y + ")"
	}
	return "(?:" + x + ")" + []string{"*", "+", "?", "*?", "{2}", "{1,3}", "{2,}"}[r.IntN(7)]
}

// allTexts returns the strings of up to n of the pieces, shortest first.
func allTexts(n int, pieces ...string) []string {
	texts := []string{""}
	for from := 0; n > 0; n-- {
		shorter := texts[from:]
		from = len(texts)
		for _, text := range shorter {
			for _, piece := range pieces {
				texts = append(texts, text+piece)
			}
		}
	}
	return texts
}

var texts = slices.Concat(allTexts(3, "a", "b", " ", "\n", "é", "\u212a", "\xff"), allTexts(5, "a", "b")[15:])

// A language is a pattern as this package and as regexp see it.
type language struct {
	*automata.Automaton
	pattern string
	has     func(string) bool
}

func newLanguage(t testing.TB, pattern string, search bool) language {
	t.Helper()
	oracle := pattern
	if !search {
		oracle = `\A(?:` + pattern + `)\z`
	}
	return language{compile(t, pattern, options{Search: search}), pattern, regexp.MustCompile(oracle).MatchString}
}

// forPairs calls check with seeded random languages, half of them in each mode.
func forPairs(t *testing.T, n int, check func(x, y language, search bool)) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, uint64(len(t.Name()))))
	for i := range cases(n) {
		search, from := i%2 == 1, atoms
		if i%3 == 0 {
			from = atoms[:6]
		}
		check(newLanguage(t, randomPattern(r, from, 1+r.IntN(4)), search), newLanguage(t, randomPattern(r, from, r.IntN(4)), search), search)
	}
}

func checkAccepts(t *testing.T, what string, accepts, want func(string) bool) {
	t.Helper()
	for _, text := range texts {
		if got := accepts(text); got != want(text) {
			t.Fatalf("%s: %q gives %v", what, text, got)
		}
	}
}

func TestConversionsAgreeWithRegexp(t *testing.T) {
	ctx := t.Context()
	forPairs(t, 400, func(x, _ language, search bool) {
		dfa, minimal := must(x.Determinize(ctx)), must(x.Minimize(ctx))
		for name, a := range map[string]*automata.Automaton{
			"NFA": x.Automaton, "NFA without ε": must(x.RemoveEpsilon(ctx)), "DFA": dfa, "minimal DFA": minimal,
		} {
			checkAccepts(t, fmt.Sprintf("%s of %#q, search %v", name, x.pattern, search), a.Accepts, x.has)
		}
		// Brzozowski's algorithm is an independent way to the minimal DFA.
		twice := must(must(must(x.Reverse(ctx)).Determinize(ctx)).Reverse(ctx))
		if got, want := encode(t, must(twice.Minimize(ctx)), automata.Table), encode(t, minimal, automata.Table); got != want {
			t.Fatalf("%#q has two minimal DFAs:\n%s\n%s", x.pattern, got, want)
		}
		if n := must(twice.Determinize(ctx)).Len(); n < minimal.Len() || n > minimal.Len()+1 {
			t.Fatalf("%#q: %d states by Hopcroft, %d by Brzozowski with an added start", x.pattern, minimal.Len(), n)
		}
	})
}

func TestRoundTrips(t *testing.T) {
	ctx := t.Context()
	forPairs(t, 150, func(x, y language, search bool) {
		what := fmt.Sprintf("%#q minus %#q, search %v", x.pattern, y.pattern, search)
		for _, l := range []language{x, {must(x.Minus(ctx, y.Automaton)), what, func(s string) bool { return x.has(s) && !y.has(s) }}} {
			pattern := must(l.Pattern(ctx))
			back := newLanguage(t, pattern, search)
			checkAccepts(t, l.pattern+" as "+pattern, back.has, l.has)
			checkSame(t, l.pattern+" as "+pattern, back.Automaton, l.Automaton)
		}
		if first, second := must(x.Pattern(ctx)), must(compile(t, x.pattern, options{Search: search}).Pattern(ctx)); first != second {
			t.Fatalf("%#q gives both %#q and %#q", x.pattern, first, second)
		}
		course := read(t, encode(t, x.Automaton, automata.Table), inTextbook)
		checkSame(t, "table of "+x.pattern, course, x.Automaton)
		checkSame(t, "textbook table of "+x.pattern, read(t, encode(t, course, automata.Table), options{}), x.Automaton)
		checkSame(t, "textbook form of "+x.pattern, compile(t, must(course.Pattern(ctx)), inTextbook), x.Automaton)
	})
}

func TestRandomAutomataRoundTrip(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 0))
	for range cases(200) {
		n := 1 + r.IntN(6)
		table := fmt.Sprintln("start 0\naccept", r.IntN(n), r.IntN(n))
		for range 2 * n {
			table += fmt.Sprintln(r.IntN(n), []string{"a", "b", "a", "b", "ε", "ab", "a*", "b{2,3}"}[r.IntN(8)], r.IntN(n))
		}
		a := read(t, table, options{})
		checkSame(t, table, compile(t, must(a.Pattern(t.Context())), options{}), a)
		checkSame(t, table, compile(t, must(a.Pattern(t.Context(), "0")), options{}), a)
		checkSame(t, table, read(t, encode(t, a, automata.JFLAP), options{}), a)
	}
}

func TestClosureOperations(t *testing.T) {
	ctx := t.Context()
	forPairs(t, 120, func(x, y language, search bool) {
		a, b := x.Automaton, y.Automaton
		splits := func(s string, left, right func(string) bool) bool {
			for i := range s + "." {
				if left(s[:i]) && right(s[i:]) {
					return true
				}
			}
			return false
		}
		var inStar func(string) bool
		inStar = func(s string) bool {
			return s == "" || splits(s, func(head string) bool { return head != "" && x.has(head) }, inStar)
		}
		what := fmt.Sprintf(" of %#q and %#q, search %v", x.pattern, y.pattern, search)
		union, notA, notB := must(a.Union(ctx, b)), must(a.Complement(ctx)), must(b.Complement(ctx))
		checkAccepts(t, "union"+what, union.Accepts, func(s string) bool { return x.has(s) || y.has(s) })
		checkAccepts(t, "intersection"+what, must(a.Intersect(ctx, b)).Accepts, func(s string) bool { return x.has(s) && y.has(s) })
		checkAccepts(t, "complement"+what, notA.Accepts, func(s string) bool { return !x.has(s) })
		checkAccepts(t, "concatenation"+what, must(a.Concat(ctx, b)).Accepts, func(s string) bool { return splits(s, x.has, y.has) })
		checkAccepts(t, "star"+what, must(a.Star(ctx)).Accepts, inStar)
		checkAccepts(t, "reversal"+what, must(a.Reverse(ctx)).Accepts, func(s string) bool {
			chars := []rune(s)
			slices.Reverse(chars)
			return x.has(string(chars))
		})

		checkSame(t, "De Morgan"+what, must(union.Complement(ctx)), must(notA.Intersect(ctx, notB)))
		checkSame(t, "difference"+what, must(a.Minus(ctx, b)), must(a.Intersect(ctx, notB)))
		checkSame(t, "double complement"+what, must(notA.Complement(ctx)), a)
		checkSame(t, "reversed concatenation"+what, must(must(a.Concat(ctx, b)).Reverse(ctx)), must(must(b.Reverse(ctx)).Concat(ctx, must(a.Reverse(ctx)))))
		checkSame(t, "star of union"+what, must(union.Star(ctx)), must(must(must(a.Star(ctx)).Concat(ctx, must(b.Star(ctx)))).Star(ctx)))
	})
}

func TestWitnessesAgreeWithRegexp(t *testing.T) {
	ctx := t.Context()
	forPairs(t, 400, func(x, y language, search bool) {
		a, b := x.Automaton, y.Automaton
		// Each question is about whether the strings of a kind exist.
		check := func(name string, found bool, w automata.Witness, all *automata.Automaton, isOne func(inX, inY bool) bool) {
			what := fmt.Sprintf("%s(%#q, %#q), search %v: %+v", name, x.pattern, y.pattern, search, w)
			if found && (w.InLeft != x.has(w.Text) || w.InRight != y.has(w.Text) || !isOne(w.InLeft, w.InRight)) {
				t.Fatalf("%s is no witness", what)
			}
			for _, text := range texts {
				if isOne(x.has(text), y.has(text)) && (!found || utf8.RuneCountInString(text) < utf8.RuneCountInString(w.Text)) {
					t.Fatalf("%s misses %q", what, text)
				}
			}
			if empty, shortest, _ := all.Empty(ctx); empty == found || utf8.RuneCountInString(shortest.Text) != utf8.RuneCountInString(w.Text) {
				t.Fatalf("%s, but the construction gives %v, %q", what, empty, shortest.Text)
			}
		}
		onlyA := must(a.Minus(ctx, b))
		subset, w, _ := a.Subset(ctx, b)
		check("Subset", !subset, w, onlyA, func(inX, inY bool) bool { return inX && !inY })
		same, w, _ := a.Equivalent(ctx, b)
		check("Equivalent", !same, w, must(onlyA.Union(ctx, must(b.Minus(ctx, a)))), func(inX, inY bool) bool { return inX != inY })
		overlap, w, _ := a.Overlaps(ctx, b)
		check("Overlaps", overlap, w, must(a.Intersect(ctx, b)), func(inX, inY bool) bool { return inX && inY })
	})
}

func TestListingAndCounting(t *testing.T) {
	all := allTexts(4, "a", "b", " ")
	forPairs(t, 200, func(x, _ language, search bool) {
		a := compile(t, x.pattern, options{Search: search, Alphabet: "ab "})
		var got []string
		for text, err := range a.Strings(t.Context()) {
			if len(must(text, err)) > 4 {
				break
			}
			got = append(got, text)
		}
		want := slices.DeleteFunc(slices.Clone(all), func(s string) bool { return !x.has(s) })
		if !slices.Equal(got, want) {
			t.Fatalf("%#q lists %q, want %q", x.pattern, got, want)
		}
		want = slices.DeleteFunc(want, func(s string) bool { return len(s) != 4 })
		if n := must(a.CountLength(t.Context(), 4)); n.Int64() != int64(len(want)) {
			t.Fatalf("%#q counts %v strings of length 4: %s", x.pattern, n, strings.Join(want, ","))
		}
	})
}

// Walks this long are pruned, and must still find a string as short as the product has.
func TestLongWalksFindTheShortestString(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(8, 0))
	for i := range cases(500) {
		var sides [2]language
		for j := range sides {
			pattern := ""
			for range 4 {
				pattern += pick(r, ".{0,20}", "[^a]{1,15}", "[ab]{0,9}", "(ab|b){0,5}") + pick(r, "a", "ba", "b-b", "(aaab|b)", "é")
			}
			sides[j] = newLanguage(t, "x{9}"+pattern, i%2 == 1)
		}
		x, y := sides[0], sides[1]
		empty, want, _ := must(x.Intersect(ctx, y.Automaton)).Empty(ctx)
		found, got, err := x.Overlaps(ctx, y.Automaton)
		if err != nil || found == empty || utf8.RuneCountInString(got.Text) != utf8.RuneCountInString(want.Text) || found && (!x.has(got.Text) || !y.has(got.Text)) {
			t.Fatalf("%#q and %#q: %v, %q, %v; want like %q", x.pattern, y.pattern, found, got.Text, err, want.Text)
		}
	}
}
