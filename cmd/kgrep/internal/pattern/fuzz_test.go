package pattern

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode"
)

// fuzzDialect checks that a pattern gets an error or else stays apart from
// other patterns, and that it matches as the oracle does, if the oracle
// has a view.
func fuzzDialect(f *testing.F, s Syntax, oracle func(pattern string) *regexp.Regexp) {
	for _, c := range matchCases {
		f.Add(c.pattern, c.line)
	}
	for _, c := range errorCases {
		f.Add(c.pattern, "a")
	}
	f.Fuzz(func(t *testing.T, pattern, line string) {
		if len(pattern) > 60 || len(line) > 60 || strings.Contains(pattern+line, "\n") || largeCounts.MatchString(pattern) {
			return
		}
		opts := Options{Syntax: s, KeepCR: true, Spans: true}
		alone, _, err := Compile([]string{pattern}, opts)
		re := oracle(pattern)
		switch {
		case err != nil && re != nil:
			t.Fatalf("%q: %v, but the oracle reads it", pattern, err)
		case err != nil:
			return
		}
		got := spansOf(alone, line)
		if !strings.Contains(line, "~") {
			pair, _, err := Compile([]string{pattern, "~[[:alpha:]]*"}, opts)
			if err != nil {
				t.Fatalf("%q with another: %v", pattern, err)
			}
			if both := spansOf(pair, line); !slices.EqualFunc(both, got, slices.Equal) || spansOf(pair, "~") == nil {
				t.Fatalf("%q on %q: %v alone, but %v with another", pattern, line, got, both)
			}
		}
		// On these characters, Unicode classes are the same as regexp's.
		if re != nil && !strings.ContainsFunc(line, func(c rune) bool { return c > unicode.MaxASCII || c == '\v' }) {
			if want := re.FindAllStringIndex(line, -1); !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("%q on %q: got %v, want %v", pattern, line, got, want)
			}
		}
	})
}

// largeCounts finds patterns that would only slow the fuzzer down.
var largeCounts = regexp.MustCompile(`[{,]\d{3}|(\{.*){4}`)

func FuzzGoSyntax(f *testing.F) {
	fuzzDialect(f, Default, func(pattern string) *regexp.Regexp {
		if lower := strings.ToLower(pattern); strings.Contains(lower, "[:^") && strings.Contains(lower, "i") {
			return nil // a negated Unicode class can fold into ASCII
		}
		re, _ := regexp.Compile(pattern)
		return re
	})
}

// unlikeGo finds what GNU's extended syntax and Go's POSIX one read differently.
var unlikeGo = regexp.MustCompile(`\\|\[[:.=]|\[\^?:|\{(\}|,|\d+,\d*,|\d*,?0\d|0\d)`)

func extendedOracle(pattern string) *regexp.Regexp {
	if _, err := syntax.Parse(pattern, syntax.POSIX); err != nil || unlikeGo.MatchString(pattern) {
		return nil
	}
	return regexp.MustCompilePOSIX(pattern)
}

func FuzzExtended(f *testing.F) { fuzzDialect(f, Extended, extendedOracle) }

func FuzzBasic(f *testing.F) {
	var swaps []string
	for op := range strings.SplitSeq("(){}|+?", "") {
		swaps = append(swaps, `\`+op, op, op, "["+op+"]")
	}
	toExtended := strings.NewReplacer(swaps...)
	byContext := regexp.MustCompile(`.\^|\$.|\^(\*|\\[+?{])|\[.*[(){}|+?]|\\\\`)
	intervals := regexp.MustCompile(`\\\{\d+(,\d*)?\\\}`)
	fuzzDialect(f, Basic, func(pattern string) *regexp.Regexp {
		if byContext.MatchString(pattern) || strings.Contains(intervals.ReplaceAllString(pattern, ""), `\{`) {
			return nil
		}
		return extendedOracle(toExtended.Replace(pattern))
	})
}
