//go:build unix

package walk

import "syscall"

// With O_NONBLOCK already set, package os spends no system calls on it.
const directoryFlags = syscall.O_RDONLY | syscall.O_DIRECTORY | syscall.O_NONBLOCK
