package runner

import "github.com/kleene/kleene/bench/internal/workload"

// A Regexp is the part of package regexp's API that the models need.
type Regexp interface {
	Match(b []byte) bool
	FindAllIndex(b []byte, n int) [][]int
	FindAllSubmatchIndex(b []byte, n int) [][]int
}

// LikeRegexp returns the Compiler for a package with regexp's API. It runs
// several patterns as one alternation or, where the model tells them apart, in a loop.
func LikeRegexp[R Regexp](compile func(expr string) (R, error)) Compiler {
	return func(w *workload.Workload) (Matcher, error) {
		exprs := w.Exprs()
		if w.IsSet() && w.Model != workload.Which && w.Model != workload.CountEach {
			exprs = []string{workload.Alternate(exprs)}
		}
		all := make(loop, len(exprs))
		for i, expr := range exprs {
			re, err := compile(expr)
			if err != nil {
				return nil, err
			}
			all[i] = re
		}
		return all, nil
	}
}

type loop []Regexp

func (l loop) Match(text []byte) bool {
	for _, re := range l {
		if re.Match(text) {
			return true
		}
	}
	return false
}

func (l loop) Which(text []byte) (n int) {
	for _, re := range l {
		if re.Match(text) {
			n++
		}
	}
	return n
}

func (l loop) Count(text []byte) (n int) {
	for _, re := range l {
		n += len(re.FindAllIndex(text, -1))
	}
	return n
}

func (l loop) SpanBytes(text []byte) (n int) {
	for _, re := range l {
		for _, span := range re.FindAllIndex(text, -1) {
			n += span[1] - span[0]
		}
	}
	return n
}

func (l loop) Groups(text []byte) (n int) {
	for _, re := range l {
		for _, slots := range re.FindAllSubmatchIndex(text, -1) {
			n += GroupsIn(slots)
		}
	}
	return n
}

// GroupsIn counts the groups that take part in one match.
func GroupsIn(slots []int) (n int) {
	for i := 0; i < len(slots); i += 2 {
		if slots[i] >= 0 {
			n++
		}
	}
	return n
}
