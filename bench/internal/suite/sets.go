package suite

import (
	"bytes"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/kleene/kleene/bench/internal/workload"
)

// ruleShapes turn a name into a rule.
var ruleShapes = []struct {
	name, format string
	sizes        []int
}{
	{"names", `%s`, []int{3, 40, 300, 3000}},
	{"assigned", `(?i)\b%s\s*[:=]\s*\w{8,}`, []int{3, 40, 300, 3000}},
	{"gap", `(?i)[\w.-]{0,50}?(?:%s)[\w .-]{0,20}[:=]\s{0,5}["']?([a-z0-9]{32})(?:["'\s;]|$)`, []int{40, 300}},
}

// Sets returns many rules on a long text, where each rule's own matches count. The
// built-in rules are made of names from Go's source. rulesFile may name more, one
// to a line. Each row has a twin in whose text matches have been planted.
func Sets(rulesFile string, keep Filter) (cases []*Case, err error) {
	source, err := goSource()
	if err != nil {
		return nil, err
	}
	names, source := namesIn(source), source[:lineOffset(source, 30_000)]
	add := func(name string, model workload.Model, rules []string, text func() []byte) {
		if keep(name) {
			cases = append(cases, &Case{Workload: workload.Workload{Name: name, Model: model, Patterns: rules, Haystack: text()}})
		}
	}
	search := func(name string, rules []string, text []byte) {
		add(name, workload.CountEach, rules, func() []byte { return text })
		add(name+"/planted", workload.CountEach, rules, func() []byte { return plant(text, rules) })
	}
	noText := func() []byte { return []byte("-") }
	for _, shape := range ruleShapes {
		for _, n := range shape.sizes {
			rules := make([]string, n)
			for i := range rules {
				rules[i] = fmt.Sprintf(shape.format, names[i])
			}
			before := len(cases)
			search(fmt.Sprint(shape.name, "/", n), rules, source)
			for _, c := range cases[before:] {
				c.Counts = []Count{{notHyperscan, countNear(names, rules, c.Haystack)}}
			}
			if n == 300 {
				add(fmt.Sprint("compile/", shape.name, "/", n), workload.Compile, rules, noText)
			}
		}
	}
	if rulesFile == "" {
		return cases, nil
	}
	rules, err := readRules(rulesFile)
	if err != nil {
		return nil, err
	}
	search("rules/source", rules, source)
	search("rules/prose", rules, english.prose())
	add("compile/rules", workload.Compile, rules, noText)
	return cases, nil
}

// notHyperscan matches the engines that count matches, and the empty name that stands for all such.
var notHyperscan = regexp.MustCompile(`^(?:kleene.*|purego|)$`)

// countNear has package regexp count the matches of each rule in the lines around its
// name. On all of the text it would take a quarter of an hour.
func countNear(names, rules []string, text []byte) (n int) {
	const margin = 200 // bytes
	lower := bytes.ToLower(text)
	for i, rule := range rules {
		re, name := regexp.MustCompile(rule), []byte(strings.ToLower(names[i]))
		start, end := 0, 0 // of the lines in hand
		for pos := 0; ; pos++ {
			skip := bytes.Index(lower[pos:], name)
			if skip < 0 {
				break
			}
			pos += skip
			if from := bytes.LastIndexByte(text[:max(pos-margin, 0)], '\n') + 1; from >= end {
				n, start = n+len(re.FindAllIndex(text[start:end], -1)), from
			}
			end = min(pos+margin, len(text)-1)
			end += bytes.IndexByte(text[end:], '\n') + 1
		}
		n += len(re.FindAllIndex(text[start:end], -1))
	}
	return n
}

// namesIn returns the distinct identifiers of six letters or more, in no order.
func namesIn(source []byte) []string {
	names := regexp.MustCompile(`\b[A-Za-z]\w{5,}`).FindAllString(string(source[:len(source)/2]), -1)
	slices.Sort(names)
	names = slices.Compact(names)
	newRandom().Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	return names
}

// plant returns text with a string of one of the rules after every 30th line.
func plant(text []byte, rules []string) (planted []byte) {
	const every = 30
	w := writer{random: newRandom()}
	for lines := range slices.Chunk(slices.Collect(bytes.Lines(text)), every) {
		planted = append(planted, slices.Concat(lines...)...)
		if tree, err := syntax.Parse(rules[w.IntN(len(rules))], syntax.Perl); err == nil {
			planted = append(planted, strings.ToValidUTF8(string(w.spell(nil, tree)), "")+"\n"...)
		}
	}
	return planted
}
