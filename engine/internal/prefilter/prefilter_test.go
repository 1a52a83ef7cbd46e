package prefilter

import (
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
)

func best(n *nfa.NFA) *Prefilter { return Choose(n, n.Facts(), false, false).Long }

func TestChoices(t *testing.T) {
	words := enginetest.Words
	for _, c := range []struct {
		why, pattern, want string
		exact              bool
	}{
		{"literal", `Quixote`, `"Quixote", by two rare bytes`, true},
		{"the Kelvin sign folds to k", `(?i)kjv`, `2 strings`, true},
		{"a few literals", `Quixote|Sancho|Dulcinea`, `3 strings such as "Quixote", by a few bytes of each`, true},
		{"the parser has made a class of them", `zc|zg|zs`, `3 strings`, true},
		{"a thousand literals", words(1000, 9), `by a hash`, true},
		{"too many for a DFA, however common", words(20000, 4), `by a hash`, true},
		{"a long list that ends in a large class", words(3000, 9) + "|qzjxqzjx[0-9A-Z]", `3036 strings`, true},
		{"the stem of many needles", `<g id="graph\d"`, `"<g id=\"graph", by two rare bytes`, false},
		{"an assertion", `\bQuixote\b`, `"Quixote"`, false},
		{"after a loop", `\w+@example`, `"@example"`, false},
		{"no branches for what nearly any text has", `<[^>]+>`, `"<", by two`, false},
		{"but a dot within stays", `q.z`, `"q?z"`, false},
		{"a run of a class", `\w{12,}`, `a run of 12 bytes`, false},
		{"the first, if none is rarer", `Mozilla.+Kiwibrowser`, `"Mozilla`, false},
		{"one rare byte, then a class", `\w+~\w+`, `"~?", by two rare bytes`, false},
		{"a line's end", `(?m)[,;]$`, `"?\n"`, false},
		{"the last round of a loop", `(?m) +$`, `" \n"`, false},
		{"an empty line", `(?m)^$`, `"\n\n"`, false},
		{"each branch needs one", `Quixote|\w`, ``, false},
	} {
		f := best(enginetest.NFA(t, c.pattern, nil))
		if (f == nil) != (c.want == "") || f != nil && (!strings.Contains(f.String(), c.want) || f.Exact != c.exact) {
			t.Errorf("%s: got %v, want %s with Exact = %v", c.why, f, c.want, c.exact)
		}
	}
}

func TestOtherLiterals(t *testing.T) {
	n := enginetest.NFA(t, `Mozilla.+Kiwibrowser`, nil)
	isOther := func(f *Prefilter) bool { return f != nil && f.Holds([]byte("A Kiwibrowser/1 and more"), -f.Lead.Min) }
	if second := Choose(n, n.Facts(), false, true).Second; !isOther(second) || !slices.ContainsFunc(Rivals(n, n.Facts(), false), isOther) {
		t.Errorf("the second is %v, and the rivals are %v", second, Rivals(n, n.Facts(), false))
	}
}

func TestNextStopsWithoutCreditOrFuel(t *testing.T) {
	f := best(enginetest.NFA(t, `qzqzqzqzqzx`, nil))
	text := []byte(strings.Repeat("qzqzqzqzqqx", 1000) + "qzqzqzqzqzx")
	if pos, length := f.Next(&Cursor{Credit: Unlimited, Fuel: Unlimited}, text, 0); pos != 11_000 || length != 11 {
		t.Errorf("got %d, %d", pos, length)
	}
	for _, c := range []Cursor{{Credit: -Unlimited, Fuel: Unlimited}, {Credit: Unlimited, Fuel: 10}} {
		if pos, length := f.Next(&c, text, 0); length != Stopped || pos > 100 {
			t.Errorf("%+v: got %d, %d", c, pos, length)
		}
	}
}

func TestEarliest(t *testing.T) {
	const text = "one two three@example"
	for pattern, want := range map[string]int{`\w+@example`: 8, `.{3}@example`: 1, `[a-z]{3}@example`: 10, `(?s).*@example`: 0} {
		f := best(enginetest.NFA(t, pattern, nil))
		if got := f.Lead.Earliest([]byte(text), 0, strings.Index(text, "@")); got != want {
			t.Errorf("%s: got %d, want %d", pattern, got, want)
		}
	}
}

func TestSet(t *testing.T) {
	inBytes, err := compile.Pattern(`[\xe8\xe9]qzjx`, compile.Options{Bytes: true})
	if err != nil {
		t.Fatal(err)
	}
	var nfas []*nfa.NFA
	for _, pattern := range []string{`\w`, `Mozilla.+Kiwibrowser`, `[èé]qzjx`} {
		nfas = append(nfas, enginetest.NFA(t, pattern, nil))
	}
	s := NewSet(append(nfas, (*nfa.Sealed)(inBytes).Open()))
	var seen Sightings
	for text, want := range map[string]int32{"Mozilla/5 Kiwibrowser": 1, "éqzjx": 2, "\xe9qzjx": 3} {
		if s.Scan(&seen, []byte(text)); !slices.Contains(s.AppendCandidates(nil, &seen), want) {
			t.Errorf("pattern %d is no candidate for %q", want, text)
		}
	}
	if s.Scan(&seen, []byte("Mozilla/5.0")); s.AppendCandidates(nil, &seen) != nil || !slices.Equal(s.Always, []int32{0}) {
		t.Errorf("one literal of two gives %v, and %v have none", s.AppendCandidates(nil, &seen), s.Always)
	}
}

func TestClassesAreVerifiedExactly(t *testing.T) {
	// The mask of [#=] passes - and 3, and so would one bucket.
	f, text := best(enginetest.NFA(t, `[#=]\d+`, nil)), []byte(strings.Repeat("-1 33 ", 100)+"=1")
	if hits := f.Scan(text, 0); hits.First() != 600 {
		t.Errorf("%v stops at %d", f, hits.First())
	}
	if length, _ := f.verify(text, 0); length != 0 {
		t.Errorf("%v takes -1 for a hit", f)
	}
}

func TestNeedlesWithOneStartAreToldApart(t *testing.T) {
	words := strings.Split(enginetest.Words(1000, 12), "|")
	f := best(enginetest.NFA(t, "https://example[.]com/(?:"+strings.Join(words, "|")+")", nil))
	for word, want := range map[string]int{words[0]: 32, words[999]: 32, words[5][:11] + "-": 0} {
		if length, steps := f.verify([]byte("https://example.com/"+word), 0); length != want || steps > 30 || !f.Exact {
			t.Errorf("%s: length %d after %d steps", word, length, steps)
		}
	}
}

func TestGramsKeepShortNeedlesApart(t *testing.T) {
	f, text := best(enginetest.NFA(t, enginetest.Words(1000, 7)+"|qzj|xqvw", nil)), enginetest.RandomText("abcdefghijklmnopqrstuvwxyz", 1<<16)
	alarms := 0
	for hits := f.Scan(text, 0); hits.Mask != 0; hits = f.Scan(text, hits.End()) {
		alarms += bits.OnesCount64(hits.Mask)
	}
	if _, grams := f.scanner.(*vector.Grams); !grams || alarms > len(text)/200 {
		t.Errorf("%v gives %d alarms", f, alarms)
	}
}

func TestCommonLiteralsGetNoPrefilter(t *testing.T) {
	for _, pattern := range []string{`[ et]`, `[a-z ]{5}\b`} {
		if f := best(enginetest.NFA(t, pattern, nil)); f != nil {
			t.Errorf("%s: got %v", pattern, f)
		}
	}
}

func TestRunBackwardsRaisesThePrice(t *testing.T) {
	fixed := best(enginetest.NFA(t, `\w@`, nil))
	loose := best(enginetest.NFA(t, `\w+@`, nil))
	if loose.Rate = fixed.Rate; loose.price() <= fixed.price() {
		t.Errorf("%v after a loop, and %v without", loose.price(), fixed.price())
	}
}

func TestSkippingIsWorthMoreWhereTheDFAIsSlow(t *testing.T) {
	groups := "(" + strings.ReplaceAll(enginetest.Words(1000, 9), "|", ")|(") + ")"
	if f := best(enginetest.NFA(t, groups, nil)); f.worth < 2 {
		t.Errorf("a byte is worth %d steps", f.worth)
	}
}

func TestRace(t *testing.T) {
	type rival struct {
		scanCost float64
		bytes    int // that its turn's fuel lasts
	}
	for _, c := range []struct {
		why           string
		rivals        []rival
		winner, turns int
	}{
		{"a clear gain wins", []rival{{pairCost, 1000}, {pairCost, 2000}}, 1, 2},
		{"a slight one does not", []rival{{pairCost, 1000}, {pairCost, 1100}}, 0, 2},
		{"a scan too slow to win has no turn", []rival{{pairCost, 100_000}, {hashedCost, 100_000}}, 0, 1},
	} {
		var rivals []*Prefilter
		for _, r := range c.rivals {
			rivals = append(rivals, &Prefilter{ScanCost: r.scanCost})
		}
		cursor := Cursor{By: rivals[0], Credit: -1}
		pos, turns := 0, 0
		for cursor.NextTurn(rivals, pos, pos); cursor.race.next > 0; cursor.NextTurn(rivals, pos, pos) {
			pos, turns, cursor.Fuel = pos+c.rivals[slices.Index(rivals, cursor.By)].bytes, turns+1, 0
		}
		if winner := slices.Index(rivals, cursor.By); winner != c.winner || turns != c.turns || cursor.Fuel <= turnFuel {
			t.Errorf("%s: %d wins after %d turns, and gets %d fuel", c.why, winner, turns, cursor.Fuel)
		}
	}
}

func TestRaceIsNotDecidedByLuck(t *testing.T) {
	steady, lucky := &Prefilter{ScanCost: pairCost}, &Prefilter{ScanCost: pairCost}
	var c Cursor
	c.Start(steady, 0)
	pos := 0
	// race has each use up its fuel at a price, and returns the winner's fuel.
	race := func(inHand, bytesPerStep int) int {
		for pos += c.Fuel * inHand; ; pos += turnFuel * bytesPerStep {
			c.Fuel = 0
			if c.NextTurn([]*Prefilter{lucky}, pos, pos); c.race.next < 0 {
				return c.Fuel
			}
		}
	}
	if first, second := race(20, 2), race(20, 2); c.By != steady || second <= first {
		t.Errorf("a long cheap turn must win, and win more: fuel %d, then %d", first, second)
	}
	if fuel := race(2, 20); c.By != lucky || fuel > 10*turnFuel {
		t.Errorf("a first win must bring a short turn: fuel %d", fuel)
	}
}

func TestMayRace(t *testing.T) {
	for _, c := range []struct {
		why          string
		from, credit int
		want         bool
	}{
		{"the search has moved on", 990, 0, true},
		{"a rival would scan the same text", 10, 0, false},
		{"a debt must be served", 990, -2 * turnFuel, false},
	} {
		if cursor := (Cursor{Credit: c.credit}); cursor.MayRace(c.from, 1000) != c.want {
			t.Errorf("%s: got %v", c.why, !c.want)
		}
	}
}

func TestSetShortcuts(t *testing.T) {
	nfas := []*nfa.NFA{enginetest.NFA(t, `Mozilla.+Kiwibrowser`, nil), enginetest.NFA(t, `Mozilla.+Quixote`, nil)}
	short := NewSet(nfas)
	if len(short.literals[0]) != 2 {
		t.Fatalf("the literals are %v", short.literals)
	}
	if shared := short.literals[0][0]; short.waiting[shared] != nil {
		t.Errorf("%v wait on the literal that they share", short.waiting[shared])
	}
	var seen Sightings
	if short.Scan(&seen, []byte("from Mozilla Quixote")); short.Earliest(&seen, 1) != 5 {
		t.Errorf("the search starts at %d, not at the literal", short.Earliest(&seen, 1))
	}
}

// Each state of this pattern can go on to nearly every other.
func TestReadingNeedlesTakesMemoryInStepWithThePattern(t *testing.T) {
	n := enginetest.NFA(t, strings.Repeat(`(?:[ab]?){1000}`, 20)+"c", nil)
	r := new(reader)
	r.bind(n)
	if l := r.exactLiteral(false); l != nil || cap(r.pending) > 2*len(n.States) {
		t.Errorf("literal %v, with room for %d moves from %d states", l, cap(r.pending), len(n.States))
	}
}
