package engine

import (
	"bytes"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/internal/probe"
	"github.com/kleene/kleene/internal/testsize"
)

func TestLooksAreLinear(t *testing.T) {
	size := 1 << 13
	if testsize.Long() {
		size *= 2
	}
	for _, c := range []struct{ pattern, first, unit, last string }{
		{`a(?=.*z)`, "", "a", ""},
		{`a(?=.*z)`, "", "a", "z"},
		{`a(?!.*z)`, "", "a", ""},
		{`(?<=z.*)a`, "", "a", ""},
		{`(?<=z.*)a`, "z", "a", ""},
		{`(?<!z.*)(a)`, "", "a", ""},
		{`(?>a+)b`, "", "a", ""},
		{`(?>(?:aa)+z|a)`, "", "a", ""},
		{`(?>(a|aa)+)b`, "", "a", ""},
		{`a(?=.*(?<=z.*)a)`, "", "a", ""},
		{`(?<=(?=.*z).*y.*)a`, "", "a", "z"},
		{`(?=(?=(?=.*x).*y).*z)a`, "", "a", "xyz"},
		{`(?:(?!.*z).)*y`, "", "a", ""},
		{`(?=(a))a`, "", "a", ""},
		{`\Ga(?=.*z)`, "", "a", "z"},
		{`a\K(?=.*z)`, "", "a", "z"},
		{`я(?=.*z)`, "", "я", ""},
		{`(?=(?:(?!a*z)a)*y)a`, "", "a", ""},
	} {
		for name, search := range searches {
			var steps [2]int
			for i, size := range []int{size / 4, size} {
				counter := &probe.Probe{Off: probe.Accel}
				search(newSubject(t, c.pattern, Options{}, counter), []byte(c.first+strings.Repeat(c.unit, size/len(c.unit))+c.last))
				steps[i] = counter.Steps
			}
			if steps[1] > max(6*steps[0], 16*size) || steps[1] > 1000*size {
				t.Errorf("%+v: %s takes %d steps for %d bytes, and %d for a quarter", c, name, steps[1], size, steps[0])
			}
		}
	}
}

// Without a memory of its answers, each level of these would double the steps.
func TestNestedLooksAreLinearInTheirDepth(t *testing.T) {
	text := bytes.Repeat([]byte("a"), 200)
	for _, c := range []struct{ open, core, close string }{
		{`(?=a?`, `ab`, `)`},
		{`(?<=`, `ba`, `a?)`},
		{`(?<=`, `z`, `.*)`},
		{`(?=.{0,70}`, `ab`, `)`},
		{`(?:a*`, `z`, `a)?+`},
		{`(?<=(?=a*`, `z`, `)a*)`},
	} {
		for name, search := range searches {
			var steps [2]int
			for i, depth := range []int{6, 12} {
				counter := &probe.Probe{Off: probe.Cold}
				search(newSubject(t, strings.Repeat(c.open, depth)+c.core+strings.Repeat(c.close, depth), Options{}, counter), text)
				steps[i] = counter.Steps
			}
			if steps[1] > 5*steps[0] {
				t.Errorf("%+v: %s takes %d steps at a depth of 12, and %d at 6", c, name, steps[1], steps[0])
			}
		}
	}
}

func TestSpansFillNoGroupsInLooks(t *testing.T) {
	const size = 2 << 10
	text := bytes.Repeat([]byte("a"), size)
	for _, c := range []struct {
		name, pattern string
		matches       func(p *Program) int
		want          int
	}{
		{"Spans", `(?=(a*))a\K`, func(p *Program) (n int) {
			p.Spans(text, func(start, end int) bool { n += min(1, start/end); return true })
			return n
		}, size},
		{"Find", `(?:(?=(a*)|(b))a)*\K`, func(p *Program) int {
			var span [2]int
			p.Find(text, 0, false, span[:])
			return span[0]
		}, size},
	} {
		counter := &probe.Probe{Off: probe.Accel}
		if got := c.matches(mustProgram(t, c.pattern, Options{}, counter)); got != c.want || counter.Steps > 200*size {
			t.Errorf("%s of %s: got %d in %d steps, want %d", c.name, c.pattern, got, counter.Steps, c.want)
		}
	}
}

func TestGroupsInALongLookTakeLittleMemory(t *testing.T) {
	const size, groups = 100_000, 20
	p := mustProgram(t, `(?=(b)?(?:`+strings.Repeat(`()`, groups)+`(a))*)`, Options{}, nil)
	text, slots := append([]byte("b"), bytes.Repeat([]byte("a"), size)...), make([]int, 2*(groups+3))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	p.Find(text, 0, false, slots)
	runtime.ReadMemStats(&after)
	want := slices.Concat([]int{0, 0, 0, 1}, slices.Repeat([]int{size}, 2*groups), []int{size, size + 1})
	if !slices.Equal(slots, want) {
		t.Errorf("got %v, want %v", slots, want)
	}
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 20<<20 {
		t.Errorf("%d bytes allocated", bytes)
	}
}

func TestFindAtReadsWhatItsLooksNeed(t *testing.T) {
	text := bytes.Repeat([]byte("key=value; "), 1<<17)
	for _, pattern := range []string{`(?<==)\w+(?=;)`, `\w+(?=.*;)`, `(?<=k.*)v`, `(?>\w+=|\w+)\w`, `\G(?!\d.*z)\w+`} {
		for _, path := range []probe.Path{0, probe.Cold, probe.Cold | probe.Backtrack | probe.DFA} {
			counter := &probe.Probe{Off: path | probe.Accel}
			if !mustProgram(t, pattern, Options{}, counter).Find(text, len(text)/2, false, make([]int, 2)) || counter.Steps > 50_000 {
				t.Errorf("%s on path %d: no match, or %d steps", pattern, path, counter.Steps)
			}
		}
	}
}

func TestLooksTakeFewSteps(t *testing.T) {
	text := bytes.Repeat([]byte(`{"name":"some one","note":"a text of no great length"}`+"\n"), 1<<10)
	for _, c := range []struct {
		why, pattern string
		perHundred   int // bytes
	}{
		{"the literal behind is scanned for", `(?<="absent":)\w+`, 10},
		{"the next character decides", `\s+(?!\S)|\w++|.`, 120},
		{"it decides nested guards too", `"(?:[^"\\]++|\\.)*+"`, 150},
	} {
		counter := &probe.Probe{Off: probe.Cold | probe.Accel}
		if mustProgram(t, c.pattern, Options{}, counter).Count(text); counter.Steps > c.perHundred*len(text)/100 {
			t.Errorf("%s: %d steps for %d bytes", c.why, counter.Steps, len(text))
		}
	}
}

func TestLooksLeaveTheBacktrackerNoChoices(t *testing.T) {
	line := []byte(strings.Repeat("a long row with many words ", 9) + "1")
	for _, pattern := range []string{`^(?:(?!error).)*$`, `^(?=.*\d)(?=.*[^\s\d])a`} {
		counter := &probe.Probe{Off: probe.Cold}
		p := mustProgram(t, pattern, Options{}, counter)
		p.Match(nil) // makes the plan
		if counter.Steps = 0; !p.Match(line) || counter.Steps > len(line) {
			t.Errorf("%s: no match, or %d steps", pattern, counter.Steps)
		}
	}
}

func TestSettlingLosesNoMatch(t *testing.T) {
	// The second question about the look at 1 gets an answer where the first did not.
	p := mustProgram(t, `(?<!ba\Z)`, Options{}, nil)
	if n := feed(p.NewStream(), []byte("a\n"), 2, true); n != 3 {
		t.Errorf("%d matches, want 3", n)
	}
}
