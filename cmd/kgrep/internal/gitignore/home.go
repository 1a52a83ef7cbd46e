package gitignore

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
)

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
