package walk

import (
	"io/fs"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

func otherTime(path string, info fs.FileInfo, order Order) (time.Time, error) {
	if st, ok := info.Sys().(*syscall.Stat_t); ok && order == ByAccessed {
		return time.Unix(st.Atim.Unix()), nil
	}
	var st unix.Statx_t
	if unix.Statx(unix.AT_FDCWD, path, 0, unix.STATX_BTIME, &st) != nil || st.Mask&unix.STATX_BTIME == 0 {
		return time.Time{}, errNoTime
	}
	return time.Unix(st.Btime.Sec, int64(st.Btime.Nsec)), nil
}

func hasHiddenAttribute(_, _ string) bool { return false }
