//go:build unix

package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var ripgrep = flag.String("rg", "rg", "the ripgrep `command` to compare with")

// againstRipgrep runs trials of kgrep -p beside ripgrep. Each writes its files, and
// returns its arguments. Recent says that ripgrep is release 15 or later.
func againstRipgrep(t *testing.T, count int, trial func(g generator, recent bool, write func(name, text string)) []string) {
	text, _ := exec.Command(*ripgrep, "--version").Output()
	var version int
	if _, err := fmt.Sscanf(string(text), "ripgrep %d", &version); err != nil {
		t.Skip("needs ripgrep")
	}
	for i := range count {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			home, files := t.TempDir(), map[string]string{}
			args := trial(generator{Rand: rand.New(rand.NewPCG(*seed, uint64(i)))}, version >= 15, func(name, text string) {
				if text != "" {
					files[name] = text
				}
				writeFile(t, filepath.Join(home, "work", name), text)
			})
			run := func(name string, flags ...string) outcome {
				cmd := command(t, name, slices.Concat(flags, []string{"--sort=path"}, args)...)
				cmd.Dir, cmd.Env = filepath.Join(home, "work"), append(cmd.Env, "HOME="+home, "XDG_CONFIG_HOME=")
				o := outcomeOf(cmd, nil)
				if version < 15 { // its summary leaves out the files without a match
					o.stdout = searches.ReplaceAllString(o.stdout, "")
				}
				return outcome{status: o.status, stdout: normalized(t, o.stdout)}
			}
			if got, want := run("kgrep", "-p"), run(*ripgrep, "--no-config", "-n"); got != want {
				t.Errorf("kgrep -p %q in %.300q\ngot  %d %.1000q\nwant %d %.1000q", args, files, got.status, got.stdout, want.status, want.stdout)
			}
		})
	}
}

// unstable finds times, and the count of bytes searched, which for ripgrep depends on
// whether it maps a file.
var unstable = regexp.MustCompile(`"elapsed\w*":\{.*?\}|[\d.]+ seconds.*|"bytes_searched":\d+|\d+ bytes searched`)

var searches = regexp.MustCompile(`"searches":\d+,`)

// normalized sorts the keys of JSON messages, and drops what differs from run to run.
func normalized(t *testing.T, output string) string {
	var b strings.Builder
	for line := range strings.Lines(output) {
		if strings.HasPrefix(line, `{"`) {
			var message map[string]any
			check(t, json.Unmarshal([]byte(line), &message))
			sorted, err := json.Marshal(message)
			check(t, err)
			line = string(sorted) + "\n"
		}
		b.WriteString(unstable.ReplaceAllString(line, ""))
	}
	return b.String()
}

// A chance is a flag, and how rarely to pick it.
type chance struct {
	oneIn int
	flag  string
}

func (g generator) some(chances []chance) (flags []string) {
	for _, c := range chances {
		if g.oneIn(c.oneIn) {
			flags = append(flags, c.flag)
		}
	}
	return flags
}

func TestOutputAgainstRipgrep(t *testing.T) {
	againstRipgrep(t, *trials/4, func(g generator, recent bool, write func(name, text string)) []string {
		write("one", g.text("\n"))
		write("sub/t\"wo", g.text("\n"))
		args := g.some([]chance{
			{5, "-i"}, {5, "-S"}, {6, "-v"}, {5, "-b"}, {10, "-H"}, {12, "--null"}, {4, "--color=always"},
			{6, "-A1"}, {6, "-B2"}, {4, "--column"}, {4, "--heading"}, {6, "--max-columns=6"}, {6, "-o"},
		})
		args = append(args, strings.Fields(g.pick("", "", "", "--json", "--json", "--vimgrep", "-c", "--count-matches", "-l", "-N"))...)
		has := func(flag string) bool { return slices.Contains(args, flag) }
		expr := "(" + g.pattern("-P", true, false) + ")" + g.pick("", "", "(?P<x>.)?")
		if !recent {
			// Earlier releases print -o and long lines otherwise, and replace nothing in JSON.
			args = slices.DeleteFunc(args, func(arg string) bool { return arg == "-o" || arg == "--max-columns=6" })
		}
		// Under -v, ripgrep misses a match that starts on the last line of another. Under
		// --vimgrep, it lists a match again on its next line if the first is too long.
		if recent && !has("-v") && (!has("--vimgrep") || !has("--max-columns=6")) && g.oneIn(3) {
			args = append(args, "--multiline")
			expr = g.pick("", "", `\n`, `\s`, `[ab]\n`) + expr + g.pick("", `\n`, `\n+`, `\s+\w`, `(?s:.{0,9})a`, `.*\n.`)
		}
		if g.oneIn(4) && (recent || !has("--json")) {
			args = append(args, "--replace="+g.pick("", "<$0>", "$1$1", "${x}y$xy$$1$", "$9${"))
		}
		if g.oneIn(6) && !has("-A1") && !has("-B2") && recent {
			args = append(args, g.pick("--stats", "-m2"))
		}
		if has("--stats") { // ripgrep counts no escape sequence as printed
			args = append(args, "--color=never")
		}
		return append(args, append([]string{"-e", expr}, strings.Fields(g.pick("", "", "one", ".", "sub/ one"))...)...)
	})
}

func TestFilesAgainstRipgrep(t *testing.T) {
	againstRipgrep(t, *trials/8, func(g generator, _ bool, write func(name, text string)) []string {
		rules := func() (text string) {
			for range 1 + g.IntN(3) {
				text += g.pick("", "", "!") + g.pick("a", "b/", "/ab", "*.c", ".h", "a/*.c", "**/b/ab", "x.*", "a/b") + "\n"
			}
			return text
		}
		for _, dir := range []string{"", "a", "b", "a/b", ".h", "a/.h"} {
			for _, name := range []string{"ab", "a.c", ".x.c", "x.go", "Makefile"} {
				write(filepath.Join(dir, name), g.pick("", "12345"))
			}
		}
		for _, name := range []string{".gitignore", ".ignore", ".rgignore", "a/.gitignore", "a/.ignore", "../.ignore"} {
			if g.oneIn(3) {
				write(name, rules())
			}
		}
		// Ripgrep anchors the user's rules at the working directory, and git at each repository.
		write("../.config/git/ignore", g.pick("", strings.ReplaceAll(rules(), "/", "")))
		for _, dir := range []string{".git", "a/.git"} {
			if g.oneIn(2) {
				write(dir+"/info/exclude", g.pick("", "x.go\n"))
			}
		}
		args := g.some([]chance{
			{3, "--hidden"}, {5, fmt.Sprint("--max-depth=", g.IntN(3))}, {6, "--max-filesize=4"},
			{6, "-tc"}, {8, "--type=make"}, {6, "--type-not=go"},
		})
		for g.oneIn(3) {
			args = append(args, "--glob="+g.pick("", "!")+g.pick("*.c", "*.{c,go}", "a", "a/**", "/ab", "b/", "**/b/*", "{a,b}/x.*", ".h", "*"))
		}
		return append(args, append([]string{"--files"}, strings.Fields(g.pick("", "", ".", "./", ".x.c"))...)...)
	})
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	check(t, os.MkdirAll(filepath.Dir(path), 0o777))
	check(t, os.WriteFile(path, []byte(text), 0o666))
}
