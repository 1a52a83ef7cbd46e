package look

import (
	"bytes"
	"slices"
	"testing"

	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// An asker asks about the outermost look of a pattern.
type asker struct {
	*Oracle
	look int32
}

func newAsker(t *testing.T, pattern string, p *probe.Probe) asker {
	n, cache := enginetest.NFA(t, pattern, p), new(dfa.Cache)
	cache.Limit(4 << 20)
	return asker{NewOracle(NewBodies(n), cache), int32(len(n.Looks) - 1)}
}

// afresh returns the verdict of an oracle that remembers nothing, and makes no sweep.
func afresh(t *testing.T, pattern string, text []byte, partial bool, pos int) nfa.Verdict {
	a := newAsker(t, pattern, &probe.Probe{Off: probe.Sweeps})
	a.See(text, 0, partial)
	return a.Holds(a.look, pos)
}

// What an oracle remembers of a growing text, or of an earlier one, may not change an answer
// or put it off.
func TestMemoryChangesNoAnswer(t *testing.T) {
	for _, c := range []struct {
		pattern string
		drops   bool // it reads nothing behind, so the text may lose its start
	}{
		{`(?=.?(?=a+b)..)`, true},
		{`(?=(?:(?!a*c).)*b)`, true},
		{`(?<=b(?=[ab]*c).|cc)`, false},
		{`(?<!(?<=(?!a*b).)[ac]+)`, false},
	} {
		for _, steer := range []probe.Probe{{Off: probe.Sweeps}, {On: probe.Sweeps}} {
			a := newAsker(t, c.pattern, &steer)
			for text := range slices.Chunk(enginetest.RandomText("aabbc", 160), 20) {
				for end, start := 1, 0; end <= len(text); end++ {
					dropped, partial := 0, end < len(text)
					if c.drops && end%7 == 0 {
						dropped, start = 3, start+3
					}
					a.See(text[start:end], dropped, partial)
					for pos := end - 1; pos >= start; pos-- {
						got, whole := a.Holds(a.look, pos-start), afresh(t, c.pattern, text, false, pos)
						// A sweep that waits makes new questions wait too.
						mayWait := partial && (steer.On != 0 || afresh(t, c.pattern, text[:end], true, pos) == nfa.Unknown)
						if got != whole && (got != nfa.Unknown || !mayWait) {
							t.Fatalf("%s with %+v: at %d of %q, the verdict is %d, want %d", c.pattern, steer, pos, text[:end], got, whole)
						}
					}
				}
				a.Forget()
			}
		}
	}
}

func TestAStalledSweepDecidesWhatItCan(t *testing.T) {
	for _, c := range []struct {
		text string
		want nfa.Verdict
	}{{"baab", nfa.No}, {"baaaa", nfa.Yes}, {"babaa", nfa.Unknown}} {
		// The sweep stalls after the first b, where the inner look waits for a c.
		a := newAsker(t, `(?<=b(?=[ab]*c).|aaa)`, &probe.Probe{On: probe.Sweeps})
		a.See([]byte(c.text), 0, true)
		pos := len(c.text) - 1
		a.Holds(a.look, pos) // this run starts the sweep
		if got := a.Holds(a.look, pos); got != c.want {
			t.Errorf("%q: the verdict is %d, want %d", c.text, got, c.want)
		}
	}
}

func TestOnlyInnerShortRunsCountTowardsASweep(t *testing.T) {
	text := bytes.Repeat([]byte("a"), 1000)
	for pattern, sweeps := range map[string]bool{`(?=a{20}b)`: false, `(?=a(?=a{20}b))`: true} {
		a := newAsker(t, pattern, nil)
		a.See(text, 0, false)
		for pos := range text {
			a.Holds(a.look, pos)
		}
		if swept := a.runners[0].table != nil; swept != sweeps {
			t.Errorf("%s: the innermost look is swept: %v", pattern, swept)
		}
	}
}

func TestAnswersMoveWithTheText(t *testing.T) {
	a, text := newAsker(t, `(?=.(?=a+b))`, nil), []byte("-aac-aab-")
	a.See(text, 0, true)
	before := a.Holds(a.look, 0)
	a.See(text[4:], 4, true)
	if after := a.Holds(a.look, 0); before != nfa.No || after != nfa.Yes {
		t.Errorf("the verdict is %d, and %d four bytes on", before, after)
	}
}
