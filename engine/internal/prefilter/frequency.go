package prefilter

import (
	"sync"
	"unicode"
	"unicode/utf8"
)

// frequencies guesses the share of each byte in the texts to come. Only speed
// depends on it.
type frequencies [256]float32

// newFrequencies mixes what texts are usually like with a sample of one, which
// counts for more the longer it is.
func newFrequencies(sample []byte) *frequencies {
	const slices, sliceLen = 32, 128
	var counts [256]int32
	total := 0
	for at, stride := 0, max(len(sample)/slices, sliceLen); at < len(sample); at += stride {
		for _, b := range sample[at:min(at+sliceLen, len(sample))] {
			counts[b]++
			total++
		}
	}
	f := *usual()
	const most, halfAt = 0.8, 256
	perCount := most / float32(total+halfAt)
	for b, count := range counts {
		f[b] = f[b]*(1-perCount*float32(total)) + perCount*float32(count)
	}
	return &f
}

// usual has the share of each byte in a text that could hold it: English, logs
// or code for ASCII, and Cyrillic or CJK for the rest.
var usual = sync.OnceValue(func() *frequencies {
	var f frequencies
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
	return &f
})

// of guesses how many of a text's bytes are in s.
func (f *frequencies) of(s byteSet) (sum float32) {
	for b := range s.all() {
		sum += f[b]
	}
	return min(sum, 1)
}

func (f *frequencies) ofClass(c *byteClass) float32 {
	if c.mask == 0xff {
		return f[c.value]
	}
	return f.of(c.set)
}

// ofSpellings guesses how many of a text's characters are spelt in these ways.
func (f *frequencies) ofSpellings(spellings []spelling) (sum float32) {
	for _, s := range spellings {
		share := f.ofClass(s.bytes[len(s.bytes)-1])
		if len(s.bytes) > 1 {
			// Lead bytes are nearly free in their own script, and rare outside it.
			share *= min(10*f.ofClass(s.bytes[0]), 1)
		}
		sum += share
	}
	return min(sum, 1)
}

// ofNeedles guesses the share of positions where one of the needles starts.
func (f *frequencies) ofNeedles(needles []needle) (sum float32) {
	const negligible = 1e-5
	for _, n := range needles {
		share := float32(1)
		for k := 0; k < min(len(n), depth) && share > negligible; k++ {
			share *= f.ofClass(n[k])
		}
		sum += share
	}
	return sum
}

// ofKeys guesses the share of positions that have one of the keys of a hashed
// scan, when those are cut to a width.
func (f *frequencies) ofKeys(keys []uint64, width int) (sum float64) {
	const together = 1.7 // the letters of words meet more often than by chance
	for _, key := range keys {
		share := float32(1 / together)
		for range width {
			share = together * share * (f[byte(key)] + f[byte(key)|caseBit])
			key >>= 8
		}
		sum += float64(share)
	}
	return sum
}
