//go:build !purego

package vector

import "golang.org/x/sys/cpu"

const minBlock = 32

var levelNames = [...]string{"portable", "AVX2", "AVX-512"}

// active follows GODEBUG, as in cpu.avx512f=off or cpu.avx2=off.
var active = func() level {
	switch x86 := &cpu.X86; {
	case !x86.HasAVX2 || !x86.HasBMI2:
		return portable
	case x86.HasAVX512F && x86.HasAVX512BW && x86.HasAVX512VBMI:
		return wide
	}
	return narrow
}()

// The kernels for probes that need no mask are a third faster.

func (p *Pair) kernel(text *byte, n int) (base int, mask uint64) {
	if p.probes[0].Mask&p.probes[1].Mask == 0xff {
		return exactPairNarrow(p.tables(), text, n)
	}
	return pairNarrow(p.tables(), text, n)
}

func (p *Pair) list(text, out *byte) (bytes int) {
	if p.probes[0].Mask&p.probes[1].Mask == 0xff {
		return exactPairList(p.tables(), text, ListLength, out)
	}
	return pairList(p.tables(), text, ListLength, out)
}

func (p *Pair) skip(text *byte, n int) int {
	if p.probes[0].Mask == 0xff {
		return exactPairSkip(p.tables(), text, n)
	}
	return pairSkip(p.tables(), text, n)
}

func (b *Buckets) kernel(text *byte, n int) (base int, mask uint64) {
	tables := &b.shuffles[0][0]
	switch wide := active == wide; {
	case wide && b.count <= 2:
		return buckets2Wide(tables, text, n)
	case wide && b.count == 3:
		return buckets3Wide(tables, text, n)
	case wide:
		return buckets4Wide(tables, text, n)
	case b.count == 1:
		return buckets1Narrow(tables, text, n)
	case b.count == 2:
		return buckets2Narrow(tables, text, n)
	case b.count == 3:
		return buckets3Narrow(tables, text, n)
	}
	return buckets4Narrow(tables, text, n)
}
