package measure

import (
	"fmt"
	"runtime"
	"slices"

	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/suite"
)

const linesPerPattern = 24

// Heap weighs n small patterns: unused, and after each call on a few lines.
func (b Bench) Heap(n int) (report.Report, error) {
	unused := call{"Compile", func(matcher, string) int { return 0 }}
	uses := slices.DeleteFunc(append([]call{unused}, calls...), func(c call) bool { return !b.Keep(c.name) })
	if len(uses) == 0 {
		return report.Report{}, nil
	}
	patterns, lines := suite.SmallPatterns(n), make([][]string, n)
	for i, pattern := range patterns {
		lines[i] = suite.Subjects(pattern, linesPerPattern)
	}
	t := report.Table{{fmt.Sprintf("Live heap of %d patterns, MB", n), "kleene", "regexp", "of regexp's", "kleene, pools emptied", "regexp, pools emptied", "of regexp's"}}
	for _, c := range uses {
		ours, std := weigh(compileOurs, c, patterns, lines), weigh(compileStd, c, patterns, lines)
		if err := check("the size of "+c.name, ours.answers, std.answers); err != nil {
			return report.Report{}, err
		}
		t.Add(c.name, report.Number(ours.heap), report.Number(std.heap), report.Times(ours.heap/std.heap),
			report.Number(ours.drained), report.Number(std.drained), report.Times(ours.drained/std.drained))
	}
	return report.Report{Summary: t.String()}, nil
}

type weight struct {
	answers       int     // their total size
	heap, drained float64 // as in a start
}

func weigh(compile compiler, c call, patterns []string, lines [][]string) (w weight) {
	compiled := make([]matcher, len(patterns))
	liveHeap()
	before := liveHeap()
	for i, pattern := range patterns {
		compiled[i] = compile(pattern)
		w.answers += c.onLines(compiled[i], lines[i])
	}
	w.heap = liveHeap() - before
	w.drained = liveHeap() - before
	// The inputs count in before, so they too must outlive the readings.
	runtime.KeepAlive(compiled)
	runtime.KeepAlive(patterns)
	runtime.KeepAlive(lines)
	return w
}
