//go:build !linux && !darwin && !freebsd && !netbsd && !windows

package walk

import (
	"io/fs"
	"time"
)

func otherTime(string, fs.FileInfo, Order) (time.Time, error) { return time.Time{}, errNoTime }

func hasHiddenAttribute(_, _ string) bool { return false }
