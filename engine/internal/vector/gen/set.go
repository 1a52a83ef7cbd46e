package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive // avo's mnemonics read best bare
	. "github.com/mmcloughlin/avo/operand" //nolint:revive // as above
	"github.com/mmcloughlin/avo/reg"
)

// outsiders returns an emitter that marks which of 32 bytes are not in a Set.
func outsiders(set reg.Register) func(Mem) reg.VecVirtual {
	table, high, zero := YMM(), YMM(), YMM()
	VBROADCASTI128(Mem{Base: set}, table)
	VPBROADCASTQ(Mem{Base: set, Disp: setHigh}, high)
	VPXOR(zero, zero, zero)
	fifteens, powers := repeated(0x0f0f0f0f0f0f0f0f), repeated(0x8040201008040201)
	return func(m Mem) reg.VecVirtual {
		row, column := YMM(), YMM()
		VMOVDQU(m, row)
		VPSRLW(U8(4), row, column)
		VPAND(fifteens, column, column)
		VPSHUFB(row, table, row)
		VPSHUFB(column, powers, column)
		VPAND(column, row, row)
		VPCMPEQB(zero, row, row)
		VPXOR(high, row, row)
		return row
	}
}

func span() {
	set, text := begin("spanKernel", "from, n int) int")
	i, n := Load(Param("from"), GP64()), Load(Param("n"), GP64())
	test := outsiders(set)
	lastPair, last, mask := plus(n, -64), plus(n, -32), GP64()

	Label("pairs")
	CMPQ(i, lastPair)
	JG(LabelRef("single"))
	a, b, either := test(at(text, i, 0)), test(at(text, i, 32)), YMM()
	VPOR(a, b, either)
	found := signs(either)
	TESTQ(found, found)
	JNZ(LabelRef("inPair"))
	ADDQ(U8(64), i)
	JMP(LabelRef("pairs"))

	Label("inPair")
	MOVQ(join(signs(a), signs(b)), mask)
	JMP(LabelRef("done"))

	Label("single")
	CMPQ(i, last)
	JG(LabelRef("tail"))
	MOVQ(signs(test(at(text, i, 0))), mask)
	TESTQ(mask, mask)
	JNZ(LabelRef("done"))
	ADDQ(U8(32), i)

	Label("tail")
	Comment("The last block overlaps bytes before i, and an outsider stands after it.")
	MOVQ(signs(test(at(text, last, 0))), mask)
	BTSQ(U8(32), mask)
	overlap := plus(i, 0)
	SUBQ(last, overlap)
	SHRXQ(overlap, mask, mask)

	Label("done")
	TZCNTQ(mask, mask)
	ADDQ(mask, i)
	finish(i)
}

func spanBack() {
	set, text := begin("spanBackKernel", "end int) int")
	i := Load(Param("end"), GP64())
	test := outsiders(set)
	mask := GP64()

	Label("blocks")
	CMPQ(i, U8(32))
	JL(LabelRef("head"))
	SUBQ(U8(32), i)
	MOVQ(signs(test(at(text, i, 0))), mask)
	TESTQ(mask, mask)
	JZ(LabelRef("blocks"))
	JMP(LabelRef("done"))

	Label("head")
	Comment("The first block overlaps bytes from i on.")
	BZHIQ(i, signs(test(Mem{Base: text})), mask)
	XORQ(i, i)

	Label("done")
	LEAQ(at(mask, mask, 1), mask)
	BSRQ(mask, mask)
	ADDQ(mask, i)
	finish(i)
}

func run() {
	tables, text := begin("runKernel", "n int) (base int, mask uint64)")
	last := plus(Load(Param("n"), GP64()), -64)
	test := outsiders(tables)
	var shifts [4]reg.GPVirtual
	for k := range shifts {
		shifts[k] = GP64()
		MOVQ(Mem{Base: tables, Disp: runShifts + 8*k}, shifts[k])
	}
	i, stride := GP64(), GP64()
	XORQ(i, i)
	MOVQ(U32(65), stride)
	SUBQ(Mem{Base: tables, Disp: runLength}, stride)

	Label("blocks")
	mask := join(signs(test(at(text, i, 0))), signs(test(at(text, i, 32))))
	NOTQ(mask)
	for _, shift := range shifts {
		shifted := GP64()
		SHRXQ(shift, mask, shifted)
		ANDQ(shifted, mask)
	}
	JNZ(LabelRef("done"))
	CMPQ(i, last)
	JE(LabelRef("done"))
	ADDQ(stride, i)
	CMPQ(i, last)
	CMOVQGT(last, i)
	JMP(LabelRef("blocks"))

	Label("done")
	finish(i, mask)
}
