package hugepage

import (
	"syscall"
	"unsafe"
)

// advise asks for huge pages wherever one would overlap buf. It may reach
// past buf, since advice changes no memory's content.
func advise(buf []byte) {
	const (
		hugePage = 2 << 20
		collapse = 25 // MADV_COLLAPSE, since Linux 6.1
	)
	address := uintptr(unsafe.Pointer(unsafe.SliceData(buf)))
	start, end := address&^(hugePage-1), (address+uintptr(len(buf))+hugePage-1)&^(hugePage-1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, end-start, syscall.MADV_HUGEPAGE)
	// The first is partly in use, and would otherwise keep its small pages.
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, hugePage, collapse)
}
