package gitignore

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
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
	includes       int   // that have been met, whether or not their conditions held
	bytes          int   // of the files read so far
	err            error // about the first file that passed a limit
}

func openRepository(top string) *repository {
	// In a submodule or a linked work tree, .git is a file that points on.
	r := &repository{top: top, gitDir: filepath.Join(top, ".git")}
	if target, ok := strings.CutPrefix(pointer(r.gitDir), "gitdir: "); ok {
		r.gitDir = resolve(top, target)
	}
	r.commonDir = resolve(r.gitDir, pointer(filepath.Join(r.gitDir, "commondir")))

	configDir := cmp.Or(os.Getenv("XDG_CONFIG_HOME"), expandHome("~/.config"))
	defaultExcludes := filepath.Join(configDir, "git", "ignore")
	r.excludesFile = defaultExcludes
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
		section, key, _ := strings.Cut(strings.ToLower(key), ".")
		r.set(setting{section: section, key: key, value: os.Getenv("GIT_CONFIG_VALUE_" + strconv.Itoa(i))}, "", 0)
	}
	if r.excludesFile != defaultExcludes {
		r.excludesFile = resolve(top, expandHome(r.excludesFile))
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

// A repository's configuration comes with the tree too. All its files share maxBytes.
const (
	maxIncludeDepth = 10   // as in git
	maxIncludes     = 1000 // a file that includes itself n times would be read n^10 times
	maxCondition    = 1024 // bytes of an includeIf's pattern, and of what it is matched with
)

var errConfigTooLarge = fmt.Errorf("not heeded, since git's configuration would pass the limit of %d MiB, or of %d includes, %d deep",
	maxBytes>>20, maxIncludes, maxIncludeDepth)

func (r *repository) readConfig(file string, depth int) {
	if r.err != nil {
		return
	}
	text, err := readRegular(file) // git, too, goes on without one that cannot be read
	if r.bytes += len(text); errors.Is(err, errTooLarge) || r.bytes > maxBytes || depth > maxIncludeDepth && text != "" {
		r.refuse(file)
		return
	}
	for s := range parseConfig(text) {
		r.set(s, file, depth)
	}
}

func (r *repository) refuse(file string) {
	if r.err == nil {
		r.err = &fs.PathError{Op: "read", Path: file, Err: errConfigTooLarge}
	}
}

// set applies a setting from a file.
func (r *repository) set(s setting, file string, depth int) {
	switch {
	case s.is("include", "path") && s.subsection == "", s.is("includeif", "path"):
		r.include(s, file, depth)
	case s.subsection != "":
	case s.is("core", "excludesfile"):
		r.excludesFile = s.value
	case s.is("core", "ignorecase"):
		r.ignoreCase = isTrue(s.value)
	case s.is("extensions", "worktreeconfig"):
		r.worktreeConfig = isTrue(s.value)
	}
}

func (r *repository) include(s setting, file string, depth int) {
	if r.includes++; r.includes > maxIncludes {
		r.refuse(file)
	} else if dir := filepath.Dir(file); s.section == "include" || len(s.subsection) <= maxCondition && r.meets(s.subsection, dir) {
		r.readConfig(resolve(dir, expandHome(s.value)), depth+1)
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
		return err == nil && len(path) <= maxCondition &&
			glob.CompilePath(filepath.ToSlash(pattern), folds).Match(strings.Split(path, "/"))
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

// pointer returns the one line of a file, or "" if there is no such file or no path is as long.
func pointer(file string) string {
	const longestPath = 32 << 10 // on Windows
	if info, err := os.Stat(file); err != nil || info.Size() > longestPath {
		return ""
	}
	text, _ := readRegular(file)
	return strings.TrimSpace(text)
}

func resolve(base, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(base, path)
}
