package compile

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/kleene/kleene/internal/build"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/parse"
)

func TestErrorsQuoteTheUsersPattern(t *testing.T) {
	const notAByte = "with option Bytes a class matches one byte, so it can hold only ASCII and \\x80-\\xff: "
	unicodeClasses, bytes, repeats := Options{UnicodeClasses: true}, Options{Bytes: true}, Options{MaxRepeat: 4096}
	for _, c := range []struct {
		opts       Options
		expr, want string
	}{
		{unicodeClasses, `(\w`, "missing closing ): `(\\w`"},
		{unicodeClasses, `x[\W.`, "missing closing ]: `[\\W.`"},
		{unicodeClasses, `[a-\w]`, "invalid escape sequence: `\\w`"},
		{unicodeClasses, `(?P<\w>a)`, "invalid named capture: `(?P<\\w>`"},
		{bytes, `[é]`, notAByte + "`é`"},
		{bytes, `[a-\x{100}]`, notAByte + "`a-\\x{100}`"},
		{bytes, `\pL`, notAByte + "`\\pL`"},
		{bytes, `[\xff-\x80]`, "invalid character class range: `\\xff-\\x80`"},
		{bytes, `\x{dc80}`, "invalid escape sequence: `\\x{dc80}`"},
		{bytes, "\xff", "invalid UTF-8: `\xff`"},
		{repeats, `a{2000}b{4097}`, "invalid repeat count: `{4097}`"},
		{repeats, `a{3000,2000}`, "invalid repeat count: `{3000,2000}`"},
		{repeats, `a{99999999999999999999}`, "invalid repeat count: `{99999999999999999999}`"},
		{repeats, `a{2}{3}`, "invalid nested repetition operator: `{2}{3}`"},
		{repeats, `a{2000}*`, "invalid nested repetition operator: `{2000}*`"},
		{repeats, `{2}`, "missing argument to repetition operator: `{2}`"},
		{repeats, `(a{4096}){4096}`, "expression too large: `(a{4096}){4096}`"},
		{repeats, `(((){4096}){4096}){4096}`, "expression too large: `(((){4096}){4096}){4096}`"},
		{Options{MaxRepeat: 5}, `a{1001}`, "invalid repeat count: `{1001}`"},
		{Options{WordEdges: true}, `\<a)`, "unexpected ): `\\<a)`"},
		{Options{POSIX: true}, `\d`, "invalid escape sequence: `\\d`"},
	} {
		_, err := Pattern(c.expr, c.opts)
		if _, ok := errors.AsType[*syntax.Error](err); !ok || err.Error() != "error parsing regexp: "+c.want {
			t.Errorf("%#q with %+v: got %v, want %s", c.expr, c.opts, err, c.want)
		}
	}
}

func TestOptionsThatConflict(t *testing.T) {
	for opts, name := range map[Options]string{
		{Bytes: true, UnicodeClasses: true}: "Bytes",
		{Bytes: true, StrictUTF8: true}:     "Bytes",
		{POSIX: true, WordEdges: true}:      "POSIX",
		{POSIX: true, PerlSyntax: true}:     "POSIX",
		{MaxRepeat: -1}:                     "MaxRepeat",
		{MaxSize: -1}:                       "MaxSize",
	} {
		if _, err := Pattern("a", opts); err == nil || !strings.HasPrefix(err.Error(), "option "+name) {
			t.Errorf("%+v: got %v, want an error about %s", opts, err, name)
		}
	}
}

func TestTooManyUnicodeBrackets(t *testing.T) {
	_, err := Pattern(strings.Repeat(`[\w.]`, 25_000), Options{UnicodeClasses: true})
	if e, ok := errors.AsType[*syntax.Error](err); !ok || e.Code != syntax.ErrLarge {
		t.Errorf("got %.100v, want %q", err, syntax.ErrLarge)
	}
}

func TestUnicodeClasses(t *testing.T) {
	isWord := func(r rune) bool {
		return unicode.In(r, unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase,
			unicode.Other_Uppercase, unicode.M, unicode.Nd, unicode.Pc, unicode.Join_Control)
	}
	for expr, holds := range map[string]func(rune) bool{
		`\w`:                       isWord,
		`[^\W]`:                    isWord,
		`\W`:                       func(r rune) bool { return !isWord(r) },
		`\d`:                       unicode.IsDigit,
		`\D`:                       func(r rune) bool { return !unicode.IsDigit(r) },
		`\s`:                       unicode.IsSpace,
		`[\S]`:                     func(r rune) bool { return !unicode.IsSpace(r) },
		`[\w-.]`:                   func(r rune) bool { return isWord(r) || r == '-' || r == '.' },
		`[^\W\d_]`:                 func(r rune) bool { return isWord(r) && !unicode.IsDigit(r) && r != '_' },
		`[^\S\n]`:                  func(r rune) bool { return unicode.IsSpace(r) && r != '\n' },
		`[\s\S]`:                   func(rune) bool { return true },
		`[\d\P{Nd}]`:               func(rune) bool { return true },
		`[^\D\p{Any}]`:             func(rune) bool { return false },
		`[^\W\PN]`:                 func(r rune) bool { return isWord(r) && unicode.IsNumber(r) },
		`[\d\x00-\t\v-\x{10ffff}]`: func(r rune) bool { return r != '\n' },
		`[^\d\x00-,.-\x{10ffff}]`:  func(r rune) bool { return r == '-' },
	} {
		sealed, err := Pattern(expr, Options{UnicodeClasses: true})
		if err != nil {
			t.Fatal(err)
		}
		n := (*nfa.Sealed)(sealed).Open()
		start := n.States[n.Start]
		for r := rune(0); r <= unicode.MaxRune; r += 1 + r>>11 {
			if got := start.Consumes() && n.Accepts(start, r); got != holds(r) {
				t.Fatalf("%#q holds %U: %v", expr, r, got)
			}
		}
	}
}

// The parser relies on this to ignore (?i).
func TestWordCharactersHoldAllTheirCases(t *testing.T) {
	word := nfa.UnicodeWord()
	for r := range unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi + 1 {
		if other := unicode.SimpleFold(rune(r)); word.Contains(rune(r)) != word.Contains(other) {
			t.Errorf("only one of %U and %U is a word character", r, other)
		}
	}
}

// The builder's one allocation, and the limit on states, rest on the estimate.
func TestStatesAreEstimatedFromAbove(t *testing.T) {
	for _, expr := range []string{``, `abc`, `(a|b|)*`, `(a*)*?`, `a{3,}`, `(a?){2,5}`, `(?:a*){0,}`, `(?i)k+\b[^a]?`, `a{0}`} {
		tree, _ := syntax.Parse(expr, syntax.Perl)
		n, _ := Pattern(expr, Options{})
		if states := len((*nfa.Sealed)(n).Open().States); int64(states) > build.Estimate(tree)+2 {
			t.Errorf("%#q has %d states, but the estimate is %d", expr, states, build.Estimate(tree)+2)
		}
	}
}

func BenchmarkUnicodeClasses(b *testing.B) {
	for _, expr := range []string{`\w+\s+Holmes`, `(?i)\w+\s+Holmes`, `(?i)[\w.-]+@[^\W\d]+`} {
		b.Run(expr, func(b *testing.B) {
			for b.Loop() {
				if _, err := Pattern(expr, Options{UnicodeClasses: true}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestLongListsShareTheirPrefixes(t *testing.T) {
	for _, c := range []struct {
		format   string
		branches int
		shared   bool
	}{
		{`%cprefix%d`, parse.MinTrie - 1, false},
		{`%cprefix%d`, parse.MinTrie, true},
		{`(?i)%cprefix%d`, parse.MinTrie, true},
		{`\b%cprefix%d\b`, parse.MinTrie, true},
		{`(%cprefix%d)`, parse.MinTrie, false},
	} {
		branches := make([]string, c.branches)
		for i := range branches {
			branches[i] = fmt.Sprintf(c.format, 'a'+i%2, i)
		}
		n, err := Pattern(strings.Join(branches, "|"), Options{})
		if err != nil {
			t.Fatal(err)
		}
		if states := len((*nfa.Sealed)(n).Open().States); (states < len("prefix")*c.branches) != c.shared {
			t.Errorf("%d times %s has %d states", c.branches, c.format, states)
		}
	}
}

func TestSharedAssertionsDoNotFillTheStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(8 << 20))
	shared := strings.Repeat("^", 100_000)
	if _, err := Pattern(shared+"x|"+shared+"y"+strings.Repeat("|(z)", parse.MinTrie), Options{}); err != nil {
		t.Error(err)
	}
}

func TestSetsOutliveTheirTable(t *testing.T) {
	for _, classes := range []int{1, 300} {
		var expr strings.Builder
		for i := range classes {
			fmt.Fprintf(&expr, `[\x{%x}-\x{%x}]\pL`, 0x1000+i, 0x2000+i)
		}
		sealed, err := Pattern(expr.String(), Options{})
		if _, later := Pattern(`[a-c][d-f]\pN`, Options{}); err != nil || later != nil {
			t.Fatal(err, later)
		}
		n := (*nfa.Sealed)(sealed).Open()
		class := n.States[n.Start]
		for i := range rune(classes) {
			letter := n.States[class.Next]
			if got := n.Ranges(class); !slices.Equal(got, []rune{0x1000 + i, 0x2000 + i}) || !n.Accepts(letter, 'é') {
				t.Fatalf("class %d of %d has the ranges %x, or the letter after it is wrong", i, classes, got)
			}
			class = n.States[letter.Next]
		}
	}
}
