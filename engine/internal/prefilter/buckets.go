package prefilter

import (
	"math"
	"slices"

	"github.com/kleene/kleene/engine/internal/vector"
)

// maxOffset keeps the scan of a short text in vectors.
const maxOffset = 32

// rarestOffsets picks up to limit offsets into the needles, the most telling
// first, until fewer than the share enough of positions should pass.
// share guesses how many bytes pass at an offset.
func rarestOffsets(needles []needle, limit int, enough float64, share func(n needle, offset int) float32) (offsets []int, rate float64) {
	// Neighbouring bytes go together far more often than chance would have it.
	const neighbours = 3
	shortest, longest := maxLength, 0
	rates := make([]float64, len(needles))
	for i, n := range needles {
		shortest = min(shortest, len(n))
		longest = max(longest, len(n))
		rates[i] = 1
	}
	// A short needle passes any byte beyond its end, rather than hold the others
	// back.
	reach := min(max(shortest, min(longest, limit)), maxOffset)
	with := func(i, offset int) float64 {
		if offset >= len(needles[i]) {
			return rates[i]
		}
		passes := float64(share(needles[i], offset))
		if slices.Contains(offsets, offset-1) || slices.Contains(offsets, offset+1) {
			passes = min(neighbours*passes, (1+passes)/2)
		}
		return rates[i] * passes
	}
	for len(offsets) < min(limit, reach) && (len(offsets) == 0 || rate > enough) {
		best := 0
		rate = math.Inf(1)
		for offset := range reach {
			var sum float64
			for i := range needles {
				sum += with(i, offset)
			}
			if sum < rate && !slices.Contains(offsets, offset) {
				best, rate = offset, sum
			}
		}
		for i := range needles {
			rates[i] = with(i, best)
		}
		offsets = append(offsets, best)
	}
	return offsets, rate
}

// newPair returns a scan for the two rarest bytes of n but those to avoid, with
// their offsets and its rate, or nil if there are no such bytes.
func newPair(n needle, avoid []int) (*vector.Pair, []int, float64) {
	shares := make([]float32, min(len(n), maxOffset))
	for offset := range shares {
		if shares[offset] = 1; !slices.Contains(avoid, offset) {
			shares[offset] = n.share(offset, n[offset].masked())
		}
	}
	offsets, rate := rarestOffsets([]needle{n}, 2, 0, func(_ needle, offset int) float32 { return shares[offset] })
	first, last := offsets[0], offsets[len(offsets)-1]
	if slices.Contains(avoid, first) || slices.Contains(avoid, last) {
		return nil, nil, 0
	}
	at := func(offset int) vector.Probe {
		return vector.Probe{Offset: offset, Mask: n[offset].mask, Value: n[offset].value}
	}
	return vector.NewPair(at(first), at(last)), offsets, rate
}

// buckets is a scan for a few needles, and the needles in each bucket.
type buckets struct {
	*vector.Buckets
	offsets int
	members [vector.NumBuckets][]int32
}

// A fingerprint is the bytes that a bucket passes at each offset.
type fingerprint [vector.MaxOffsets]byteSet

func (f fingerprint) with(n needle, offsets []int) fingerprint {
	for k, offset := range offsets {
		if offset < len(n) {
			f[k] = f[k].or(n[offset].set)
		} else {
			f[k].add(0, 0xff)
		}
	}
	return f
}

func (f fingerprint) rate(offsets []int) float64 {
	rate := 1.0
	for k := range offsets {
		rate *= float64(usual.of(f[k]))
	}
	return rate
}

// newBuckets returns a scan for the needles, and its rate. It looks at more offsets
// until fewer than the share enough of positions should pass.
func newBuckets(needles []needle, enough float64) (*buckets, float64) {
	offsets, rate := rarestOffsets(needles, vector.MaxOffsets, enough, func(n needle, offset int) float32 {
		c := n[offset]
		if c.set.hasHigh() { // shuffles may take a high byte for its low seven bits
			return n.share(offset, c) + usual.of(byteSet{c.set[2], c.set[3]})/2
		}
		return n.share(offset, c)
	})

	// Each needle goes where it lets the fewest more positions pass.
	b := &buckets{Buckets: vector.NewBuckets(offsets, len(slices.MinFunc(needles, byLength))), offsets: len(offsets)}
	var prints [vector.NumBuckets]fingerprint
	var rates [vector.NumBuckets]float64
	for i, n := range needles {
		best, least := i, 0.0
		if len(needles) > vector.NumBuckets {
			least = math.Inf(1)
			for k := range prints {
				if added := prints[k].with(n, offsets).rate(offsets) - rates[k]; added < least {
					best, least = k, added
				}
			}
		}
		prints[best] = prints[best].with(n, offsets)
		rates[best] += least
		b.members[best] = append(b.members[best], int32(i))
	}

	if len(needles) < vector.NumBuckets {
		b.sharpen(&prints, len(needles))
	}

	var crowded float64
	for bucket, print := range prints {
		crowded += rates[bucket]
		for k := range offsets {
			for c := range print[k].all() {
				b.Add(bucket, k, c)
			}
		}
	}
	const together = 3 // the letters of words go together more often than by chance
	return b, max(rate, together*crowded)
}

// sharpen puts the buckets that are not used to work. A shuffle passes every byte whose
// two halves are each those of some member, so for [#=] it would pass - and 3 too.
// A set whose members have the same lower halves under each upper one has no such blur.
func (b *buckets) sharpen(prints *[vector.NumBuckets]fingerprint, used int) {
	for k := range b.offsets {
		for bucket := range used {
			parts := prints[bucket][k].byLowerHalves()
			if len(parts) < 2 || used+len(parts)-1 > len(prints) {
				continue
			}
			prints[bucket][k] = parts[0]
			for _, part := range parts[1:] {
				prints[used], b.members[used] = prints[bucket], b.members[bucket]
				prints[used][k], used = part, used+1
			}
		}
	}
}
