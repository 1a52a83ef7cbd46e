package main

import (
	. "github.com/mmcloughlin/avo/build"   //nolint:revive // avo's mnemonics read best bare
	. "github.com/mmcloughlin/avo/operand" //nolint:revive // as above
	"github.com/mmcloughlin/avo/reg"
)

// A probe is a vector.Probe in registers.
type probe struct {
	text        reg.Register
	mask, value reg.VecVirtual
}

func loadProbe(tables, text reg.Register, k int, vector func() reg.VecVirtual) probe {
	p := probe{shifted(tables, text, k*probeSize), vector(), vector()}
	VPBROADCASTB(Mem{Base: tables, Disp: k*probeSize + probeMask}, p.mask)
	VPBROADCASTB(Mem{Base: tables, Disp: k*probeSize + probeValue}, p.value)
	return p
}

func loadProbes(tables, text reg.Register, vector func() reg.VecVirtual) [2]probe {
	return [2]probe{loadProbe(tables, text, 0, vector), loadProbe(tables, text, 1, vector)}
}

// test sets all the bits of each of the 32 bytes at m that passes.
func (p probe) test(m Mem, masked bool) reg.VecVirtual {
	result := YMM()
	if masked {
		VPAND(m, p.mask, result)
		VPCMPEQB(p.value, result, result)
	} else {
		VPCMPEQB(m, p.value, result)
	}
	return result
}

func pairNarrow(masked bool) func(tables, text reg.Register) narrowTest {
	return func(tables, text reg.Register) narrowTest {
		probes := loadProbes(tables, text, YMM)
		return func(i reg.Register, disp int) reg.VecVirtual {
			a, b := probes[0].test(at(probes[0].text, i, disp), masked), probes[1].test(at(probes[1].text, i, disp), masked)
			VPAND(b, a, a)
			return a
		}
	}
}

// pairSkip emits the scan for the first probe of a Pair alone. It starts up to 31
// positions early, so that no load crosses a cache line.
func pairSkip(name string, masked bool) {
	tables, text := begin(name, "n int) int")
	p, here, last := loadProbe(tables, text, 0, YMM), GP64(), plus(Load(Param("n"), GP64()), -128)
	ADDQ(p.text, last)
	MOVQ(p.text, here)
	ANDQ(I8(-32), here)
	JMP(LabelRef("check"))

	Label("blocks")
	some := p.test(Mem{Base: here}, masked)
	for disp := 32; disp < 128; disp += 32 {
		VPOR(p.test(Mem{Base: here, Disp: disp}, masked), some, some)
	}
	found := signs(some)
	TESTQ(found, found)
	JNZ(LabelRef("done"))
	SUBQ(I8(-128), here)
	Label("check")
	CMPQ(here, last)
	JLE(LabelRef("blocks"))

	Label("done")
	SUBQ(p.text, here)
	finish(here)
}
