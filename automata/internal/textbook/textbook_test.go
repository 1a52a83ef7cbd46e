package textbook

import (
	"strings"
	"testing"
)

func TestTranslate(t *testing.T) {
	for expr, want := range map[string]string{
		"a ∪ b + c | d": "a|b|c|d",
		"a∘b · c":       "abc",
		"ε λ ()":        "(?:)(?:)(?:)",
		"∅Σ":            `[^\s\S](?s:.)`,
		"a**":           "(?:a*)*",
		"a^+b⁺c^*":      "a+b+c*",
		"0^12 1":        "0{12}1",
		"a^{3}b^(5-1)":  "a{3}b{4}",
		"a¹²":           "a{12}",
		`.\+\ \x41\n`:   `\x{2e}\x{2b}\x{20}A\x{a}`,
		`[^a\]]*`:       `[^a\]]*`,
	} {
		if got, err := Translate(expr); got != want || err != nil {
			t.Errorf("Translate(%#q) = %#q, %v; want %#q", expr, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for expr, want := range map[string]string{
		"":                              "column 1: expected a symbol",
		"a+":                            "write ^+",
		"(a+)b":                         "column 4: + is union",
		"a∪":                            "column 3: expected a symbol",
		"*a":                            "before *",
		"(a":                            "missing )",
		"a)":                            "column 2: this ) closes nothing",
		"a^k":                           "expected a number",
		"a^(1-2)":                       "from 0 to 100000",
		"a^99999999999999999999":        "from 0 to 100000",
		"a^(2":                          "expected )",
		"a?":                            "(x∪ε)",
		"{a,b}*":                        "no part of this notation",
		"[a+b]":                         "no part of this notation",
		"[^a":                           "missing ]",
		"[^z-a]":                        "invalid character class range",
		`a\`:                            "nothing follows",
		`\d`:                            "unknown escape",
		`\x{d800}`:                      "two hex digits",
		`\x{41`:                         "two hex digits",
		`\x4`:                           "two hex digits",
		"\xff":                          "not valid UTF-8",
		"(a^100000)^100000":             "too large",
		strings.Repeat("(", 5000):       "nest more than",
		"a" + strings.Repeat("*", 5000): "operators in a row",
	} {
		if _, err := Compile(expr); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Compile(%#.40q) gives %.200v, want %q", expr, err, want)
		}
	}
}
