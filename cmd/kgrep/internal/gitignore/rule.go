package gitignore

import (
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/glob"
)

// A rule is one line of an ignore file.
type rule struct {
	pattern  glob.Path
	anchored bool // it matches a path, not only a name
	dirOnly  bool
	negated  bool
}

func parse(text string, folds bool) (rules []rule) {
	for line := range strings.SplitSeq(text, "\n") {
		if line = trimSpaces(strings.TrimSuffix(line, "\r")); line != "" && line[0] != '#' {
			rules = append(rules, parseRule(line, folds))
		}
	}
	return rules
}

func parseRule(line string, folds bool) (r rule) {
	line, r.negated = strings.CutPrefix(line, "!")
	line, r.dirOnly = strings.CutSuffix(line, "/")
	r.anchored = strings.Contains(line, "/")
	r.pattern = glob.CompilePath(strings.TrimPrefix(line, "/"), folds)
	return r
}

// A Verdict is what rules say of a name.
type Verdict uint8

// The verdicts.
const (
	Unmentioned Verdict = iota
	Ignored
	Wanted // a rule with a ! has the last word
)

// judge applies the last of the rules that matches a path, which starts in their directory.
func judge(rules []rule, path []string, isDir bool) Verdict {
	for i := len(rules) - 1; i >= 0; i-- {
		if r := &rules[i]; r.matches(path, isDir) {
			return r.verdict()
		}
	}
	return Unmentioned
}

func (r *rule) matches(path []string, isDir bool) bool {
	if !r.anchored {
		path = path[len(path)-1:]
	}
	return (isDir || !r.dirOnly) && r.pattern.Match(path)
}

func (r *rule) verdict() Verdict {
	if r.negated {
		return Wanted
	}
	return Ignored
}

// trimSpaces drops trailing spaces, but not one that a backslash protects.
func trimSpaces(line string) string {
	trimmed := strings.TrimRight(line, " ")
	backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`))
	return line[:min(len(line), len(trimmed)+backslashes%2)]
}
