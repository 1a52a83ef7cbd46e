package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive // avo's mnemonics read best bare
	. "github.com/mmcloughlin/avo/operand" //nolint:revive // as above
	"github.com/mmcloughlin/avo/reg"
)

// A wideTest is the test of 64 positions.
type wideTest struct {
	// aligned is the pointer whose loads the scan keeps within cache lines.
	aligned reg.Register
	// emit returns the positions that pass. It reads text through load.
	emit func(load func(text reg.Register) reg.VecVirtual) reg.OpmaskVirtual
}

// scanWide emits an AVX-512 scan over any number of positions.
func scanWide(name string, prepare func(tables, text reg.Register) wideTest) {
	tables, text := begin(name, "n int) (base int, mask uint64)")
	n := Load(Param("n"), GP64())
	test := prepare(tables, text)
	i, mask := GP64(), GP64()
	whole := func(disp int) reg.OpmaskVirtual {
		return test.emit(func(text reg.Register) reg.VecVirtual {
			vec := ZMM()
			VMOVDQU8(at(text, i, disp), vec)
			return vec
		})
	}
	XORQ(i, i)
	CMPQ(n, U8(64))
	JLE(LabelRef("tail"))

	KMOVQ(whole(0), mask)
	TESTQ(mask, mask)
	JNZ(LabelRef("done"))
	lastPair := plus(n, -128)
	MOVQ(test.aligned, i)
	ORQ(I8(-64), i)
	NEGQ(i)
	JMP(LabelRef("check"))

	Label("pairs")
	a, b := whole(0), whole(64)
	KORTESTQ(a, b)
	JNZ(LabelRef("inPair"))
	SUBQ(I8(-128), i)
	Label("check")
	CMPQ(i, lastPair)
	JLE(LabelRef("pairs"))

	CMPQ(plus(i, 64), n)
	JGE(LabelRef("tail"))
	KMOVQ(whole(0), mask)
	TESTQ(mask, mask)
	JNZ(LabelRef("done"))
	ADDQ(U8(64), i)

	Label("tail")
	Comment("Masked loads touch no byte past the last position.")
	inside, within := GP64(), K()
	SUBQ(i, n)
	MOVQ(I32(-1), inside)
	BZHIQ(n, inside, inside)
	KMOVQ(inside, within)
	KMOVQ(test.emit(func(text reg.Register) reg.VecVirtual {
		vec := ZMM()
		VMOVDQU8_Z(at(text, i, 0), within, vec)
		return vec
	}), mask)
	ANDQ(inside, mask)
	JMP(LabelRef("done"))

	Label("inPair")
	second, next := GP64(), plus(i, 64)
	KMOVQ(a, mask)
	KMOVQ(b, second)
	TESTQ(mask, mask)
	CMOVQEQ(second, mask)
	CMOVQEQ(next, i)
	Label("done")
	finish(i, mask)
}

// Truth tables for VPTERNLOG, whose destination is a.
const (
	a, b, c = 0xf0, 0xcc, 0xaa

	maskedDifference = a&b ^ c
	allThree         = a & b & c
)

func pairWide(tables, text reg.Register) wideTest {
	probes := loadProbes(tables, text, ZMM)
	return wideTest{probes[0].text, func(load func(reg.Register) reg.VecVirtual) reg.OpmaskVirtual {
		var differences [2]reg.VecVirtual
		for k, p := range probes {
			differences[k] = load(p.text)
			VPTERNLOGQ(U8(maskedDifference), p.value, p.mask, differences[k])
		}
		passes := K()
		VPORQ(differences[1], differences[0], differences[0])
		VPTESTNMB(differences[0], differences[0], passes)
		return passes
	}}
}

func bucketsWide(offsets int) func(tables, text reg.Register) wideTest {
	return func(tables, text reg.Register) wideTest {
		var texts, lows, highs []reg.Register
		for k := range offsets {
			texts = append(texts, shifted(tables, text, bucketsOffsets+8*k))
			lows, highs = append(lows, ZMM()), append(highs, ZMM())
			VMOVDQU8(Mem{Base: tables, Disp: k * bucketsShuffle}, lows[k])
			VMOVDQU8(Mem{Base: tables, Disp: k*bucketsShuffle + 64}, highs[k])
		}
		return wideTest{texts[0], func(load func(reg.Register) reg.VecVirtual) reg.OpmaskVirtual {
			var found []reg.VecVirtual
			for k := range offsets {
				found = append(found, load(texts[k]))
				VPERMI2B(highs[k], lows[k], found[k])
			}
			if offsets > 2 {
				VPTERNLOGQ(U8(allThree), found[offsets-1], found[2], found[0])
			}
			passes := K()
			VPTESTMB(found[1], found[0], passes)
			return passes
		}}
	}
}
