//go:build purego || !(amd64 || arm64)

package vector

const minBlock = 0

var levelNames = [...]string{"portable"}

const active = portable

// With active a constant, the compiler drops every call of these.

func spanKernel(*byte, *byte, int, int) int       { panic("no vector kernel") }
func spanBackKernel(*byte, *byte, int) int        { panic("no vector kernel") }
func runKernel(*byte, *byte, int) (int, uint64)   { panic("no vector kernel") }
func (*Pair) kernel(*byte, int) (int, uint64)     { panic("no vector kernel") }
func pairWide(*byte, *byte, int) (int, uint64)    { panic("no vector kernel") }
func (*Pair) skip(*byte, int) int                 { panic("no vector kernel") }
func (*Pair) list(*byte, *byte) int               { panic("no vector kernel") }
func gramsKernel(*byte, *byte, int) (int, uint64) { panic("no vector kernel") }
func (*Buckets) kernel(*byte, int) (int, uint64)  { panic("no vector kernel") }
func buckets2List(*byte, *byte, int, *byte) int   { panic("no vector kernel") }
func buckets3List(*byte, *byte, int, *byte) int   { panic("no vector kernel") }
func buckets4List(*byte, *byte, int, *byte) int   { panic("no vector kernel") }
