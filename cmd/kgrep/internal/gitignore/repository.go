package gitignore

import (
	"os"
	"path/filepath"
	"strings"
)

func isRepository(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, ".git"))
	return err == nil
}

// repositoryFiles returns the files whose rules hold for the whole repository
// at top, the weaker first.
func repositoryFiles(top string) []string {
	// In a submodule or a linked work tree, .git is a file that points on.
	gitDir := filepath.Join(top, ".git")
	if target, ok := strings.CutPrefix(pointer(gitDir), "gitdir: "); ok {
		gitDir = resolve(top, target)
	}
	gitDir = resolve(gitDir, pointer(filepath.Join(gitDir, "commondir")))

	home, _ := os.UserHomeDir()
	configDir := os.Getenv("XDG_CONFIG_HOME")
	if configDir == "" {
		configDir = filepath.Join(home, ".config")
	}
	personal := filepath.Join(configDir, "git", "ignore")
	for _, config := range []string{
		filepath.Join(configDir, "git", "config"),
		filepath.Join(home, ".gitconfig"),
		filepath.Join(gitDir, "config"),
	} {
		text, _ := readRegular(config) // git, too, goes on without it
		if file, ok := excludesFile(text); ok {
			if inHome, ok := strings.CutPrefix(file, "~/"); ok {
				file = filepath.Join(home, inHome)
			}
			personal = resolve(top, file)
		}
	}
	return []string{personal, filepath.Join(gitDir, "info", "exclude")}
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

// excludesFile returns the last value of core.excludesFile in a git config.
func excludesFile(config string) (file string, found bool) {
	inCore := false
	for line := range strings.Lines(config) {
		line = strings.TrimSpace(line)
		if header, ok := strings.CutPrefix(line, "["); ok {
			header, line, _ = strings.Cut(header, "]")
			inCore = strings.EqualFold(header, "core")
		}
		key, value, _ := strings.Cut(line, "=")
		if inCore && strings.EqualFold(strings.TrimSpace(key), "excludesFile") {
			file, found = unquote(strings.TrimSpace(value)), true
		}
	}
	return file, found
}

// unquote drops the quotes, escapes and comment of a config value.
func unquote(value string) string {
	var text []byte
	quoted := false
	for i := 0; i < len(value); i++ {
		switch c := value[i]; {
		case c == '"':
			quoted = !quoted
		case c == '\\' && i+1 < len(value):
			i++
			text = append(text, value[i])
		case (c == '#' || c == ';') && !quoted:
			return strings.TrimSpace(string(text))
		default:
			text = append(text, c)
		}
	}
	return string(text)
}
