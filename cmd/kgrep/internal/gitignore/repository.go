package gitignore

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/glob"
)

func isRepository(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, ".git"))
	return err == nil
}

// A repository is what git's configuration says of the files in one.
type repository struct {
	top, gitDir  string
	commonDir    string // the gitDir of the main work tree
	excludesFile string
	ignoreCase   bool

	worktreeConfig bool
	configs        int // the files read so far
}

func openRepository(top string) *repository {
	// In a submodule or a linked work tree, .git is a file that points on.
	r := &repository{top: top, gitDir: filepath.Join(top, ".git")}
	if target, ok := strings.CutPrefix(pointer(r.gitDir), "gitdir: "); ok {
		r.gitDir = resolve(top, target)
	}
	r.commonDir = resolve(r.gitDir, pointer(filepath.Join(r.gitDir, "commondir")))

	configDir := cmp.Or(os.Getenv("XDG_CONFIG_HOME"), expandHome("~/.config"))
	r.excludesFile = filepath.Join(configDir, "git", "ignore")
	if !isTrue(os.Getenv("GIT_CONFIG_NOSYSTEM")) {
		r.readConfig(envOr("GIT_CONFIG_SYSTEM", systemConfig()), 0)
	}
	if file, ok := os.LookupEnv("GIT_CONFIG_GLOBAL"); ok {
		r.readConfig(file, 0)
	} else {
		r.readConfig(filepath.Join(configDir, "git", "config"), 0)
		r.readConfig(expandHome("~/.gitconfig"), 0)
	}
	if r.readConfig(filepath.Join(r.commonDir, "config"), 0); r.worktreeConfig {
		r.readConfig(filepath.Join(r.gitDir, "config.worktree"), 0)
	}
	count, _ := strconv.Atoi(os.Getenv("GIT_CONFIG_COUNT"))
	for i := range count {
		key, ok := os.LookupEnv("GIT_CONFIG_KEY_" + strconv.Itoa(i))
		if !ok {
			break
		}
		r.set(setting{name: strings.ToLower(key), value: os.Getenv("GIT_CONFIG_VALUE_" + strconv.Itoa(i))}, "", 0)
	}
	return r
}

func envOr(name, fallback string) string {
	if value, ok := os.LookupEnv(name); ok {
		return value
	}
	return fallback
}

// systemConfig returns where the usual builds of git keep the system's configuration.
func systemConfig() string {
	if runtime.GOOS == "windows" {
		return filepath.Join(os.Getenv("ProgramFiles"), "Git", "etc", "gitconfig")
	}
	return "/etc/gitconfig"
}

const (
	maxIncludeDepth = 10  // as in git
	maxConfigs      = 100 // a file that includes itself n times would be read n^10 times
)

func (r *repository) readConfig(file string, depth int) {
	if r.configs++; depth > maxIncludeDepth || r.configs > maxConfigs {
		return
	}
	text, _ := readRegular(file) // git, too, goes on without it
	for s := range parseConfig(text) {
		r.set(s, filepath.Dir(file), depth)
	}
}

// set applies a setting from a file in dir.
func (r *repository) set(s setting, dir string, depth int) {
	switch {
	case s.name == "include.path" && s.subsection == "", s.name == "includeif.path" && r.meets(s.subsection, dir):
		r.readConfig(resolve(dir, expandHome(s.value)), depth+1)
	case s.subsection != "":
	case s.name == "core.excludesfile":
		r.excludesFile = resolve(r.top, expandHome(s.value))
	case s.name == "core.ignorecase":
		r.ignoreCase = isTrue(s.value)
	case s.name == "extensions.worktreeconfig":
		r.worktreeConfig = isTrue(s.value)
	}
}

// meets reports whether the condition of an includeIf in a file in dir holds.
func (r *repository) meets(condition, dir string) bool {
	kind, pattern, _ := strings.Cut(condition, ":")
	if strings.HasSuffix(pattern, "/") {
		pattern += "**"
	}
	matches := func(path string, err error) bool {
		folds := kind == "gitdir/i"
		if path = filepath.ToSlash(path); folds {
			path = glob.Lower(path)
		}
		return err == nil && glob.CompilePath(filepath.ToSlash(pattern), folds).Match(strings.Split(path, "/"))
	}
	switch kind {
	case "onbranch":
		branch, ok := strings.CutPrefix(pointer(filepath.Join(r.gitDir, "HEAD")), "ref: refs/heads/")
		return ok && matches(branch, nil)
	case "gitdir", "gitdir/i":
		if pattern = expandHome(pattern); strings.HasPrefix(pattern, "./") {
			dir, _ = realPath(dir)
			pattern = filepath.Join(dir, pattern)
		} else if !filepath.IsAbs(pattern) {
			pattern = "**/" + pattern
		}
		return matches(realPath(r.gitDir)) || matches(filepath.Abs(r.gitDir))
	}
	return false
}

// expandHome replaces a leading ~ or ~user by that home directory.
func expandHome(path string) string {
	rest, ok := strings.CutPrefix(path, "~")
	if !ok {
		return path
	}
	user, rest, _ := strings.Cut(rest, "/")
	return filepath.Join(homeOf(user), rest)
}

// homeOf reads /etc/passwd itself, since package os/user would link the C library,
// whose loading would double the time to start.
func homeOf(user string) string {
	if user == "" {
		home, _ := os.UserHomeDir()
		return cmp.Or(os.Getenv("HOME"), home) // git prefers HOME on Windows too
	}
	accounts, _ := readRegular("/etc/passwd")
	for line := range strings.Lines(accounts) {
		const homeField = 5
		if fields := strings.Split(line, ":"); fields[0] == user && len(fields) > homeField {
			return fields[homeField]
		}
	}
	return filepath.Join(filepath.Dir(homeOf("")), user) // as on macOS, and with accounts on a network
}

// pointer returns the one line of a file, or "" if there is no such file.
func pointer(file string) string {
	text, _ := readRegular(file)
	return strings.TrimSpace(text)
}

func resolve(base, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(base, path)
}
