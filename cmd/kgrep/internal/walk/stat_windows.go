package walk

import (
	"io/fs"
	"syscall"
	"time"
)

func otherTime(_ string, info fs.FileInfo, order Order) (time.Time, error) {
	switch data, ok := info.Sys().(*syscall.Win32FileAttributeData); {
	case !ok:
		return time.Time{}, errNoTime
	case order == ByAccessed:
		return time.Unix(0, data.LastAccessTime.Nanoseconds()), nil
	default:
		return time.Unix(0, data.CreationTime.Nanoseconds()), nil
	}
}

func hasHiddenAttribute(prefix, name string) bool {
	path, err := syscall.UTF16PtrFromString(prefix + name)
	if err != nil {
		return false
	}
	attributes, err := syscall.GetFileAttributes(path)
	return err == nil && attributes&syscall.FILE_ATTRIBUTE_HIDDEN != 0
}
