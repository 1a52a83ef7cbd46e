// Command gen writes the amd64 kernels of package vector. It is a module of its
// own, so that users of the library do not depend on avo.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"   //nolint:revive // avo's mnemonics read best bare
	. "github.com/mmcloughlin/avo/operand" //nolint:revive // as above
	"github.com/mmcloughlin/avo/reg"
)

// Field offsets in package vector's structs. Its TestLayout checks them.
const (
	setHigh        = 16
	runShifts      = 24
	runLength      = 56
	probeSize      = 16
	probeMask      = 8
	probeValue     = 9
	bucketsShuffle = 128
	bucketsOffsets = 512
	gramsShift     = 24
	gramsMask      = 32
	hitsSize       = 16
	hitsMask       = 8
)

func main() {
	ConstraintExpr("!purego")
	span()
	spanBack()
	run()
	for _, name := range []string{"pair", "exactPair"} {
		scanNarrow(name+"Narrow", pairNarrow(name == "pair"), signs)
		pairSkip(name+"Skip", name == "pair")
		list(name+"List", pairNarrow(name == "pair"), signs)
	}
	scanWide("pairWide", pairWide)
	grams()
	scanNarrow("buckets1Narrow", bucketsNarrow(1), passes)
	for offsets := 2; offsets <= 4; offsets++ {
		scanNarrow(fmt.Sprintf("buckets%dNarrow", offsets), bucketsNarrow(offsets), passes)
		list(fmt.Sprintf("buckets%dList", offsets), bucketsNarrow(offsets), passes)
		scanWide(fmt.Sprintf("buckets%dWide", offsets), bucketsWide(offsets))
	}
	Generate()
}

// begin opens a kernel whose first arguments are its tables and the text.
func begin(name, rest string) (tables, text reg.Register) {
	TEXT(name, NOSPLIT, "func(tables *byte, text *byte, "+rest)
	Pragma("noescape")
	return Load(Param("tables"), GP64()), Load(Param("text"), GP64())
}

// finish returns from a kernel.
func finish(results ...reg.Register) {
	for i, r := range results {
		Store(r, ReturnIndex(i))
	}
	VZEROUPPER()
	RET()
}

func at(base, index reg.Register, disp int) Mem {
	return Mem{Base: base, Index: index, Scale: 1, Disp: disp}
}

// plus returns a new register that holds r+n.
func plus(r reg.Register, n int) reg.GPVirtual {
	sum := GP64()
	LEAQ(Mem{Base: r, Disp: n}, sum)
	return sum
}

// repeated returns a YMM register filled with a pattern of eight bytes.
func repeated(pattern uint64) reg.VecVirtual {
	scalar, vec := GP64(), YMM()
	MOVQ(U64(pattern), scalar)
	VMOVQ(scalar, vec.AsX())
	VPBROADCASTQ(vec.AsX(), vec)
	return vec
}

// nibbles splits the bytes at m into their low and high halves.
func nibbles(m Mem, fifteens reg.Register) (low, high reg.VecVirtual) {
	low, high = YMM(), YMM()
	VMOVDQU(m, low)
	VPSRLW(U8(4), low, high)
	VPAND(fifteens, low, low)
	VPAND(fifteens, high, high)
	return low, high
}

// signs returns the top bit of each byte of vec.
func signs(vec reg.VecVirtual) reg.GPVirtual {
	mask := GP64()
	VPMOVMSKB(vec, mask.As32())
	return mask
}

// join returns the 64-bit mask made of two of 32 bits.
func join(low, high reg.GPVirtual) reg.GPVirtual {
	SHLQ(U8(32), high)
	ORQ(high, low)
	return low
}
