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

func parse(text string) (rules []rule) {
	for line := range strings.SplitSeq(text, "\n") {
		line = trimSpaces(strings.TrimSuffix(line, "\r"))
		if line == "" || line[0] == '#' {
			continue
		}
		var r rule
		line, r.negated = strings.CutPrefix(line, "!")
		line, r.dirOnly = strings.CutSuffix(line, "/")
		r.anchored = strings.Contains(line, "/")
		r.pattern = glob.CompilePath(strings.TrimPrefix(line, "/"))
		rules = append(rules, r)
	}
	return rules
}

// trimSpaces drops trailing spaces, but not one that a backslash protects.
func trimSpaces(line string) string {
	trimmed := strings.TrimRight(line, " ")
	backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`))
	return line[:min(len(line), len(trimmed)+backslashes%2)]
}
