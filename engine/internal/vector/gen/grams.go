package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive // avo's mnemonics read best bare
	. "github.com/mmcloughlin/avo/operand" //nolint:revive // as above
	"github.com/mmcloughlin/avo/reg"
)

// As in package vector.
const gramFactorLow, gramFactorHigh = 0x9e37, 0x6b4d

// grams emits the scan of a Grams over n grams, a multiple of 64. Vectors hash a
// block, and plain loads look the hashes up: gathers are slow on too many processors.
func grams() {
	const words = 0x0001000100010001
	tables, text := begin("gramsKernel", "n int) (base int, mask uint64)")
	n := Load(Param("n"), GP64())
	room := GP64()
	LEAQ(AllocLocal(256).Offset(63), room)
	ANDQ(I8(-64), room) // a load must wait for a store that crosses a cache line
	hashes, verdicts := Mem{Base: room}, Mem{Base: room, Disp: 128}
	factors := [2]reg.VecVirtual{repeated(gramFactorLow * words), repeated(gramFactorHigh * words)}
	masks, shift, table := [2]reg.VecVirtual{YMM(), YMM()}, XMM(), GP64()
	VPBROADCASTW(Mem{Base: tables, Disp: gramsMask}, masks[0])
	VPBROADCASTW(Mem{Base: tables, Disp: gramsMask + 2}, masks[1])
	VMOVQ(Mem{Base: tables, Disp: gramsShift}, shift)
	MOVQ(Mem{Base: tables}, table)
	i, out, mask := GP64(), GP64(), GP64()
	XORQ(i, i)
	MOVQ(U32(0xffffff), out)

	Label("blocks")
	Comment("The hashes of 32 grams: those at even positions, and then those at odd ones.")
	for k, first := range []int{0, 1, 32, 33} {
		halves := [2]reg.VecVirtual{YMM(), YMM()}
		for h, half := range halves {
			VPAND(at(text, i, first+2*h), masks[h], half)
			VPMULLW(factors[h], half, half)
		}
		VPADDW(halves[1], halves[0], halves[0])
		VPSRLW(shift, halves[0], halves[0])
		VMOVDQU(halves[0], hashes.Offset(32*k))
	}
	all := GP32()
	MOVL(I32(-1), all)
	for pos := 0; pos < 64; pos += 4 {
		four := GP64()
		for k := range 4 {
			index, entry := GP64(), Mem{Base: table, Scale: 8, Disp: 8 - k}
			MOVWLZX(hashes.Offset(pos&32*2+k&1*32+(pos&31+k)&^1), index.As32())
			if entry.Index = index; k == 0 {
				MOVQ(entry, four)
			} else {
				ORQ(entry, four)
			}
		}
		ORQ(four, out)
		MOVL(out.As32(), verdicts.Offset(pos))
		ANDL(out.As32(), all)
		SHRQ(U8(32), out)
	}
	INCL(all)
	JNZ(LabelRef("found"))
	ADDQ(U8(64), i)
	CMPQ(i, n)
	JL(LabelRef("blocks"))
	XORQ(mask, mask)
	JMP(LabelRef("done"))

	Label("found")
	ones, low, high := repeated(1<<64-1), YMM(), YMM()
	VPCMPEQB(verdicts, ones, low)
	VPCMPEQB(verdicts.Offset(32), ones, high)
	MOVQ(join(signs(low), signs(high)), mask)
	NOTQ(mask)
	Label("done")
	finish(i, mask)
}
