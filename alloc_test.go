package kleene_test

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene"
)

// A sample holds arguments that are made before allocations are counted.
type sample struct {
	s, template string
	b, repl     []byte
	dst         []byte
	match       []int
	reader      strings.Reader
}

func (in *sample) rewound() *strings.Reader {
	in.reader.Reset(in.s)
	return &in.reader
}

func same[T string | []byte](match T) T { return match }

// bareCalls call each method and do nothing else. Through the interface, the
// results are on the heap although they are dropped.
var bareCalls = map[string]func(re api, in *sample){
	"AppendText":                 func(re api, in *sample) { _, _ = re.AppendText(in.dst) },
	"Expand":                     func(re api, in *sample) { re.Expand(in.dst, in.repl, in.b, in.match) },
	"ExpandString":               func(re api, in *sample) { re.ExpandString(in.dst, in.template, in.s, in.match) },
	"Find":                       func(re api, in *sample) { re.Find(in.b) },
	"FindAll":                    func(re api, in *sample) { re.FindAll(in.b, -1) },
	"FindAllIndex":               func(re api, in *sample) { re.FindAllIndex(in.b, -1) },
	"FindAllString":              func(re api, in *sample) { re.FindAllString(in.s, -1) },
	"FindAllStringIndex":         func(re api, in *sample) { re.FindAllStringIndex(in.s, -1) },
	"FindAllStringSubmatch":      func(re api, in *sample) { re.FindAllStringSubmatch(in.s, -1) },
	"FindAllStringSubmatchIndex": func(re api, in *sample) { re.FindAllStringSubmatchIndex(in.s, -1) },
	"FindAllSubmatch":            func(re api, in *sample) { re.FindAllSubmatch(in.b, -1) },
	"FindAllSubmatchIndex":       func(re api, in *sample) { re.FindAllSubmatchIndex(in.b, -1) },
	"FindIndex":                  func(re api, in *sample) { re.FindIndex(in.b) },
	"FindReaderIndex":            func(re api, in *sample) { re.FindReaderIndex(in.rewound()) },
	"FindReaderSubmatchIndex":    func(re api, in *sample) { re.FindReaderSubmatchIndex(in.rewound()) },
	"FindString":                 func(re api, in *sample) { re.FindString(in.s) },
	"FindStringIndex":            func(re api, in *sample) { re.FindStringIndex(in.s) },
	"FindStringSubmatch":         func(re api, in *sample) { re.FindStringSubmatch(in.s) },
	"FindStringSubmatchIndex":    func(re api, in *sample) { re.FindStringSubmatchIndex(in.s) },
	"FindSubmatch":               func(re api, in *sample) { re.FindSubmatch(in.b) },
	"FindSubmatchIndex":          func(re api, in *sample) { re.FindSubmatchIndex(in.b) },
	"LiteralPrefix":              func(re api, _ *sample) { re.LiteralPrefix() },
	"MarshalText":                func(re api, _ *sample) { _, _ = re.MarshalText() },
	"Match":                      func(re api, in *sample) { re.Match(in.b) },
	"MatchReader":                func(re api, in *sample) { re.MatchReader(in.rewound()) },
	"MatchString":                func(re api, in *sample) { re.MatchString(in.s) },
	"NumSubexp":                  func(re api, _ *sample) { re.NumSubexp() },
	"ReplaceAll":                 func(re api, in *sample) { re.ReplaceAll(in.b, in.repl) },
	"ReplaceAllFunc":             func(re api, in *sample) { re.ReplaceAllFunc(in.b, same) },
	"ReplaceAllLiteral":          func(re api, in *sample) { re.ReplaceAllLiteral(in.b, in.repl) },
	"ReplaceAllLiteralString":    func(re api, in *sample) { re.ReplaceAllLiteralString(in.s, in.template) },
	"ReplaceAllString":           func(re api, in *sample) { re.ReplaceAllString(in.s, in.template) },
	"ReplaceAllStringFunc":       func(re api, in *sample) { re.ReplaceAllStringFunc(in.s, same) },
	"Split":                      func(re api, in *sample) { re.Split(in.s, -1) },
	"String":                     func(re api, _ *sample) { _ = re.String() },
	"SubexpIndex":                func(re api, _ *sample) { re.SubexpIndex("x") },
	"SubexpNames":                func(re api, _ *sample) { re.SubexpNames() },
}

// allocations counts those of a call once the pattern is warm.
func allocations(t *testing.T, call func()) float64 {
	if raceDetector() {
		t.Skip("the race detector makes a sync.Pool drop items at random")
	}
	for range 20 {
		call()
	}
	return testing.AllocsPerRun(10, call)
}

// busy has re search until it has built all that it will for a text.
func busy(re *kleene.Regexp, text string) *kleene.Regexp {
	re.CountString(strings.Repeat(text+" 12-31 ", 1<<13))
	for range 2100 {
		re.MatchString(text)
	}
	re.FindAllStringSubmatchIndex(text, -1)
	return re
}

func TestNoMethodAllocatesMoreThanRegexps(t *testing.T) {
	for method := range reflect.TypeFor[api]().Methods() {
		if bareCalls[method.Name] == nil && !slices.Contains([]string{"Longest", "UnmarshalText"}, method.Name) {
			t.Errorf("no test counts the allocations of %s", method.Name)
		}
	}
	for _, expr := range []string{`\d+-\d+`, `(?P<x>\d+)-(\d+)`, `(\d)(\d)(-)(\d)(\d)` + strings.Repeat(`()`, 20)} {
		for _, text := range []string{"", "no match", "12-31", "on 12-31 or so", "12-31, 10-15", strings.Repeat("12-31 ", 10), strings.Repeat("12-31 ", 50)} {
			ours, theirs := busy(kleene.MustCompile(expr), text), regexp.MustCompile(expr)
			for _, template := range []string{"", "<$0>", "$2/${x}", "$1 $2 $1 $2 $1, which is too long for the stack"} {
				in := &sample{s: text, template: template, b: []byte(text), repl: []byte(template), dst: make([]byte, 0, 200)}
				in.match = theirs.FindStringSubmatchIndex(text)
				for method, call := range bareCalls {
					if template != "" && !strings.HasPrefix(method, "Replace") && !strings.HasPrefix(method, "Expand") {
						continue
					}
					got, want := allocations(t, func() { call(ours, in) }), allocations(t, func() { call(theirs, in) })
					if got > want {
						t.Errorf("%.20q.%s(%.20q, template %q) makes %v allocations, and regexp's %v", expr, method, text, template, got, want)
					}
				}
			}
		}
	}
}

var keptString string

func TestAllocationsOnALine(t *testing.T) {
	const hit, miss = "from 12-31 to 1-15, or so", "not before the spring"
	re := busy(kleene.MustCompile(`(\d+)-(\d+)`), hit)
	for name, c := range map[string]struct {
		call func()
		want float64
	}{
		"replacing nothing": {func() { keptString = re.ReplaceAllString(miss, "$2.$1.") }, 0},
		"replacing":         {func() { keptString = re.ReplaceAllString(hit, "day $2 of month $1") }, 1},
		"splitting":         {func() { keptString = re.Split(hit, -1)[0] }, 1},
		"quoting nothing":   {func() { keptString = kleene.QuoteMeta(miss) }, 0},
		"quoting":           {func() { keptString = kleene.QuoteMeta("www.example.com/(a+b)?c") }, 1},
		"iterating": {func() {
			for match := range re.AllString(hit) {
				keptString = match
			}
		}, 0},
	} {
		if got := allocations(t, c.call); got != c.want {
			t.Errorf("%s makes %v allocations, want %v", name, got, c.want)
		}
	}
}

func TestCompilingAllocatesNoMoreThanRegexp(t *testing.T) {
	for _, expr := range everydayExprs {
		got, want := allocations(t, func() { kleene.MustCompile(expr) }), allocations(t, func() { regexp.MustCompile(expr) })
		if got > want {
			t.Errorf("%#q makes %v allocations, and in regexp %v", expr, got, want)
		}
	}
}
