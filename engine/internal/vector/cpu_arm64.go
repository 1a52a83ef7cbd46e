//go:build !purego

package vector

const minBlock = 32

var levelNames = [...]string{"portable", "NEON"}

// Go runs on no arm64 processor that lacks NEON.
const active = narrow

func (p *Pair) kernel(text *byte, n int) (base int, mask uint64) {
	return pairNarrow(p.tables(), text, n)
}

func (p *Pair) list(text, out *byte) (bytes int) { return pairList(p.tables(), text, ListLength, out) }

func (p *Pair) skip(text *byte, n int) int { return pairSkip(p.tables(), text, n) }

func (b *Buckets) kernel(text *byte, n int) (base int, mask uint64) {
	switch tables := &b.shuffles[0][0]; b.count {
	case 1:
		return buckets1Narrow(tables, text, n)
	case 2:
		return buckets2Narrow(tables, text, n)
	case 3:
		return buckets3Narrow(tables, text, n)
	default:
		return buckets4Narrow(tables, text, n)
	}
}

// With active a constant, the compiler drops the call of this.
func pairWide(*byte, *byte, int) (int, uint64) { panic("no wide kernel") }

//go:noescape
func spanKernel(tables, text *byte, from, n int) int

//go:noescape
func spanBackKernel(tables, text *byte, end int) int

//go:noescape
func runKernel(tables, text *byte, n int) (base int, mask uint64)

//go:noescape
func pairNarrow(tables, text *byte, n int) (base int, mask uint64)

//go:noescape
func pairSkip(tables, text *byte, n int) int

//go:noescape
func pairList(tables, text *byte, n int, out *byte) (bytes int)

//go:noescape
func gramsKernel(tables, text *byte, n int) (base int, mask uint64)

//go:noescape
func buckets1Narrow(tables, text *byte, n int) (base int, mask uint64)

//go:noescape
func buckets2Narrow(tables, text *byte, n int) (base int, mask uint64)

//go:noescape
func buckets3Narrow(tables, text *byte, n int) (base int, mask uint64)

//go:noescape
func buckets4Narrow(tables, text *byte, n int) (base int, mask uint64)

//go:noescape
func buckets2List(tables, text *byte, n int, out *byte) (bytes int)

//go:noescape
func buckets3List(tables, text *byte, n int, out *byte) (bytes int)

//go:noescape
func buckets4List(tables, text *byte, n int, out *byte) (bytes int)
