package prefilter

import "github.com/kleene/kleene/engine/internal/vector"

// frequencies guesses the share of each byte in a text.
type frequencies [256]float32

var usual = (*frequencies)(&vector.Usual)

// of guesses how many of a text's bytes are in s.
func (f *frequencies) of(s byteSet) (sum float32) {
	for b := range s.all() {
		sum += f[b]
	}
	return min(sum, 1)
}

func (f *frequencies) ofClass(c *byteClass) float32 {
	if c.mask == 0 && c.exact {
		return 1
	}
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

// share guesses how many of a text's bytes are in c, which stands at an offset of n.
func (n needle) share(offset int, c *byteClass) float32 {
	// A script of three-byte letters, such as Devanagari, Thai or kana, has one or two middle bytes.
	const first, last, middle = 0xe0, 0xe3, 0.2
	if offset > 0 && n[offset-1].mask == 0xff && first <= n[offset-1].value && n[offset-1].value <= last {
		return middle
	}
	return usual.ofClass(c)
}
