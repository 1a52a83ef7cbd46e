package vector

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// A scan is one search under test, with its definition.
type scan struct {
	name   string
	filler byte   // a text of these holds nothing to find
	needle string // holds something to find
	// judge returns the check of a search of text from a position.
	judge func(text []byte) func(from int) error

	// A scan that is a Lister has that judged too, given the same definition.
	lister    Lister
	reach     int
	must, may func(rest []byte) bool
}

// scans returns scans of every kind, for the active level.
func scans() []scan {
	all := []scan{
		pairScan("one byte", "q", Probe{0, 0xff, 'q'}, Probe{0, 0xff, 'q'}),
		pairScan("neighbours", "qz", Probe{0, 0xff, 'q'}, Probe{1, 0xff, 'z'}),
		pairScan("rarer last, folded", "aQbcZ", Probe{4, 0xdf, 'Z'}, Probe{1, 0xdf, 'Q'}),
		pairScan("zero and high", "\x00ab\xff", Probe{0, 0xff, 0}, Probe{3, 0xff, 0xff}),
		pairScan("blocks apart", strings.Repeat("q", 70)+"z", Probe{70, 0xff, 'z'}, Probe{0, 0xff, 'q'}),
		bucketsScan("one offset", []int{0}, "q", "\xd0", "\x00"),
		bucketsScan("two offsets", []int{1, 0}, "qz", "QZ", "\xd0\xb0"),
		bucketsScan("three offsets", []int{0, 2, 5}, "Holmes", "Watson", "\x00\x00\x00\x00\x00\x00"),
		bucketsScan("four offsets, shared buckets", []int{3, 0, 1, 2},
			"zero", "ones", "twos", "tens", "four", "five", "half", "\xff\x80\x7f\x01", "nine", "none"),
		bucketsScan("offsets past a word", []int{0, 1, 4, 40}, "qz", "Holmes", strings.Repeat("x", 41)),
	}
	all = append(all,
		gramsScan("mixed lengths", 0xdfdfdfdf, 9, "Holmes", "Watson", "Lestrade", "door", "\xff\x00\x80\x01\x02"),
		gramsScan("narrow grams", 0xffff, 16, "qz", "\x00\x00\x00\x00", "queue"))
	for _, set := range []byteSet{
		{"letters", func(b byte) bool { return 'a' <= b && b <= 'z' }, false, 'e', 0xe5},
		{"all but newline", func(b byte) bool { return b != '\n' }, true, 0x8a, '\n'},
		{"scattered", func(b byte) bool { return b%3 == 0 }, false, 0, 0x7f},
		{"high", func(byte) bool { return false }, true, 0xff, 0},
	} {
		all = append(all, set.span(), set.spanBack())
	}
	return append(all, runScan(1), runScan(2), runScan(7), runScan(MaxRun))
}

// A byteSet defines a Set, and names a byte inside it and one outside.
type byteSet struct {
	name            string
	ascii           func(byte) bool
	high            bool
	inside, outside byte
}

func (s byteSet) lacks(b byte) bool {
	if b >= 0x80 {
		return !s.high
	}
	return !s.ascii(b)
}

func (s byteSet) span() scan {
	set := SetOf(s.ascii, s.high)
	return scan{name: "Span/" + s.name, filler: s.inside, needle: string([]byte{s.outside}), judge: func(text []byte) func(int) error {
		want := slices.Repeat([]int{len(text)}, len(text)+1)
		for i, b := range slices.Backward(text) {
			if want[i] = want[i+1]; s.lacks(b) {
				want[i] = i
			}
		}
		return func(from int) error { return same(set.Span(text, from), want[from]) }
	}}
}

func (s byteSet) spanBack() scan {
	set := SetOf(s.ascii, s.high)
	return scan{name: "SpanBack/" + s.name, filler: s.inside, needle: string([]byte{s.outside}), judge: func(text []byte) func(int) error {
		want := make([]int, len(text)+1)
		for i, b := range text {
			if want[i+1] = want[i]; s.lacks(b) {
				want[i+1] = i + 1
			}
		}
		return func(skipped int) error {
			end := len(text) - skipped
			return same(set.SpanBack(text, end), want[end])
		}
	}}
}

func same(got, want int) error {
	if got != want {
		return fmt.Errorf("got %d, want %d", got, want)
	}
	return nil
}

func runScan(length int) scan {
	s := byteSet{"odd", func(b byte) bool { return b%2 == 1 }, length%2 == 0, 'a', 'b'}
	starts := func(rest []byte) bool { return len(rest) >= length && !slices.ContainsFunc(rest[:length], s.lacks) }
	return scan{
		name: fmt.Sprint("Run/", length), filler: s.outside, needle: string(bytes.Repeat([]byte{s.inside}, length)),
		judge: judgeHits(NewRun(SetOf(s.ascii, s.high), length).Find, starts, starts),
	}
}

func pairScan(name, needle string, a, b Probe) scan {
	passes := func(p Probe, rest []byte) bool { return p.Offset < len(rest) && rest[p.Offset]&p.Mask == p.Value }
	both := func(rest []byte) bool { return passes(a, rest) && passes(b, rest) }
	pair := NewPair(a, b)
	return scan{"Pair/" + name, '.', needle, judgeHits(pair.Find, both, both), pair, pair.reach, both, both}
}

// gramsScan gives each word a bucket.
func gramsScan(name string, mask uint32, hashBits int, words ...string) scan {
	g, width := NewGrams(mask, hashBits), bits.Len32(mask)/8
	gramAt := func(s []byte, offset int) uint32 {
		var padded [GramOffsets + GramWidth]byte
		copy(padded[:], s)
		return binary.LittleEndian.Uint32(padded[offset:])
	}
	for bucket, word := range words {
		for offset := range GramOffsets {
			if offset+width <= len(word) {
				g.Add(bucket, offset, gramAt([]byte(word), offset))
			} else {
				g.AddAll(bucket, offset)
			}
		}
	}
	passes := func(rest []byte) bool {
		return slices.ContainsFunc(words, func(word string) bool {
			for offset := range min(GramOffsets, len(word)-width+1) {
				if g.entry(gramAt(rest, offset)) != g.entry(gramAt([]byte(word), offset)) {
					return false
				}
			}
			return true
		})
	}
	return scan{name: "Grams/" + name, filler: '.', needle: words[0], judge: judgeHits(g.Find, passes, passes)}
}

// bucketsScan deals words into the buckets in turn.
func bucketsScan(name string, offsets []int, words ...string) scan {
	shortest := len(slices.MinFunc(words, func(a, b string) int { return len(a) - len(b) }))
	b := NewBuckets(offsets, shortest)
	// For each offset and byte, the buckets that hold it, and those that the
	// active level cannot tell from them.
	var exact, blurred [MaxOffsets][256]byte
	for i, offset := range offsets {
		var lows, highs [16]byte
		for w, word := range words {
			for c := range 256 {
				if bucket := w % NumBuckets; offset >= len(word) || word[offset] == byte(c) {
					b.Add(bucket, i, byte(c))
					exact[i][c] |= 1 << bucket
					lows[c&15] |= 1 << bucket
					highs[c>>4] |= 1 << bucket
				}
			}
		}
		for c := range 256 {
			blurred[i][c] = [...]byte{
				portable: exact[i][c],
				narrow:   lows[c&15] & highs[c>>4],
				wide:     exact[i][c] | exact[i][c^0x80],
			}[active]
		}
	}
	passing := func(tables *[MaxOffsets][256]byte, rest []byte) byte {
		buckets := byte(0xff)
		for i, offset := range offsets {
			if offset < len(rest) {
				buckets &= tables[i][rest[offset]]
			}
		}
		return buckets
	}
	reach := slices.Max(offsets)
	must := func(rest []byte) bool { return len(rest) >= shortest && passing(&exact, rest) != 0 }
	may := func(rest []byte) bool { return len(rest) >= min(shortest, reach+1) && passing(&blurred, rest) != 0 }
	judge := judgeHits(b.Find, must, may)
	return scan{"Buckets/" + name, '.', words[0], func(text []byte) func(int) error {
		check := judge(text)
		return func(from int) error {
			want := byte(0xff)
			if from+reach < len(text) {
				want = passing(&exact, text[from:])
			}
			if got := b.At(text, from); got != want {
				return fmt.Errorf("At gives %08b, want %08b", got, want)
			}
			return check(from)
		}
	}, b, reach, must, may}
}

// judgeHits holds find to the contract of Hits. Given the rest of the text,
// must and may say whether a position has to be reported, and whether it can be.
func judgeHits(find func([]byte, int) Hits, must, may func(rest []byte) bool) func([]byte) func(int) error {
	return func(text []byte) func(int) error {
		required, allowed := make([]bool, len(text)), make([]bool, len(text))
		for i := range text {
			required[i], allowed[i] = must(text[i:]), may(text[i:])
		}
		return func(from int) error {
			hits, end := find(text, from), len(text)
			if hits.Mask != 0 {
				if end = hits.End(); hits.First() < from || end > len(text) {
					return fmt.Errorf("%+v is out of range", hits)
				}
			}
			for i := from; i < end; i++ {
				switch reported := i >= hits.Base && hits.Mask>>(i-hits.Base)&1 != 0; {
				case required[i] && !reported:
					return fmt.Errorf("%+v misses %d", hits, i)
				case reported && !allowed[i]:
					return fmt.Errorf("%+v holds %d", hits, i)
				}
			}
			return nil
		}
	}
}
