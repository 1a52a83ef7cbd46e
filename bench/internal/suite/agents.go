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
// from agents.txt, one to a line.
func Agents(dir string) (*Case, error) {
	rules, err := readRules(filepath.Join(dir, "patterns.txt"))
	if err != nil {
		return nil, err
	}
	subjects, err := readText(filepath.Join(dir, "agents.txt"))
	return &Case{Workload: workload.Workload{Name: "agents", Model: workload.Which, Patterns: rules, Haystack: []byte(subjects)}}, err
}

// readRules reads a pattern from each line that is not blank. Spaces at the end of a
// line belong to it.
func readRules(name string) (rules []string, err error) {
	text, err := readText(name)
	if err != nil {
		return nil, err
	}
	for i, rule := range splitLines(text) {
		if strings.TrimSpace(rule) == "" {
			continue
		}
		if _, err := syntax.Parse(rule, syntax.Perl); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, i+1, err)
		}
		rules = append(rules, rule)
	}
	return rules, nil
}

// readText reads a file that is not blank, in UTF-8 or in marked UTF-16, and
// ends its lines with plain newlines.
func readText(name string) (string, error) {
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
