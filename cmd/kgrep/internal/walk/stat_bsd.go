//go:build darwin || freebsd || netbsd

package walk

import (
	"io/fs"
	"syscall"
	"time"
)

func otherTime(_ string, info fs.FileInfo, order Order) (time.Time, error) {
	switch st, ok := info.Sys().(*syscall.Stat_t); {
	case !ok:
		return time.Time{}, errNoTime
	case order == ByAccessed:
		return time.Unix(st.Atimespec.Unix()), nil
	default:
		return time.Unix(st.Birthtimespec.Unix()), nil
	}
}

func hasHiddenAttribute(_, _ string) bool { return false }
