package suite

import (
	"bytes"
	"strings"

	"github.com/kleene/kleene/bench/internal/workload"
)

// looks lists common uses of Perl's syntax. A name starts with that of its text.
var looks = []struct {
	name    string
	model   workload.Model
	pattern string
}{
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
	for _, search := range looks {
		c := newCase(search.name, search.model, search.pattern, nil)
		c.Plain = plain[search.name]
		cases = append(cases, c)
	}
	if dir != "" {
		line, err := findPattern(dir, "grok.jsonl", "legacy/COMBINEDAPACHELOG")
		if err != nil {
			return nil, err
		}
		cases = append(cases, newCase("access/grok", grepGroups, line, nil))
	}
	return withTexts(cases, keep, textSize/2)
}

// withTexts returns the cases to keep, in Perl's syntax. Each gets the whole lines
// among the first size bytes of the text that starts its name.
func withTexts(all []*Case, keep Filter, size int) (cases []*Case, err error) {
	for _, c := range all {
		if !keep(c.Name) {
			continue
		}
		textName, _, _ := strings.Cut(c.Name, "/")
		text, err := texts[textName].make()
		if err != nil {
			return nil, err
		}
		c.Perl, c.Haystack = true, text[:bytes.LastIndexByte(text[:min(size, len(text))], '\n')+1]
		cases = append(cases, c)
	}
	return cases, nil
}
