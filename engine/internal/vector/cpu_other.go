//go:build purego || !(amd64 || arm64)

package vector

const minBlock = 0

var levelNames = [...]string{"portable"}

const active = portable

// With active a constant, the compiler drops every call of these.

func spanKernel(*byte, *byte, int, int) int      { panic("no vector kernel") }
func spanBackKernel(*byte, *byte, int) int       { panic("no vector kernel") }
func runKernel(*byte, *byte, int) (int, uint64)  { panic("no vector kernel") }
func pairNarrow(*byte, *byte, int) (int, uint64) { panic("no vector kernel") }
func pairWide(*byte, *byte, int) (int, uint64)   { panic("no vector kernel") }
func (*Buckets) kernel(*byte, int) (int, uint64) { panic("no vector kernel") }
