package printer

import (
	"regexp"
	"testing"
)

func TestParseColors(t *testing.T) {
	for _, c := range []struct {
		list, match       string
		inverted          bool
		selectedMatch, sl string
	}{
		{"", "", false, "\x1b[01;31m\x1b[K", ""},
		{"", "7", false, "\x1b[7m\x1b[K", ""},
		{"ne:mt=4:zz=1", "7", false, "\x1b[4m", ""},
		{"ms=:sl=1:ne", "", false, "", "\x1b[1m"},
		{"ne:ms=1:sl=red:ms=2", "", false, "\x1b[1m", ""},
		{"ne:ms=:rv:sl=1:cx=2", "", true, "", "\x1b[2m"},
	} {
		got := ParseColors(c.list, c.match, c.inverted)
		if got.selectedMatch.on != c.selectedMatch || got.selectedLine.on != c.sl {
			t.Errorf("%q: got %q", c.list, got)
		}
	}
}

// Nothing but a colour gets from the environment to the terminal.
func FuzzParseColors(f *testing.F) {
	f.Add("ms=01;31:mc=01;31:sl=:cx=:fn=35:ln=32:bn=32:se=36:rv:ne", "1;4", true)
	f.Add("mt=1m\x1b]0;x:=", "\x1b", false)
	pair := regexp.MustCompile(`^(\x1b\[[\d;]+m(\x1b\[K)?\x1b\[m(\x1b\[K)?)?$`)
	f.Fuzz(func(t *testing.T, list, match string, inverted bool) {
		c := ParseColors(list, match, inverted)
		for _, p := range []paint{c.selectedMatch, c.contextMatch, c.selectedLine, c.contextLine, c.name, c.number, c.offset, c.mark} {
			if !pair.MatchString(p.around("")) {
				t.Errorf("%q and %q give %q", list, match, p)
			}
		}
	})
}
