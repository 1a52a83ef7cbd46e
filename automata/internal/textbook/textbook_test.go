package textbook

import (
	"runtime"
	"strings"
	"testing"
)

const roomy = 100_000

func TestParse(t *testing.T) {
	for expr, want := range map[string]string{
		"a ∪ b + c | d":      "[a-d]",
		"(ab + c) + (d + ε)": "ab|[cd]|(?:)",
		"a∘b · c":            "abc",
		"ε λ ()":             "(?:)(?:)(?:)",
		"∅Σ":                 `(?s:[^\x00-\x{10FFFF}].)`,
		"a**":                "(?:a*)*",
		"a^+b⁺c^*":           "a+b+c*",
		"0^12 1":             "0{12}1",
		"a^{3}b^(5-1)":       "a{3}b{4}",
		"a¹²":                "a{12}",
		`.\+\ \x41\n`:        `\.\+ A\n`,
		`[^]a]b`:             `[^\]a]b`,
		`[^[:digit:]]b`:      `[^0-9]b`,
		`[^a\]]*`:            `[^\]a]*`,
	} {
		if got, _, err := Parse(expr, roomy); err != nil || got.String() != want {
			t.Errorf("Parse(%#q) = %#q, %v; want %#q", expr, got, err, want)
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
		"a" + strings.Repeat("*", 1000): "nests too deeply",
		strings.Repeat("a", roomy+1):    "above the limit",
		strings.Repeat(`[^\pL]`, 2000):  "above the limit",
	} {
		if _, _, err := Compile(expr, roomy); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Compile(%#.40q) gives %.200v, want %q", expr, err, want)
		}
	}
}

func TestNestingDoesNotMultiplyMemory(t *testing.T) {
	allocated := func(expr string) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if _, _, err := Parse(expr, roomy); err != nil {
			t.Fatal(err)
		}
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	for _, part := range []string{"a", "a*", "a*+"} {
		flat := strings.Repeat(part, 20_000) + "b"
		nested := strings.Repeat("("+part, 900) + flat + strings.Repeat(")", 900)
		if got, most := allocated(nested), 2*allocated(flat); got > most {
			t.Errorf("nested %#q takes %d bytes, want at most %d", part, got, most)
		}
	}
}
