package kleene_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene/kleene"
)

var (
	editedExprs = []string{`\B\w`, `\b\w`, `\b(\w+)`, `.*\d|\B([A-Z])`, `(?m)^.`, `A*`, `\B`, `AA`, `(A)\b|\b(я)`}
	editedTexts = []string{"AAAA", strings.Repeat("A", 600), strings.Repeat("AA я\nAяA ", 80)}
)

func mask(match []byte) []byte { return append(match[:0], bytes.Repeat([]byte("*"), len(match))...) }

func TestReplaceAllFuncSeesItsOwnEdits(t *testing.T) {
	for name, edit := range map[string]func([]byte) []byte{
		"mask":   mask,
		"lower":  func(match []byte) []byte { return append(match[:0], bytes.ToLower(match)...) },
		"append": func(match []byte) []byte { return append(match, '\n') },
	} {
		for _, expr := range editedExprs {
			for _, text := range editedTexts {
				got, want := kleene.MustCompile(expr).ReplaceAllFunc([]byte(text), edit), regexp.MustCompile(expr).ReplaceAllFunc([]byte(text), edit)
				if !bytes.Equal(got, want) {
					t.Errorf("%s, %#q in %.12q: got %.40q, want %.40q", name, expr, text, got, want)
				}
			}
		}
	}
}

func TestMaskingMatchesKeepsTheSearchSound(t *testing.T) {
	for _, expr := range editedExprs {
		for _, text := range editedTexts {
			for _, opts := range []kleene.Options{{}, {CacheSize: 1}, {CacheSize: 1, Longest: true}} {
				b, last, masked := []byte(text), 0, 0
				for m := range compileWith(t, expr, opts).SubmatchSpans(b) {
					if m[0] < last || m[1] < m[0] || m[1] > len(b) {
						t.Fatalf("%#q with %+v: %v follows the end %d", expr, opts, m, last)
					}
					masked += len(mask(b[m[0]:m[1]]))
					last = m[1]
				}
				// Without assertions, nothing sees the edits.
				if expr == `AA` && masked != 2*strings.Count(text, "AA") {
					t.Errorf("%#q with %+v: masked %d bytes of %.12q", expr, opts, masked, text)
				}
			}
		}
	}
}

// The edit leaves the bytes next to its match as they were.
func TestReplaceAllFuncSeesWhatItAppendsFurtherOn(t *testing.T) {
	text := strings.Repeat("A      A", 100)
	edit := func(match []byte) []byte { return append(match, "      -"...) }
	got, want := warm(kleene.MustCompile(`A`)).ReplaceAllFunc([]byte(text), edit), regexp.MustCompile(`A`).ReplaceAllFunc([]byte(text), edit)
	if !bytes.Equal(got, want) {
		t.Errorf("got %.40q, want %.40q", got, want)
	}
}
