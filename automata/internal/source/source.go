// Package source holds what the readers of patterns and files share.
package source

import (
	"fmt"
	"slices"
	"strings"
)

// Options say how to read.
type Options struct {
	Textbook    bool
	SplitCommas bool
	Warn        func(message string) // not nil
}

// Alternatives returns the parts of a label such as a,b, and nil if it is no
// such list.
func Alternatives(label string) []string {
	parts := strings.Split(label, ",")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	if len(parts) == 1 || slices.Contains(parts, "") {
		return nil
	}
	return parts
}

// CommaWarning is what to say of a list that is not being split.
func CommaWarning(label string) string {
	return fmt.Sprintf("label %.40q is read as one string, comma included", label)
}
