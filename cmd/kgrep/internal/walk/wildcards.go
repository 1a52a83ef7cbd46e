package walk

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/glob"
)

// ExpandWildcards does what the shells of Windows leave to each program: it replaces an
// operand such as *.txt by the paths that it matches, if there are any.
func ExpandWildcards(operands []string) (paths []string) {
	for _, operand := range operands {
		matches := expand(operand)
		if matches == nil {
			matches = []string{operand}
		}
		paths = append(paths, matches...)
	}
	return paths
}

// expand knows only * and ?, ignores case, and takes *.* for any name, as Windows does.
func expand(pattern string) (paths []string) {
	volume := len(filepath.VolumeName(pattern)) // it may have a ?, as in \\?\C:
	wildcard := strings.IndexAny(pattern[volume:], "*?")
	if wildcard < 0 {
		if _, err := os.Lstat(pattern); err != nil {
			return nil
		}
		return []string{pattern}
	}
	dir, _ := filepath.Split(pattern[:volume+wildcard])
	name, rest := pattern[len(dir):], ""
	if i := strings.IndexAny(name, "/"+separator); i >= 0 {
		name, rest = name[:i], name[i:]
	}
	if name == "*.*" {
		name = "*"
	}
	g := glob.Compile(strings.ReplaceAll(strings.ToLower(name), "[", "[[]"))
	entries, _ := os.ReadDir(cmp.Or(dir, ".")) // the operand stays, and the search says what is wrong
	for _, e := range entries {
		// No name has a wildcard on Windows. Elsewhere such a one would match itself for ever.
		if g.Match(strings.ToLower(e.Name())) && !strings.ContainsAny(e.Name(), "*?") {
			paths = append(paths, expand(dir+e.Name()+rest)...)
		}
	}
	return paths
}
