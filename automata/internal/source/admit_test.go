package source

import "testing"

func TestFoldedChars(t *testing.T) {
	for pattern, want := range map[string]int64{
		`[a-\x{1000}]`:        0,
		`(?-i)[a-z]`:          0,
		`(?P<i>[a-z])`:        0,
		`(?i)[a-z]`:           'z',
		`[a-z](?si:[а-я])`:    'z' + 'я',
		`(?i)[a-\x{0001000}]`: 0x1000,
		`(?i)[a-\xff]`:        0o777,
		`(?i)[a-\x{10ffff}]`:  int64(lastCased),
	} {
		if got := foldedChars(pattern); got != want {
			t.Errorf("foldedChars(%#q) = %d, want %d", pattern, got, want)
		}
	}
}
