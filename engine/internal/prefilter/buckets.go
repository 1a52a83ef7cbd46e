package prefilter

import (
	"math"
	"slices"

	"github.com/kleene/kleene/engine/internal/vector"
)

// rarestOffsets picks up to limit offsets into the needles, the most telling
// first, until fewer than the share enough of positions should pass.
// share guesses how many bytes pass for a class.
func rarestOffsets(needles []needle, limit int, enough float64, share func(*byteClass) float32) (offsets []int, rate float64) {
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
	// back. The limit of 32 keeps the scan of a short text in vectors.
	reach := min(max(shortest, min(longest, limit)), 32)
	with := func(i, offset int) float64 {
		if offset >= len(needles[i]) {
			return rates[i]
		}
		passes := float64(share(needles[i][offset]))
		if slices.Contains(offsets, offset-1) || slices.Contains(offsets, offset+1) {
			passes = min(neighbours*passes, (1+passes)/2)
		}
		return rates[i] * passes
	}
	for len(offsets) < min(limit, reach) && (len(offsets) < 2 || rate > enough) {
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

// newPair returns a scan for two bytes of a single needle, and its rate, if two
// bytes are telling enough.
func newPair(needles []needle, freq *frequencies) (*vector.Pair, float64) {
	const enough = 2e-4
	if len(needles) > 1 {
		return nil, 0
	}
	n := needles[0]
	offsets, rate := rarestOffsets(needles, 2, 0, func(c *byteClass) float32 {
		if !c.exact {
			return 1
		}
		return freq.ofClass(c)
	})
	if rate > enough && vector.Accelerated() && len(n) > 2 || !n[offsets[0]].exact || !n[offsets[len(offsets)-1]].exact {
		return nil, 0
	}
	at := func(offset int) vector.Probe {
		return vector.Probe{Offset: offset, Mask: n[offset].mask, Value: n[offset].value}
	}
	return vector.NewPair(at(offsets[0]), at(offsets[len(offsets)-1])), rate
}

// buckets is a scan for a few needles, and the needles in each bucket.
type buckets struct {
	*vector.Buckets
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

func (f fingerprint) rate(offsets []int, freq *frequencies) float64 {
	rate := 1.0
	for k := range offsets {
		rate *= float64(freq.of(f[k]))
	}
	return rate
}

// newBuckets returns a scan for the needles, and its rate.
func newBuckets(needles []needle, freq *frequencies) (*buckets, float64) {
	const enough = 5e-5 // a further offset would cost more than it saves
	offsets, rate := rarestOffsets(needles, vector.MaxOffsets, enough, func(c *byteClass) float32 {
		if c.set.hasHigh() { // shuffles may take a high byte for its low seven bits
			return freq.ofClass(c) + freq.of(byteSet{c.set[2], c.set[3]})/2
		}
		return freq.ofClass(c)
	})

	// Each needle goes where it lets the fewest more positions pass.
	b := &buckets{Buckets: vector.NewBuckets(offsets, len(slices.MinFunc(needles, byLength)))}
	var prints [vector.NumBuckets]fingerprint
	var rates [vector.NumBuckets]float64
	for i, n := range needles {
		best, least := i, 0.0
		if len(needles) > vector.NumBuckets {
			least = math.Inf(1)
			for k := range prints {
				if added := prints[k].with(n, offsets).rate(offsets, freq) - rates[k]; added < least {
					best, least = k, added
				}
			}
		}
		prints[best] = prints[best].with(n, offsets)
		rates[best] += least
		b.members[best] = append(b.members[best], int32(i))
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
	return b, max(rate, crowded)
}
