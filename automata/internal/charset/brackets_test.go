package charset

import (
	"regexp/syntax"
	"testing"
)

func TestClassWidth(t *testing.T) {
	for _, class := range []string{`[a]`, `[]a]`, `[^]a]`, `[\]]`, `[\\]`, `[a:]`, `[[]`, `[[:alpha:]|]`, `[^[:^digit:][:word:]]`} {
		if re, err := syntax.Parse(class, syntax.Perl); err != nil || len(re.Sub) > 0 {
			t.Errorf("%#q is not one class", class)
		}
		if width, closed := ClassWidth(class + "|b]"); width != len(class) || !closed {
			t.Errorf("%#q has width %d, closed %v", class, width, closed)
		}
	}
	for _, text := range []string{`[`, `[]`, `[^]`, `[a\]`, `[a\`, `[[:alpha:]`} {
		if width, closed := ClassWidth(text); width != len(text) || closed {
			t.Errorf("%#q has width %d, closed %v", text, width, closed)
		}
	}
}
