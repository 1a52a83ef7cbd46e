package main

import (
	"math"
	"syscall"
)

// memoryLimit returns the bytes that ulimit -d allows, or 0 if it allows any number.
func memoryLimit() int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_DATA, &limit) != nil || limit.Cur > math.MaxInt64 {
		return 0
	}
	return int64(limit.Cur)
}
