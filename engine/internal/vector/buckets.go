package vector

// The size of a Buckets.
const (
	NumBuckets = 8
	MaxOffsets = 4
)

// Buckets finds the positions where, for one of eight buckets, the bytes at a
// few offsets are each in that bucket's set for the offset. A byte is looked up
// by shuffles, as in the Teddy algorithm, and gives a bit for each bucket.
type Buckets struct {
	// For wide kernels, a table by the low seven bits of a byte. For narrow
	// ones, a table by the low four bits and then one by the high four.
	shuffles [MaxOffsets][128]byte
	offsets  [MaxOffsets]int // the last one repeats
	tables   [MaxOffsets][256]byte
	count    int
	reach    int // the greatest offset
	shortest int
}

// NewBuckets returns empty buckets over one to MaxOffsets offsets, for
// strings of at least shortest bytes. An offset past the end of the text passes.
func NewBuckets(offsets []int, shortest int) *Buckets {
	b := &Buckets{count: len(offsets), shortest: shortest}
	for i := range b.offsets {
		b.offsets[i] = offsets[min(i, b.count-1)]
		b.reach = max(b.reach, b.offsets[i])
	}
	return b
}

// Add puts the byte c into a bucket's set for the offset with this index.
func (b *Buckets) Add(bucket, index int, c byte) {
	bit := byte(1) << bucket
	for i := index; i == index || index == b.count-1 && i < MaxOffsets; i++ {
		b.tables[i][c] |= bit
		if active == wide {
			b.shuffles[i][c&127] |= bit
		} else {
			b.shuffles[i][c&15] |= bit
			b.shuffles[i][16+c>>4] |= bit
		}
	}
}

// At returns a bit for each bucket that may pass at pos.
func (b *Buckets) At(text []byte, pos int) byte {
	if pos+b.reach >= len(text) {
		return 0xff
	}
	o, t := &b.offsets, &b.tables
	return t[0][text[pos+o[0]]] & t[1][text[pos+o[1]]] & t[2][text[pos+o[2]]] & t[3][text[pos+o[3]]]
}

// Find returns the first positions from text[from] on where a bucket passes.
func (b *Buckets) Find(text []byte, from int) (hits Hits) {
	for ; len(text)-from > maxCall; from += maxCall - b.reach {
		// Near the end of a part, positions pass that the rest of the text may rule out.
		if hits = b.Find(text[:from+maxCall], from); hits.Mask != 0 && hits.First() < from+maxCall-b.reach {
			return hits
		}
	}
	switch end := len(text) - b.reach; {
	case from >= end:
		hits = Hits{}
	case active == wide:
		base, mask := b.kernel(&text[from], end-from)
		hits = Hits{from + base, mask}
	case active == narrow && end >= minBlock:
		start := min(from, end-minBlock)
		base, mask := b.kernel(&text[start], end-start)
		hits = Hits{start + base, mask}.From(from)
	case active == narrow && end-from >= minPadded && b.reach <= minBlock:
		var padded padding
		copy(padded[:], text)
		_, mask := b.kernel(&padded[0], minBlock)
		hits = Hits{0, mask & (1<<end - 1)}.From(from)
	default:
		hits = b.findPortable(text, from, end)
	}
	if hits.Mask == 0 && b.shortest <= b.reach {
		return b.findAtEnd(text, max(from, len(text)-b.reach))
	}
	return hits
}

func (b *Buckets) findPortable(text []byte, from, end int) Hits {
	o, t := &b.offsets, &b.tables
	t0 := text[o[0]:][:end]
	t1 := text[o[1]:][:end]
	t2 := text[o[2]:][:end]
	t3 := text[o[3]:][:end]
	for i := max(from, 0); i < end; i++ {
		if t[0][t0[i]]&t[1][t1[i]]&t[2][t2[i]]&t[3][t3[i]] != 0 {
			return Hits{i, 1}
		}
	}
	return Hits{}
}

// findAtEnd tests the positions where some offsets are past the end of the text.
func (b *Buckets) findAtEnd(text []byte, from int) Hits {
	for pos := from; pos+b.shortest <= len(text); pos++ {
		passed := byte(0xff)
		for i, offset := range b.offsets[:b.count] {
			if pos+offset < len(text) {
				passed &= b.tables[i][text[pos+offset]]
			}
		}
		if passed != 0 {
			return Hits{pos, 1}
		}
	}
	return Hits{}
}
