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
			b.WriteString(g.pick("a", "b", "ab", "*", "**", "a*", "*.c", "?", "??", "[ab]", "[!a]", "[a-b].c", "[[:alpha:]]", `\a`, `e\ `, "é", "[a", "a**b",
				"A", "*.C", "[A]", "[A-B]b", "[[:upper:]]", `\A`))
			if more = g.oneIn(3); more {
				b.WriteString("/")
			}
		}
		b.WriteString(g.pick("", "", "", "/", " ") + g.pick("\n", "\n", "\r\n"))
	}
	return b.String()
}

// gitConfig makes a file of configuration, which may name the rules beside it.
func (g generator) gitConfig(name, home string) string {
	text := g.pick("", "[core]\n\texcludesfile = \"~/"+name+" rules\" # mine\n", "[CORE] excludesFile=~/"+name+" ru\\\r\nles ; mine\r\n") +
		g.pick("", "[core]\nignoreCase\n", "[core]\nignorecase = 0\n", "[core \"x\"]\nignorecase = yes\n")
	if name == "more/included" {
		return text
	}
	header := g.pick("include", "include", `includeIf "gitdir:~/repo/"`, `includeIf "gitdir:repo/.git"`, `includeIf "gitdir:REPO/"`,
		`includeIf "gitdir/i:REPO/"`, `includeIf "gitdir:./repo/"`, `includeIf "onbranch:fix/"`, `includeIf "onbranch:main"`)
	include := g.pick("", "["+header+"]\npath = "+g.pick("more", "~/more", home+"/more")+"/included\n")
	return g.pick(text+include, include+text)
}

func TestGitignoreAgainstGit(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("needs git")
	}
	for i := range *trials / 10 {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			g := generator{Rand: rand.New(rand.NewPCG(*seed, uint64(i)))}
			home := t.TempDir()
			var rules []string
			env := []string{"HOME=" + home, "GIT_CONFIG_SYSTEM=" + filepath.Join(home, "system"), "GORACE=" + os.Getenv("GORACE")}
			write := func(name, text string) { writeFile(t, filepath.Join(home, name), text) }
			writeRules := func(name string) {
				text := g.ignoreRules()
				write(name, text)
				rules = append(rules, name, text)
			}
			list := func(dir, name string, args ...string) []string {
				cmd := command(t, name, args...)
				cmd.Dir = filepath.Join(home, "repo", dir)
				cmd.Env = env
				o := outcomeOf(cmd, nil)
				if o.stderr != "" {
					t.Fatalf("%s: %s", name, o.stderr)
				}
				return slices.Sorted(strings.SplitSeq(o.stdout, "\x00"))
			}

			for _, dir := range []string{"", "a", "b", "a/a", "a/b", "a/b/a"} {
				for _, name := range []string{"ab", "Bb", "a.c", "é", "e ", "[a"} {
					write(filepath.Join("repo", dir, name), "")
				}
				if g.oneIn(2) {
					writeRules(filepath.Join("repo", dir, ".gitignore"))
				}
			}
			list("", "git", "init", "-q", "-b", "fix/it")
			if g.oneIn(3) {
				writeRules("repo/.git/info/exclude")
			}
			if g.oneIn(3) {
				writeRules(".config/git/ignore")
			}
			for _, name := range []string{"system", ".gitconfig", ".config/git/config", "global", "more/included"} {
				writeRules(name + " rules")
				if g.oneIn(2) {
					config := g.gitConfig(name, home)
					write(name, config)
					rules = append(rules, name, config)
				}
			}
			env = append(env, g.some([]chance{
				{4, "GIT_CONFIG_NOSYSTEM=true"}, {4, "GIT_CONFIG_GLOBAL=" + filepath.Join(home, "global")},
				{6, "GIT_CONFIG_COUNT=1"}, {1, "GIT_CONFIG_KEY_0=core.ignoreCase"}, {1, "GIT_CONFIG_VALUE_0=on"},
			})...)

			// The working directory is searched even if git ignores it.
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
