package vector

import (
	"unicode"
	"unicode/utf8"
)

// Usual has the share of each byte in a text that could hold it: English, logs
// or code for ASCII, and Cyrillic or CJK for the rest. The shares follow the
// common tables of letter frequencies, smoothed to a few falling series. They are
// for choosing which bytes to scan for, and only speed depends on them.
var Usual = func() (f [256]float32) {
	set := func(lo, hi byte, share float32) {
		for b := int(lo); b <= int(hi); b++ {
			f[b] = share
		}
	}
	// rank gives falling shares to the last bytes of characters, and far lower
	// ones to their capitals.
	rank := func(commonestFirst string, share, fall float32) {
		raise := func(r rune, share float32) {
			bytes := utf8.AppendRune(nil, r)
			last := bytes[len(bytes)-1]
			f[last] = max(f[last], share)
		}
		for _, r := range commonestFirst {
			raise(r, share)
			raise(unicode.ToUpper(r), share/16+0.0005)
			share *= fall
		}
	}
	set(0x00, 0xff, 0.0001)
	set(0x01, 0x08, 0.003) // a pattern that has these is for binary data
	f[0x00], f[0xff] = 0.25, 0.02
	rank("etaoinsrhldcu", 0.08, 0.9)
	rank("mfpgywbvk", 0.02, 0.88)
	rank("xjqz", 0.003, 0.6)
	rank(" ", 0.15, 1)
	rank("0123456789", 0.03, 0.9)
	rank("\n.\t,()\"_/-:=;'", 0.025, 0.88)
	rank("{}*[]\r<>&+!?#%$|\\@`~^", 0.004, 0.88)

	set(0x80, 0xbf, 0.008) // CJK spreads evenly over the continuation bytes
	rank("оеаитнсрвлкмдпуяыьгзбчй", 0.05, 0.92)
	set(0xc2, 0xf0, 0.004)
	set(0xce, 0xdb, 0.15) // the lead bytes of alphabets, from Greek to Arabic
	set(0xe0, 0xe0, 0.15)
	set(0xe3, 0xed, 0.06)
	f[0xc3], f[0xd0] = 0.03, 0.3
	return f
}()
