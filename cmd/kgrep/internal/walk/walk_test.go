package walk

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The rules for Windows are plain functions, so that any system can test them.

func TestExpandWildcards(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.txt", "B.TXT", "[c].txt", "notes", "src/d.txt"} {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for operand, want := range map[string]string{
		"*.txt": "B.TXT [c].txt a.txt", "?.txt": "B.TXT a.txt", "[c]*": "[c].txt", "*.*": "B.TXT [c].txt a.txt notes src",
		"s*/*.txt": "src/d.txt", "*/d.txt": "src/d.txt", "*.go": "*.go", "-": "-", "missing": "missing",
	} {
		if got := ExpandWildcards([]string{operand}); !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%s: got %q, want %s", operand, got, want)
		}
	}
}

func TestPrefixOf(t *testing.T) {
	for _, c := range []struct{ path, volume, want string }{
		{"C:", "C:", "C:"}, {"C:/", "C:", "C:" + separator}, {"C:a", "C:", "C:a" + separator},
		{"a:", "", "a:" + separator}, {"//host/share", "//host/share", "//host/share" + separator},
	} {
		if got := prefixOf(c.path, c.volume); got != c.want {
			t.Errorf("%s: got %s, want %s", c.path, got, c.want)
		}
	}
}
