package main

import (
	"errors"
	"io"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// stdout returns standard output. A write to a closed pipe ends the process by SIGPIPE,
// unless its parent had that signal ignored: then the write fails, as in a C program.
// A write to os.Stdout would end it either way.
func stdout() io.Writer { return standardOutput{} }

type standardOutput struct{}

func (standardOutput) Write(p []byte) (written int, _ error) {
	for written < len(p) {
		n, err := syscall.Write(syscall.Stdout, p[written:])
		written += max(n, 0)
		switch {
		case err == nil, errors.Is(err, syscall.EINTR):
		case errors.Is(err, syscall.EAGAIN):
			_, _ = unix.Poll([]unix.PollFd{{Fd: int32(syscall.Stdout), Events: unix.POLLOUT}}, -1) // the next write reports any fault
		case errors.Is(err, syscall.EPIPE):
			raiseInheritedSIGPIPE()
			fallthrough
		default:
			return written, err
		}
	}
	return written, nil
}

// raiseInheritedSIGPIPE has the signal do what it would have done when the process began.
//
// Only the Go runtime knows what that is, having put its own handler in its place. That
// handler falls back on it for a signal that Go is not to handle. signal.Ignore declares
// one such, but also removes the handler, which is therefore put back.
func raiseInheritedSIGPIPE() {
	type action [8]uint64 // room for the kernel's struct sigaction on any processor
	maskSize := uintptr(8)
	if strings.HasPrefix(runtime.GOARCH, "mips") {
		maskSize = 16
	}
	sigaction := func(set, old *action) {
		_, _, _ = syscall.RawSyscall6(syscall.SYS_RT_SIGACTION, uintptr(syscall.SIGPIPE),
			uintptr(unsafe.Pointer(set)), uintptr(unsafe.Pointer(old)), maskSize, 0, 0)
	}
	var handler action
	sigaction(nil, &handler)
	signal.Ignore(syscall.SIGPIPE)
	sigaction(&handler, nil)

	runtime.LockOSThread() // so that the signal has been handled when Tgkill returns
	defer runtime.UnlockOSThread()
	_ = syscall.Tgkill(syscall.Getpid(), syscall.Gettid(), syscall.SIGPIPE)
}
