//go:build !purego

// The NEON kernels. They work on blocks of 32 positions. A test of a block
// leaves a byte for each position in V0 and V1: all ones if it passes, or zero.
// R8 and V2 to V5 are scratch.

#include "go_asm.h"
#include "textflag.h"

#define TABLES R0
#define START  R1 // of the text
#define POS    R2
#define COUNT  R3
#define LAST   R4 // where the last block starts
#define MASK   R5

#define WEIGHTS  V31.B16 // 1, 2, 4 ... 128, twice
#define SELECTOR V30.B16 // the bits of a byte that index a table

// BEGIN loads the first two arguments of a kernel, and the weights.
#define BEGIN \
	MOVD tables+0(FP), TABLES;    \
	MOVD text+8(FP), START;       \
	MOVD $0x8040201008040201, R8; \
	VDUP R8, V31.D2

// LOAD reads the 32 bytes at text+pos into a and b.
#define LOAD(text, pos, a, b) \
	ADD  pos, text, R8; \
	VLD1 (R8), [a.B16, b.B16]

// ANY sets MASK to zero if no position passed, and otherwise to some other
// value: the lowest byte that is set in either half cannot cancel in the sum.
#define ANY \
	VORR  V0.B16, V1.B16, V2.B16; \
	VADDP V2.D2, V2.D2, V2.D2;    \
	VMOV  V2.D[0], MASK

// BITS gives r a bit for each position that passed, by adding up weights.
#define BITS(r) \
	VAND  WEIGHTS, V0.B16, V0.B16; \
	VAND  WEIGHTS, V1.B16, V1.B16; \
	VADDP V1.B16, V0.B16, V0.B16;  \
	VADDP V0.B16, V0.B16, V0.B16;  \
	VADDP V0.B16, V0.B16, V0.B16;  \
	VMOV  V0.S[0], r

// LOAD_SET puts a Set's nibbles in V16, and the opposite of its high in V17.
#define LOAD_SET \
	VLD1  (TABLES), [V16.B16];  \
	MOVD  Set_high(TABLES), R8; \
	MVN   R8, R8;               \
	VDUP  R8, V17.D2;           \
	VMOVI $0x8f, SELECTOR

// OUTSIDE marks the bytes of v that are not in the Set. A high byte keeps its
// top bit in the index, which is then past the table and gives zero.
#define OUTSIDE(v) \
	VUSHR  $4, v.B16, V2.B16;         \
	VAND   SELECTOR, v.B16, v.B16;    \
	VTBL   V2.B16, [WEIGHTS], V2.B16; \
	VTBL   v.B16, [V16.B16], v.B16;   \
	VCMTST V2.B16, v.B16, v.B16;      \
	VEOR   V17.B16, v.B16, v.B16

// OUTSIDERS tests the block at pos for bytes that are not in the Set.
#define OUTSIDERS(pos) LOAD(START, pos, V0, V1); OUTSIDE(V0); OUTSIDE(V1)

// SHORTEN keeps the bits of MASK that have another at a Run's kth shift.
#define SHORTEN(k) \
	MOVD (Run_shifts+8*k)(TABLES), R8; \
	LSR  R8, MASK, R8;                 \
	AND  R8, MASK

// SCAN is the body of a kernel that returns the first block of n positions,
// at least 32, where test passes. The last block overlaps positions that failed.
#define SCAN(test) \
	MOVD n+16(FP), COUNT;   \
	SUB  $32, COUNT, LAST;  \
	MOVD ZR, POS;           \
block:                          \
	test;                   \
	ANY;                    \
	CBNZ MASK, done;        \
	ADD  $32, POS;          \
	CMP  LAST, POS;         \
	BLE  block;             \
	CMP  COUNT, POS;        \
	MOVD LAST, POS;         \
	BLT  block;             \
done:                           \
	BITS(MASK);             \
	MOVD POS, base+24(FP);  \
	MOVD MASK, mask+32(FP); \
	RET

// LIST is the body of a kernel that tests all of n positions, a multiple of 64. It
// writes a Hits for each 64, and the next overwrites one that is empty.
#define LIST(test) \
	MOVD n+16(FP), COUNT;       \
	MOVD out+24(FP), R6;        \
	MOVD R6, R7;                \
	MOVD ZR, POS;               \
block:                              \
	MOVD POS, Hits_Base(R7);    \
	test;                       \
	BITS(MASK);                 \
	ADD  $32, POS;              \
	test;                       \
	BITS(R9);                   \
	ADD  $32, POS;              \
	ORR  R9<<32, MASK;          \
	MOVD MASK, Hits_Mask(R7);   \
	ADD  $Hits__size, R7, R8;   \
	CMP  $0, MASK;              \
	CSEL NE, R8, R7, R7;        \
	CMP  COUNT, POS;            \
	BLT  block;                 \
	SUB  R6, R7;                \
	MOVD R7, bytes+32(FP);      \
	RET

// LOAD_PROBE readies the kth probe of a Pair. Its text is moved by its offset.
#define LOAD_PROBE(k, text, bits, value) \
	MOVD  (k*Probe__size+Probe_Offset)(TABLES), text; \
	ADD   START, text;                                \
	MOVBU (k*Probe__size+Probe_Mask)(TABLES), R8;     \
	VDUP  R8, bits.B16;                               \
	MOVBU (k*Probe__size+Probe_Value)(TABLES), R8;    \
	VDUP  R8, value.B16

// PASSES tests the bytes of a and b with one probe.
#define PASSES(bits, value, a, b) \
	VAND  bits.B16, a.B16, a.B16;  \
	VAND  bits.B16, b.B16, b.B16;  \
	VCMEQ value.B16, a.B16, a.B16; \
	VCMEQ value.B16, b.B16, b.B16

// PROBE tests a block with one probe, into a and b.
#define PROBE(text, bits, value, a, b) LOAD(text, POS, a, b); PASSES(bits, value, a, b)

// BOTH keeps the bits of V0 and V1 that are also in V4 and V5.
#define BOTH VAND V4.B16, V0.B16, V0.B16; VAND V5.B16, V1.B16, V1.B16

#define PAIR PROBE(R10, V16, V17, V0, V1); PROBE(R11, V18, V19, V4, V5); BOTH

// LOAD_OFFSET readies the kth offset of a Buckets, with its two tables.
#define LOAD_OFFSET(k, text, low, high) \
	MOVD (Buckets_offsets+8*k)(TABLES), text; \
	ADD  START, text;                         \
	ADD  $(128*k), TABLES, R8;                \
	VLD1 (R8), [low.B16, high.B16]

// LOOK_UP turns each byte of v into the buckets that have both of its halves.
#define LOOK_UP(v, low, high) \
	VUSHR $4, v.B16, V2.B16;          \
	VAND  SELECTOR, v.B16, v.B16;     \
	VTBL  V2.B16, [high.B16], V2.B16; \
	VTBL  v.B16, [low.B16], v.B16;    \
	VAND  V2.B16, v.B16, v.B16

// OFFSET looks up a block at one offset, into a and b.
#define OFFSET(text, low, high, a, b) LOAD(text, POS, a, b); LOOK_UP(a, low, high); LOOK_UP(b, low, high)

// SHARED passes the positions where the last offset has a bucket in common
// with those before it.
#define SHARED VCMTST V4.B16, V0.B16, V0.B16; VCMTST V5.B16, V1.B16, V1.B16

// SOME passes the positions that have a bucket at the only offset.
#define SOME VCMTST V0.B16, V0.B16, V0.B16; VCMTST V1.B16, V1.B16, V1.B16

#define LOAD_ONE   VMOVI $15, SELECTOR; LOAD_OFFSET(0, R10, V16, V17)
#define LOAD_TWO   LOAD_ONE; LOAD_OFFSET(1, R11, V18, V19)
#define LOAD_THREE LOAD_TWO; LOAD_OFFSET(2, R12, V20, V21)
#define LOAD_FOUR  LOAD_THREE; LOAD_OFFSET(3, R13, V22, V23)

#define ONE   OFFSET(R10, V16, V17, V0, V1)
#define TWO   ONE; OFFSET(R11, V18, V19, V4, V5)
#define THREE TWO; BOTH; OFFSET(R12, V20, V21, V4, V5)
#define FOUR  THREE; BOTH; OFFSET(R13, V22, V23, V4, V5)

// func spanKernel(tables, text *byte, from, n int) int
TEXT ·spanKernel(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_SET
	MOVD from+16(FP), POS
	MOVD n+24(FP), COUNT
	SUB  $32, COUNT, LAST
	B    check

block:
	OUTSIDERS(POS)
	ANY
	CBNZ MASK, found
	ADD  $32, POS

check:
	CMP LAST, POS
	BLE block

	// The last block overlaps bytes before POS, and an outsider stands after it.
	OUTSIDERS(LAST)
	BITS(MASK)
	ORR $(1<<32), MASK
	SUB LAST, POS, R8
	LSR R8, MASK
	B   done

found:
	BITS(MASK)

done:
	RBIT MASK, MASK
	CLZ  MASK, MASK
	ADD  MASK, POS
	MOVD POS, ret+32(FP)
	RET

// func spanBackKernel(tables, text *byte, end int) int
TEXT ·spanBackKernel(SB), NOSPLIT, $0-32
	BEGIN
	LOAD_SET
	MOVD end+16(FP), POS

block:
	CMP $32, POS
	BLT head
	SUB $32, POS
	OUTSIDERS(POS)
	ANY
	CBZ MASK, block
	BITS(MASK)
	B   done

head:
	// The first block overlaps bytes from POS on.
	OUTSIDERS(ZR)
	BITS(MASK)
	MOVD $-1, R8
	LSL  POS, R8
	BIC  R8, MASK
	MOVD ZR, POS

done:
	CLZ  MASK, MASK
	ADD  $64, POS
	SUB  MASK, POS
	MOVD POS, ret+24(FP)
	RET

// func runKernel(tables, text *byte, n int) (base int, mask uint64)
TEXT ·runKernel(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_SET
	MOVD n+16(FP), COUNT
	SUB  $64, COUNT, LAST
	MOVD ZR, POS

	// A step sees 64 bytes, and so the runs that start in the first R10 of them.
	MOVD Run_length(TABLES), R8
	MOVD $65, R10
	SUB  R8, R10

step:
	OUTSIDERS(POS)
	BITS(MASK)
	ADD  $32, POS, R9
	OUTSIDERS(R9)
	BITS(R9)
	EON  R9<<32, MASK
	SHORTEN(0)
	SHORTEN(1)
	SHORTEN(2)
	SHORTEN(3)
	CBNZ MASK, done
	CMP  LAST, POS
	BEQ  done
	ADD  R10, POS
	CMP  LAST, POS
	CSEL GT, LAST, POS, POS
	B    step

done:
	MOVD POS, base+24(FP)
	MOVD MASK, mask+32(FP)
	RET

// func pairNarrow(tables, text *byte, n int) (base int, mask uint64)
TEXT ·pairNarrow(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_PROBE(0, R10, V16, V17)
	LOAD_PROBE(1, R11, V18, V19)
	SCAN(PAIR)

// func pairSkip(tables, text *byte, n int) int
TEXT ·pairSkip(SB), NOSPLIT, $0-32
	BEGIN
	LOAD_PROBE(0, R10, V16, V17)
	MOVD n+16(FP), COUNT
	SUB  $64, COUNT, LAST
	MOVD ZR, POS
	B    check

block:
	VLD1.P 64(R10), [V0.B16, V1.B16, V2.B16, V3.B16]
	PASSES(V16, V17, V0, V1)
	PASSES(V16, V17, V2, V3)
	VORR   V2.B16, V0.B16, V0.B16
	VORR   V3.B16, V1.B16, V1.B16
	ANY
	CBNZ   MASK, done
	ADD    $64, POS

check:
	CMP LAST, POS
	BLE block

done:
	MOVD POS, ret+24(FP)
	RET

// func pairList(tables, text *byte, n int, out *byte) (bytes int)
TEXT ·pairList(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_PROBE(0, R10, V16, V17)
	LOAD_PROBE(1, R11, V18, V19)
	LIST(PAIR)

// HASH leaves in V0 the hashes of the eight grams at every other byte from R8 on.
// The assembler lacks the last three instructions.
#define HASH \
	VLD1   (R8), [V2.B16];         \
	ADD    $2, R8, R10;            \
	VLD1   (R10), [V3.B16];        \
	VAND   V16.B16, V2.B16, V2.B16; \
	VAND   V17.B16, V3.B16, V3.B16; \
	WORD   $0x4e729c40;            /* MUL V0.8H, V2.8H, V18.8H */ \
	WORD   $0x4e739460;            /* MLA V0.8H, V3.8H, V19.8H */ \
	WORD   $0x6e744400             /* USHL V0.8H, V0.8H, V20.8H */

// GRAM looks up the hash in the bits from low on of a register, for the kth of four positions.
#define GRAM(hashes, low, k) \
	UBFX $low, hashes, $16, R10; \
	MOVD (R11)(R10<<3), R10;     \
	ORR  R10<<(8*k), R12

// FOUR_GRAMS decides four positions, whose verdicts go to a lane of V1.
#define FOUR_GRAMS(even, odd, low, lane) \
	GRAM(even, low, 0);      \
	GRAM(odd, low, 1);       \
	GRAM(even, (low+16), 2); \
	GRAM(odd, (low+16), 3);  \
	VMOV R12, V1.S[lane];    \
	LSR  $32, R12

// func gramsKernel(tables, text *byte, n int) (base int, mask uint64)
TEXT ·gramsKernel(SB), NOSPLIT, $0-40
	BEGIN
	MOVD  n+16(FP), COUNT
	MOVHU Grams_mask(TABLES), R8
	VDUP  R8, V16.H8
	MOVHU (Grams_mask+2)(TABLES), R8
	VDUP  R8, V17.H8
	MOVD  $const_gramFactorLow, R8
	VDUP  R8, V18.H8
	MOVD  $const_gramFactorHigh, R8
	VDUP  R8, V19.H8
	MOVD  Grams_shift(TABLES), R8
	NEG   R8, R8
	VDUP  R8, V20.H8
	VMOVI $0xff, V21.B16
	MOVD  Grams_table(TABLES), R11
	ADD   $8, R11
	MOVD  $0xffffff, R12
	MOVD  ZR, POS

	// A step takes 16 grams. Their bits enter MASK at the top, set if they do not pass.
step:
	ADD  POS, START, R8
	HASH
	VMOV V0.D[0], R6
	VMOV V0.D[1], R7
	ADD  $1, R8
	HASH
	VMOV V0.D[0], R13
	VMOV V0.D[1], R14
	FOUR_GRAMS(R6, R13, 0, 0)
	FOUR_GRAMS(R6, R13, 32, 1)
	FOUR_GRAMS(R7, R14, 0, 2)
	FOUR_GRAMS(R7, R14, 32, 3)
	VCMEQ V21.B16, V1.B16, V0.B16
	BITS(R9)
	EXTR $16, MASK, R9, MASK
	ADD  $16, POS
	TST  $63, POS
	BNE  step

	MVN  MASK, MASK
	CBNZ MASK, done
	CMP  COUNT, POS
	BLT  step

done:
	SUB  $64, POS
	MOVD POS, base+24(FP)
	MOVD MASK, mask+32(FP)
	RET

// func buckets1Narrow(tables, text *byte, n int) (base int, mask uint64)
TEXT ·buckets1Narrow(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_ONE
	SCAN(ONE; SOME)

// func buckets2Narrow(tables, text *byte, n int) (base int, mask uint64)
TEXT ·buckets2Narrow(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_TWO
	SCAN(TWO; SHARED)

// func buckets3Narrow(tables, text *byte, n int) (base int, mask uint64)
TEXT ·buckets3Narrow(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_THREE
	SCAN(THREE; SHARED)

// func buckets4Narrow(tables, text *byte, n int) (base int, mask uint64)
TEXT ·buckets4Narrow(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_FOUR
	SCAN(FOUR; SHARED)

// func buckets2List(tables, text *byte, n int, out *byte) (bytes int)
TEXT ·buckets2List(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_TWO
	LIST(TWO; SHARED)

// func buckets3List(tables, text *byte, n int, out *byte) (bytes int)
TEXT ·buckets3List(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_THREE
	LIST(THREE; SHARED)

// func buckets4List(tables, text *byte, n int, out *byte) (bytes int)
TEXT ·buckets4List(SB), NOSPLIT, $0-40
	BEGIN
	LOAD_FOUR
	LIST(FOUR; SHARED)
