package suite

import "fmt"

// smallShapes each take a made-up word.
var smallShapes = []string{
	`^/api/v\d+/%s/(\d+)$`,
	`\b%s=(\w+)`,
	`(?i)%s[ _-]?id`,
	`^%s\.[a-z]+\.(?:com|org)$`,
	`%s: (\d+)ms`,
	`(\w+)@%s\.net`,
	`ERROR .*%s`,
	`"%s":\s*"([^"]*)"`,
}

// SmallPatterns returns n distinct patterns such as a table of routes or rules
// holds.
func SmallPatterns(n int) []string {
	r, patterns := newRandom(), make([]string, n)
	for i := range patterns {
		word := fmt.Sprint(r.chars("abcdefghilmnoprstu", 4), i)
		patterns[i] = fmt.Sprintf(smallShapes[i%len(smallShapes)], word)
	}
	return patterns
}
