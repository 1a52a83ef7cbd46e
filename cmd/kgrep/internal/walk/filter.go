package walk

import (
	"os"
	"slices"

	"github.com/kleene/kleene/cmd/kgrep/internal/glob"
)

// A Filter picks names by globs. The last glob that matches decides. If none
// does, a name passes unless the first glob is one to include.
type Filter struct{ rules []rule }

type rule struct {
	glob    glob.Glob
	include bool
}

// Add appends a glob that includes or excludes what it matches.
func (f *Filter) Add(pattern string, include bool) {
	f.rules = append(f.rules, rule{glob.Compile(pattern), include})
}

// admits tries the globs on path and on each part of it that follows a slash.
func (f *Filter) admits(path string) bool {
	for _, r := range slices.Backward(f.rules) {
		for i := range len(path) {
			startsName := i == 0 || os.IsPathSeparator(path[i-1]) && !os.IsPathSeparator(path[i])
			if startsName && r.glob.Match(path[i:]) {
				return r.include
			}
		}
	}
	return len(f.rules) == 0 || !f.rules[0].include
}
