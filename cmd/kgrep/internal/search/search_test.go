package search

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/printer"
	"github.com/kleene/kleene/internal/testsize"
)

const testMaxLine = 2 << 20

var testLimits = limits{line: testMaxLine, archiveLine: testMaxLine / 2, matchBytes: 4 << 20, share: 64 << 10}

// grep prints the lines of text that match expr, with their numbers and offsets.
func grep(t *testing.T, expr, text string, opts Options) (string, Result) {
	t.Helper()
	return grepBinary(t, expr, text, opts, BinaryIsReported)
}

func grepBinary(t *testing.T, expr, text string, opts Options, binary Binary) (string, Result) {
	t.Helper()
	m, _, err := pattern.Compile([]string{expr}, pattern.Options{Spans: opts.Spans})
	if err != nil {
		t.Fatal(err)
	}
	return searchText(t, m, text, opts, binary, printer.Options{LineNumbers: true, ByteOffsets: true, OnlyMatching: opts.Spans})
}

func fileOf(t *testing.T, text string) *input.File {
	t.Helper()
	path := filepath.Join(t.TempDir(), "text")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	f, err := input.OpenRegular(path, input.Options{Decompress: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { f.Close(input.All) })
	return f
}

func searchText(t *testing.T, m *pattern.Matcher, text string, opts Options, binary Binary, layout printer.Options) (string, Result) {
	t.Helper()
	f := fileOf(t, text)
	opts.MaxCount, opts.Threads, opts.Numbers = NoLimit, 3, true
	s := New(m, opts)
	s.limits = testLimits

	var printed strings.Builder
	var p printer.Printer
	out := printer.NewOutput(&printed, layout)
	p.Begin(out, "", false, f.Size(), func() bool { return true })
	result := s.File(f, binary, &p)
	p.Flush()
	return printed.String(), result
}

func TestEachPlaceOfABlockEdge(t *testing.T) {
	const lines = "b\r\nmatch\r\na\r\n"
	for shift := range len(lines) + 2 {
		at := input.BlockSize - shift
		got, _ := grep(t, "^match$", strings.Repeat("\n", at)+lines, Options{Before: 1, After: 1})
		want := fmt.Sprintf("%d-%d-b\r\n%d:%d:match\r\n%d-%d-a\r\n", at+1, at, at+2, at+3, at+3, at+10)
		if got != want {
			t.Errorf("edge after %d bytes: got %q, want %q", shift, got, want)
		}
	}
}

func TestLeadingContextOverManyBlocks(t *testing.T) {
	line := strings.Repeat(".", 9999) + "\n"
	for _, before := range []int{1, 25, 70, 1000} {
		got, _ := grep(t, "x", strings.Repeat(line, 300)+"x\n", Options{Before: before})
		var want strings.Builder
		for i := max(300-before, 0); i < 300; i++ {
			fmt.Fprintf(&want, "%d-%d-%s", i+1, i*len(line), line)
		}
		if got != want.String()+"301:3000000:x\n" {
			t.Errorf("-B%d: got %d lines from %.20q", before, strings.Count(got, "\n"), got)
		}
	}
}

func TestLimitOnALine(t *testing.T) {
	for _, end := range []string{"", "\n"} {
		text := "a\n" + strings.Repeat("a", testMaxLine)
		if _, r := grep(t, "a", text+end, Options{Goal: CountLines}); r.Count != 2 || r.Err != nil {
			t.Errorf("at the limit: %+v", r)
		}
		if _, r := grep(t, "a", text+"a"+end, Options{Goal: CountLines}); r.Count != 1 || r.Err == nil {
			t.Errorf("past the limit: %+v", r)
		}
	}
}

func TestLongLineIsHeldOnlyInItsTurn(t *testing.T) {
	m, _, err := pattern.Compile([]string{"a"}, pattern.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := New(m, Options{Goal: CountLines, MaxCount: NoLimit})
	s.limits = testLimits
	for length, want := range map[int]int64{testLimits.share - 1: 1, testMaxLine: 0} {
		var p printer.Printer
		neverInTurn := func() bool { return false }
		p.Begin(printer.NewOutput(io.Discard, printer.Options{}), "", false, 0, neverInTurn)
		if r := s.File(fileOf(t, strings.Repeat("a", length)), BinaryAsText, &p); r.Count != want || r.Err != nil {
			t.Errorf("a line of %d bytes: got %+v, want a count of %d", length, r, want)
		}
	}
}

func TestMoreMatchesThanAChunkKeeps(t *testing.T) {
	const lines = maxMatches/3 + 10
	var want strings.Builder
	for i := range 3 * lines {
		fmt.Fprintf(&want, "%d:%d:a\n", i/3+1, i+i/3)
	}
	if got, _ := grep(t, "a", strings.Repeat("aaa\n", lines), Options{Spans: true}); got != want.String() {
		t.Errorf("got %d matches, want %d", strings.Count(got, "\n"), 3*lines)
	}
}

func TestLinesBeforeTheReadOfANULArePrinted(t *testing.T) {
	for _, reads := range []int{1, 2, 13} {
		text := "x\n" + strings.Repeat("\n", reads*gnuReadSize-4) + "x\nx\n.........\x00x"
		want := fmt.Sprintf("1:0:x\n%d:%d:x\n", reads*gnuReadSize-2, reads*gnuReadSize-2)
		if got, r := grep(t, "x", text, Options{}); got != want || !r.Withheld {
			t.Errorf("%d reads: got %q, %+v", reads, got, r)
		}
		if got, r := grepBinary(t, "x", text, Options{}, BinaryNeverMatches); got != want || r.Count != 0 {
			t.Errorf("%d reads, -I: got %q, %+v", reads, got, r)
		}
		if _, r := grep(t, "^x$", text, Options{Goal: CountLines}); r.Count != 4 {
			t.Errorf("%d reads, -c: %+v", reads, r)
		}
	}
}

// The same lines are printed as one record wherever the edge of a block falls in them.
func TestRecordAcrossABlockEdge(t *testing.T) {
	const lines = "x\na\nb.\na\nb.\nx\na\nb"
	m, _, err := pattern.Compile([]string{`a\n(b)`}, pattern.Options{MultiLine: true, Replace: true, Template: "$1$1"})
	if err != nil {
		t.Fatal(err)
	}
	for shift := range len(lines) + 2 {
		if shift > len("x\na\nb.\n") && !testsize.Long() {
			break // the edge has been at each place in the first match
		}
		at := input.BlockSize - shift
		opts := Options{Spans: true, Records: true}
		got, r := searchText(t, m, strings.Repeat("\n", at)+lines, opts, BinaryIsReported, printer.Options{LineNumbers: true, Columns: true})
		if want := fmt.Sprintf("%d:1:bb.\n%d:1:bb.\n%d:1:bb\n", at+2, at+3, at+7); got != want || r.Count != 3 {
			t.Errorf("edge after %d bytes: got %q and %d, want %q", shift, got, r.Count, want)
		}
	}
}

func TestMemoryAcrossLinesIsBoundedByBreaks(t *testing.T) {
	text := strings.Repeat("a.\nb\n", testMaxLine/4)
	for expr, fits := range map[string]bool{`a\.\s+b`: true, `(?s)a.*?b`: false} {
		m, _, err := pattern.Compile([]string{expr}, pattern.Options{MultiLine: true})
		if err != nil {
			t.Fatal(err)
		}
		if _, r := searchText(t, m, text, Options{Goal: CountLines}, BinaryIsReported, printer.Options{}); (r.Err == nil) != fits || fits && r.Count != testMaxLine/4 {
			t.Errorf("%s: %+v", expr, r)
		}
	}
}

func TestRipgrepKeepsWhatItPrintedOfABinaryFile(t *testing.T) {
	for nul, want := range map[int]int64{ripgrepReadSize - 1: 0, ripgrepReadSize: 1} {
		got, r := grepBinary(t, "x", "x"+strings.Repeat("\n", nul-1)+"\x00x", Options{AsRipgrep: true}, BinaryNeverMatches)
		if r.Count != want || r.NUL != int64(nul) || got != strings.Repeat("1:0:x\n", int(want)) {
			t.Errorf("NUL at %d: got %q, %+v", nul, got, r)
		}
	}
}

func TestLimitOnALineOfAnArchive(t *testing.T) {
	for length, want := range map[int]string{
		testLimits.archiveLine:     "<nil>",
		testLimits.archiveLine + 1: "a line is longer than the limit of 1 MiB for an archive; decompress it first",
	} {
		var packed strings.Builder
		w := gzip.NewWriter(&packed)
		_, err := io.WriteString(w, strings.Repeat("a", length))
		if err := errors.Join(err, w.Close()); err != nil {
			t.Fatal(err)
		}
		if _, r := grep(t, "a", packed.String(), Options{Goal: CountLines}); fmt.Sprint(r.Err) != want {
			t.Errorf("%d bytes: got %+v", length, r)
		}
	}
}

func TestLimitOnTheMatchesInALine(t *testing.T) {
	fitting := testLimits.matchBytes / 8
	for name, c := range map[string]struct {
		expr   string
		opts   pattern.Options
		length int
		want   string // the numbers of the lines that are printed
	}{
		"at the limit":           {"a", pattern.Options{Spans: true}, fitting, "123"},
		"past the limit":         {"a", pattern.Options{Spans: true}, fitting + 1, "1"},
		"across lines":           {`a\n?`, pattern.Options{MultiLine: true}, fitting / 2, "123"},
		"across lines, too many": {`a\n?`, pattern.Options{MultiLine: true}, fitting + 1, "1"},
		"long substitutes":       {"a+", pattern.Options{Spans: true, Replace: true, Template: strings.Repeat("$0", 100)}, 50_000, "1"},
	} {
		m, _, err := pattern.Compile([]string{c.expr}, c.opts)
		if err != nil {
			t.Fatal(err)
		}
		text := "a\n" + strings.Repeat("a", c.length) + "\na\n"
		printed, r := searchText(t, m, text, Options{Spans: true, Records: true}, BinaryAsText, printer.Options{LineNumbers: true})
		var got string
		for line := range strings.Lines(printed) {
			got += line[:1]
		}
		if refused := strings.HasPrefix(fmt.Sprint(r.Err), "the matches in"); got != c.want || refused != (c.want == "1") {
			t.Errorf("%s: got lines %s and %v", name, got, r.Err)
		}
	}
}
