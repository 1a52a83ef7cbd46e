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
	for _, text := range []string{"english", "russian", "chinese", "source"} {
		seen := map[string]bool{}
		for _, e := range entries {
			if _, err := syntax.Parse(e.Pattern, syntax.Perl); err == nil || seen[e.Pattern] {
				continue
			}
			seen[e.Pattern] = true
			c := newCase(path.Join(text, e.Source), spans, e.Pattern, nil)
			c.Unicode = strings.Contains(e.Flags, "u")
			cases = append(cases, c)
		}
	}
	return withTexts(cases, keep, textSize/4)
}
