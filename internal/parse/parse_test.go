package parse

import (
	"errors"
	"fmt"
	"math"
	"regexp/syntax"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/tree"
)

var perl = Options{PerlSyntax: true}

var opNames = map[syntax.Op]string{
	tree.OpAssert: "Assert", tree.OpAhead: "Ahead", tree.OpNotAhead: "NotAhead", tree.OpBehind: "Behind",
	tree.OpNotBehind: "NotBehind", tree.OpAtomic: "Atomic", tree.OpKeep: "Keep", tree.OpResume: "Resume",
}

// outline writes a tree as Op(children), with its literals quoted and its classes as pairs.
func outline(re *syntax.Regexp) string {
	name, extra := opNames[re.Op]
	switch {
	case extra:
	case re.Op == syntax.OpLiteral:
		name = fmt.Sprintf("%+q", string(re.Rune))
	case re.Op == syntax.OpCharClass:
		name = fmt.Sprintf("%x", re.Rune)
	case re.Op == syntax.OpCapture:
		name = fmt.Sprint("Group", re.Cap, re.Name)
	case re.Op == syntax.OpRepeat:
		name = fmt.Sprintf("{%d,%d}", re.Min, re.Max)
	default:
		name = re.Op.String()
	}
	name += map[syntax.Flags]string{syntax.FoldCase: "i", syntax.NonGreedy: "?"}[re.Flags]
	if len(re.Sub) == 0 {
		return name
	}
	subs := make([]string, len(re.Sub))
	for i, sub := range re.Sub {
		subs[i] = outline(sub)
	}
	return name + "(" + strings.Join(subs, " ") + ")"
}

func outlineOf(t *testing.T, expr string, opts Options) string {
	t.Helper()
	parsed, err := Pattern(expr, opts, math.MaxInt64)
	if err != nil {
		t.Fatalf("%#.80q: %.200v", expr, err)
	}
	defer parsed.Release()
	return outline(parsed.Root)
}

func checkOutlines(t *testing.T, opts Options, want map[string]string) {
	t.Helper()
	for expr, want := range want {
		if got := outlineOf(t, expr, opts); got != want {
			t.Errorf("%#q: got %s, want %s", expr, got, want)
		}
	}
}

func codeOf(err error) syntax.ErrorCode {
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		return e.Code
	}
	return ""
}

func TestTreesAreSimplified(t *testing.T) {
	checkOutlines(t, Options{}, map[string]string{
		`a(?:b[c])\.`:        `"abc."`,
		`abc+`:               `Concat("ab" Plus("c"))`,
		`a(?:bc)+`:           `Concat("a" Plus("bc"))`,
		`[Aa](?i)b`:          `"AB"i`,
		`a|b|[c-e]`:          `[61 65]`,
		`abc|abd|x|y`:        `Alternate(Concat("ab" [63 64]) [78 79])`,
		`ab|x|ac`:            `Alternate("ab" "x" "ac")`,
		`ab|(?:abc|xy)`:      `Alternate(Concat("ab" Alternate(EmptyMatch "c")) "xy")`,
		`\d{2}a|\d{2}b`:      `Concat({2,2}([30 39]) [61 62])`,
		`\d+a|\d+b`:          `Alternate(Concat(Plus([30 39]) "a") Concat(Plus([30 39]) "b"))`,
		`(a)||(?P<id>a)`:     `Alternate(Group1("a") EmptyMatch Group2id("a"))`,
		`(?i:a)b|ac`:         `Alternate(Concat("A"i "b") "ac")`,
		`||`:                 `EmptyMatch`,
		`(?U)a*b{2,}?(?-U)c`: `Concat(Star?("a") {2,-1}("b") "c")`,
	})
}

func TestChoice(t *testing.T) {
	for _, c := range []struct {
		exprs, words []string
		want         string
	}{
		{nil, nil, `NoMatch`},
		{[]string{`(?i)ab`, `cd`}, []string{`e.`}, `Alternate("AB"i "cd" "e.")`},
		{[]string{`(a)`, `(b)`}, nil, `Alternate(Group1("a") Group2("b"))`},
		{nil, []string{"ab", "abc", "abd", "è", "é"}, `Alternate(Concat("ab" Alternate(EmptyMatch [63 64])) [e8 e9])`},
	} {
		parsed, err := Choice(c.exprs, c.words, Options{Dialect: GrepGo}, math.MaxInt64)
		if err != nil || outline(parsed.Root) != c.want {
			t.Errorf("%q and %q: got %v, %v; want %s", c.exprs, c.words, parsed, err, c.want)
		}
	}
	if _, err := Choice([]string{`(a`, `b)`}, nil, Options{Dialect: GrepGo}, math.MaxInt64); codeOf(err) != syntax.ErrMissingParen {
		t.Errorf("a group across two patterns: got %v", err)
	}
}

// Under (?i), a wide range visits only the characters that cased lists.
func TestWideRangesFoldAsTheirCharactersDo(t *testing.T) {
	known := nfa.NewSet(cased())
	for r := range rune(unicode.MaxRune) {
		if unicode.SimpleFold(r) != r && !known.Contains(r) {
			t.Errorf("%U has another case", r)
		}
	}
	for _, expr := range []string{`(?i)[\x{80}-\x{1000}]`, `(?i)[^\x{2000}-\x{1e920}b]`, `(?i)[[:^lower:]1]`, `(?i)\P{Lu}`, `(?i)[\W\d]`} {
		if want, _ := syntax.Parse(expr, syntax.Perl); outlineOf(t, expr, perl) != fmt.Sprintf("%x", want.Rune) {
			t.Errorf("%#q has other ranges than in regexp/syntax", expr)
		}
	}
}

func TestLocaleClassesHoldAllTheirCases(t *testing.T) {
	for name := range strings.FieldsSeq("alnum alpha blank cntrl graph lower print punct space upper ^alpha ^upper") {
		if got, want := localeClass(name, true), folded(localeClass(name, false)); !slices.Equal(got, want) {
			t.Errorf("[:%s:] has %d ranges under (?i), want %d", name, len(got)/2, len(want)/2)
		}
	}
}

func TestLimitsAreThoseOfRegexp(t *testing.T) {
	nested := func(open, inside, end string, n int) string {
		return strings.Repeat(open, n) + inside + strings.Repeat(end, n)
	}
	for name, expr := range map[string]string{
		"the most groups":        nested("(", "a", ")", 999),
		"too many groups":        nested("(", "a", ")", 1000),
		"groups that only group": nested("(?:", "a", ")", 5000),
		"the most copies":        `((a{10}){10}b{100}){10}`,
		"too many copies":        `((a{10}){10}b{101}){10}`,
		"copies of nothing":      `((a{1000}){0}){1000}`,
		"copies after a flag":    `a{100}(?i){11}`,
		"the most states":        nested("(?:", strings.Repeat("a", 3355), "){1000}", 1),
		"too many states":        nested("(?:", strings.Repeat("a", 3356), "){1000}", 1),
		"unused states":          "(?:" + nested("(?:", strings.Repeat("a", 3356), "){1000}", 1) + "){0}",
		"a long shared start":    nested(".", "a|", ".", 1100) + "b",
		"runes in many groups":   nested("(?:", strings.Repeat("a", 20_000), ")", 900),
	} {
		_, want := syntax.Parse(expr, syntax.Perl)
		if _, got := Pattern(expr, Options{}, math.MaxInt64); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%s: got %.80v, want %.80v", name, got, want)
		}
	}
}

func TestDeepNestingNeedsLittleStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(4 << 20))
	const depth = 100_000
	for _, marks := range [][2]string{{"(", ")"}, {"(?=", ")"}, {"(?<!a", ")"}, {"(?>", ")"}, {"(?:", ")*+"}, {"(?:a|b", ")"}} {
		_, err := Pattern(strings.Repeat(marks[0], depth)+strings.Repeat(marks[1], depth), perl, math.MaxInt64)
		if codeOf(err) != syntax.ErrNestingDepth {
			t.Errorf("%q: got %.80v", marks, err)
		}
	}
	if got := outlineOf(t, strings.Repeat("(?:a", depth)+strings.Repeat(")", depth), perl); got != `"`+strings.Repeat("a", depth)+`"` {
		t.Errorf("groups that only group: got %.80s", got)
	}
}

func TestNamesOutliveTheTree(t *testing.T) {
	parsed, err := Pattern(`(?P<a>x)(y)`, Options{}, math.MaxInt64)
	if err != nil {
		t.Fatal(err)
	}
	names := parsed.Names
	parsed.Release()
	outlineOf(t, `(?P<b>x)(?P<c>y)`, Options{})
	if want := []string{"", "a", ""}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
}

func BenchmarkPattern(b *testing.B) {
	for _, expr := range []string{`^[a-z0-9_]+$`, `(\d+)-(\d+) (GET|POST|PUT) (\S+)`, `(?i)sherlock\s+holmes`, `\pL+`} {
		b.Run(expr+"/kleene", func(b *testing.B) {
			for b.Loop() {
				parsed, _ := Pattern(expr, Options{}, math.MaxInt64)
				parsed.Release()
			}
		})
		b.Run(expr+"/regexp", func(b *testing.B) {
			for b.Loop() {
				_, _ = syntax.Parse(expr, syntax.Perl)
			}
		})
	}
}
