package measure

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/kleene/kleene"
)

// A matcher is a compiled pattern of either engine.
type matcher interface {
	MatchString(s string) bool
	FindStringSubmatch(s string) []string
	FindAllString(s string, n int) []string
	ReplaceAllString(src, repl string) string
}

// A compiler is the MustCompile of either engine.
type compiler func(pattern string) matcher

func compileOurs(pattern string) matcher { return kleene.MustCompile(pattern) }
func compileStd(pattern string) matcher  { return regexp.MustCompile(pattern) }

// A call is a method that programs use on a line. It returns the size of the
// answer, which is cheap enough to check on the clock.
type call struct {
	name string
	size func(re matcher, line string) int
}

const replacement = "_"

var calls = []call{
	{"MatchString", func(re matcher, line string) int {
		if re.MatchString(line) {
			return 1
		}
		return 0
	}},
	{"FindStringSubmatch", func(re matcher, line string) int { return totalLength(re.FindStringSubmatch(line)) }},
	{"FindAllString", func(re matcher, line string) int { return totalLength(re.FindAllString(line, -1)) }},
	{"ReplaceAllString", func(re matcher, line string) int { return len(re.ReplaceAllString(line, replacement)) }},
}

func totalLength(list []string) (n int) {
	for _, s := range list {
		n += 1 + len(s)
	}
	return n
}

func (c call) onLines(re matcher, lines []string) (size int) {
	for _, line := range lines {
		size += c.size(re, line)
	}
	return size
}

// sameAnswers compares the whole answers of all the calls.
func sameAnswers(ours, std matcher, lines []string) error {
	for _, line := range lines {
		if ours.MatchString(line) != std.MatchString(line) ||
			!slices.Equal(ours.FindStringSubmatch(line), std.FindStringSubmatch(line)) ||
			!slices.Equal(ours.FindAllString(line, -1), std.FindAllString(line, -1)) ||
			ours.ReplaceAllString(line, replacement) != std.ReplaceAllString(line, replacement) {
			return fmt.Errorf("kleene and regexp differ for %#q on %q", std, line)
		}
	}
	return nil
}
