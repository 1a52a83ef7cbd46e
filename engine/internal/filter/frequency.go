package filter

import (
	"sync"
	"unicode"
	"unicode/utf8"
)

// frequencies guesses the share of each byte in a text that could hold it:
// English, logs or code for ASCII, and Cyrillic or CJK for the rest. Only speed
// depends on it.
var frequencies = sync.OnceValue(func() *[256]float32 {
	var f [256]float32
	set := func(lo, hi byte, share float32) {
		for b := int(lo); b <= int(hi); b++ {
			f[b] = share
		}
	}
	// rank gives falling shares to the last bytes of letters, commonest first.
	rank := func(letters string, share, fall float32) {
		for _, r := range letters {
			for _, c := range []struct {
				r     rune
				share float32
			}{{unicode.ToUpper(r), share/16 + 0.0005}, {r, share}} {
				bytes := utf8.AppendRune(nil, c.r)
				last := bytes[len(bytes)-1]
				f[last] = max(f[last], c.share)
			}
			share *= fall
		}
	}
	set(0x00, 0xff, 0.0001)
	rank("etaoinsrhldcu", 0.085, 0.9)
	rank("mfpgywbvk", 0.02, 0.88)
	rank("xjqz", 0.003, 0.6)
	rank(" ", 0.15, 1)
	rank("\n.\t,0()1\"_/-:2='", 0.025, 0.88)
	rank("3456789;{}*[]\r<>&+!?#%$|\\@`~^", 0.004, 0.9)

	set(0x80, 0xbf, 0.008) // CJK spreads evenly over the continuation bytes
	rank("оеаитнсрвлкмдпуяыьгзбчй", 0.05, 0.92)
	set(0xc2, 0xf0, 0.004)
	set(0xce, 0xdb, 0.15) // the lead bytes of alphabets, from Greek to Arabic
	set(0xe0, 0xe0, 0.15)
	set(0xe3, 0xed, 0.06)
	f[0xc3], f[0xd0] = 0.03, 0.3
	return &f
})
