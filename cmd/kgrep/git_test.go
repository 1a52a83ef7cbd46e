//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func (g generator) ignoreRules() string {
	var b strings.Builder
	for range g.IntN(5) {
		b.WriteString(g.pick("", "", "", "", "!", "!", "#") + g.pick("", "", "", "/"))
		for more := true; more; {
			b.WriteString(g.pick("a", "b", "ab", "*", "**", "a*", "*.c", "?", "??", "[ab]", "[!a]", "[a-b].c", "[[:alpha:]]", `\a`, `e\ `, "é", "[a", "a**b"))
			if more = g.oneIn(3); more {
				b.WriteString("/")
			}
		}
		b.WriteString(g.pick("", "", "", "/", " ") + g.pick("\n", "\n", "\r\n"))
	}
	return b.String()
}

func TestGitignoreAgainstGit(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("needs git")
	}
	for i := range *trials / 10 {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			g := generator{rand.New(rand.NewPCG(*seed, uint64(i)))}
			home := t.TempDir()
			var rules []string
			write := func(name, text string) {
				check(t, os.MkdirAll(filepath.Dir(filepath.Join(home, name)), 0o777))
				check(t, os.WriteFile(filepath.Join(home, name), []byte(text), 0o666))
			}
			writeRules := func(name string) {
				text := g.ignoreRules()
				write(name, text)
				rules = append(rules, name, text)
			}
			list := func(dir, name string, args ...string) []string {
				cmd := command(t, name, args...)
				cmd.Dir = filepath.Join(home, "repo", dir)
				cmd.Env = []string{"HOME=" + home, "GIT_CONFIG_NOSYSTEM=1", "GORACE=" + os.Getenv("GORACE")}
				o := outcomeOf(cmd, nil)
				if o.stderr != "" {
					t.Fatalf("%s: %s", name, o.stderr)
				}
				return slices.Sorted(strings.SplitSeq(o.stdout, "\x00"))
			}

			for _, dir := range []string{"", "a", "b", "a/a", "a/b", "a/b/a"} {
				for _, name := range []string{"ab", "a.c", "é", "e ", "[a"} {
					write(filepath.Join("repo", dir, name), "")
				}
				if g.oneIn(2) {
					writeRules(filepath.Join("repo", dir, ".gitignore"))
				}
			}
			list("", "git", "init", "-q")
			if g.oneIn(3) {
				writeRules("repo/.git/info/exclude")
			}
			if g.oneIn(3) {
				writeRules(".config/git/ignore")
			}
			if g.oneIn(3) {
				writeRules("my rules")
				write(".gitconfig", "[core]\n\texcludesfile = \"~/my rules\" # mine\n")
			}

			// A directory that is named is searched even if git ignores it.
			dir := g.pick("", "", "a", "a/b")
			if dir != "" && list("", "git", "check-ignore", dir)[0] != "" {
				dir = ""
			}
			got := list(dir, "kgrep", "--gitignore", "-rLZ", "nowhere")
			if want := list(dir, "git", "ls-files", "-z", "--others", "--exclude-standard"); !slices.Equal(got, want) {
				t.Errorf("in %q under %q\ngot  %q\nwant %q", dir, rules, got, want)
			}
		})
	}
}
