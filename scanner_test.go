package kleene_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/testsize"
)

var errBroken = errors.New("broken")

type readFunc func(p []byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

type writeFunc func(p []byte) (int, error)

func (f writeFunc) Write(p []byte) (int, error) { return f(p) }

// inPieces reads text at most size bytes at a time.
func inPieces(text string, size int) io.Reader {
	r := strings.NewReader(text)
	return readFunc(func(p []byte) (int, error) { return r.Read(p[:min(size, len(p))]) })
}

func thenError(text string, err error) io.Reader {
	return io.MultiReader(strings.NewReader(text), iotest.ErrReader(err))
}

var readerCuts = map[string]func(text string) io.Reader{
	"whole":       func(text string) io.Reader { return strings.NewReader(text) },
	"bytes":       func(text string) io.Reader { return inPieces(text, 1) },
	"sevens":      func(text string) io.Reader { return inPieces(text, 7) },
	"data at EOF": func(text string) io.Reader { return iotest.DataErrReader(inPieces(text, 1000)) },
	"empty reads": func(text string) io.Reader {
		r, reads := inPieces(text, 50), 0
		return readFunc(func(p []byte) (int, error) {
			if reads++; reads%10 != 0 {
				return 0, nil
			}
			return r.Read(p)
		})
	},
}

var streamedExprs = []string{
	``, `a*`, `a+?`, `ab|abc`, `abc|ab`, `\b`, `\B.`, `^a`, `(?m)^(\w*)$`, `c$`, `(a)|(b)`, `(\w+)@(\w+)\.com\b`,
	`世界`, `(?i)É+`, `\pL{2}`, `[^a]`, `\x{FFFD}+`, `(?s)<(.*?)>`, `a.{0,20}c`, `(ab\b)|(ab)`, `😀|$`,
}

const streamedSample = "aab abc\nme@host.com me@host.comb é世界É😀 <x\ny> \xe4\xb8 \xff\xf0\x9f\x98a\n\nabc"

func streamedTexts() []string {
	// At full size, the last makes the scanner move its buffer.
	long := strings.Repeat(streamedSample, scaled(200, 10))
	return []string{"", "a", "ab\xe4\xb8", streamedSample, long}
}

func scannedTexts(s *kleene.Scanner) (texts []string) {
	for s.Scan() {
		texts = append(texts, s.Text())
	}
	return texts
}

// scannedSlots returns the current match's offsets, and checks that all
// accessors agree with them.
func scannedSlots(t *testing.T, s *kleene.Scanner, text string) (slots []int) {
	for _, offset := range s.SubmatchIndex() {
		slots = append(slots, int(offset))
	}
	if start, end := s.Span(); int(start) != slots[0] || int(end) != slots[1] || s.Text() != text[start:end] {
		t.Fatalf("match %v has the span %d-%d and the text %q", slots, start, end, s.Text())
	}
	for i, group := range s.Submatch() {
		if start, end := slots[2*i], slots[2*i+1]; (group == nil) != (start < 0) || start >= 0 && string(group) != text[start:end] {
			t.Fatalf("match %v has %q for group %d", slots, group, i)
		}
	}
	return slots
}

func TestScannerUnderAnyCuts(t *testing.T) {
	const template = "[$1|$0]"
	for _, expr := range streamedExprs {
		re, std := kleene.MustCompile(expr), regexp.MustCompile(expr)
		for _, text := range streamedTexts() {
			want, replaced := std.FindAllStringSubmatchIndex(text, -1), std.ReplaceAllString(text, template)
			for name, cut := range readerCuts {
				var got [][]int
				s := re.NewScanner(cut(text))
				for s.Scan() {
					got = append(got, scannedSlots(t, s, text))
				}
				if s.Err() != nil || !slices.EqualFunc(got, want, slices.Equal) {
					t.Errorf("%#q on %.20q, %s: %d matches and error %v, differing from regexp's %d", expr, text, name, len(got), s.Err(), len(want))
				}
				var out strings.Builder
				if n, err := re.NewScanner(cut(text)).Replace(&out, []byte(template)); err != nil || int(n) != out.Len() || out.String() != replaced {
					t.Errorf("%#q on %.20q, %s: Replace = %d, %v and wrote %.80q, want %.80q", expr, text, name, n, err, out.String(), replaced)
				}
			}
		}
	}
}

func TestScannerOfASet(t *testing.T) {
	for _, exprs := range [][]string{nil, {`世界`}, streamedExprs} {
		set := mustCompileSet(t, exprs, kleene.Options{})
		for _, text := range streamedTexts() {
			for name, cut := range readerCuts {
				got := make([][][]int, len(exprs))
				s := set.NewScanner(cut(text))
				for s.Scan() {
					got[s.Pattern()] = append(got[s.Pattern()], scannedSlots(t, s, text))
				}
				if s.Err() != nil {
					t.Errorf("%.20q, %s: %v", text, name, s.Err())
				}
				for i, expr := range exprs {
					if want := regexp.MustCompile(expr).FindAllStringSubmatchIndex(text, -1); !slices.EqualFunc(got[i], want, slices.Equal) {
						t.Errorf("%#q on %.20q, %s: %d matches, differing from regexp's %d", expr, text, name, len(got[i]), len(want))
					}
				}
			}
		}
	}
}

func TestScannerDeliversAMatchOnceItIsCertain(t *testing.T) {
	// The last byte of each text is the one that settles the match.
	for _, tc := range []struct{ expr, text, want string }{
		{`abc`, "xxabc", "abc"},
		{`a+`, "aaab", "aaa"},
		{`a+?`, "xa", "a"},
		{`ab|abc`, "ab", "ab"},
		{`abc|ab`, "abd", "ab"},
		{`abcd|b`, "abcx", "b"},
		{`\d{2,4}`, "1234", "1234"},
		{`cat\b`, "cats cat ", "cat"},
		{`(?m)a$`, "ab a\n", "a"},
		{`.*\n`, "line\n", "line\n"},
		{`世`, "丗世", "世"},
		{`é+`, "éé世", "éé"},
		{`"[^"]*"`, `"` + strings.Repeat("x", 9000) + `"`, `"` + strings.Repeat("x", 9000) + `"`},
		{`key=\w+;`, strings.Repeat("key ", 3000) + "key=1;", "key=1;"},
	} {
		for _, size := range []int{1, 3, len(tc.text) - 1, len(tc.text)} {
			for kind, newScanner := range map[string]func(io.Reader) *kleene.Scanner{
				"Regexp": kleene.MustCompile(tc.expr).NewScanner,
				"Set":    mustCompileSet(t, []string{`never`, tc.expr}, kleene.Options{}).NewScanner,
			} {
				r, read := inPieces(tc.text, size), 0
				s := newScanner(readFunc(func(p []byte) (int, error) {
					n, err := r.Read(p)
					if read += n; err != nil {
						t.Errorf("%s %#q in pieces of %d: read on after the match was certain", kind, tc.expr, size)
					}
					return n, err
				}))
				if !s.Scan() || s.Text() != tc.want || read < len(tc.text) {
					t.Errorf("%s %#q in pieces of %d: %.20q after %d bytes, want %.20q after %d", kind, tc.expr, size, s.Text(), read, tc.want, len(tc.text))
				}
			}
		}
	}
}

func TestScannerWithALongUndecidedMatch(t *testing.T) {
	text := "<" + strings.Repeat("x", scaled(200<<10, 20<<10)) + ">"
	for name, newScanner := range map[string]func(io.Reader) *kleene.Scanner{
		"no match until the end": kleene.MustCompile(`<[^>]*>`).NewScanner,
		"a match that grows":     kleene.MustCompile(`(\S)+`).NewScanner,
		"set":                    mustCompileSet(t, []string{`never`, `<x*>`}, kleene.Options{}).NewScanner,
	} {
		s := newScanner(inPieces(text, 1))
		if got := scannedTexts(s); !slices.Equal(got, []string{text}) || s.Err() != nil {
			t.Errorf("%s: %d matches and error %v, want the whole text", name, len(got), s.Err())
		}
	}
}

func TestScannerLimit(t *testing.T) {
	re := kleene.MustCompile(`<[^>]*>`)
	for _, tc := range []struct {
		limit, waiting, piece int
		tooLong               bool
	}{
		{100, 100, 1, false},
		{100, 104, 1, true}, // the limit leaves room for one unfinished character
		{0, 10, 1, true},
		{50_000, 50_000, 999, false},
		{50_000, 52_000, 999, true},
		{1000, 1 << 20, 1 << 20, true},
		{-1, 1 << 20, 1 << 20, false},
	} {
		// Text that cannot be part of a match does not count.
		before := "<a>" + strings.Repeat(" ", 20_000)
		long := "<" + strings.Repeat("x", tc.waiting-1) + ">"
		want, wantErr := []string{"<a>", long}, error(nil)
		if tc.tooLong {
			want, wantErr = want[:1], kleene.ErrTooLong
		}
		s := re.NewScanner(inPieces(before+long, tc.piece))
		s.SetLimit(tc.limit)
		if got := scannedTexts(s); !slices.Equal(got, want) || !errors.Is(s.Err(), wantErr) || s.Scan() {
			t.Errorf("%+v: %d matches and error %v, want %d and %v", tc, len(got), s.Err(), len(want), wantErr)
		}
		if tc.tooLong && !strings.Contains(fmt.Sprint(s.Err()), fmt.Sprint("offset ", len(before))) {
			t.Errorf("%+v: error %q lacks the offset %d", tc, s.Err(), len(before))
		}
	}
}

func TestScannerReportsAReadErrorAfterTheMatches(t *testing.T) {
	const text = "1 22 333"
	after := func(r readFunc) io.Reader { return io.MultiReader(strings.NewReader(text), r) }
	for name, tc := range map[string]struct {
		r    io.Reader
		want string
	}{
		"after the data": {thenError(text, errBroken), "broken"},
		"with the data":  {iotest.DataErrReader(thenError(text, errBroken)), "broken"},
		"wrapped EOF":    {thenError(text, fmt.Errorf("cut off: %w", io.EOF)), "cut off"},
		"no progress":    {after(func([]byte) (int, error) { return 0, nil }), io.ErrNoProgress.Error()},
		"negative count": {after(func([]byte) (int, error) { return -1, nil }), "count -1"},
		"excess count":   {after(func(p []byte) (int, error) { return len(p) + 1, nil }), "count"},
	} {
		s := kleene.MustCompile(`\d+`).NewScanner(tc.r)
		for want := range strings.FieldsSeq(text) {
			if !s.Scan() || s.Text() != want || s.Err() != nil {
				t.Errorf("%s: %q and error %v, want %q", name, s.Text(), s.Err(), want)
			}
		}
		if s.Scan() || !strings.Contains(fmt.Sprint(s.Err()), tc.want) {
			t.Errorf("%s: ended with %q and error %v, want the error %q", name, s.Text(), s.Err(), tc.want)
		}
	}
}

func TestScannerWithoutAMatch(t *testing.T) {
	s := kleene.MustCompile(`(a)`).NewScanner(strings.NewReader("a"))
	check := func(when string) {
		start, end := s.Span()
		if start != -1 || end != -1 || s.Pattern() != -1 || s.Bytes() != nil || s.Text() != "" || s.Submatch() != nil || s.SubmatchIndex() != nil || s.Err() != nil {
			t.Errorf("%s: span %d-%d, pattern %d, groups %q, error %v", when, start, end, s.Pattern(), s.Submatch(), s.Err())
		}
	}
	check("before the scan")
	if !s.Scan() || s.Pattern() != 0 || s.Scan() || s.Scan() {
		t.Error("want just one match, of pattern 0")
	}
	check("after the scan")
}

func TestScannerOffsetsPast4GB(t *testing.T) {
	gap := int64(1 << 20)
	if testsize.Long() && !raceDetector() {
		gap += 1 << 32
	}
	// Whatever the buffer holds will do, since it has never held the needle.
	filler := io.LimitReader(readFunc(func(p []byte) (int, error) { return len(p), nil }), gap)
	s := kleene.MustCompile(`nee(dle)`).NewScanner(io.MultiReader(filler, strings.NewReader("needle")))
	s.Scan()
	start, end := s.Span()
	if want := []int64{gap, gap + 6, gap + 3, gap + 6}; start != gap || end != gap+6 || !slices.Equal(s.SubmatchIndex(), want) {
		t.Errorf("span %d-%d and offsets %v, want %v", start, end, s.SubmatchIndex(), want)
	}
}

var streamReplacers = map[string]func(*kleene.Scanner, io.Writer) (int64, error){
	"Replace": func(s *kleene.Scanner, w io.Writer) (int64, error) { return s.Replace(w, []byte("($0)")) },
	"ReplaceFunc": func(s *kleene.Scanner, w io.Writer) (int64, error) {
		return s.ReplaceFunc(w, func(groups [][]byte) []byte { return fmt.Appendf(nil, "(%s)", groups[0]) })
	},
}

func TestStreamReplaceWithAFailingWriter(t *testing.T) {
	re, text := kleene.MustCompile(`a`), strings.Repeat("aaab", scaled(100_000, 2000))+"end"
	whole := strings.ReplaceAll(text, "a", "(a)")
	for name, replace := range streamReplacers {
		for _, room := range []int{0, 5, len(whole) / 2, len(whole) - 1} {
			for given, want := range map[error]error{errBroken: errBroken, io.EOF: io.EOF, nil: io.ErrShortWrite} {
				var out bytes.Buffer
				failures := 0
				n, err := replace(re.NewScanner(strings.NewReader(text)), writeFunc(func(p []byte) (int, error) {
					if left := room - out.Len(); left < len(p) {
						out.Write(p[:left])
						failures++
						return left, given
					}
					return out.Write(p)
				}))
				if int(n) != room || !errors.Is(err, want) || failures != 1 || out.String() != whole[:room] {
					t.Errorf("%s = %d, %v after %d failed writes, want %d, %v after one", name, n, err, failures, room, want)
				}
			}
		}
	}
}

func TestStreamReplaceWritesWhatIsSettled(t *testing.T) {
	re := kleene.MustCompile(`<\w*>`)
	for name, replace := range streamReplacers {
		var out strings.Builder
		for _, tc := range []struct {
			name, want string
			r          io.Reader
			err        error
		}{
			{"read error", "(<a>) <b", thenError("<a> <b", errBroken), errBroken},
			{"another scanner's limit", "(<a>) <b", thenError("<a> <b", kleene.ErrTooLong), kleene.ErrTooLong},
			{"own limit", "(<a>) ", inPieces("<a> <"+strings.Repeat("b", 50)+">", 1), kleene.ErrTooLong},
			{"before a read", "(<a>) <b", io.MultiReader(strings.NewReader("<a> <b"), readFunc(func([]byte) (int, error) {
				if out.String() != "(<a>) " {
					t.Errorf("%s had written %q before its second read", name, out.String())
				}
				return 0, io.EOF
			})), nil},
		} {
			out.Reset()
			s := re.NewScanner(tc.r)
			s.SetLimit(20)
			if n, err := replace(s, &out); out.String() != tc.want || int(n) != len(tc.want) || !errors.Is(err, tc.err) {
				t.Errorf("%s, %s: %d, %v and wrote %q, want %v and %q", name, tc.name, n, err, out.String(), tc.err, tc.want)
			}
		}
	}
}

func TestStreamReplaceRefusals(t *testing.T) {
	used := kleene.MustCompile(`a`).NewScanner(strings.NewReader("aa"))
	used.Scan()
	ofSet := mustCompileSet(t, []string{`a`}, kleene.Options{}).NewScanner(strings.NewReader("aa"))
	for name, replace := range streamReplacers {
		for want, s := range map[string]*kleene.Scanner{"already been used": used, "Set": ofSet} {
			if n, err := replace(s, io.Discard); n != 0 || !strings.Contains(fmt.Sprint(err), want) {
				t.Errorf("%s = %d, %v, want an error with %q", name, n, err, want)
			}
		}
	}
}
