package gitignore

import (
	"errors"
	"os"
	"os/user"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// ignores tries a path, which ends with a slash if it is a directory's.
func ignores(rules, path string) bool {
	path, isDir := strings.CutSuffix(path, "/")
	elements := strings.Split(path, "/")
	last := len(elements) - 1
	s := Scope{Sources: Sources{Git: true}, path: elements[:last]}
	s.lists[ofGit] = []list{newList(0, parse(rules, false))}
	return s.Judge(elements[last], isDir) == Ignored
}

var cases = []struct {
	rules, path string
	want        bool
}{
	{"a", "x/a", true},
	{"/a", "x/a", false},
	{"x/a", "y/x/a", false},
	{"a/", "a", false},
	{"a/", "x/a/", true},
	{"*\n!a", "a", false},
	{"!a\n*", "a", true},
	{"a\n!x/a\ny/a", "x/a", false},
	{"!a\nx/*\n!a/", "x/a", true},
	{"#a", "#a", false},
	{`\#a`, "#a", true},
	{"a  \r\n", "a", true},
	{`a\  `, "a ", true},
	{`a\\ `, `a\`, true},
	{"!.git", ".git/", true},
}

func TestIgnores(t *testing.T) {
	for _, c := range cases {
		if got := ignores(c.rules, c.path); got != c.want {
			t.Errorf("%q on %q: got %v", c.rules, c.path, got)
		}
		if got := ignores(strings.Repeat("other\n", minIndexed)+c.rules, c.path); got != c.want {
			t.Errorf("%q on %q, with an index: got %v", c.rules, c.path, got)
		}
	}
}

func TestWorkTreeAndNestedRepository(t *testing.T) {
	top := t.TempDir()
	t.Setenv("HOME", top)
	t.Setenv("XDG_CONFIG_HOME", top)
	for name, text := range map[string]string{
		"main/.git/info/exclude":          "shared\n",
		"main/.git/worktrees/w/commondir": "../..\n",
		"w/.git":                          "gitdir: ../main/.git/worktrees/w\n",
		"w/.gitignore":                    "\ufeffouter\n",
		"w/plain/file":                    "",
		"w/nested/.git/HEAD":              "",
	} {
		path := filepath.Join(top, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for dir, want := range map[string]bool{"plain": true, "nested": false} {
		dir = filepath.Join(top, "w", dir)
		s, name, err := Above(dir, Sources{Git: true})
		if err == nil {
			s, err = s.Enter(dir, name, func(string) bool { return true })
		}
		if err != nil || (s.Judge("outer", false) == Ignored) != want || (s.Judge("shared", false) == Ignored) != want {
			t.Errorf("%s: want both names ignored to be %v; error %v", dir, want, err)
		}
	}
}

func TestRulesAreBounded(t *testing.T) {
	half := "#" + strings.Repeat("*", maxParts/2+1) + "\n"
	for name, c := range map[string]struct {
		outer, inner string
		innerSize    int64 // if it is padded with NULs
		want         error
	}{
		"within the limits": {inner: half},
		"many lines":        {inner: strings.Repeat("\n", maxParts), want: errTooLarge},
		"many wildcards":    {inner: half + half, want: errTooLarge},
		"with those above":  {outer: half, inner: half, want: errTooLarge},
		"many bytes":        {innerSize: maxBytes + 1, want: errTooLarge},
	} {
		s, dir := Scope{Sources: Sources{Ripgrep: true}}, t.TempDir()
		enter := func(text string, size int64) (err error) {
			file := filepath.Join(dir, ".ignore")
			if err := errors.Join(os.WriteFile(file, []byte(text), 0o666), os.Truncate(file, max(size, int64(len(text))))); err != nil {
				t.Fatal(err)
			}
			s, err = s.Enter(dir, "dir", func(name string) bool { return name == ".ignore" })
			return err
		}
		if err := errors.Join(enter("outer\n"+c.outer, 0), enter("inner\n"+c.inner, c.innerSize)); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
		if s.Judge("outer", false) != Ignored || (s.Judge("inner", false) == Ignored) != (c.want == nil) {
			t.Errorf("%s: only a file past the limit may lose its rules", name)
		}
	}
}

func TestLongListIsIndexed(t *testing.T) {
	l := newList(0, parse(strings.Repeat("x/a\n", minIndexed)+"b\n*.o\n", false))
	if !slices.Equal(l.byName["b"], []int32{minIndexed}) || !slices.Equal(l.others, []int32{minIndexed + 1}) {
		t.Errorf("the name b meets the rules %v and %v", l.byName["b"], l.others)
	}
}

func TestConfigurationIsBounded(t *testing.T) {
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	t.Setenv("GIT_CONFIG_GLOBAL", "")
	for name, c := range map[string]struct {
		config string
		want   error
	}{
		"many includes":    {"[include]\n" + strings.Repeat("path=none\n", maxIncludes), nil},
		"too many":         {"[includeIf \"onbranch:x\"]\n" + strings.Repeat("path=none\n", maxIncludes+1), errConfigTooLarge},
		"a loop":           {"[include]\npath=config\npath=config\n", errConfigTooLarge},
		"a large loop":     {"[include]\npath=config\n#" + strings.Repeat(" ", maxBytes/2), errConfigTooLarge},
		"a long section":   {"[" + strings.Repeat("S", 1<<20) + "]\n" + strings.Repeat("key\n", 100_000), nil},
		"a long condition": {"[includeIf \"gitdir:" + strings.Repeat("*", maxCondition) + "\"]\npath=config\n", nil},
	} {
		top := t.TempDir()
		config := filepath.Join(top, ".git", "config")
		if err := errors.Join(os.Mkdir(filepath.Dir(config), 0o777), os.WriteFile(config, []byte(c.config+"\n[core]\nignoreCase\n"), 0o666)); err != nil {
			t.Fatal(err)
		}
		if r := openRepository(top); !errors.Is(r.err, c.want) || !r.ignoreCase {
			t.Errorf("%s: got %v, and ignoreCase is %v", name, r.err, r.ignoreCase)
		}
	}
}

func TestExpandHome(t *testing.T) {
	t.Setenv("HOME", "/home/me")
	cases := map[string]string{"~/a": "/home/me/a", "a/~": "a/~", "~no.such.user/a": "/home/no.such.user/a"}
	if root, err := user.Lookup("root"); err == nil && runtime.GOOS == "linux" {
		cases["~root/a"] = root.HomeDir + "/a"
	}
	for path, want := range cases {
		if got := filepath.ToSlash(expandHome(path)); got != want {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
}

// Whatever the rules say, a later one overrides them and a comment does not.
func FuzzRules(f *testing.F) {
	for _, c := range cases {
		f.Add(c.rules, c.path)
	}
	f.Add("[core]\n excludesFile = \"a\\\"\" ; b", "a")
	f.Fuzz(func(t *testing.T, rules, path string) {
		if all := slices.Collect(parseConfig(rules + "\n\n[core]\nexcludesfile=last")); all[len(all)-1] != (setting{"core", "excludesfile", "", "last"}) {
			t.Errorf("after %q, the last setting is %q", rules, all[len(all)-1])
		}
		if ignores(rules+"\n#*", path) != ignores(rules, path) || !ignores(rules+"\n*", path) ||
			ignores(rules+"\n!*", path) != ignores("", path) {
			t.Errorf("%q on %q reaches into the next line", rules, path)
		}
	})
}
