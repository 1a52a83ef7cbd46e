package kleene_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/testsize"
)

// An api is the methods that both packages have, but for Copy.
type api interface {
	AppendText([]byte) ([]byte, error)
	Expand(dst, template, src []byte, match []int) []byte
	ExpandString(dst []byte, template, src string, match []int) []byte
	Find([]byte) []byte
	FindAll([]byte, int) [][]byte
	FindAllIndex([]byte, int) [][]int
	FindAllString(string, int) []string
	FindAllStringIndex(string, int) [][]int
	FindAllStringSubmatch(string, int) [][]string
	FindAllStringSubmatchIndex(string, int) [][]int
	FindAllSubmatch([]byte, int) [][][]byte
	FindAllSubmatchIndex([]byte, int) [][]int
	FindIndex([]byte) []int
	FindReaderIndex(io.RuneReader) []int
	FindReaderSubmatchIndex(io.RuneReader) []int
	FindString(string) string
	FindStringIndex(string) []int
	FindStringSubmatch(string) []string
	FindStringSubmatchIndex(string) []int
	FindSubmatch([]byte) [][]byte
	FindSubmatchIndex([]byte) []int
	LiteralPrefix() (string, bool)
	Longest()
	MarshalText() ([]byte, error)
	Match([]byte) bool
	MatchReader(io.RuneReader) bool
	MatchString(string) bool
	NumSubexp() int
	ReplaceAll(src, repl []byte) []byte
	ReplaceAllFunc([]byte, func([]byte) []byte) []byte
	ReplaceAllLiteral(src, repl []byte) []byte
	ReplaceAllLiteralString(src, repl string) string
	ReplaceAllString(src, repl string) string
	ReplaceAllStringFunc(string, func(string) string) string
	Split(string, int) []string
	String() string
	SubexpIndex(string) int
	SubexpNames() []string
	UnmarshalText([]byte) error
}

// An input is the arguments for every method.
type input struct {
	text     []byte
	template string
	n        int
}

// show prints results so that nil differs from empty.
func show[T any](result T) string { return fmt.Sprintf("%#v", result) }

func show2[T, U any](first T, second U) string { return show(first) + ", " + fmt.Sprint(second) }

// clipped also shows the capacities, which keep an append out of the text.
func clipped(groups ...[]byte) string {
	shown := show(groups)
	for _, group := range groups {
		shown += fmt.Sprint(" ", cap(group))
	}
	return shown
}

// calls has an entry for each method that searches or describes a pattern.
var calls = map[string]func(re api, in input) string{
	"AppendText": func(re api, in input) string { return show2(re.AppendText([]byte(in.template))) },
	"Expand": func(re api, in input) string {
		return show(re.Expand(nil, []byte(in.template), in.text, re.FindSubmatchIndex(in.text)))
	},
	"ExpandString": func(re api, in input) string {
		return show(re.ExpandString([]byte("<"), in.template, string(in.text), re.FindIndex(in.text)))
	},
	"Find":               func(re api, in input) string { return clipped(re.Find(in.text)) },
	"FindAll":            func(re api, in input) string { return clipped(re.FindAll(in.text, in.n)...) },
	"FindAllIndex":       func(re api, in input) string { return show(re.FindAllIndex(in.text, in.n)) },
	"FindAllString":      func(re api, in input) string { return show(re.FindAllString(string(in.text), in.n)) },
	"FindAllStringIndex": func(re api, in input) string { return show(re.FindAllStringIndex(string(in.text), in.n)) },
	"FindAllStringSubmatch": func(re api, in input) string {
		return show(re.FindAllStringSubmatch(string(in.text), in.n))
	},
	"FindAllStringSubmatchIndex": func(re api, in input) string {
		return show(re.FindAllStringSubmatchIndex(string(in.text), in.n))
	},
	"FindAllSubmatch": func(re api, in input) string {
		all := re.FindAllSubmatch(in.text, in.n)
		return show(all) + clipped(slices.Concat(all...)...)
	},
	"FindAllSubmatchIndex":    func(re api, in input) string { return show(re.FindAllSubmatchIndex(in.text, in.n)) },
	"FindIndex":               func(re api, in input) string { return show(re.FindIndex(in.text)) },
	"FindReaderIndex":         func(re api, in input) string { return show(re.FindReaderIndex(bytes.NewReader(in.text))) },
	"FindReaderSubmatchIndex": func(re api, in input) string { return show(re.FindReaderSubmatchIndex(bytes.NewReader(in.text))) },
	"FindString":              func(re api, in input) string { return re.FindString(string(in.text)) },
	"FindStringIndex":         func(re api, in input) string { return show(re.FindStringIndex(string(in.text))) },
	"FindStringSubmatch":      func(re api, in input) string { return show(re.FindStringSubmatch(string(in.text))) },
	"FindStringSubmatchIndex": func(re api, in input) string { return show(re.FindStringSubmatchIndex(string(in.text))) },
	"FindSubmatch":            func(re api, in input) string { return clipped(re.FindSubmatch(in.text)...) },
	"FindSubmatchIndex":       func(re api, in input) string { return show(re.FindSubmatchIndex(in.text)) },
	"LiteralPrefix":           func(re api, _ input) string { return show2(re.LiteralPrefix()) },
	"MarshalText":             func(re api, _ input) string { return show2(re.MarshalText()) },
	"Match":                   func(re api, in input) string { return show(re.Match(in.text)) },
	"MatchReader":             func(re api, in input) string { return show(re.MatchReader(bytes.NewReader(in.text))) },
	"MatchString":             func(re api, in input) string { return show(re.MatchString(string(in.text))) },
	"NumSubexp":               func(re api, _ input) string { return show(re.NumSubexp()) },
	"ReplaceAll":              func(re api, in input) string { return show(re.ReplaceAll(in.text, []byte(in.template))) },
	"ReplaceAllFunc":          func(re api, in input) string { return show(re.ReplaceAllFunc(in.text, bytes.ToUpper)) },
	"ReplaceAllLiteral":       func(re api, in input) string { return show(re.ReplaceAllLiteral(in.text, []byte(in.template))) },
	"ReplaceAllLiteralString": func(re api, in input) string { return re.ReplaceAllLiteralString(string(in.text), in.template) },
	"ReplaceAllString":        func(re api, in input) string { return re.ReplaceAllString(string(in.text), in.template) },
	"ReplaceAllStringFunc": func(re api, in input) string { // a callback may use the same Regexp
		return re.ReplaceAllStringFunc(string(in.text), func(m string) string { return re.ReplaceAllString(m+m, "$1.") })
	},
	"Split":  func(re api, in input) string { return show(re.Split(string(in.text), in.n)) },
	"String": func(re api, _ input) string { return re.String() },
	"SubexpIndex": func(re api, _ input) string {
		return show([]int{re.SubexpIndex(""), re.SubexpIndex("x"), re.SubexpIndex("1")})
	},
	"SubexpNames": func(re api, _ input) string { return show(re.SubexpNames()) },
}

// warm gives re enough text to leave its first, slow way of searching.
func warm(re *kleene.Regexp) *kleene.Regexp {
	re.Match(make([]byte, 1000))
	return re
}

// A mode is a way to compile a pattern in both packages.
type mode struct {
	name   string
	oracle func(string) (*regexp.Regexp, error)
	ours   func(string) (*kleene.Regexp, error)
}

var modes = []mode{
	{"Compile", regexp.Compile, kleene.Compile},
	{"CompilePOSIX", regexp.CompilePOSIX, kleene.CompilePOSIX},
	{"Longest", thenLongest(regexp.Compile), thenLongest(kleene.Compile)},
	{"UnmarshalText", unmarshal[regexp.Regexp], unmarshal[kleene.Regexp]},
}

func thenLongest[R api](compile func(string) (R, error)) func(string) (R, error) {
	return func(expr string) (R, error) {
		re, err := compile(expr)
		if err == nil {
			re.Longest()
		}
		return re, err
	}
}

func unmarshal[T any, R interface {
	*T
	api
}](expr string) (R, error) {
	re := R(new(T))
	return re, re.UnmarshalText([]byte(expr))
}

// check compares every method, on a Regexp that is new and on one that is warm.
func (m mode) check(t *testing.T, expr string, inputs ...input) {
	t.Helper()
	oracle, wantErr := m.oracle(expr)
	used, err := m.ours(expr)
	if !reflect.DeepEqual(err, wantErr) {
		t.Fatalf("%s(%q): error %#v, want %#v", m.name, expr, err, wantErr)
	}
	if err != nil {
		return
	}
	warm(used)
	for _, in := range inputs {
		for method, call := range calls {
			fresh, _ := m.ours(expr)
			if want, cold, warm := call(oracle, in), call(fresh, in), call(used, in); cold != want || warm != want {
				t.Fatalf("%s(%q).%s(%q, template %q, n %d):\ncold %s\nwarm %s\nwant %s",
					m.name, expr, method, in.text, in.template, in.n, cold, warm, want)
			}
		}
	}
}

var templates = []string{
	"", "-", "$0$0", "[$1|$2|$3]", "$1x", "${1}x", "$x$y", "${x}", "$$1", "$", "a$", "${", "${}", "${1", "$ ", "${x y}",
	"$01", "$00", "$1_", "$é", "$٣", "$\xff", "$99999999", "$100000000", "$1000000000", "$99999999999999999999", "$-1",
}

var parityCases = []struct{ expr, text string }{
	{``, "añb"},
	{`a*`, "baaacaa"},
	{`,`, ",a,,b,"},
	{`\b`, "it is"},
	{`$`, "ab"},
	{`^`, "a\nb"},
	{`(?m)^.*$`, "a\n\nb\n"},
	{`a|ab|abc`, "abcab"},
	{`(a)|(b)|()`, "abc"},
	{`(?P<x>a)|(?P<x>b)(?P<y>c)?`, "abbc"},
	{`(?P<1>a)(?P<01>b)(?P<1x>c)(?P<1000000000>d)(?P<100000000>e)`, "abcde"},
	{`(a){0}b`, "ab"},
	{`^abc$`, "abc"},
	{`^ab(c|d)*$`, "abcd"},
	{`.`, "é\xff\xe4\xb8\ufffd"},
	{`[^a]+`, "\xc3a\n\x80"},
	{`\x{fffd}`, "\xff\ufffd"},
	{`(?i)straße|k`, "STRAẞE \u212a"},
	{`(?U)a+(b*)`, "aabb"},
	{`[^\x00-\x{10ffff}]`, "a"},
	{`(\w+)@(\w+)\.com`, strings.Repeat("to ann@example.com, ", 70)},
	{`(.)(.)(.)`, "abcd"}, // on both sides of each size of slots on the stack
	{`(.)(.)(.)(.)`, "abcd"},
	{strings.Repeat(`(.)`, 15), strings.Repeat("ab", 16)},
	{strings.Repeat(`(.)`, 16), strings.Repeat("ab", 16)},
	{strings.Repeat(`(.)`, 127), strings.Repeat("ab", 64)},
	{strings.Repeat(`(.)`, 128), strings.Repeat("ab", 64)},
	{`a**`, "aa"},
	{`(a`, ""},
	{`a)`, ""},
	{`[b-a]`, ""},
	{`a{1001}`, ""},
	{`(a{100}){100}`, ""},
	{`\1`, ""},
	{`(?=a)`, ""},
	{`\`, ""},
	{"\xff", ""},
	{`(*a)`, ""},
}

func TestParity(t *testing.T) {
	t.Parallel()
	for _, c := range parityCases {
		inputs := []input{{nil, "x", -1}, {[]byte{}, "", 1}}
		for n := -1; n <= 3; n++ {
			inputs = append(inputs, input{[]byte(c.text), "<$1>", n})
		}
		if !testsize.Long() {
			inputs = inputs[:3]
		}
		for _, m := range modes {
			m.check(t, c.expr, inputs...)
		}
	}
}

func TestTemplates(t *testing.T) {
	for _, c := range parityCases {
		oracle, err := regexp.Compile(c.expr)
		if err != nil {
			continue
		}
		re := kleene.MustCompile(c.expr)
		for _, template := range templates {
			if got, want := re.ReplaceAllString(c.text, template), oracle.ReplaceAllString(c.text, template); got != want {
				t.Errorf("%#q in %q with %q: got %q, want %q", c.expr, c.text, template, got, want)
			}
		}
	}
}

// rounds returns how many random cases to run: n, or fewer unless the long runs are wanted.
func rounds(n int) int {
	if !testsize.Long() {
		return n / 10
	}
	return n
}

// jumble joins up to so many random pieces.
func jumble(r *rand.Rand, most int, pieces []string) string {
	var b strings.Builder
	for range r.IntN(most + 1) {
		b.WriteString(pieces[r.IntN(len(pieces))])
	}
	return b.String()
}

var (
	patternPieces = strings.Fields(`a a b é , . \w \b ^ $ | | * + ? *? {2} (a) (b*) (a|ab) (?P<x>.) (?P<y>é)? [^a] (?i) (?m) ( )`)
	textPieces    = []string{"a", "a", "b", "A", "é", ",", " ", "\n", "\xff", "\xc3"}
)

func TestParityAtRandom(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 1))
	for range rounds(1500) {
		in := input{[]byte(jumble(r, 12, textPieces)), jumble(r, 3, templates), r.IntN(6) - 2}
		modes[r.IntN(len(modes))].check(t, jumble(r, 6, patternPieces), in)
	}
}
