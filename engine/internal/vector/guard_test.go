//go:build linux || darwin

package vector

import (
	"math/rand/v2"
	"os"
	"runtime/debug"
	"syscall"
	"testing"
)

// guardedPages returns two pages between two that fault when they are read.
func guardedPages(t *testing.T) []byte {
	size := os.Getpagesize()
	pages, err := syscall.Mmap(-1, 0, 4*size, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := syscall.Munmap(pages); err != nil {
			t.Error(err)
		}
	})
	page := pages[size : 3*size]
	if err := syscall.Mprotect(page, syscall.PROT_READ|syscall.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	return page
}

func TestNoScanReadsOutsideItsText(t *testing.T) {
	eachScan(t, func(t *testing.T, s scan) {
		debug.SetPanicOnFault(true) // so that a fault names its test
		page, random := guardedPages(t), rand.New(rand.NewPCG(2, 2))
		for n := 0; n <= longest; n += stride() {
			for _, text := range [][]byte{page[:n], page[len(page)-n:]} {
				s.check(t, s.blank(text), n+1)
				s.check(t, s.scatter(text, random), 1)
			}
		}
		for n := 3 * near; n < 3*near+256; n += 5 * stride() {
			s.check(t, s.blank(page[:n]), 2)
			s.check(t, s.blank(page[len(page)-2*n:]), 2)
		}
		if n := ListLength + s.reach; s.lister != nil {
			s.checkList(t, s.scatter(page[:n], random))
			s.checkList(t, s.scatter(page[len(page)-n:], random))
		}
	})
}
