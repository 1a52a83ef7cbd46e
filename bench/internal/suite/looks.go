package suite

import (
	"bytes"
	"slices"
)

// looks lists common uses of Perl's syntax.
var looks = []search{
	{"access/status", spans, `(?<=" )\d{3}(?= )`},
	{"access/in-brackets", spans, `(?<=\[)[^\]]+(?=\])`},
	{"access/whole-address", spans, `(?<![\d.])(?:\d{1,3}\.){3}\d{1,3}(?![\d.])`},
	{"json/value", spans, `(?<="contact":")[^"]*(?=")`},
	{"html/between-tags", spans, `(?<=>)[^<>\n]+(?=<)`},
	{"service/keep", spans, `took=\K\d+`},

	{"password/four-kinds", grep, `^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,}$`},
	{"password/banned-words", grep, `(?i)^(?!.*(?:password|qwerty|1234))(?=.*\d)\S{8,64}$`},
	{"service/lacks-word", grep, `^(?!.*DEBUG).*$`},
	{"service/lacks-word-stepwise", grep, `^(?:(?!DEBUG).)*$`},

	{"csv/thousands", count, `(?<=\d)(?=(?:\d{3})+(?!\d))`},
	{"csv/commas-outside-quotes", count, `(?m),(?=(?:[^"\n]*"[^"\n]*")*[^"\n]*$)`},
	{"source/camel-case", count, `(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])`},
	{"json/unescaped-quotes", count, `(?<!\\)"`},

	{"json/possessive-strings", spans, `"(?:[^"\\]++|\\.)*+"`},
	{"source/atomic-keywords", spans, `\b(?>interface|int64|int32|int|import|if)\b`},
	{"source/called-names", spans, `\b[A-Za-z_]\w*+(?=\s*\()`},
}

// Looks returns the built-in searches in Perl's syntax. If dir is not "", it adds
// the pattern for a line of an access log from grok.jsonl there.
func Looks(dir string, keep Filter) (cases []*Case, err error) {
	searches := slices.Clip(looks)
	if dir != "" {
		line, err := findPattern(dir, "grok.jsonl", "legacy/COMBINEDAPACHELOG")
		if err != nil {
			return nil, err
		}
		searches = append(searches, search{"access/grok", grepGroups, line})
	}
	return inPerl(searches, keep, textSize/2)
}

// inPerl is withTexts for Perl's syntax. Each case gets the whole lines among the
// first size bytes of its text.
func inPerl(searches []search, keep Filter, size int) ([]*Case, error) {
	cases, err := withTexts(searches, keep)
	for _, c := range cases {
		c.Perl, c.Haystack = true, c.Haystack[:bytes.LastIndexByte(c.Haystack[:min(size, len(c.Haystack))], '\n')+1]
	}
	return cases, err
}
