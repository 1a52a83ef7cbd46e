package kleene_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"weak"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/testsize"
)

func raceDetector() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// scaled returns the size of a test's input, which is small when time is short.
func scaled(full, small int) int {
	if !testsize.Long() || raceDetector() {
		return small
	}
	return full
}

func TestSharedByManyGoroutines(t *testing.T) {
	exprs := []string{`(a[ab]{8})(c|\b)`, `abc+a`, `(?i)CC \w+`, `^b.*c$`}
	r := rand.New(rand.NewPCG(3, 4))
	texts, slots, which := make([][]byte, 16), make([][][]int, 16), make([][]int, 16)
	for i := range texts {
		for range 12 * i * i {
			texts[i] = append(texts[i], "aaaabbbbc "[r.IntN(10)])
		}
		slots[i] = regexp.MustCompile(exprs[0]).FindAllSubmatchIndex(texts[i], -1)
		for pattern, expr := range exprs {
			if regexp.MustCompile(expr).Match(texts[i]) {
				which[i] = append(which[i], pattern)
			}
		}
	}
	for _, size := range []int{1, 16 << 10} {
		opts := kleene.Options{CacheSize: size}
		re, set := compileWith(t, exprs[0], opts), mustCompileSet(t, exprs, opts)
		var searches sync.WaitGroup
		for g := range 64 {
			searches.Go(func() {
				for round := range 8 {
					i := (g + round) % len(texts)
					if got := re.FindAllSubmatchIndex(texts[i], -1); !slices.EqualFunc(got, slots[i], slices.Equal) {
						t.Errorf("CacheSize %d, text %d: matches are %v, want %v", size, i, got, slots[i])
					}
					if got := scannedTexts(re.NewScanner(bytes.NewReader(texts[i]))); len(got) != len(slots[i]) {
						t.Errorf("CacheSize %d, text %d: scanned %d matches, want %d", size, i, len(got), len(slots[i]))
					}
					if got := set.Which(texts[i]); !slices.Equal(got, which[i]) {
						t.Errorf("CacheSize %d, text %d: Which = %v, want %v", size, i, got, which[i])
					}
					if round == g%16 {
						runtime.GC()
					}
				}
			})
		}
		searches.Wait()
	}
}

// These take different routes through the engine, and all match everydayLine.
var everydayExprs = []string{`Holmes`, `(?i)holmes|watson`, `\w+@\w+\.com`, `\b\pL{5}\b`, `^.*\d`, `(\d+)-(\d+)`, `H.{0,200}m`}

const everydayLine = "Holmes wrote to me@host.com on 12-31\n"

func TestWarmSearchesAllocateNothing(t *testing.T) {
	for _, expr := range everydayExprs {
		for _, lines := range []int{1, 300} {
			re, text := kleene.MustCompile(expr), bytes.Repeat([]byte(everydayLine), lines)
			want := len(regexp.MustCompile(expr).FindAllIndex(text, -1))
			search := func() {
				spans := 0
				for range re.Spans(text) {
					spans++
				}
				if !re.Match(text) || re.Count(text) != want || spans != want {
					t.Fatalf("%#q: Match = %v, Count = %d and %d spans, want %d", expr, re.Match(text), re.Count(text), spans, want)
				}
			}
			re.Count(bytes.Repeat([]byte(everydayLine), 1<<15)) // enough for a plan
			for range max(2100/lines, 20) {
				search()
			}
			// The race detector makes a sync.Pool drop items at random.
			if allocs := testing.AllocsPerRun(20, search); allocs > 0 && !raceDetector() {
				t.Errorf("%#q on %d lines: %v allocations", expr, lines, allocs)
			}
		}
	}
}

func TestNoCacheKeepsATextAlive(t *testing.T) {
	set := mustCompileSet(t, everydayExprs, kleene.Options{})
	searches := map[string]func([]byte) bool{
		"Set.Match": set.Match,
		"Set.Which": func(b []byte) bool { return set.Which(b) != nil },
		"Set.Spans": func(b []byte) bool {
			all := slices.Collect(set.Spans(b))
			return set.SubmatchIndex(b, all[len(all)-1]) != nil
		},
	}
	for _, expr := range everydayExprs {
		re := kleene.MustCompile(expr)
		searches["Match "+expr] = re.Match
		searches["FindAllSubmatch "+expr] = func(b []byte) bool { return re.FindAllSubmatch(b, 2) != nil }
		searches["MatchingLines "+expr] = func(b []byte) bool {
			for range re.MatchingLines(b) {
				return true
			}
			return false
		}
	}
	for name, search := range searches {
		for _, lines := range []int{1, 300} {
			text := bytes.Repeat([]byte(everydayLine), lines)
			pointer := weak.Make(&text[0])
			if !search(text) {
				t.Errorf("%s finds nothing in %d lines", name, lines)
			}
			// Only one collection, since a second would empty the pools too.
			if runtime.GC(); pointer.Value() != nil {
				t.Errorf("%s keeps a text of %d lines alive", name, lines)
			}
		}
	}
	runtime.KeepAlive(searches)
}

func TestHostilePatternsGiveRegexpsAnswers(t *testing.T) {
	words := make([]string, scaled(100_000, 1000))
	groups := scaled(1000, 200)
	r := rand.New(rand.NewPCG(5, 6))
	for i := range words {
		words[i] = fmt.Sprintf("%06x", r.IntN(1<<24))
	}
	shared := strings.Repeat("^", 1500)
	nested := func(opening, core, closing string, depth int) string {
		return strings.Repeat(opening, depth) + core + strings.Repeat(closing, depth)
	}
	for _, tc := range []struct{ name, expr, text string }{
		{"nested groups", nested("(", "a", ")", 999), "baab"},
		{"nested stars", nested("(", "a", ")*", 100), "aaabaa"},
		{"nested stars with choices", nested("(b|", "a*", ")*", 50) + "c", "abbac ab"},
		{"counted letters", `(\pL{100}){10}`, strings.Repeat("é世", 501)},
		{"alternatives", strings.Join(words, "|"), "x" + words[0] + " " + words[len(words)-1] + words[7][:5]},
		{"assertions that long branches share", shared + "x|" + shared + "y|(" + strings.Join(words[:300], ")|(") + ")", "y " + words[1]},
		{"saves in one step", strings.Repeat("(){1000}", 33) + "a", "ba"},
		{"groups in a row", strings.Repeat("(a)", groups), strings.Repeat("a", groups+1)},
		{"optional groups", strings.Repeat("(a?)", groups), "aaab"},
		{"groups as choices", "(" + strings.Join(words[:groups], ")|(") + ")", words[groups-1] + " " + words[3]},
	} {
		t.Run(tc.name, func(t *testing.T) {
			re, std := compileWith(t, tc.expr, kleene.Options{}), regexp.MustCompile(tc.expr)
			for _, text := range []string{"", "?", tc.text} {
				got, want := re.FindAllStringSubmatchIndex(text, -1), std.FindAllStringSubmatchIndex(text, -1)
				if !slices.EqualFunc(got, want, slices.Equal) || re.MatchString(text) != (want != nil) {
					t.Errorf("%.20q: Match = %v and %d matches, differing from regexp's %d", text, re.MatchString(text), len(got), len(want))
				}
				if got := re.FindReaderSubmatchIndex(strings.NewReader(text)); !slices.Equal(got, re.FindStringSubmatchIndex(text)) {
					t.Errorf("%.20q: a reader gives other groups than a string", text)
				}
				if got := scannedTexts(re.NewScanner(strings.NewReader(text))); len(got) != len(want) {
					t.Errorf("%.20q: scanned %d matches, want %d", text, len(got), len(want))
				}
			}
		})
	}
}

func TestThreadsDoNotCarryThousandsOfGroups(t *testing.T) {
	re, text := kleene.MustCompile(strings.Repeat("(a?)", 5000)+`\b`), "aaaa"
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	read := re.FindReaderSubmatchIndex(strings.NewReader(text))
	scanned := scannedTexts(re.NewScanner(iotest.OneByteReader(strings.NewReader(text))))
	runtime.ReadMemStats(&after)
	if want := []int{0, 4, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}; !slices.Equal(read[:len(want)], want) || !slices.Equal(scanned, []string{text}) {
		t.Errorf("read %v..., and scanned %q", read[:len(want)], scanned)
	}
	// A row of slots for each thread would take 400 MB.
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 40<<20 {
		t.Errorf("allocated %d bytes", allocated)
	}
}

func TestScannerWaitsForWhatDecidesManyGroups(t *testing.T) {
	for _, groups := range []int{1, 1000} {
		expr := `(?:(a)\b|(a))` + strings.Repeat(`()`, groups)
		s := kleene.MustCompile(expr).NewScanner(iotest.OneByteReader(strings.NewReader("ab")))
		if want := []int64{0, 1, -1, -1, 0, 1}; !s.Scan() || !slices.Equal(s.SubmatchIndex()[:len(want)], want) {
			t.Errorf("with %d more groups: got %.40s, want %v first", groups, fmt.Sprint(s.SubmatchIndex()), want)
		}
	}
}

func TestMaxRepeatStillRefusesAHugePattern(t *testing.T) {
	opts := kleene.Options{MaxRepeat: 100_000}
	for _, expr := range []string{`(?:a{100000}){100000}`, `((a{1000}){1000}){1000}`, `((((a{65536}){65536}){65536}){65536})*`} {
		if _, err := kleene.CompileWith(expr, opts); !strings.Contains(fmt.Sprint(err), "too large") {
			t.Errorf("%#q: error %v, want one that says it is too large", expr, err)
		}
		if _, err := kleene.CompileSet([]string{`a`, expr}, opts); !strings.HasPrefix(fmt.Sprint(err), "pattern 1: ") {
			t.Errorf("%#q in a set: error %v, want one for pattern 1", expr, err)
		}
	}
}
