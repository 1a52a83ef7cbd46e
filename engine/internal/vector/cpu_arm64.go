//go:build !purego

package vector

const minBlock = 32

var levelNames = [...]string{"portable", "NEON"}

// Go runs on no arm64 processor that lacks NEON.
const active = narrow

func (b *Buckets) kernel(text *byte, n int) (base int, mask uint64) {
	switch tables := &b.shuffles[0][0]; b.count {
	case 1, 2:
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
func buckets2Narrow(tables, text *byte, n int) (base int, mask uint64)

//go:noescape
func buckets3Narrow(tables, text *byte, n int) (base int, mask uint64)

//go:noescape
func buckets4Narrow(tables, text *byte, n int) (base int, mask uint64)
