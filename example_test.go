package kleene_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene"
)

func Example() {
	re := kleene.MustCompile(`(\w+)@(\w+)`)
	fmt.Println(re.FindStringSubmatch("mail root@gate"))
	fmt.Println(re.ReplaceAllString("mail root@gate", "$1 at $2"))
	// Output:
	// [root@gate root gate]
	// mail root at gate
}

func ExampleCompileWith() {
	re, err := kleene.CompileWith(`\<\w+\>`, kleene.Options{UnicodeClasses: true, WordEdges: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(re.FindAllString("crème brûlée", -1))
	// Output: [crème brûlée]
}

func ExampleCompileWith_longest() {
	first := kleene.MustCompile(`in|int`)
	longest, _ := kleene.CompileWith(`in|int`, kleene.Options{Longest: true})
	fmt.Println(first.FindString("integer"), longest.FindString("integer"))
	// Output: in int
}

func ExampleCompileWith_unicodeClasses() {
	ascii := kleene.MustCompile(`\w+`)
	unicode, _ := kleene.CompileWith(`\w+`, kleene.Options{UnicodeClasses: true})
	fmt.Println(ascii.FindString("naïve"), unicode.FindString("naïve"))
	// Output: na naïve
}

func ExampleCompileWith_bytes() {
	re, _ := kleene.CompileWith(`\xff\xd8.`, kleene.Options{Bytes: true})
	fmt.Printf("% x\n", re.Find([]byte{0x00, 0xff, 0xd8, 0xff, 0xe0}))
	// Output: ff d8 ff
}

func ExampleCompileWith_cacheSize() {
	re, _ := kleene.CompileWith(`a[ab]{20}c`, kleene.Options{CacheSize: 64 << 10})
	fmt.Println(re.FindStringIndex(strings.Repeat("aab", 1000) + "c"))
	// Output: [2979 3001]
}

func ExampleCompileWith_maxRepeat() {
	_, err := kleene.Compile(`[0-9a-f]{2048}`)
	fmt.Println(err)

	re, _ := kleene.CompileWith(`[0-9a-f]{2048}`, kleene.Options{MaxRepeat: 4096})
	fmt.Println(re.MatchString(strings.Repeat("c0de", 512)))
	// Output:
	// error parsing regexp: invalid repeat count: `{2048}`
	// true
}

func ExampleCompileWith_maxSize() {
	_, err := kleene.CompileWith(`(\w{100}){10}`, kleene.Options{MaxSize: 1000})
	tooLarge, _ := errors.AsType[*syntax.Error](err)
	fmt.Println(tooLarge.Code)
	// Output: expression too large
}

func ExampleCompileWith_perlSyntax() {
	perl := kleene.Options{PerlSyntax: true}
	re, _ := kleene.CompileWith(`(?<=\$)\d++(?!%)`, perl)
	fmt.Println(re.FindAllString("$12 for 3, or $45% and $6", -1))

	_, err := kleene.CompileWith(`(\w+) \1`, perl)
	fmt.Println(err)
	// Output:
	// [12 6]
	// error parsing regexp: back-references are not supported: `\1`
}

func ExampleCompileWith_wordEdges() {
	re, _ := kleene.CompileWith(`\<cat\>`, kleene.Options{WordEdges: true})
	fmt.Println(re.FindAllStringIndex("concat cat cats", -1))
	// Output: [[7 10]]
}

func ExampleCompileWith_strictUTF8() {
	lenient := kleene.MustCompile(`a.b`)
	strict, _ := kleene.CompileWith(`a.b`, kleene.Options{StrictUTF8: true})
	fmt.Println(lenient.MatchString("a\xffb"), strict.MatchString("a\xffb"))
	// Output: true false
}

func ExampleRegexp_Count() {
	re := kleene.MustCompile(`\d+`)
	fmt.Println(re.Count([]byte("7 of 12")))
	// Output: 2
}

func ExampleRegexp_All() {
	for number := range kleene.MustCompile(`\d+`).All([]byte("7 of 12")) {
		fmt.Printf("%s\n", number)
	}
	// Output:
	// 7
	// 12
}

func ExampleRegexp_AllSubmatchIndex() {
	for m := range kleene.MustCompile(`(\d+)(%)?`).AllSubmatchIndex([]byte("7% of 12")) {
		fmt.Println(m)
	}
	// Output:
	// [0 2 0 1 1 2]
	// [6 8 6 8 -1 -1]
}

func ExampleRegexp_AllString() {
	for word := range kleene.MustCompile(`\w+`).AllString("to be, or") {
		fmt.Println(word)
	}
	// Output:
	// to
	// be
	// or
}

func ExampleRegexp_AllStringSubmatch() {
	for m := range kleene.MustCompile(`(\w+)=(\d+)`).AllStringSubmatch("x=1 y=22") {
		fmt.Println(m[1], m[2])
	}
	// Output:
	// x 1
	// y 22
}

func ExampleRegexp_SplitSeq() {
	for field := range kleene.MustCompile(`\s*,\s*`).SplitSeq("a , b,,c") {
		fmt.Printf("%q ", field)
	}
	// Output: "a" "b" "" "c"
}

func ExampleRegexp_Spans() {
	re := kleene.MustCompile(`\d+`)
	for start, end := range re.Spans([]byte("7 of 12")) {
		fmt.Println(start, end)
	}
	// Output:
	// 0 1
	// 5 7
}

func ExampleRegexp_SubmatchSpans() {
	re := kleene.MustCompile(`(\w+)=(\d+)?`)
	for match := range re.SubmatchSpans([]byte("x=1 y=")) {
		fmt.Println(match)
	}
	// Output:
	// [0 3 0 1 2 3]
	// [4 6 4 5 -1 -1]
}

func ExampleRegexp_MatchingLines() {
	text := []byte("error: disk full\nno error\nerror: timeout")
	for start, end := range kleene.MustCompile(`^error`).MatchingLines(text) {
		fmt.Printf("%s\n", text[start:end])
	}
	// Output:
	// error: disk full
	// error: timeout
}

func ExampleRegexp_FindFrom() {
	re, text := kleene.MustCompile(`\bcat`), []byte("concat cat")
	fmt.Println(re.FindFrom(text, 3))
	fmt.Println(re.FindIndex(text[3:])) // the cut makes a word boundary
	// Output:
	// [7 10]
	// [0 3]
}

func ExampleRegexp_FindAt() {
	number, text := kleene.MustCompile(`\d+`), []byte("x = 42")
	fmt.Println(number.FindAt(text, 3), number.FindAt(text, 4))
	// Output: [] [4 6]
}

func ExampleRegexp_ReplaceAllGroupsFunc() {
	re := kleene.MustCompile(`_([a-z])`)
	camel := re.ReplaceAllGroupsFunc([]byte("max_line_count"), func(groups [][]byte) []byte {
		return bytes.ToUpper(groups[1])
	})
	fmt.Printf("%s\n", camel)
	// Output: maxLineCount
}

func ExampleRegexp_MarshalText() {
	re, _ := kleene.CompileWith(`a|ab`, kleene.Options{Longest: true, MaxRepeat: 4096})
	text, _ := re.MarshalText()
	fmt.Printf("%s\n", text)

	var restored kleene.Regexp
	if err := restored.UnmarshalText(text); err != nil {
		log.Fatal(err)
	}
	fmt.Println(restored.FindString("abc"))
	// Output:
	// (*kleene:Longest,MaxRepeat=4096)a|ab
	// ab
}

func ExampleRegexp_UnmarshalText() {
	re, _ := kleene.CompileWith("", kleene.Options{MaxSize: 10_000})
	err := re.UnmarshalText([]byte(`(*kleene:MaxRepeat=2000000)a{1,2000000}`))
	fmt.Println(err != nil)
	// Output: true
}

func ExampleRegexp_Explain() {
	for line := range strings.Lines(kleene.MustCompile(`^GET /\w+`).Explain()) {
		if strings.HasPrefix(line, "Plan:") {
			plan, _, _ := strings.Cut(line, ".")
			fmt.Println(plan)
		}
	}
	// Output: Plan: anchored
}

func ExampleCompileSet() {
	set, err := kleene.CompileSet([]string{`\d+`, `(?P<word>[a-z]+)`}, kleene.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d %q\n", set.Len(), set.SubexpNames(1))
	// Output: 2 ["" "word"]
}

func ExampleSetError() {
	_, err := kleene.CompileSet([]string{`\d+`, `[a-z`}, kleene.Options{})
	if bad, ok := errors.AsType[*kleene.SetError](err); ok {
		fmt.Println(bad.Index, bad.Err)
	}
	// Output: 1 error parsing regexp: missing closing ]: `[a-z`
}

func ExampleSet_Match() {
	set, _ := kleene.CompileSet([]string{`\.go$`, `^docs/`}, kleene.Options{})
	fmt.Println(set.Match([]byte("docs/syntax.md")), set.Match([]byte("LICENSE")))
	// Output: true false
}

func ExampleSet_Which() {
	set, _ := kleene.CompileSet([]string{`Firefox/\d+`, `Chrome/\d+`, `Linux`}, kleene.Options{})
	fmt.Println(set.Which([]byte("(X11; Linux) Firefox/128")))
	// Output: [0 2]
}

func ExampleSet_AppendWhich() {
	set, _ := kleene.CompileSet([]string{`\d`, `[a-z]`}, kleene.Options{})
	var which []int
	for word := range bytes.FieldsSeq([]byte("42 r2d2 ?")) {
		which = set.AppendWhich(which[:0], word)
		fmt.Println(which)
	}
	// Output:
	// [0]
	// [0 1]
	// []
}

func ExampleSet_Spans() {
	set, _ := kleene.CompileSet([]string{`\d+`, `[a-z]\w*`}, kleene.Options{})
	for m := range set.Spans([]byte("utf8 16")) {
		fmt.Println(m.Pattern, m.Start, m.End)
	}
	// Output:
	// 0 3 4
	// 0 5 7
	// 1 0 4
}

func ExampleSet_SubmatchIndex() {
	set, _ := kleene.CompileSet([]string{`user=(\w+)`, `port=(\d+)`}, kleene.Options{})
	text := []byte("port=22 user=root")
	for m := range set.Spans(text) {
		loc := set.SubmatchIndex(text, m)
		fmt.Printf("%d %s\n", m.Pattern, text[loc[2]:loc[3]])
	}
	// Output:
	// 0 root
	// 1 22
}

// A lexer asks which rule matches first where the last token has ended.
func ExampleSet_FindAt() {
	kinds := []string{"space", "keyword", "call", "name", "number", "sign"}
	rules, _ := kleene.CompileSet([]string{`\s+`, `(?:if|else)\b`, `\pL\w*(?=\()`, `\pL\w*`, `\d+`, `[<>=]=?|[(),]`}, kleene.Options{PerlSyntax: true})
	source := []byte("if max(iffy, 2) >= @")
	for pos := 0; pos < len(source); {
		token, ok := rules.FindAt(source, pos)
		if !ok {
			fmt.Println("no rule matches at offset", pos)
			break
		}
		if pos = token.End; kinds[token.Pattern] != "space" {
			fmt.Printf("%s:%s ", kinds[token.Pattern], source[token.Start:token.End])
		}
	}
	// Output: keyword:if call:max sign:( name:iffy sign:, number:2 sign:) sign:>= no rule matches at offset 19
}

func ExampleSet_FindFrom() {
	set, _ := kleene.CompileSet([]string{`\d+`, `\b[a-z]+`}, kleene.Options{})
	fmt.Println(set.FindFrom([]byte("pears, 12 figs"), 1))
	// Output: {0 7 9} true
}

func ExampleSet_Leftmost() {
	set, _ := kleene.CompileSet([]string{`=`, `==`, `\w+`}, kleene.Options{Longest: true})
	for m := range set.Leftmost([]byte("a == b")) {
		fmt.Println(m.Pattern, m.Start, m.End)
	}
	// Output:
	// 2 0 1
	// 1 2 4
	// 2 5 6
}

func ExampleSet_MatchingLines() {
	set, _ := kleene.CompileSet([]string{`^panic`, `timeout$`}, kleene.Options{})
	text := []byte("read timeout\nok\npanic: timeout\n")
	for start, end := range set.MatchingLines(text) {
		fmt.Printf("%s\n", text[start:end])
	}
	// Output:
	// read timeout
	// panic: timeout
}

func ExampleSet_MarshalJSON() {
	set, _ := kleene.CompileSet([]string{`a|ab`, `\d+`}, kleene.Options{Longest: true})
	data, _ := json.Marshal(set)
	fmt.Printf("%s\n", data)

	var restored kleene.Set
	if err := json.Unmarshal(data, &restored); err != nil {
		log.Fatal(err)
	}
	fmt.Println(restored.WhichString("42"))
	// Output:
	// {"options":["Longest"],"patterns":["a|ab","\\d+"]}
	// [1]
}

func ExampleRegexp_NewScanner() {
	s := kleene.MustCompile(`(\w+)=(\d+)`).NewScanner(strings.NewReader("x=1 y=22"))
	for s.Scan() {
		start, end := s.Span()
		fmt.Printf("%d-%d %q\n", start, end, s.Submatch())
	}
	if err := s.Err(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 0-3 ["x=1" "x" "1"]
	// 4-8 ["y=22" "y" "22"]
}

func ExampleSet_NewScanner() {
	set, _ := kleene.CompileSet([]string{`\d+`, `[a-z]+`}, kleene.Options{})
	found := make([][]string, set.Len())
	s := set.NewScanner(strings.NewReader("3 pears, 12 figs"))
	for s.Scan() {
		found[s.Pattern()] = append(found[s.Pattern()], s.Text())
	}
	fmt.Println(found, s.Err())
	// Output: [[3 12] [pears figs]] <nil>
}

func ExampleScanner_SetLimit() {
	unclosed := strings.NewReader(`"short" "` + strings.Repeat("long ", 10_000))
	s := kleene.MustCompile(`"[^"]*"`).NewScanner(unclosed)
	s.SetLimit(1024)
	for s.Scan() {
		fmt.Println(s.Text())
	}
	fmt.Println(errors.Is(s.Err(), kleene.ErrTooLong))
	// Output:
	// "short"
	// true
}

func ExampleScanner_Replace() {
	s := kleene.MustCompile(`(token|key)=\w+`).NewScanner(strings.NewReader("id=7 token=abc123\n"))
	if _, err := s.Replace(os.Stdout, []byte("$1=***")); err != nil {
		log.Fatal(err)
	}
	// Output: id=7 token=***
}

func ExampleScanner_ReplaceFunc() {
	s := kleene.MustCompile(`\*(\w+)\*`).NewScanner(strings.NewReader("do *not* panic\n"))
	shout := func(groups [][]byte) []byte { return bytes.ToUpper(groups[1]) }
	if _, err := s.ReplaceFunc(os.Stdout, shout); err != nil {
		log.Fatal(err)
	}
	// Output: do NOT panic
}
