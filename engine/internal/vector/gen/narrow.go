package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive // avo's mnemonics read best bare
	. "github.com/mmcloughlin/avo/operand" //nolint:revive // as above
	"github.com/mmcloughlin/avo/reg"
)

// A narrowTest emits the test of the 32 positions from i+disp. The result has a
// byte other than zero for each that passes.
type narrowTest func(i reg.Register, disp int) reg.VecVirtual

// scanNarrow emits an AVX2 scan over n positions, at least 32.
func scanNarrow(name string, prepare func(tables, text reg.Register) narrowTest) {
	tables, text := begin(name, "n int) (base int, mask uint64)")
	n := Load(Param("n"), GP64())
	test := prepare(tables, text)
	passes := func(vec reg.VecVirtual) reg.GPVirtual {
		zero := YMM()
		VPXOR(zero, zero, zero)
		VPCMPEQB(zero, vec, vec)
		mask := signs(vec)
		NOTL(mask.As32())
		return mask
	}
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
	MOVQ(passes(test(i, 0)), mask)
	TESTQ(mask, mask)
	JNZ(LabelRef("done"))
	ADDQ(U8(32), i)
	CMPQ(i, n)
	JL(LabelRef("single"))
	JMP(LabelRef("done"))

	Label("inPair")
	MOVQ(join(passes(a), passes(b)), mask)
	Label("done")
	finish(i, mask)
}

// shifted returns a pointer to text plus the offset stored in tables.
func shifted(tables, text reg.Register, field int) reg.Register {
	p := plus(text, 0)
	ADDQ(Mem{Base: tables, Disp: field}, p)
	return p
}

// A probe is a vector.Probe in registers.
type probe struct {
	text        reg.Register
	mask, value reg.VecVirtual
}

func loadProbes(tables, text reg.Register, vector func() reg.VecVirtual) (probes [2]probe) {
	for k := range probes {
		probes[k] = probe{shifted(tables, text, k*probeSize), vector(), vector()}
		VPBROADCASTB(Mem{Base: tables, Disp: k*probeSize + probeMask}, probes[k].mask)
		VPBROADCASTB(Mem{Base: tables, Disp: k*probeSize + probeValue}, probes[k].value)
	}
	return probes
}

func pairNarrow(tables, text reg.Register) narrowTest {
	probes := loadProbes(tables, text, YMM)
	return func(i reg.Register, disp int) reg.VecVirtual {
		results := [2]reg.VecVirtual{YMM(), YMM()}
		for k, p := range probes {
			VPAND(at(p.text, i, disp), p.mask, results[k])
			VPCMPEQB(p.value, results[k], results[k])
		}
		VPAND(results[1], results[0], results[0])
		return results[0]
	}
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
