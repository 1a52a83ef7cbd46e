package suite

import (
	"errors"
	"path"
	"regexp/syntax"
	"strings"
)

// Tokenizers returns searches of prose and of source code for the patterns of
// tokenizers.jsonl in dir. It leaves out repeats, and those that package regexp takes.
func Tokenizers(dir string, keep Filter) (cases []*Case, err error) {
	if dir == "" {
		return nil, errors.New("the tokenizers suite needs -perl, the directory of tokenizers.jsonl")
	}
	entries, err := readCorpus(dir, "tokenizers.jsonl")
	if err != nil {
		return nil, err
	}
	var searches []search
	unicode := map[string]bool{}
	for _, text := range []string{"english", "russian", "chinese", "source"} {
		seen := map[string]bool{}
		for _, e := range entries {
			if _, err := syntax.Parse(e.Pattern, syntax.Perl); err == nil || seen[e.Pattern] {
				continue
			}
			seen[e.Pattern] = true
			unicode[e.Pattern] = strings.Contains(e.Flags, "u")
			searches = append(searches, search{path.Join(text, e.Source), spans, e.Pattern})
		}
	}
	cases, err = inPerl(searches, keep, textSize/4)
	for _, c := range cases {
		c.Unicode = unicode[c.Patterns[0]]
	}
	return cases, err
}
