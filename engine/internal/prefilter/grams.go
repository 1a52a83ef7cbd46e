package prefilter

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/kleene/kleene/engine/internal/vector"
)

const (
	minGram     = 3       // bytes; narrower grams rule out too little
	maxGramKeys = 16      // that a needle may give at one offset
	maxGrammed  = 1 << 14 // needles; more crowd the buckets
)

// gramWidth returns how many of the first bytes of n make a gram with few keys.
func (n needle) gramWidth() (width int) {
	for keys := 1; width < min(len(n), vector.GramWidth); width++ {
		if keys *= n[width].caseless; keys > maxGramKeys {
			break
		}
	}
	return width
}

func sharedGramWidth(needles []needle) int {
	width := vector.GramWidth
	for _, n := range needles {
		width = min(width, n.gramWidth())
	}
	return width
}

// A grammed needle has grams at so many offsets.
type grammed struct {
	needle
	offsets int
	order   uint64
}

// newGrams returns a scan for the needles and its rate, or nil if they do not suit it.
func newGrams(needles []needle) (*vector.Grams, float64) {
	width, folds := sharedGramWidth(needles), false
	for _, n := range needles {
		folds = folds || slices.ContainsFunc(n[:min(len(n), vector.GramWidth+vector.GramOffsets-1)], (*byteClass).folds)
	}
	if width < minGram || len(needles) > maxGrammed {
		return nil, 0
	}
	mask := ^uint32(0) >> (32 - 8*width)
	if folds {
		mask = uint32(keyMask(width))
	}
	// A larger table would rule out more, but falls out of the processor's caches.
	const entriesPerNeedle, leastBits, mostBits = 5, 13, 16
	g := vector.NewGrams(mask, min(max(bits.Len(uint(entriesPerNeedle*len(needles))), leastBits), mostBits))
	var keys []uint64
	var rate float64
	for bucket, members := range deal(needles, width) {
		for _, m := range members {
			rate += usual.ofKeys([]uint64{bits.ReverseBytes64(m.order)}, width+m.offsets-1)
		}
		for offset := range vector.GramOffsets {
			if offset >= members[0].offsets {
				g.AddAll(bucket, offset)
				continue
			}
			for _, m := range members {
				keys = m.needle[offset:][:width].appendKeys(keys[:0], folds)
				for _, key := range keys {
					g.Add(bucket, offset, uint32(key))
				}
			}
		}
	}
	const byChance = 1e-3
	return g, byChance + rate
}

// deal puts the needles into buckets. All in one bucket have the same number of grams,
// so that a short needle does not weaken the longer ones. A bucket also passes any mixture
// of its needles' grams, so it takes needles that start alike, and as few as it can.
func deal(needles []needle, width int) (buckets [][]grammed) {
	var byOffsets [vector.GramOffsets][]grammed
	for _, n := range needles {
		m := grammed{n, 1, bits.ReverseBytes64(newMaskedWord(n).value & keyMask(maxWidth))}
		for m.offsets < vector.GramOffsets && n[m.offsets:].gramWidth() >= width {
			m.offsets++
		}
		byOffsets[m.offsets-1] = append(byOffsets[m.offsets-1], m)
	}
	var shares [vector.GramOffsets]int
	spare := vector.NumBuckets
	for i, class := range byOffsets {
		shares[i] = min(len(class), 1)
		spare -= shares[i]
	}
	for ; spare > 0; spare-- {
		crowd := func(i int) int { return len(byOffsets[i]) << (2 * (vector.GramOffsets - i)) / max(shares[i], 1) }
		shares[slices.MaxFunc([]int{1, 2, 3}, func(a, b int) int { return cmp.Compare(crowd(a), crowd(b)) })]++ // one gram mixes with none
	}
	for i, class := range byOffsets {
		if class != nil {
			slices.SortFunc(class, func(a, b grammed) int { return cmp.Compare(a.order, b.order) })
			buckets = slices.AppendSeq(buckets, slices.Chunk(class, (len(class)+shares[i]-1)/shares[i]))
		}
	}
	return buckets
}
