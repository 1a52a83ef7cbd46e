package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive // avo's mnemonics read best bare
	. "github.com/mmcloughlin/avo/operand" //nolint:revive // as above
	"github.com/mmcloughlin/avo/reg"
)

// A narrowTest emits the test of the 32 positions from i+disp. The result has a
// byte other than zero for each that passes.
type narrowTest func(i reg.Register, disp int) reg.VecVirtual

// passes returns a bit for each position that has passed a narrowTest.
func passes(vec reg.VecVirtual) reg.GPVirtual {
	zero := YMM()
	VPXOR(zero, zero, zero)
	VPCMPEQB(zero, vec, vec)
	mask := signs(vec)
	NOTL(mask.As32())
	return mask
}

// scanNarrow emits an AVX2 scan over n positions, at least 32. bits is passes, or signs
// for a test that sets whole bytes.
func scanNarrow(name string, prepare func(tables, text reg.Register) narrowTest, bits func(reg.VecVirtual) reg.GPVirtual) {
	tables, text := begin(name, "n int) (base int, mask uint64)")
	n := Load(Param("n"), GP64())
	test := prepare(tables, text)
	i, mask, lastPair, last := GP64(), GP64(), plus(n, -64), plus(n, -32)
	XORQ(i, i)
	JMP(LabelRef("check"))

	Label("pairs")
	a, b, either := test(i, 0), test(i, 32), YMM()
	VPOR(a, b, either)
	VPTEST(either, either)
	JNZ(LabelRef("inPair"))
	ADDQ(U8(64), i)
	Label("check")
	CMPQ(i, lastPair)
	JLE(LabelRef("pairs"))

	Label("single")
	Comment("The last block overlaps positions that did not pass.")
	CMPQ(i, last)
	CMOVQGT(last, i)
	MOVQ(bits(test(i, 0)), mask)
	TESTQ(mask, mask)
	JNZ(LabelRef("done"))
	ADDQ(U8(32), i)
	CMPQ(i, n)
	JL(LabelRef("single"))
	JMP(LabelRef("done"))

	Label("inPair")
	MOVQ(join(bits(a), bits(b)), mask)
	Label("done")
	finish(i, mask)
}

// list emits a scan that tests all of n positions, a multiple of 64. It writes a Hits
// for each block, and the next overwrites one that is empty.
func list(name string, prepare func(tables, text reg.Register) narrowTest, bits func(reg.VecVirtual) reg.GPVirtual) {
	tables, text := begin(name, "n int, out *byte) (bytes int)")
	n, out := Load(Param("n"), GP64()), Load(Param("out"), GP64())
	test := prepare(tables, text)
	i, used := GP64(), GP64()
	XORQ(i, i)
	XORQ(used, used)

	Label("blocks")
	mask, next := join(bits(test(i, 0)), bits(test(i, 32))), plus(used, hitsSize)
	MOVQ(i, at(out, used, 0))
	MOVQ(mask, at(out, used, hitsMask))
	CMOVQNE(next, used)
	ADDQ(U8(64), i)
	CMPQ(i, n)
	JL(LabelRef("blocks"))
	finish(used)
}

// shifted returns a pointer to text plus the offset stored in tables.
func shifted(tables, text reg.Register, field int) reg.Register {
	p := plus(text, 0)
	ADDQ(Mem{Base: tables, Disp: field}, p)
	return p
}

func bucketsNarrow(offsets int) func(tables, text reg.Register) narrowTest {
	return func(tables, text reg.Register) narrowTest {
		fifteens := repeated(0x0f0f0f0f0f0f0f0f)
		var texts, lows, highs []reg.Register
		for k := range offsets {
			texts = append(texts, shifted(tables, text, bucketsOffsets+8*k))
			lows, highs = append(lows, YMM()), append(highs, YMM())
			VBROADCASTI128(Mem{Base: tables, Disp: k * bucketsShuffle}, lows[k])
			VBROADCASTI128(Mem{Base: tables, Disp: k*bucketsShuffle + 16}, highs[k])
		}
		return func(i reg.Register, disp int) (all reg.VecVirtual) {
			for k := range offsets {
				low, high := nibbles(at(texts[k], i, disp), fifteens)
				VPSHUFB(low, lows[k], low)
				VPSHUFB(high, highs[k], high)
				VPAND(high, low, low)
				if k > 0 {
					VPAND(all, low, low)
				}
				all = low
			}
			return all
		}
	}
}
