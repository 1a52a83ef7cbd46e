package suite

import (
	"strings"
	"sync"

	"github.com/kleene/kleene/bench/internal/workload"
)

// The models, by names short enough for a table.
const (
	count      = workload.Count
	spans      = workload.CountSpans
	groups     = workload.CountCaptures
	grep       = workload.Grep
	grepGroups = workload.GrepCaptures
)

// A search is a built-in case. Its name starts with that of its text.
type search struct {
	name    string
	model   workload.Model
	pattern string
}

var everyday = []search{
	{"access/parse", grepGroups, `^(\S+) \S+ (\S+) \[([^\]]+)\] "(\w+) (\S+) [^"]*" (\d{3}) (\d+) "([^"]*)" "([^"]*)"$`},
	{"access/parse-lazily", grepGroups, `^(.*?) .*\[(.*?)\] "(.*?) (.*) HTTP/.*?" (\d+)`},
	{"access/server-errors", grep, `" 5\d\d \d+ `},
	{"access/ipv4", spans, `\b(?:\d{1,3}\.){3}\d{1,3}\b`},
	{"access/url", spans, `https?://[\w.-]+(?:/[^\s"]*)?`},
	{"access/query", groups, `[?&]([^=&\s]+)=([^&\s"]*)`},
	{"access/robots", grep, `(?i)bot|crawler|spider|curl|wget`},
	{"access/injection", grep, `(?i)union\s+select|<script[^>]*>|\.\./\.\./|/etc/passwd`},

	{"service/level", grep, `ERROR|FATAL`},
	{"service/error-then-cause", grep, `ERROR.*(?:refused|denied)`},
	{"service/timestamp", spans, `\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z`},
	{"service/parse", grepGroups, `^(\S+) (DEBUG|INFO|WARN|ERROR) \[([a-z]+)-(\d+)\] (.*) trace=(\S+)`},
	{"service/key-value", groups, `(\w+)=(\S+)`},
	{"service/uuid", count, `[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}`},
	{"service/email", spans, `[\w.+-]+@[\w-]+(?:\.[\w-]+)+`},
	{"service/slow", count, `\d{4,}ms\b`},

	{"json/strings", spans, `"(?:[^"\\]|\\.)*"`},
	{"json/numbers", count, `-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?`},
	{"json/field", groups, `"contact":\s*"([^"@]+)@([^"]+)"`},
	{"csv/fields", groups, `(?:"((?:[^"]|"")*)"|([^,\n]*))[,\n]`},
	{"html/tags", spans, `<[^>]+>`},
	{"html/links", groups, `(?i)<a\s[^>]*href="([^"]*)"[^>]*>(.*?)</a>`},

	{"form/email", grep, `^[\w.%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}$`},
	{"form/uuid", grep, `(?i)^[0-9a-f]{8}-[0-9a-f]{4}-[1-8][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$`},
	{"form/ipv4", grep, `^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|1?\d?\d)$`},
	{"form/host", grep, `^(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,}$`},
	{"form/identifier", grep, `^[A-Za-z_]\w*$`},
	{"form/suffix", grep, `\.(?:jpe?g|png|gif|js)$`},
	{"form/version", grepGroups, `^v?(\d+)\.(\d+)\.(\d+)(?:-([\w.]+))?(?:\+(\w+))?$`},
	{"form/url", grepGroups, `^(\w+)://([^/:]+)(?::(\d+))?([^?#]*)(?:\?([^#]*))?`},

	{"source/literal", count, `errors\.New`},
	{"source/todo", grep, `\b(?:TODO|FIXME|XXX|BUG)\b`},
	{"source/keywords", count, `\b(?:break|case|const|continue|defer|else|for|func|go|if|range|return|switch|type|var)\b`},
	{"source/identifiers", spans, `[A-Za-z_]\w*`},
	{"source/functions", groups, `(?m)^func (?:\((\w+) \*?(\w+)\) )?(\w+)\(`},
	{"source/calls", groups, `(\w+)\.(\w+)\(`},
	{"source/inner-literal", spans, `\w+Error\w*\(`},
	{"source/comments", spans, `//.*|(?s:/\*.*?\*/)`},
	{"source/trailing-space", count, `(?m)[ \t]+$`},
	{"source/long-lines", count, `(?m)^.{100,}$`},
	{"source/secrets", count, `(?i)(?:password|secret|token|api_?key)\w*\s*:?=\s*"[^"]{4,}"`},
	{"source/tokens", groups, `([A-Za-z_]\w*)|(\d[\w.]*)|("(?:[^"\\\n]|\\.)*")|(//.*)|(\s+)|(.)`},

	{"english/phrase", count, `(?i)north harbour`},
	{"english/suffix", spans, `\b[a-z]+ing\b`},
	{"english/names", groups, `([A-Z][a-z]+) ([A-Z][a-z]+)`},
	{"english/spaces", count, `\s+`},
	{"english/sentences", spans, `[A-Z][^.!?]*[.!?]`},
	{"english/near", count, `Harbour.{0,60}the|the.{0,60}Harbour`},
	{"english/no-literal", count, `\w{5}\s+\w{5}\s+\w{5}`},

	{"russian/phrase", count, `(?i)северная гавань`},
	{"russian/words", spans, `\p{Cyrillic}+`},
	{"russian/long-words", spans, `\b\w{10,}\b`},
	{"russian/endings", spans, `[а-яё]+(?:ого|ими|ая)`},
	{"russian/names", groups, `(\p{Lu}\p{Ll}+) (\p{Lu}\p{Ll}+)`},
	{"greek/phrases", count, `(?i)βόρειο λιμάνι|παλιά αγορά|δρόμος`},
	{"greek/capitalised", spans, `\p{Lu}\p{Ll}{4,}`},
	{"chinese/phrases", count, `北方港口|白银大桥|老城市场`},
	{"chinese/runs", spans, `[一-龥]+`},
	{"chinese/dates", groups, `([0-9]{4})年([0-9]{1,2})月([0-9]{1,2})日`},
	{"chinese/titles", spans, `《[^》]+》`},
}

// plain gives [Case.Plain] for the searches that need it.
var plain = map[string]string{"russian/long-words": `[\pL\pN_]{10,}`, "service/keep": `(?<=took=)\d+`}

var texts = map[string]struct {
	make    func() ([]byte, error)
	unicode bool
}{
	"access":   {make: lines(accessLine)},
	"service":  {make: lines(serviceLine)},
	"json":     {make: lines(recordLine)},
	"csv":      {make: lines(tableLine)},
	"html":     {make: lines(markupLine)},
	"form":     {make: lines(fieldLine)},
	"password": {make: lines(passwordLine)},
	"source":   {make: someSource},
	"english":  {make: once(english.prose)},
	"russian":  {once(russian.prose), true},
	"greek":    {once(greek.prose), true},
	"chinese":  {once(chinese.prose), true},
	"hindi":    {once(hindi.prose), true},
	"arabic":   {once(arabic.prose), true},
	"dna":      {make: lines(dnaLine)},
	"binary":   {make: lines(recordBytes)},
}

func once(text func() []byte) func() ([]byte, error) {
	return sync.OnceValues(func() ([]byte, error) { return text(), nil })
}

func lines(line func(random) string) func() ([]byte, error) {
	return once(func() []byte { return generate(line) })
}

func someSource() ([]byte, error) {
	text, err := goSource()
	return text[:lineOffset(text, 30_000)], err
}

// Everyday returns the built-in searches, which need no outside data.
func Everyday(keep Filter) ([]*Case, error) { return withTexts(everyday, keep) }

// withTexts returns a case for each of the searches to keep.
func withTexts(searches []search, keep Filter) (cases []*Case, err error) {
	for _, search := range searches {
		if !keep(search.name) {
			continue
		}
		textName, _, _ := strings.Cut(search.name, "/")
		text, err := texts[textName].make()
		if err != nil {
			return nil, err
		}
		c := newCase(search.name, search.model, search.pattern, text)
		c.Unicode, c.Plain = texts[textName].unicode, plain[search.name]
		cases = append(cases, c)
	}
	return cases, nil
}
