package automata_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/automata"
)

func TestGridsComeBack(t *testing.T) {
	forPairs(t, 200, func(x, _ language, search bool) {
		for _, opts := range []options{{}, inTextbook} {
			file := encode(t, read(t, encode(t, x.Automaton, automata.Table), opts), automata.Grid)
			checkSame(t, file, read(t, file, options{Search: search}), x.Automaton)
		}
	})
}

func TestLaTeX(t *testing.T) {
	for pattern, want := range map[string]string{
		`(0|10)*`:       `(0 \cup 10)^{*}`,
		`a?[\s\S]{9}1`:  `(a \cup \varepsilon)\Sigma^{9}1`,
		`[^\s\S]`:       `\emptyset`,
		`αb\+%`:         `\alpha b\texttt{+}\texttt{\symbol{37}}`,
		`[^a]中`:         `\texttt{[\symbol{94}a]}\texttt{\symbol{92}x\symbol{123}4e2d\symbol{125}}`,
		`(?i)ab\x20\$U`: `(A \cup a)(B \cup b)\texttt{\symbol{92}x20}\texttt{\symbol{36}}(U \cup u)`,
	} {
		if got := must(compile(t, pattern, options{LaTeX: true}).Pattern(t.Context())); got != want {
			t.Errorf("%#q gives %#q, want %#q", pattern, got, want)
		}
	}
}

// printable is a pattern for each printable ASCII character, and some others, in a row.
var printable = func() string {
	text := "!`\n\téðαεφΛΣ∪中😀"
	for r := ' '; r <= '~'; r++ {
		text += string(r)
	}
	return regexp.QuoteMeta(text)
}()

func TestLaTeXComesBack(t *testing.T) {
	check := func(pattern string) {
		a := compile(t, pattern, options{LaTeX: true})
		math := must(a.Pattern(t.Context()))
		checkSame(t, math, compile(t, math, inTextbook), a)
	}
	check(printable + `|[^\]a-]`)
	forPairs(t, 200, func(x, _ language, _ bool) { check(x.pattern) })
}

func TestTikZCompiles(t *testing.T) {
	skipUnlessLong(t)
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("needs pdflatex and TikZ")
	}
	t.Parallel()
	ctx := t.Context()
	hostile := readLines(t, `start $\input{x}$ / accept %}^^M / $\input{x}$ \\end\{document\}|`+"[#&~_^]"+` %}^^M`, options{AsWritten: true})
	document := `\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata}\begin{document}` + "\n"
	for _, a := range []*automata.Automaton{
		awkward(t, options{}), awkward(t, inTextbook), hostile, must(hostile.Star(ctx)),
		must(compile(t, "(a+b)*ab", options{Textbook: true, NameSubsets: true, Alphabet: "abc"}).Determinize(ctx)),
		read(t, edge(strings.Repeat("(a+b)", 100))+"q a*bb p", asInCourses),
		must(compile(t, `\pL(a{40})*`, options{}).Minimize(ctx)),
	} {
		document += encode(t, a, automata.TikZ) + "\n"
	}
	document += "$" + must(compile(t, printable+"|(x{7})*", options{LaTeX: true}).Pattern(ctx)) + `$\end{document}`

	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "pictures.tex"), []byte(document), 0o666); err != nil {
		t.Fatal(err)
	}
	latex := exec.CommandContext(ctx, "pdflatex", "-halt-on-error", "-interaction=batchmode", "-no-shell-escape", "-draftmode", "pictures.tex")
	latex.Dir = dir
	err := latex.Run()
	if log := string(must(os.ReadFile(filepath.Join(dir, "pictures.log")))); err != nil || strings.Contains(log, "Missing character") {
		t.Errorf("pdflatex: %v\n%s", err, log[max(0, len(log)-2000):])
	}
}

func TestMermaidWarnsOfItsLimits(t *testing.T) {
	sparse := "" // a class that has no short name
	for r := '一'; len(sparse) < 600; r += 2 {
		sparse += string(r)
	}
	for _, tt := range []struct{ file, want string }{
		{edge("a{499}"), ""},
		{edge("a{500}"), "501 edges, and Mermaid refuses more than 500"},
		{edge("[" + sparse + "]{300}"), "maxTextSize"},
	} {
		var got string
		a := read(t, tt.file, options{Warn: func(message string) { got = message }})
		if encode(t, a, automata.Mermaid); (got == "") != (tt.want == "") || !strings.Contains(got, tt.want) {
			t.Errorf("%.40q warns %q, want %q", tt.file, got, tt.want)
		}
	}
}

func firstRandom(t *testing.T, a *automata.Automaton, seed uint64, n int) (texts []string) {
	for text, err := range a.RandomStrings(t.Context(), seed) {
		if texts = append(texts, must(text, err)); len(texts) == n {
			break
		}
	}
	return texts
}

func TestRandomStringsCoverTheBranches(t *testing.T) {
	for _, tt := range []struct {
		pattern string
		n       int
		parts   []string // each is in one of the first n strings
	}{
		{`(GET|POST|DELETE) /\w+`, 3, []string{"GET", "POST", "DELETE"}},
		{`x|y(one|two|t(hree|en))`, 5, []string{"x", "one", "two", "three", "ten"}},
		{`<.{0,50}>(cat|dog)s?`, 3, []string{">cat", ">dog", "s"}},
		{`(1|2|3|4)!`, 4, []string{"1", "2", "3", "4"}},
	} {
		for seed := range uint64(20) {
			texts := firstRandom(t, compile(t, tt.pattern, options{}), seed, tt.n)
			if all := strings.Join(texts, "\n"); slices.ContainsFunc(tt.parts, func(part string) bool { return !strings.Contains(all, part) }) {
				t.Errorf("%#q with seed %d gives only %q", tt.pattern, seed, texts)
			}
		}
	}
	a := compile(t, `\w+`, options{})
	if first := firstRandom(t, a, 1, 5); !slices.Equal(first, firstRandom(t, a, 1, 5)) || slices.Equal(first, firstRandom(t, a, 2, 5)) {
		t.Error("the strings do not depend on the seed alone")
	}
}

func TestRandomStringsAreTheLanguage(t *testing.T) {
	const most = 30
	forPairs(t, 400, func(x, _ language, _ bool) {
		texts, want := firstRandom(t, x.Automaton, 1, most), 0
		for _, err := range x.Strings(t.Context()) {
			if want += must(1, err); want == most {
				break
			}
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(texts))); len(distinct) != want || len(texts) != want ||
			slices.ContainsFunc(texts, func(text string) bool { return !x.has(text) }) {
			t.Fatalf("%#q gives %q, want %d of its strings", x.pattern, texts, want)
		}
	})
}
