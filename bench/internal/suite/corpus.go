package suite

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
)

// An entry is a line of a corpus of patterns, in JSON.
type entry struct{ Source, Pattern, Flags string }

func readCorpus(dir, name string) (entries []entry, err error) {
	text, err := readText(filepath.Join(dir, name))
	if err != nil {
		return nil, err
	}
	for i, line := range splitLines(strings.TrimSpace(text)) {
		var e entry
		if err := json.Unmarshal([]byte(line), &e); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", filepath.Join(dir, name), i+1, err)
		}
		entries = append(entries, e)
	}
	return entries, nil
}

func findPattern(dir, name, source string) (string, error) {
	entries, err := readCorpus(dir, name)
	if err != nil {
		return "", err
	}
	for _, e := range entries {
		if e.Source == source {
			return e.Pattern, nil
		}
	}
	return "", fmt.Errorf("%s has no pattern from %s", filepath.Join(dir, name), source)
}
