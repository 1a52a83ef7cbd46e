package suite

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene/bench/internal/workload"
)

// Agents reads rules from patterns.txt in dir, and the subjects to try them on
// from agents.txt, one to a line. Spaces at the end of a rule belong to it.
func Agents(dir string) (*Case, error) {
	c := &Case{Workload: workload.Workload{Name: "agents", Model: workload.Which}}
	rules, err := readText(dir, "patterns.txt")
	if err != nil {
		return nil, err
	}
	for i, rule := range splitLines(rules) {
		if strings.TrimSpace(rule) == "" {
			continue
		}
		if _, err := syntax.Parse(rule, syntax.Perl); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", filepath.Join(dir, "patterns.txt"), i+1, err)
		}
		c.Patterns = append(c.Patterns, rule)
	}
	subjects, err := readText(dir, "agents.txt")
	c.Haystack = []byte(subjects)
	return c, err
}

// readText reads a file that is not blank, in UTF-8 or in marked UTF-16, and
// ends its lines with plain newlines.
func readText(dir, name string) (string, error) {
	name = filepath.Join(dir, name)
	data, err := os.ReadFile(name)
	if err != nil {
		return "", err
	}
	text, err := decodeText(data)
	if err == nil && strings.TrimSpace(text) == "" {
		err = errors.New("the file is empty")
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), nil
}
