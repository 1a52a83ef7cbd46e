package flags

import (
	"slices"
	"strings"
	"testing"
)

// released are the long names of the first release. Those of one flag are joined by a slash.
const released = `extended-regexp fixed-strings basic-regexp perl-regexp regexp file ignore-case no-ignore-case
	invert-match word-regexp line-regexp count files-with-matches files-without-match max-count only-matching
	quiet/silent no-messages color/colour line-buffered byte-offset with-filename no-filename label line-number
	initial-tab null after-context before-context context group-separator no-group-separator recursive
	dereference-recursive directories devices include exclude exclude-from exclude-dir gitignore text
	binary-files binary encoding null-data threads help version generate`

func TestPrefixesNameWhatTheyDid(t *testing.T) {
	flags, p := strings.Fields(released), parser{Config: defaults()}
	for _, names := range flags {
		for name := range strings.SplitSeq(names, "/") {
			for n := 1; n <= len(name); n++ {
				shared := slices.ContainsFunc(flags, func(other string) bool {
					return other != names && strings.Contains("/"+other, "/"+name[:n])
				})
				if shared && n < len(name) {
					continue
				}
				if f, err := p.longFlag(name[:n], name[:n]); err != nil || !slices.Contains(f.longNames(), name) {
					t.Errorf("--%s does not name --%s; error %v", name[:n], name, err)
				}
			}
		}
	}
}

func TestHelpPutsLongNamesOnALineOfTheirOwn(t *testing.T) {
	want := "  -F, --fixed-strings, --fixed-regexp\n" + strings.Repeat(" ", 31) + "patterns are plain strings\n"
	if !strings.Contains(help("kgrep", table), want) {
		t.Errorf("the help lacks %q", want)
	}
}
