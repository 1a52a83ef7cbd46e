package suite

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestShotsMatchWhereTheirNamesSay(t *testing.T) {
	for _, s := range Shots(all) {
		for _, size := range []int{300, 4096} {
			text, where := s.Text(size), "/none"
			if span := regexp.MustCompile(s.Pattern).FindIndex(text); span != nil && span[0] < size/2 {
				where = "/early"
			} else if span != nil {
				where = "/late"
			}
			if len(text) != size || !strings.HasSuffix(s.Name, where) {
				t.Errorf("%s at %d has %d bytes and is %s", s.Name, size, len(text), where)
			}
		}
	}
}

func TestSmallPatternsAreDistinct(t *testing.T) {
	if n := len(slices.Compact(slices.Sorted(slices.Values(SmallPatterns(1000))))); n != 1000 {
		t.Errorf("%d of 1000 are distinct", n)
	}
}

func TestLongRepeatIsSpelledRight(t *testing.T) {
	re := regexp.MustCompile("x" + upTo32767)
	for _, n := range []int{0, 999, 1000, 1001, 32000, LargestRepeat, LargestRepeat + 1} {
		if got, want := len(re.FindString("x"+strings.Repeat("a", n)+"\n")), 1+min(n, LargestRepeat); got != want {
			t.Errorf("with %d letters, matched %d bytes, want %d", n, got, want)
		}
	}
}
