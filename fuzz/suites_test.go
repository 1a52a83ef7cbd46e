package fuzz

import (
	"bufio"
	"compress/bzip2"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/testsize"
)

// openSuite opens one of the public suites that come with the Go installation.
func openSuite(t *testing.T, name string) io.Reader {
	t.Helper()
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatalf("go env GOROOT: %v", err)
	}
	f, err := os.Open(filepath.Join(strings.TrimSpace(string(root)), "src", "regexp", "testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = f.Close() })
	return f
}

// checkFirst compares the first match on every path with want, which is nil
// for no match. Groups beyond those of want are not compared.
func (s *subject) checkFirst(t *testing.T, text []byte, want []int) {
	t.Helper()
	for i, p := range s.programs {
		got, matched := s.find(p, text, 0, false), p.Match(text)
		if matched != (want != nil) || matched != (got != nil) || !slices.Equal(got[:min(len(got), len(want))], want) {
			t.Fatalf("%s on path %q: got %v (match %v), want %v", s.describe(text), paths[i].name, got, matched, want)
		}
	}
}

func unquote(t *testing.T, quoted string) string {
	t.Helper()
	s, err := strconv.Unquote(quoted)
	if err != nil {
		t.Fatalf("%s: %v", quoted, err)
	}
	return s
}

// offsets parses the numbers of an answer, in which unset stands for -1.
func offsets(t *testing.T, fields []string, unset string) []int {
	t.Helper()
	var slots []int
	for _, field := range fields {
		n, err := strconv.Atoi(strings.Replace(field, unset, "-1", 1))
		if err != nil {
			t.Fatal(err)
		}
		slots = append(slots, n)
	}
	return slots
}

func TestRE2Search(t *testing.T) {
	t.Parallel()
	stride := 1
	if !testsize.Long() {
		stride = 23
	}
	checkRE2Suite(t, openSuite(t, "re2-search.txt"), stride)
}

func TestRE2Exhaustive(t *testing.T) {
	t.Parallel()
	suite := bzip2.NewReader(openSuite(t, "re2-exhaustive.txt.bz2"))
	if !testsize.Long() {
		suite = io.LimitReader(suite, 2<<20) // unpacking takes most of the time
	}
	// Each pattern comes in four anchorings, and an odd stride visits them all.
	checkRE2Suite(t, suite, 307)
}

// checkRE2Suite checks one pattern in every stride of a log of RE2's tests. In a
// log, "strings" heads a list of quoted texts, and "regexps" a list of quoted
// patterns, each followed by one line of answers for each text.
func checkRE2Suite(t *testing.T, log io.Reader, stride int) {
	var texts []string
	inTexts, patterns, checked := false, 0, 0
	lines := bufio.NewScanner(log)
	for lines.Scan() {
		switch line := lines.Bytes(); {
		case string(line) == "strings":
			texts, inTexts = nil, true
		case string(line) == "regexps":
			inTexts = false
		case len(line) < 2 || line[0] != '"' || line[len(line)-1] != '"':
		case inTexts:
			texts = append(texts, unquote(t, string(line)))
		default:
			if patterns++; patterns%stride != 0 {
				continue
			}
			pattern := unquote(t, string(line))
			var rows []string
			for len(rows) < len(texts) && lines.Scan() {
				rows = append(rows, lines.Text())
			}
			checked += checkRE2Pattern(t, pattern, texts, rows)
		}
	}
	if err := lines.Err(); err != nil || checked == 0 {
		t.Fatalf("%d answers checked, error %v", checked, err)
	}
	t.Logf("%d answers checked", checked)
}

// checkRE2Pattern returns how many answers it checked. A row holds four: for
// the whole text and for any part of it, leftmost-first and then longest.
func checkRE2Pattern(t *testing.T, pattern string, texts, rows []string) (checked int) {
	whole := `\A(?:` + pattern + `)\z`
	for column, expr := range []string{whole, pattern, whole, pattern} {
		s := newSubject(t, expr, column >= 2)
		if s == nil {
			if !strings.Contains(pattern, `\C`) { // any byte, which Go's syntax lacks
				t.Fatalf("%q does not compile", expr)
			}
			continue
		}
		for i, row := range rows {
			columns := strings.Split(row, ";")
			if len(columns) != 4 {
				t.Fatalf("%q: malformed answers %q", pattern, row)
			}
			text, want := texts[i], re2Offsets(t, columns[column])
			// RE2 tries \B between the bytes of a character, and Go never does.
			if !slices.ContainsFunc(want, func(at int) bool { return 0 < at && at < len(text) && !utf8.RuneStart(text[at]) }) {
				s.checkFirst(t, []byte(text), want)
				checked++
			}
		}
	}
	return checked
}

// re2Offsets parses an answer such as "0-2 - 1-2". A lone "-" is no match.
func re2Offsets(t *testing.T, answer string) []int {
	if answer == "-" {
		return nil
	}
	var fields []string
	for span := range strings.FieldsSeq(answer) {
		if span == "-" {
			span = "?-?"
		}
		fields = append(fields, strings.Split(span, "-")...)
	}
	return offsets(t, fields, "?")
}

func TestFowler(t *testing.T) {
	for _, name := range []string{"basic.dat", "nullsubexpr.dat", "repetition.dat"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkFowlerSuite(t, openSuite(t, name))
		})
	}
}

// fowlerFlags matches the first field of a case in extended (E) or literal (L)
// syntax, after its label. Go has no basic (B) syntax.
var fowlerFlags = regexp.MustCompile(`^(?::[^:]*:)?\{?(B?[EL][in$\d]*)$`)

// checkFowlerSuite checks a file of Glenn Fowler's testregex. A case is a line
// of flags, pattern, text and answer, with tabs between them.
func checkFowlerSuite(t *testing.T, suite io.Reader) {
	previous, checked := "", 0
	lines := bufio.NewScanner(suite)
	for lines.Scan() {
		fields := strings.FieldsFunc(lines.Text(), func(r rune) bool { return r == '\t' })
		if len(fields) < 4 || strings.HasPrefix(fields[0], "#") {
			continue
		}
		if fields[1] != "SAME" {
			previous = fields[1]
		}
		if flags := fowlerFlags.FindStringSubmatch(fields[0]); flags != nil {
			checkFowlerCase(t, flags[1], previous, fields[2], fields[3])
			checked++
		} else if fields[0] != "B" {
			t.Fatalf("unknown flags in %q", lines.Text())
		}
	}
	if err := lines.Err(); err != nil || checked == 0 {
		t.Fatalf("%d cases checked, error %v", checked, err)
	}
	t.Logf("%d cases checked", checked)
}

func checkFowlerCase(t *testing.T, flags, pattern, text, answer string) {
	if text == "NULL" {
		text = ""
	}
	if strings.Contains(flags, "$") {
		pattern, text = unquote(t, `"`+pattern+`"`), unquote(t, `"`+text+`"`)
	}
	if strings.Contains(flags, "L") {
		pattern = regexp.QuoteMeta(pattern)
	}
	if strings.Contains(flags, "i") {
		pattern = `(?i)` + pattern
	}
	s := newSubject(t, pattern, true)
	// An answer is spans such as (0,2)(?,?), NOMATCH, or the name of an error.
	valid := answer == "NOMATCH" || answer[0] == '('
	if valid != (s != nil) {
		t.Fatalf("%q: compiles is %v, want %s", pattern, s != nil, answer)
	}
	if !valid {
		return
	}
	var want []int
	if answer != "NOMATCH" {
		want = offsets(t, strings.FieldsFunc(answer, func(r rune) bool { return strings.ContainsRune("(,)", r) }), "?")
	}
	s.checkFirst(t, []byte(text), want)
}
