package vector

import "unsafe"

// A List is the hits among ListLength positions, counted from the first.
//
// A scan that fills one does not stop at a hit, and so has no branch to mispredict.
// Where hits are less than a kilobyte apart, that is faster than to Find each.
type List [ListLength / 64]Hits

// ListLength is the positions that one List covers.
const ListLength = 4 << 10

// A Lister is a scan that can fill a List.
type Lister interface {
	// List returns how many Hits it has put into list. The text must reach past all
	// that the scan reads for those positions.
	List(text []byte, list *List) int
}

// Lister returns p, or nil if that would be no faster than Find.
func (p *Pair) Lister() Lister {
	if active == portable {
		return nil
	}
	return p
}

// Lister returns b, or nil if that would be no faster than Find.
func (b *Buckets) Lister() Lister {
	if active != narrow {
		return nil
	}
	return b
}

// List is that of a Lister.
func (p *Pair) List(text []byte, list *List) int {
	if text = text[:ListLength+p.reach]; active == portable {
		return list.fill(p.Find, text)
	}
	return p.list(&text[0], list.bytes()) / hitsSize
}

// List is that of a Lister.
func (b *Buckets) List(text []byte, list *List) int {
	switch text = text[:ListLength+b.reach]; {
	case active != narrow:
		return list.fill(b.Find, text)
	case b.count <= 2:
		return buckets2List(&b.shuffles[0][0], &text[0], ListLength, list.bytes()) / hitsSize
	case b.count == 3:
		return buckets3List(&b.shuffles[0][0], &text[0], ListLength, list.bytes()) / hitsSize
	}
	return buckets4List(&b.shuffles[0][0], &text[0], ListLength, list.bytes()) / hitsSize
}

const hitsSize = int(unsafe.Sizeof(Hits{}))

func (l *List) bytes() *byte { return (*byte)(unsafe.Pointer(l)) }

// fill is the portable form.
func (l *List) fill(find func(text []byte, from int) Hits, text []byte) (n int) {
	for hits := find(text, 0); hits.Mask != 0; hits = find(text, hits.End()) {
		for each := hits; each.Mask != 0 && each.First() < ListLength; each.Mask &= each.Mask - 1 {
			if base := each.First() &^ 63; n == 0 || l[n-1].Base != base {
				l[n], n = Hits{Base: base}, n+1
			}
			l[n-1].Mask |= 1 << (each.First() & 63)
		}
	}
	return n
}
