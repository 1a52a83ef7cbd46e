package suite

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func all(string) bool { return true }

func writeFiles(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		name = filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// define reads a suite of one definition, given as the fields after its name.
func define(t *testing.T, fields ...string) (*Case, error) {
	cases, err := Rebar(writeFiles(t, map[string]string{
		"definitions/set/group.toml": "[[bench]]\nmodel = 'count'\nname = 'x'\n" + strings.Join(fields, "\n"),
		"regexes/words":              "\uFEFFa.b\r\nc \r\n",
		"haystacks/lines":            " zero\none\xff\ntwo\n",
	}), all)
	if err != nil {
		return nil, err
	}
	return cases[0], nil
}

func TestRebarRegex(t *testing.T) {
	for form, want := range map[string][]string{
		`'a'`:        {"a"},
		`['a', 'b']`: {"a", "b"},
		`{ patterns = ['a.', 'b'], literal = true, prepend = '^', append = '$' }`: {`^a\.$`, "^b$"},
		`{ path = 'words' }`:                                         {"a.b\r\nc"},
		`{ path = 'words', per-line = 'pattern' }`:                   {"a.b", "c "},
		`{ path = 'words', per-line = 'alternate', literal = true }`: {`(?:a\.b)|(?:c )`},
	} {
		c, err := define(t, "regex = "+form, "haystack = ''", "count = 0")
		if err != nil || !slices.Equal(c.Patterns, want) || c.Name != "set/group/x" {
			t.Errorf("regex = %s: got %+v, %v, want %q", form, c, err, want)
		}
	}
}

func TestRebarHaystack(t *testing.T) {
	for form, want := range map[string]string{
		`'text'`: "text",
		`{ contents = ' a ', trim = true, repeat = 3, prepend = '<', append = '>' }`: "<aaa>",
		`{ path = 'lines' }`: " zero\none\xff\ntwo\n",
		`{ path = 'lines', line-start = 1, line-end = 2, utf8-lossy = true }`: "one\uFFFD\n",
		`{ path = 'lines', line-start = 2, line-end = 9 }`:                    "two\n",
		`{ path = 'lines', line-end = 0 }`:                                    "",
	} {
		c, err := define(t, "regex = 'a'", "haystack = "+form, "count = 0")
		if err != nil || string(c.Haystack) != want {
			t.Errorf("haystack = %s: got %+v, %v, want %q", form, c, err, want)
		}
	}
}

func TestRebarCounts(t *testing.T) {
	c, err := define(t, "regex = 'a'", "haystack = 'a'", "count = [{ engine = 'hyper|x', count = 9 }, { engine = '.*', count = 1 }]")
	if err != nil {
		t.Fatal(err)
	}
	for engine, want := range map[string]int{"hyper": 9, "hyperscan": 1, "kleene": 1} {
		if got, ok := c.Want(engine); !ok || got != want {
			t.Errorf("Want(%q) = %d, %v, want %d", engine, got, ok, want)
		}
	}
}

func TestRebarErrors(t *testing.T) {
	for want, fields := range map[string][]string{
		"group.toml: toml: line 4":   {"regex = "},
		"group/x: regex: needs":      {"haystack = 'a'", "count = 1"},
		"regexes/absent":             {"regex = { path = 'absent' }", "haystack = 'a'", "count = 1"},
		`per-line is "each"`:         {"regex = { path = 'words', per-line = 'each' }", "haystack = 'a'", "count = 1"},
		"haystack: needs":            {"regex = 'a'", "count = 1"},
		"repeat is -1":               {"regex = 'a'", "haystack = { contents = 'a', repeat = -1 }", "count = 1"},
		"repeat is 2000000000":       {"regex = 'a'", "haystack = { contents = 'a', repeat = 2000000000 }", "count = 1"},
		"count: needs a number":      {"regex = 'a'", "haystack = 'a'"},
		"count: error parsing regex": {"regex = 'a'", "haystack = 'a'", "count = [{ engine = '(', count = 1 }]"},
	} {
		if _, err := define(t, fields...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", fields, err, want)
		}
	}
}

func TestAbsentHaystack(t *testing.T) {
	c, err := define(t, "regex = 'a'", "haystack = { path = 'absent.py' }", "count = 1")
	if err != nil {
		t.Fatal(err)
	}
	if _, known := c.Want("kleene"); known || c.StandsFor != "absent.py" {
		t.Errorf("count known: %v, StandsFor = %q", known, c.StandsFor)
	}
	if n := bytes.Count(c.Haystack, []byte("\n")); n < 200_000 || utf8.RuneCount(c.Haystack) != len(c.Haystack) {
		t.Errorf("the stand-in has %d lines, or is not ASCII", n)
	}
}

func TestAgents(t *testing.T) {
	read := func(rules string) (*Case, error) {
		return Agents(writeFiles(t, map[string]string{"patterns.txt": rules, "agents.txt": "one\n"}))
	}
	for _, rules := range []string{"a\nb ", "a\r \rb ", "\uFEFFa\r\n\r\nb \r\n", "\xff\xfea\x00\n\x00b\x00 \x00"} {
		if c, err := read(rules); err != nil || !slices.Equal(c.Patterns, []string{"a", "b "}) {
			t.Errorf("rules %q: got %+v, %v", rules, c, err)
		}
	}
	for rules, want := range map[string]string{"a\n(": "patterns.txt:2: ", "\n": "empty", "a\x00": "UTF-8"} {
		if _, err := read(rules); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("rules %q: error %v, want %q", rules, err, want)
		}
	}
}

// A search that finds nothing times only the way in which it gives up.
func TestBuiltInSearchesFindSomething(t *testing.T) {
	cases, err := Everyday(all)
	if err != nil {
		t.Fatal(err)
	}
	clean := []string{"access/injection", "source/trailing-space", "source/secrets"}
	seen := map[string]bool{}
	for _, c := range append(cases, Family(all)...) {
		if seen[c.Name] {
			t.Errorf("two cases are named %s", c.Name)
		}
		seen[c.Name] = true
		re := regexp.MustCompile(cmp.Or(c.Plain, c.Patterns[0]))
		if !slices.Contains(clean, c.Name) && !slices.ContainsFunc(bytes.SplitAfter(c.Haystack, []byte("\n")), func(line []byte) bool {
			return re.Match(line) || re.Match(bytes.TrimSpace(line))
		}) {
			t.Errorf("%s finds nothing", c.Name)
		}
	}
}

func TestTextsAreDeterministic(t *testing.T) {
	if !bytes.Equal(generate(fieldLine), generate(fieldLine)) || !bytes.Equal(RandomLines("ab", 2), RandomLines("ab", 2)) {
		t.Error("two texts from one seed differ")
	}
}
