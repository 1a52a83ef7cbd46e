package kleene_test

import (
	"bufio"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kleene/kleene"
)

func TestNoMethodIsMissing(t *testing.T) {
	ours := reflect.TypeFor[*kleene.Regexp]()
	for want := range reflect.TypeFor[*regexp.Regexp]().Methods() {
		got, ok := ours.MethodByName(want.Name)
		if !ok || strings.ReplaceAll(got.Type.String(), "kleene.", "regexp.") != want.Type.String() {
			t.Errorf("method %s has the type %v, want %v", want.Name, got.Type, want.Type)
		}
		if calls[want.Name] == nil && !slices.Contains([]string{"Copy", "Longest", "UnmarshalText"}, want.Name) {
			t.Errorf("no test compares the method %s", want.Name)
		}
	}
}

func TestNoFunctionIsMissing(t *testing.T) {
	pair := func(ours, theirs any) [2]string { return [2]string{fmt.Sprintf("%T", ours), fmt.Sprintf("%T", theirs)} }
	types := map[string][2]string{
		"Compile":          pair(kleene.Compile, regexp.Compile),
		"CompilePOSIX":     pair(kleene.CompilePOSIX, regexp.CompilePOSIX),
		"Match":            pair(kleene.Match, regexp.Match),
		"MatchReader":      pair(kleene.MatchReader, regexp.MatchReader),
		"MatchString":      pair(kleene.MatchString, regexp.MatchString),
		"MustCompile":      pair(kleene.MustCompile, regexp.MustCompile),
		"MustCompilePOSIX": pair(kleene.MustCompilePOSIX, regexp.MustCompilePOSIX),
		"QuoteMeta":        pair(kleene.QuoteMeta, regexp.QuoteMeta),
		"Regexp":           pair(kleene.Regexp{}, regexp.Regexp{}),
	}
	for _, name := range exportedNames(t, "regexp") {
		if both, ok := types[name]; !ok || strings.ReplaceAll(both[0], "kleene.", "regexp.") != both[1] {
			t.Errorf("%s has the type %q, want %q", name, both[0], both[1])
		}
	}
}

// exportedNames reads a package's top-level names from the Go installation.
func exportedNames(t *testing.T, path string) (names []string) {
	pkg, err := build.Import(path, "", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(pkg.Dir, name), nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for name := range file.Scope.Objects {
			if ast.IsExported(name) {
				names = append(names, name)
			}
		}
	}
	return names
}

func panicOf[R api](compile func(string) R, expr string) (value string) {
	defer func() { value = show(recover()) }()
	compile(expr)
	return ""
}

func TestFunctions(t *testing.T) {
	var everyByte []byte
	for b := range 256 {
		everyByte = append(everyByte, byte(b))
	}
	for _, c := range append(parityCases, struct{ expr, text string }{"`\n(", string(everyByte)}) {
		for name, results := range map[string][2]string{
			"Match":       {show2(kleene.Match(c.expr, []byte(c.text))), show2(regexp.Match(c.expr, []byte(c.text)))},
			"MatchString": {show2(kleene.MatchString(c.expr, c.text)), show2(regexp.MatchString(c.expr, c.text))},
			"MatchReader": {
				show2(kleene.MatchReader(c.expr, strings.NewReader(c.text))),
				show2(regexp.MatchReader(c.expr, strings.NewReader(c.text))),
			},
			"MustCompile":      {panicOf(kleene.MustCompile, c.expr), panicOf(regexp.MustCompile, c.expr)},
			"MustCompilePOSIX": {panicOf(kleene.MustCompilePOSIX, c.expr), panicOf(regexp.MustCompilePOSIX, c.expr)},
			"QuoteMeta":        {kleene.QuoteMeta(c.expr + c.text), regexp.QuoteMeta(c.expr + c.text)},
		} {
			if results[0] != results[1] {
				t.Errorf("%s with %q and %q: got %s, want %s", name, c.expr, c.text, results[0], results[1])
			}
		}
	}
}

func TestCopiesAreIndependent(t *testing.T) {
	re := warm(kleene.MustCompile(`a|ab`))
	byValue, byMethod := *re, re.Copy()
	byValue.Longest()
	byMethod.Longest()
	if got := re.FindString("ab") + " " + byValue.FindString("ab") + " " + byMethod.FindString("ab"); got != "a ab ab" {
		t.Errorf("the original and its copies find %q", got)
	}
}

func TestZeroRegexp(t *testing.T) {
	ours, theirs := new(kleene.Regexp), new(regexp.Regexp)
	ours.Longest()
	for _, method := range []string{
		"AppendText", "FindAll", "LiteralPrefix", "MarshalText", "NumSubexp", "Split", "String", "SubexpIndex", "SubexpNames",
	} {
		if got, want := calls[method](ours, input{}), calls[method](theirs, input{}); got != want {
			t.Errorf("%s: got %s, want %s", method, got, want)
		}
	}
}

// Programs compare settings that hold patterns in this way, above all in tests.
func TestUseKeepsRegexpsDeeplyEqual(t *testing.T) {
	used := warm(kleene.MustCompile(`a(b|c)*\d`))
	used.FindStringSubmatch("abc1")
	used.LiteralPrefix()
	if !reflect.DeepEqual(used, kleene.MustCompile(used.String())) {
		t.Error("a Regexp that has been used differs from a new one")
	}
	longest := kleene.MustCompile(used.String())
	if longest.Longest(); reflect.DeepEqual(used, longest) || reflect.DeepEqual(used, kleene.MustCompile(`a`)) {
		t.Error("different Regexps are deeply equal")
	}
}

func TestAppendingToOneResultLeavesTheNext(t *testing.T) {
	re, text := kleene.MustCompile(`(.)`), strings.Repeat("a", 200)
	spans, groups := re.FindAllStringIndex(text, -1), re.FindAllStringSubmatch(text, -1)
	for i := range spans {
		if spans[i][0] != i || groups[i][0] != "a" {
			t.Fatalf("match %d was overwritten: %v, %q", i, spans[i], groups[i])
		}
		spans[i], groups[i] = append(spans[i], -1), append(groups[i], "x")
	}
}

func TestReplaceReturnsACopy(t *testing.T) {
	src, repl := []byte("abc"), []byte("r")
	for _, expr := range []string{`x`, `c`, `abc`} {
		re := kleene.MustCompile(expr)
		clear(re.ReplaceAll(src, repl))
		clear(re.ReplaceAll(src, []byte("$0")))
		clear(re.ReplaceAllLiteral(src, repl))
		clear(re.ReplaceAllFunc(src, func(match []byte) []byte { return match }))
		clear(re.ReplaceAllGroupsFunc(src, func(groups [][]byte) []byte { return groups[0] }))
		if string(src) != "abc" || string(repl) != "r" {
			t.Fatalf("with %#q, the arguments became %q and %q", expr, src, repl)
		}
	}
}

func TestShortReplacementKeepsNoLongBuffer(t *testing.T) {
	got := kleene.MustCompile(`a`).ReplaceAll([]byte(strings.Repeat("a", 10_000)+"b"), nil)
	if string(got) != "b" || cap(got) > 100 {
		t.Errorf("got %.20q with the capacity %d", got, cap(got))
	}
}

// An endless reads one byte for ever.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	if len(p) > 0 {
		p[0] = byte(e)
	}
	for filled := 1; filled < len(p); filled *= 2 {
		copy(p[filled:], p[:filled])
	}
	return len(p), nil
}

func TestReaderMethodsStream(t *testing.T) {
	re := kleene.MustCompile(`a(b+)`)
	after := func(rest io.Reader) io.RuneReader {
		return bufio.NewReader(io.MultiReader(strings.NewReader("éabb"), rest))
	}
	if !re.MatchReader(after(endless('b'))) {
		t.Error("MatchReader is wrong on an endless text")
	}
	if kleene.MustCompile(`(^x)`).MatchReader(after(endless('x'))) {
		t.Error("an anchored MatchReader is wrong on an endless text")
	}
	for _, rest := range []io.Reader{endless('c'), iotest.ErrReader(errors.New("broken"))} {
		if got := re.FindReaderSubmatchIndex(after(rest)); !slices.Equal(got, []int{2, 5, 3, 5}) {
			t.Errorf("before %T: got %v", rest, got)
		}
	}
}

func TestFindFromAndAt(t *testing.T) {
	for _, c := range []struct {
		expr, text string
		pos        int
		from, at   []int
	}{
		{`(b)`, "abab", 1, []int{1, 2, 1, 2}, []int{1, 2, 1, 2}},
		{`b`, "abab", 2, []int{3, 4}, nil},
		{`^b`, "ab", 1, nil, nil},
		{`^a`, "aa", 1, nil, nil},
		{`^ab$`, "ab", 0, []int{0, 2}, []int{0, 2}},
		{`^a*$`, "aa", 2, nil, nil},
		{`(?m)^b`, "a\nb", 2, []int{2, 3}, []int{2, 3}},
		{`\bb`, "ab b", 1, []int{3, 4}, nil},
		{`\Bb`, "ab", 1, []int{1, 2}, []int{1, 2}},
		{`a+$`, "baaa", 2, []int{2, 4}, []int{2, 4}},
		{`a+$`, "baaa", 0, []int{1, 4}, nil},
		{`.`, "éa", 1, []int{2, 3}, nil},
		{`.`, "\x80\x80", 1, []int{1, 2}, []int{1, 2}},
		{``, "ab", 2, []int{2, 2}, []int{2, 2}},
		{``, "ab", 3, nil, nil},
		{`a`, "ab", -1, []int{0, 1}, nil},
	} {
		for _, re := range []*kleene.Regexp{kleene.MustCompile(c.expr), warm(kleene.MustCompile(c.expr))} {
			text := []byte(c.text)
			got := [][]int{re.FindFrom(text, c.pos), re.FindStringFrom(c.text, c.pos), re.FindAt(text, c.pos), re.FindStringAt(c.text, c.pos)}
			if want := [][]int{c.from, c.from, c.at, c.at}; !reflect.DeepEqual(got, want) {
				t.Errorf("%#q in %q at %d: got %v, want %v", c.expr, c.text, c.pos, got, want)
			}
		}
	}
}

// The additions to regexp's API must agree with the methods that it has.
func TestIteratorsAndGroupCallbacks(t *testing.T) {
	for _, c := range parityCases {
		oracle, err := regexp.Compile(c.expr)
		if err != nil {
			continue
		}
		for _, re := range []*kleene.Regexp{kleene.MustCompile(c.expr), warm(kleene.MustCompile(c.expr))} {
			var spans, slots [][]int
			var groups [][]string
			var byteGroups [][][]byte
			for start, end := range re.SpansString(c.text) {
				spans = append(spans, []int{start, end})
			}
			for m := range re.SubmatchSpansString(c.text) {
				slots = append(slots, slices.Clone(m))
			}
			replaced := re.ReplaceAllStringGroupsFunc(c.text, func(g []string) string {
				groups = append(groups, slices.Clone(g))
				return "$0"
			})
			re.ReplaceAllGroupsFunc([]byte(c.text), func(g [][]byte) []byte {
				byteGroups = append(byteGroups, slices.Clone(g))
				return nil
			})
			got := []string{show(spans), show(slots), show(groups), show(byteGroups), replaced, show(re.CountString(c.text))}
			want := []string{
				show(oracle.FindAllStringIndex(c.text, -1)), show(oracle.FindAllStringSubmatchIndex(c.text, -1)),
				show(oracle.FindAllStringSubmatch(c.text, -1)), show(oracle.FindAllSubmatch([]byte(c.text), -1)),
				oracle.ReplaceAllLiteralString(c.text, "$0"), show(len(spans)),
			}
			if !slices.Equal(got, want) {
				t.Errorf("%#q in %q:\n got %q\nwant %q", c.expr, c.text, got, want)
			}
		}
	}
}

func TestPanicInALoopLeavesTheRegexpUsable(t *testing.T) {
	re, text := warm(kleene.MustCompile(`(\w)\w*`)), strings.Repeat("ab ", 500)
	for range 3 {
		func() {
			defer func() { _ = recover() }()
			for range re.SubmatchSpansString(text) {
				panic("from the caller")
			}
		}()
		if n := re.CountString(text); n != 500 {
			t.Fatalf("got %d matches, want 500", n)
		}
	}
}
