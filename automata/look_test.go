package automata_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/automata"
	"github.com/kleene/kleene/internal/testsize"
)

func TestLooksAgreeWithTheModel(t *testing.T) {
	t.Parallel()
	texts := slices.Concat(allTexts(4, "a", "b", " ", "\n"), allTexts(5, "a", "b")[31:])
	r := rand.New(rand.NewPCG(6, 0))
	for i := range cases(1000) {
		m, opts := randomModel(r, 1+r.IntN(6)), options{}
		if i%3 == 0 { // or few strings would match whole
			m = sequence(m, repeated(anyCharacter, "*"))
		}
		if i%5 == 0 {
			opts.Alphabet = "ab \n"
		}
		for _, opts.Search = range []bool{false, true} {
			a := compile(t, m.pattern, opts)
			for _, text := range texts {
				if got := a.Accepts(text); got != m.matches(text, opts.Search) {
					t.Fatalf("%#q, search %v: %q gives %v", m.pattern, opts.Search, text, got)
				}
			}
		}
	}
}

func TestLanguagesOfLooks(t *testing.T) {
	for _, tt := range []struct{ name, pattern, whole, searched string }{
		{"ahead", `a(?=b)`, `[^\s\S]`, `ab`},
		{"not ahead", `a(?!b)`, `a`, `a([^b]|$)`},
		{"behind", `(?<=a)b`, `[^\s\S]`, `ab`},
		{"not behind", `(?<!a)b`, `b`, `(^|[^a])b`},
		{"unbounded behind", `(?<=a.*)b`, `[^\s\S]`, `a.*b`},
		{"does not contain", `^(?:(?!ab)[ab])*$`, `b*a*`, `^b*a*$`},
		{"both in any order", `^(?=.*a)(?=.*b).*`, `.*(a.*b|b.*a).*`, `^.*(a.*b|b.*a)`},
		{"word boundary", `.(?:(?<=\w)(?!\w)|(?<!\w)(?=\w)).`, `.\b.`, `.\b.`},
		{"ahead in behind", `a(?<=a(?=bc))b`, `[^\s\S]`, `abc`},
		{"behind in ahead", `(?=..(?<!ab))a.`, `a[^b\n]`, `a[^b\n]`},
		{"double negation", `(?!(?!a)).`, `a`, `a`},
		{"contradiction", `(?=a+b)(?!a+b).*`, `[^\s\S]`, `[^\s\S]`},
		{"folded case", `(?i)(?=k).`, `[kK\x{212a}]`, `(?i)k`},
		{"possessive", `a*+a`, `[^\s\S]`, `[^\s\S]`},
		{"atomic takes the first way", `(?>a|ab)c`, `ac`, `ac`},
		{"atomic takes the lazy way", `(?>a+?)b`, `ab`, `ab`},
		{"atomic as a whole", `(?:a|ab){2}+`, `ab?a`, `ab?a`},
		{"an empty round leaves", `(?>(?:|a)*)a`, `a`, `a`},
		{"a line break is atomic", `\R\n`, `([\n\v\f\x{85}\x{2028}\x{2029}]|\r\n)\n`, `[\n\v\f\x{85}\x{2028}\x{2029}]\n`},
		{"before a last newline", `a\Z`, `a`, `a\n?$`},
		{"keep", `a\Kb`, `ab`, `ab`},
		{"resume", `\Ga+`, `a+`, `^a`},
	} {
		t.Run(tt.name, func(t *testing.T) {
			for opts, plain := range map[*options]string{{}: tt.whole, {Search: true}: tt.searched} {
				a := compile(t, tt.pattern, *opts)
				checkSame(t, plain, a, compile(t, plain, *opts))
				printed := must(a.Pattern(t.Context()))
				checkAccepts(t, printed, a.Accepts, newLanguage(t, printed, opts.Search).has)
			}
		})
	}
}

func TestLooksInLabelsSeeOtherEdges(t *testing.T) {
	for edges, want := range map[string]string{
		"1 a(?!b) 2\n2 [bc] 3":            `ac`,
		"1 [ab] 2\n2 (?<=a)c 3":           `ac`,
		"1 a*+ 2\n2 [ab] 3":               `a*b`,
		"1 (?!aa)[ab] 1\n1 (?<!b) 3":      `((a?b)*a)?`,
		"1 a? 2\n2 \\Gb 3":                `b`,
		"1 (?=.b). 2\n2 (?=.b). 3\n3 . 3": `.bb.*`,
	} {
		checkSame(t, edges, read(t, "start 1\naccept 3\n"+edges, options{}), compile(t, want, options{}))
	}
}

func TestLooksDoNotSeeOtherOperands(t *testing.T) {
	a := compile(t, `(?<!.)a(?!.)`, options{})
	checkSame(t, "concatenation", must(a.Concat(t.Context(), a)), compile(t, "aa", options{}))
	checkSame(t, "star", must(a.Star(t.Context())), compile(t, "a*", options{}))
}

// eachLetter returns a pattern for each of the first k letters, in a row.
func eachLetter(format string, k int) string {
	var pattern strings.Builder
	for letter := range rune(k) {
		fmt.Fprintf(&pattern, format, 'a'+letter)
	}
	return pattern.String()
}

func TestLooksCostNoMoreThanAProduct(t *testing.T) {
	for _, tt := range []struct {
		name, pattern string
		most          int
	}{
		{"independent look-aheads", eachLetter(`(?=.*%c)`, 10) + ".*", 1<<10 + 1},
		{"with needless tails", eachLetter(`(?=.*%c.*)`, 10) + ".*", 1<<10 + 1},
		{"negative look-aheads", eachLetter(`(?!.*%c)`, 20) + ".*", 2},
		{"a look-ahead is not made a DFA", `(?=.*a.{30}$).*`, 33},
		{"look-behinds that are passed", `.{4}(?<=a...).{100}`, 116},
		{"possessive repeats", eachLetter(`%c++`, 26), 27},
	} {
		if got := must(compile(t, tt.pattern, options{}).RemoveEpsilon(t.Context())).Len(); got > tt.most {
			t.Errorf("%s: %d states, want at most %d", tt.name, got, tt.most)
		}
	}
}

func TestCostlyLooksAreRefused(t *testing.T) {
	for _, tt := range []struct {
		name, pattern string
		maxStates     int
		want          string
	}{
		{"many look-aheads", eachLetter(`(?=.*%c)`, 26) + ".*", 1000, "more than 1000"},
		{"a long memory", `.*(?<=a.{30})`, 1000, "more than 1000"},
		{"many ways on one character", eachLetter(`(?=.*0%c)`, 26) + ".*", 0, "too much memory"},
	} {
		if tt.maxStates == 0 && !testsize.Long() {
			continue
		}
		_, err := automata.Compile(t.Context(), tt.pattern, options{MaxStates: tt.maxStates})
		if !errors.Is(err, automata.ErrTooManyStates) || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("%s: Compile gives %v, want %q", tt.name, err, tt.want)
		}
	}
}

func TestLooksWarnOnlyOfTheirOwnCharacters(t *testing.T) {
	for pattern, want := range map[string]int{`(?=a(?m:$)|\b)a`: 0, `(?!c)a`: 1} {
		got := 0
		if compile(t, pattern, options{Alphabet: "ab", Warn: func(string) { got++ }}); got != want {
			t.Errorf("%#q gets %d warnings, want %d", pattern, got, want)
		}
	}
}

func TestUnsupportedConstructsAreNamed(t *testing.T) {
	for pattern, want := range map[string]string{`(a)\1`: "back-reference", `a(?R)?b`: "recursion", `(a)?(?(1)b|c)`: "conditional"} {
		_, err := automata.Compile(t.Context(), pattern, options{})
		if _, ok := errors.AsType[*syntax.Error](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%#q gives %v, want a syntax error that says %q", pattern, err, want)
		}
	}
}
