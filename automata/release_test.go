package automata_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// The files of testdata/release are as the first release wrote them. Never write them anew.
func TestFilesOfTheFirstReleaseOpen(t *testing.T) {
	numbered := func(n int) []string { return []string{"1", "2", "3", "4", "5", "6", "7", "8", "9"}[:n] }
	files := map[string]struct {
		language string
		states   []string
	}{
		"dfa.txt":        {`(0|1(01*0)*1)*`, numbered(3)},
		"nfa.txt":        {`(?i)k[ #,]*\d+|ε\pN?`, slices.Insert(numbered(9), 1, "10")},
		"steps.txt":      {`[ab]*ab`, numbered(3)},
		"lookalikes.txt": {`[ΛɛϕU$][⋃∨•⋆]\+`, numbered(4)},
		"empty.txt":      {`[^\s\S]`, numbered(1)},
		"names.txt":      {`a(b|-0>)`, []string{"1", "Q0", "final", "q0", "state", "{q1,q2}"}},
		"dfa.jff":        {`(0|1(01*0)*1)*`, numbered(3)},
		"nfa.jff":        {`[a-z]+[\[λ<,]?`, numbered(5)},
	}
	paths := must(filepath.Glob("testdata/release/*"))
	if len(paths) != len(files) {
		t.Errorf("there are %d files, want %d", len(paths), len(files))
	}
	for _, path := range paths {
		want := files[filepath.Base(path)]
		for _, opts := range []options{{}, {Textbook: true, SplitCommas: true, AsWritten: true}} {
			opts.Warn = func(message string) { t.Errorf("%s: %s", path, message) }
			a := read(t, string(must(os.ReadFile(path))), opts)
			checkSame(t, path, a, compile(t, want.language, options{}))
			if got := slices.Sorted(slices.Values(names(a))); !slices.Equal(got, want.states) {
				t.Errorf("%s has the states %q, want %q", path, got, want.states)
			}
		}
	}
}
