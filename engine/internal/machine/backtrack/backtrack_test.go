package backtrack

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/internal/probe"
)

const plenty = 1 << 20

func TestSlotsAreRegexps(t *testing.T) {
	enginetest.EachCase(t, func(t *testing.T, c enginetest.Case) {
		p, slots := New(c.NFA, c.Longest), make([]int, 2*len(c.NFA.Names))
		_, anyEnd := p.Find(&Search{Text: c.Text, Until: len(c.Text) + 1, Any: true, Credit: plenty}, nil)
		if slots[0], slots[1] = p.Find(&Search{Text: c.Text, Until: len(c.Text) + 1, Slots: slots, Credit: plenty}, nil); slots[1] == None {
			slots = nil
		}
		if !slices.Equal(slots, c.Want) || (anyEnd == None) != (c.Want == nil) {
			t.Errorf("%q: got %v and any end %d, want %v", c.Text, slots, anyEnd, c.Want)
		}
	})
}

func TestInstructions(t *testing.T) {
	for _, c := range []struct {
		why, pattern string
		want         []op
	}{
		{"eight bytes to a literal, in any case", `(?i)abcdefghi`, []op{opLiteral, opLiteral, opAccept}},
		{"saves go with the next step", `(\d+)-(\d{2,4})$`, []op{opRun, opLiteral, opRun, opEnd, opAccept}},
		{"a run that what follows can start", `\w+a`, []op{opGreedy, opLiteral, opAccept}},
		{"a run after which a match is sure", `\w+a?`, []op{opRun, opRun, opAccept}},
		{"a lazy run that has no choice", `\d*?x`, []op{opRun, opLiteral, opAccept}},
		{"a loop that can be empty", `(?:a*)+`, []op{opLoop, opLiteral, opLoop, opAccept}},
	} {
		var got []op
		for _, in := range New(enginetest.NFA(t, c.pattern, nil), false).insts {
			got = append(got, in.op)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.why, got, c.want)
		}
	}
}

func TestShortcutsWasteLittle(t *testing.T) {
	word := strings.Repeat("a", 1000)
	for _, c := range []struct {
		shortcut, pattern, text string
		any                     bool
		most                    int
	}{
		{"a failed run covers its starts", `\w+@`, word, false, 300},
		{"only line starts are tried", `(?m)^[ab]c`, word, false, 50},
		{"only word starts are tried", `\b[ab]c`, word, false, 50},
		{"a literal is scanned for", `aq\d`, word, false, 0},
		{"a run gives back to a whole literal", `^.*ab`, "ab" + word, false, 1500},
		{"a switch picks the branch", `^(?:a1|b1|c1|d1|e1|f1|g1)*$`, strings.Repeat("g1", 100), false, 10},
		{"any match is the nearest", `a.*b`, "ab" + word, true, 0},
		{"an anchored text is too long", `^a{1,9}$`, word, false, 0},
	} {
		s := Search{Text: []byte(c.text), Until: len(c.text) + 1, Any: c.any, Credit: plenty}
		New(enginetest.NFA(t, c.pattern, nil), false).Find(&s, nil)
		if wasted := plenty - s.Credit; wasted > c.most {
			t.Errorf("%s: wasted %d steps, want at most %d", c.shortcut, wasted, c.most)
		}
	}
}

func TestDeclines(t *testing.T) {
	for _, c := range []struct{ why, pattern, text string }{
		{"exponential", `(a+)+b`, "-" + strings.Repeat("a", 60)},
		{"exponential, in empty loops", `a(a|a*)*a+b`, "-" + strings.Repeat("a", 60)},
		{"too deep", `a(?:ab)*a`, "-a" + strings.Repeat("ab", len(deepStack{})+1)},
	} {
		s := Search{Text: []byte(c.text), Until: len(c.text) + 1, Credit: plenty}
		if _, end := New(enginetest.NFA(t, c.pattern, nil), false).Find(&s, nil); end != Declined || s.From != 1 {
			t.Errorf("%s: got the end %d, from %d", c.why, end, s.From)
		}
	}
}

// Otherwise the next match earns the credit to read it all again.
func TestDecliningPaysForWhatItRead(t *testing.T) {
	run := strings.Repeat("a", 1<<16)
	for _, c := range []struct{ why, pattern, rest string }{
		{"out of credit", `\w*;(?:b|bb)*c`, ";" + strings.Repeat("b", 30)},
		{"out of frames", `\w*;(?:bc)*bd`, ";" + strings.Repeat("bc", len(deepStack{})+1)},
	} {
		s := Search{Text: []byte(run + c.rest), Until: 1, Credit: 100}
		if _, end := New(enginetest.NFA(t, c.pattern, nil), false).Find(&s, nil); end != Declined || s.Credit > -len(run)/8 {
			t.Errorf("%s: got the end %d, and a credit of %d", c.why, end, s.Credit)
		}
	}
}

func TestWhatCostsCredit(t *testing.T) {
	word, wide := strings.Repeat("a", 1000), strings.Repeat("я", 1000)
	for _, c := range []struct {
		why, pattern, text string
		pays               bool
	}{
		{"bytes that start no match are skipped", `[#%]\d`, word, false},
		{"a branch that the next byte rules out is no choice", `^(?:ab)*c`, strings.Repeat("ab", 2*len(deepStack{})) + "c", false},
		{"a class with every wide character takes them as bytes", `^[^;]+;`, wide + ";", false},
		{"others are decoded", `^[а-я]+;`, wide + ";", true},
	} {
		s := Search{Text: []byte(c.text), Until: len(c.text) + 1, Credit: plenty}
		New(enginetest.NFA(t, c.pattern, nil), false).Find(&s, nil)
		if paid := plenty - s.Credit; paid > 100 != c.pays {
			t.Errorf("%s: paid %d steps", c.why, paid)
		}
	}
}

func TestAnyMatchTakesTheShortestRun(t *testing.T) {
	counter, text := new(probe.Probe), []byte(strings.Repeat("a", 1000))
	if _, end := New(enginetest.NFA(t, `\w+`, counter), false).Find(&Search{Text: text, Until: 1, Any: true}, nil); end < 0 || counter.Steps > 10 {
		t.Errorf("got the end %d in %d steps", end, counter.Steps)
	}
}

func TestScanIsForTheRarestBytes(t *testing.T) {
	if start, ok := New(enginetest.NFA(t, `eqze\d`, nil), false).FirstStart([]byte("eeeeeeeeeqze1")); start != 8 || !ok {
		t.Errorf("got %d, %v", start, ok)
	}
}

func TestOnlyAvoidableSlotsAreRestored(t *testing.T) {
	for _, in := range New(enginetest.NFA(t, `(a+)b(cd)?`, nil), false).insts {
		if in.slot != noSlot && in.keepsOld != (in.slot >= 4) {
			t.Errorf("slot %d: keepsOld = %v", in.slot, in.keepsOld)
		}
	}
}

func TestScanStopsOnlyAtBoundaries(t *testing.T) {
	// All but the first byte of the literal follow the first byte of é.
	if start, ok := New(enginetest.NFA(t, `日本`, nil), false).FirstStart([]byte("é" + "日本"[1:])); ok {
		t.Errorf("a try at %d, inside a character", start)
	}
}

func TestPossessiveRunSkipsItsGuard(t *testing.T) {
	if p := New(enginetest.NFA(t, `a*+b`, nil), false); p.start.op != opRun || p.start.next.op != opLiteral {
		t.Errorf("the program starts with %v and %v", p.start.op, p.start.next.op)
	}
}

func TestHugeLoopsPayForTheirInstructions(t *testing.T) {
	text := []byte(strings.Repeat("a", 200))
	for _, format := range []string{`(?:%sa)*b`, `(?=(?:%sa)*b)`} {
		for groups, want := range map[int]int{10: None, 1000: Declined} {
			p := New(enginetest.NFA(t, fmt.Sprintf(format, strings.Repeat(`()`, groups)), nil), false)
			if _, end := p.Find(&Search{Text: text, Until: len(text) + 1, Credit: 20_000}, nil); end != want {
				t.Errorf("%s with %d groups: the result is %d, want %d", format, groups, end, want)
			}
		}
	}
}
