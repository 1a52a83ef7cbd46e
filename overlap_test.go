package kleene_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene/kleene"
)

func TestExpandIntoItsTemplate(t *testing.T) {
	re, src := kleene.MustCompile(`(\w+) (\w+)`), []byte("first second")
	template := append(make([]byte, 0, 64), `$2, and $1`...)
	if got := re.Expand(template[:0], template, src, re.FindSubmatchIndex(src)); string(got) != "second, and first" {
		t.Errorf("got %q", got)
	}
}

// Each call gets a buffer with room to spare, whose content serves both as a
// text and as a template.
func TestArgumentsMayOverlap(t *testing.T) {
	const expr, content = `(?P<x>\w+) (\w+)`, `alpha beta: $2, $$ ${x} and $1`
	match := regexp.MustCompile(expr).FindStringSubmatchIndex(content)
	for name, call := range map[string]func(re api, b []byte) []byte{
		"Expand into the template":     func(re api, b []byte) []byte { return re.Expand(b[:0], b[10:], []byte(content), match) },
		"Expand inside the template":   func(re api, b []byte) []byte { return re.Expand(b[:15], b, []byte(content), match) },
		"Expand into the source":       func(re api, b []byte) []byte { return re.Expand(b[:0], []byte(`$2-$1-$2`), b, match) },
		"Expand into both":             func(re api, b []byte) []byte { return re.Expand(b[:2], b[12:], b, match) },
		"Expand after both":            func(re api, b []byte) []byte { return re.Expand(b, b, b, match) },
		"ReplaceAll by the source":     func(re api, b []byte) []byte { return re.ReplaceAll(b, b[6:]) },
		"ReplaceAllLiteral likewise":   func(re api, b []byte) []byte { return re.ReplaceAllLiteral(b, b[6:]) },
		"a callback returns the match": func(re api, b []byte) []byte { return re.ReplaceAllFunc(b, func(m []byte) []byte { return m[1:] }) },
		"a callback reuses its result": func(re api, b []byte) []byte {
			return re.ReplaceAllFunc([]byte(content), func(m []byte) []byte { return append(b[:0], m...) })
		},
		"AppendText after UnmarshalText": func(re api, b []byte) []byte {
			if err := re.UnmarshalText(b[:10]); err != nil {
				t.Fatal(err)
			}
			clear(b[3:])
			text, _ := re.AppendText(b[:1])
			return text
		},
	} {
		ours, theirs := append(make([]byte, 0, 200), content...), append(make([]byte, 0, 200), content...)
		got, want := call(kleene.MustCompile(expr), ours), call(regexp.MustCompile(expr), theirs)
		if !bytes.Equal(got, want) || !bytes.Equal(ours, theirs) {
			t.Errorf("%s: got %q and left %q, want %q and %q", name, got, ours, want, theirs)
		}
	}
}

func TestScannerReplaceMayWriteOverItsTemplate(t *testing.T) {
	template := append(make([]byte, 0, 1<<16), `<$1>`...)
	out := bytes.NewBuffer(template[:0])
	_, err := kleene.MustCompile(`(a)`).NewScanner(strings.NewReader(strings.Repeat("a", 10_000))).Replace(out, template)
	if err != nil || out.String() != strings.Repeat("<a>", 10_000) {
		t.Errorf("got %.40q, %v", out, err)
	}
}
