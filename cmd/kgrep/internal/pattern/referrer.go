package pattern

import (
	"github.com/kleene/kleene/cmd/kgrep/internal/backref"
	"github.com/kleene/kleene/internal/build"
	"github.com/kleene/kleene/internal/parse"
)

// A referrer confirms the candidates of patterns of which some have back-references.
type referrer struct {
	program *backref.Program
	spans   bool       // matches are wanted, so program has all the patterns, which compete for each
	regular lineFinder // if only lines are wanted, the patterns without back-references; may be nil
}

func (c *compiler) referrer(patterns []string) (*referrer, error) {
	r := &referrer{spans: c.Spans}
	var referring, regular []string
	for _, p := range patterns {
		if r.spans || c.hasReference(p) {
			referring = append(referring, p)
		} else {
			regular = append(regular, p)
		}
	}
	if regular != nil {
		rest := *c
		rest.tables, rest.refers = 0, false
		m, err := rest.matcher(regular)
		if err != nil {
			return nil, err
		}
		r.regular = m.lines
	}
	t, err := c.parse(referring, nil, maxNFASize)
	if err != nil {
		return nil, err
	}
	defer t.Release()
	if build.Estimate(t.Root) > build.MaxStates { // Relax may have dropped a large negated look, which was then never measured
		return nil, errTooBig
	}
	r.program = backref.Compile(t.Root, len(t.Names), backref.Options{
		Encoding: c.encoding, Word: c.word, Longest: c.Syntax.isPOSIX(), Locale: c.parsing.Locale,
	})
	return r, nil
}

func (c *compiler) hasReference(pattern string) bool {
	if !parse.MayRefer(pattern) {
		return false
	}
	t, err := c.parse([]string{pattern}, nil, maxNFASize)
	if err != nil {
		return false
	}
	defer t.Release()
	return t.Refers
}

// confirm decides a candidate. If spans are wanted it finds them all, so that no later
// search of the same text can reach the limit.
func (r *referrer) confirm(text []byte) verdict {
	found, searched := false, backref.Complete
	switch {
	case r.spans:
		searched = r.program.Submatches(text, func([]int) bool {
			found = true
			return true
		})
	case r.regular != nil && r.regular.Match(text):
		found = true
	default:
		found, searched = r.program.Match(text)
	}
	switch {
	case searched != backref.Complete:
		return undecided
	case found:
		return yes
	}
	return no
}

// MayGiveUp reports whether a line can take too many steps to decide.
func (m *Matcher) MayGiveUp() bool {
	for _, c := range m.conditions {
		if c.referrer != nil {
			return true
		}
	}
	return m.referrer != nil
}
