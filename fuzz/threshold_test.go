package fuzz

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/testsize"
)

// TestThresholds tries both sides of the limits that random inputs seldom meet.
func TestThresholds(t *testing.T) {
	t.Parallel()
	repeat := strings.Repeat
	for _, c := range []struct {
		limit  string
		around []int
		input  func(n int) (pattern, text string)
	}{
		{"slots that fit in a link", []int{126, 127, 128, 129}, func(n int) (string, string) {
			return repeat(`(a)`, n) + `()()(b)`, repeat("a", n) + "b"
		}},
		{"events in the first log", []int{31, 32, 33, 65}, func(n int) (string, string) {
			return `(?:(a)|(b))+`, repeat("ab", n)[:n]
		}},
		{"matches in a batch", []int{127, 128, 129, 130, 257}, func(n int) (string, string) {
			return `\w+`, repeat("ab ", n)
		}},
		{"matches of a literal that come alone", []int{3, 4, 5, 6, 133}, func(n int) (string, string) {
			return `qz`, repeat("qz ", n)
		}},
		{"groups that threads carry", []int{208, 209}, func(n int) (string, string) {
			return `\b` + repeat(`(a)`, n), "-" + repeat("a", n+1)
		}},
		{"branches of a trie, of which only like ones may change places", []int{246, 247, 248, 249}, func(n int) (string, string) {
			pattern := `Ab|(?i:ac)|Ad|\bx|(?m:$)\n|\By|ze|[yz]|zf`
			for i := range n {
				pattern += fmt.Sprintf(`|%c~`, 'ꀀ'+i)
			}
			return pattern, "ac ab ad Ad AC x.\n ay ze zf"
		}},
		{"needles that are trimmed, and cuts that lead", []int{12, 13, 31, 32, 33, 64, 65}, func(n int) (string, string) {
			var branches []string
			for i := range n {
				branches = append(branches, fmt.Sprintf(`%c%cqzjx.`, 'A'+i%26, 'k'+i/26))
			}
			return strings.Join(branches, "|"), "Akqzjx\nBkqzjxя Ckqzjx! Dkqzjx"
		}},
		{"text that the table reads", []int{15, 16, 17, 127, 128, 129, 200}, func(n int) (string, string) {
			return `^a*b`, repeat("a", n) + "b"
		}},
		{"text that the table reads backwards", []int{15, 16, 17, 127, 128, 129, 200}, func(n int) (string, string) {
			return `ba*$`, "b" + repeat("a", n)
		}},
		{"rounds of an uncounted gap", []int{63, 64, 65, 66, 67}, func(n int) (string, string) {
			return `[xy].{0,65}[xz]`, "x" + repeat("a", n) + "z"
		}},
		{"positions in a word, across which a loop leads", []int{30, 61, 62, 63, 64, 127}, func(n int) (string, string) {
			return fmt.Sprintf(`(?:[ab]{%d}c)+d`, n), repeat(repeat("a", n)+"c", 3) + "d"
		}},
		{"bytes of a needle, and strides of the hashed scan", []int{6, 7, 8, 9, 13, 15, 16, 17, 255, 256}, func(n int) (string, string) {
			a, b := repeat("qzjx", n)[:n], repeat("vwky7", n)[:n]
			var text strings.Builder
			for pad := range 9 {
				text.WriteString(repeat(".", pad) + a + "," + b + b[:n-1])
			}
			return a + "|" + b, text.String()
		}},
		{"bytes of a run", []int{4, 5, 15, 16, 17}, func(n int) (string, string) {
			return fmt.Sprintf(`\d{%d}`, n), repeat(repeat("1", n-1)+" "+repeat("2", n)+" ", 9)
		}},
		{"bytes of a match that sends the next to the backtracker", []int{127, 128, 129}, func(n int) (string, string) {
			return `[ab]*b[ab]{9}`, repeat(repeat("ab", n)[:n]+"-", 5) + "bab-" + repeat("b", n)
		}},
		{"bytes between hits that are listed", []int{9, 1000, 1100}, func(n int) (string, string) {
			return `(?m)^qz|\bqj$`, repeat(repeat("-", n)+"\nqz qj\n", 3+9000/(n+7))
		}},
		{"needles with one key", []int{8, 9, 10}, func(n int) (string, string) {
			var words []string
			for i := range n {
				words = append(words, fmt.Sprintf("https://qz.example/%c/%d", 'z'-i, i))
			}
			return "qzj|" + strings.Join(words, "|"), strings.Join(words, " https://qz.example/") + " qzj"
		}},
		{"a short needle among long ones", []int{1, 2, 3}, func(n int) (string, string) {
			return repeat("q", n) + "|zjxw|jxzv", repeat(repeat("q", n)+"я世", 30)
		}},
	} {
		for i, n := range c.around {
			if !testsize.Long() && i != len(c.around)/2 {
				continue
			}
			pattern, text := c.input(n)
			t.Run(fmt.Sprint(c.limit, " ", n), func(t *testing.T) {
				s := newSubject(t, pattern, false)
				s.check(t, []byte(text[:min(len(text), 3)])) // a short text brings on the table
				s.check(t, []byte(text))
				checkAsSet(t, s, []byte(text))
			})
		}
	}
}

func checkAsSet(t *testing.T, s *subject, text []byte) {
	t.Helper()
	n, _ := compile.Pattern(s.pattern, compile.Options{})
	want := together(s.want(text))
	for _, p := range setPaths {
		set := p.set([]*compile.NFA{n}, s.longest)
		if got := searchSet(set, []layout{s.layout}, text); !got.equal(want) {
			t.Fatalf("%s as a set on path %q:\n got %v\nwant %v", s.describe(text), p.name, got, want)
		}
	}
}
