package vector

import (
	"math/rand/v2"
	"testing"
	"unsafe"

	"github.com/kleene/kleene/internal/testsize"
)

// longest lets the widest kernel run its first block, its loop twice, one more
// block and its tail.
const longest = 64 + 2*128 + 64 + 16

// eachScan runs test on every scan, at every level that the machine has.
func eachScan(t *testing.T, test func(*testing.T, scan)) {
	eachLevel(t, func(t *testing.T) {
		for _, s := range scans() {
			t.Run(s.name, func(t *testing.T) {
				t.Parallel()
				test(t, s)
			})
		}
	})
}

// check searches text from the first count positions.
func (s scan) check(t *testing.T, text []byte, count int) {
	check := s.judge(text)
	for from := range min(count, len(text)+1) {
		if err := check(from); err != nil {
			t.Fatalf("%d bytes in, of %d at %p, %q: %v", from, len(text), text, text, err)
		}
	}
}

// blank leaves nothing to find in text.
func (s scan) blank(text []byte) []byte {
	for i := range text {
		text[i] = s.filler
	}
	return text
}

// scatter fills text with needles, damaged needles and noise, sparse or dense.
func (s scan) scatter(text []byte, random *rand.Rand) []byte {
	s.blank(text)
	for range min(len(text), 1<<random.IntN(8)) {
		pos := random.IntN(len(text))
		n := copy(text[pos:], s.needle)
		if random.IntN(2) == 0 {
			text[pos+random.IntN(n)] = byte(random.Uint32())
		}
	}
	return text
}

// aligned returns n bytes that start this far into a cache line.
func aligned(n, alignment int) []byte {
	buffer := make([]byte, n+64)
	return buffer[(uintptr(alignment)-uintptr(unsafe.Pointer(&buffer[0])))%64:][:n]
}

// stride thins out a loop unless the long runs are wanted.
func stride() int {
	if !testsize.Long() {
		return 13
	}
	return 1
}

func TestEveryLengthAndStart(t *testing.T) {
	eachScan(t, func(t *testing.T, s scan) {
		random := rand.New(rand.NewPCG(1, 1))
		for n := 0; n <= longest; n += stride() {
			s.check(t, s.scatter(aligned(n, random.IntN(64)), random), n+1)
		}
	})
}

func TestOneNeedleAnywhere(t *testing.T) {
	eachScan(t, func(t *testing.T, s scan) {
		for _, block := range []int{16, 32, 64, 96, 128, 192, 256, longest} {
			for n := block - 1; n <= block+len(s.needle); n += stride() {
				for pos := range n {
					text := s.blank(aligned(n, (n+7*pos)%64))
					copy(text[pos:], s.needle)
					s.check(t, text, 2)
				}
			}
		}
	})
}

func TestEveryAlignment(t *testing.T) {
	eachScan(t, func(t *testing.T, s scan) {
		for alignment := 0; alignment < 64; alignment += stride() {
			text := aligned(256+len(s.needle), alignment)
			for pos := range text {
				copy(s.blank(text)[pos:], s.needle)
				s.check(t, text, 1)
			}
		}
	})
}

func TestEveryByte(t *testing.T) {
	eachScan(t, func(t *testing.T, s scan) {
		text := make([]byte, 64+len(s.needle))
		for i := 0; i < len(s.needle); i += stride() {
			for b := range 256 {
				pos := (b + b/16) % 64
				copy(s.blank(text)[pos:], s.needle)
				text[pos+i] = byte(b)
				s.check(t, text, 1)
			}
		}
	})
}

func TestEveryRunLength(t *testing.T) {
	eachLevel(t, func(t *testing.T) {
		text := make([]byte, 200)
		for length := 1; length <= MaxRun; length++ {
			s := runScan(length)
			for pos := range text {
				for _, run := range []string{s.needle, s.needle[1:]} {
					copy(s.blank(text)[pos:], run)
					s.check(t, text, 1)
				}
			}
		}
	})
}

func TestNeedleBetweenKernelCalls(t *testing.T) {
	eachScan(t, func(t *testing.T, s scan) {
		text := make([]byte, 2*maxCall+100)
		for _, edge := range []int{maxCall, len(text) - maxCall} {
			for _, before := range []int{len(s.needle), len(s.needle) - 1, 1, 0}[:4/min(stride(), 2)] {
				copy(s.blank(text)[edge-before:], s.needle)
				s.check(t, text, 1)
			}
		}
	})
}

// checkList takes a text of just the length that s reads for a List.
func (s scan) checkList(t *testing.T, text []byte) {
	var list List
	var listed [ListLength]bool
	for i, hits := range list[:s.lister.List(text, &list)] {
		if hits.Mask == 0 || i > 0 && hits.Base <= list[i-1].Base {
			t.Fatalf("%+v is empty, or out of order", hits)
		}
		for ; hits.Mask != 0; hits.Mask &= hits.Mask - 1 {
			listed[hits.First()] = true
		}
	}
	for pos, got := range listed {
		if got && !s.may(text[pos:]) || !got && s.must(text[pos:]) {
			t.Fatalf("listed is %v at %d of %q", got, pos, text)
		}
	}
}

// A long scan for a pair changes between both probes and the first alone.
func TestLongTexts(t *testing.T) {
	eachScan(t, func(t *testing.T, s scan) {
		random, text := rand.New(rand.NewPCG(3, 3)), aligned(4*near, 5)
		for pos := 2*near + 100; pos < 2*near+260; pos += stride() {
			copy(s.blank(text)[pos:], s.needle)
			s.check(t, text, 1)
		}
		for range 40 / stride() {
			s.check(t, s.scatter(aligned(3*near+random.IntN(12*near), random.IntN(64)), random), 1)
			if s.lister != nil {
				s.checkList(t, s.scatter(aligned(ListLength+s.reach, random.IntN(64)), random))
			}
		}
	})
}
