//go:build unix

package main

import (
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	trials = flag.Int("trials", sized(40, 200), "how many random commands to compare with GNU grep, and fewer with git and ripgrep")
	seed   = flag.Uint64("seed", 1, "of those commands")
)

func TestAgainstGNUGrep(t *testing.T) {
	if version, _ := exec.Command("grep", "--version").Output(); !strings.Contains(string(version), "(GNU grep)") {
		t.Skip("needs GNU grep")
	}
	for i := range *trials {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			g := generator{Rand: rand.New(rand.NewPCG(*seed, uint64(i)))}
			if g.oneIn(3) {
				g.locale = g.pick("C", "C.UTF-8")
			}
			newTrial(t, g).compare(t)
		})
	}
}

// A trial is one command line, with the files that it reads.
type trial struct {
	dir          string
	locale       string // if kgrep is called as grep
	syntax       string
	args         []string
	threads      string
	colors       string
	stdin        string
	stdinIsAFile bool
}

func newTrial(t *testing.T, g generator) *trial {
	tr := &trial{
		dir: t.TempDir(), locale: g.locale, syntax: g.pick("", "-E", "-E", "-E", "-G", "-G", "-F", "-P"), args: g.flags(),
		threads: g.pick("-j1", "-j2", "-j5"), colors: g.colors(), stdinIsAFile: g.oneIn(2),
	}
	write := func(name, text string) { writeFile(t, filepath.Join(tr.dir, name), text) }
	drop := func(flags ...string) {
		tr.args = slices.DeleteFunc(tr.args, func(arg string) bool { return slices.Contains(flags, arg) })
	}
	terminator := "\n"
	switch {
	case tr.syntax == "":
		drop("-o", "--color=always") // leftmost-first, where grep -E is longest
	case tr.syntax == "-P" && tr.locale == "":
		drop("-w") // PCRE's words are ASCII
	case g.oneIn(8):
		terminator, tr.args = "\x00", append(tr.args, "-z")
	}

	// GNU grep 3.8 has three faults under -w. With -x it takes the newline into
	// the match. It overlooks an empty match where a longer one starts, and after
	// a line's first match any shorter one. It can also take minutes over a long line.
	has := func(flag string) bool { return slices.Contains(tr.args, flag) }
	spans, long := has("-o") || has("--color=always"), g.oneIn(12)
	if spans && (has("-x") || tr.locale == "C") {
		drop("-w")
	}
	// In the context that follows -m under -z, it lets ^ and $ match at a newline.
	if spans && has("-z") && has("-v") {
		tr.args = slices.DeleteFunc(tr.args, func(arg string) bool { return strings.HasPrefix(arg, "-m") })
	}
	// After a line that it withholds, it loses the trailing context.
	if tr.locale == "C.UTF-8" {
		tr.args = slices.DeleteFunc(tr.args, func(arg string) bool { return strings.ContainsAny(arg[1:2], "ABC0123") })
	}
	solid, simple := has("-w"), long || spans && has("-w")
	patterns := []string{g.pattern(tr.syntax, solid, simple)}
	for tr.syntax != "-P" && g.oneIn(3) {
		patterns = append(patterns, g.pattern(tr.syntax, solid, simple))
	}
	switch g.IntN(4) {
	case 0:
		write("patterns", strings.Join(patterns, "\n")+g.pick("", "\n"))
		tr.args = append(tr.args, "-f", "patterns")
	case 1:
		tr.args = append(tr.args, "--regexp="+strings.Join(patterns, "\n"))
	default:
		for _, p := range patterns {
			tr.args = append(tr.args, "-e", p)
		}
	}

	text := func() string {
		if g.oneIn(12) {
			return g.text(terminator) + "\x00" + g.text(terminator)
		}
		return g.text(terminator)
	}
	tr.stdin = text()
	switch {
	case long:
		tr.stdin = g.longText(terminator, 1+g.IntN(8))
	case g.oneIn(4):
	case g.oneIn(3):
		for _, name := range []string{"a.go", "b.txt", "sub/a.go", "sub/b.txt", "sub/deep/c.go", "other/.d"} {
			write("tree/"+name, text())
		}
		for name, target := range map[string]string{"link.go": "a.go", "linked": "other", "sub/loop": "..", "broken": "missing"} {
			check(t, os.Symlink(target, filepath.Join(tr.dir, "tree", name)))
		}
		tr.args = append(tr.args, g.treeFlags()...)
		tr.args = append(tr.args, strings.Fields(g.pick("", "tree", "tree/", ".", "tree/a.go", "tree/sub tree/linked ./tree/sub/a.go"))...)
	default:
		write("one", text())
		write("two", text())
		write("empty", "")
		tr.args = append(tr.args, strings.Fields(g.pick("one", "one", "one two", "two - empty one", "missing one", "one missing"))...)
	}
	write("stdin", tr.stdin)
	return tr
}

func (tr *trial) run(t *testing.T, name string, flags ...string) outcome {
	cmd := command(t, name, slices.Concat(flags, tr.args)...)
	cmd.Dir, cmd.Env = tr.dir, append(cmd.Env, "GREP_COLORS="+tr.colors)
	if tr.locale != "" {
		cmd.Args[0], cmd.Env = "grep", append(cmd.Env, "LC_ALL="+tr.locale)
	}
	var stdin io.Reader = strings.NewReader(tr.stdin)
	if tr.stdinIsAFile {
		file, err := os.Open(filepath.Join(tr.dir, "stdin"))
		check(t, err)
		defer func() { check(t, file.Close()) }()
		stdin = file
	}
	o := outcomeOf(cmd, stdin)
	if tr.locale == "" {
		o.stderr = hints.ReplaceAllString(strings.ReplaceAll(o.stderr, name+": ", ""), "")
	}
	return o
}

var hints = regexp.MustCompile(`.*, use -.*\n`)

func (tr *trial) compare(t *testing.T) {
	ours, theirs := []string{tr.threads}, "-E"
	if tr.syntax != "" {
		ours, theirs = append(ours, tr.syntax), tr.syntax
	} else if tr.locale != "" {
		theirs = "-G"
	}
	got, want := tr.run(t, "kgrep", ours...), tr.run(t, "grep", theirs)
	if got == want {
		return
	}
	same := 0
	for same < min(len(got.stdout), len(want.stdout)) && got.stdout[same] == want.stdout[same] {
		same++
	}
	same = max(same-30, 0)
	t.Errorf("GREP_COLORS=%q LC_ALL=%s kgrep %q %q\ngot  %d %.100q %q\nwant %d %.100q %q", tr.colors, tr.locale, ours, tr.args,
		got.status, got.stdout[same:], got.stderr, want.status, want.stdout[same:], want.stderr)
}
