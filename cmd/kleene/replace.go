package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
)

// replaceFile writes a file beside path and renames it, so that path has
// either all of the new contents or the old ones.
func replaceFile(path string, emit func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	info, err := os.Stat(path)
	if err == nil {
		// Opening shows that the file may be written, which renaming would not ask.
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if !info.Mode().IsRegular() { // a device or a pipe cannot be replaced
			return cmp.Or(emit(f), f.Close())
		}
		if err := f.Close(); err != nil {
			return err
		}
	}

	// An interrupt waits until the draft is removed.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	draft := filepath.Join(filepath.Dir(path), ".kleene-"+rand.Text())
	f, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, e.Err)
	}
	if info != nil {
		err = f.Chmod(info.Mode().Perm())
	}
	if err = cmp.Or(err, emit(f), f.Sync(), f.Close(), context.Cause(ctx)); err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft))
	}
	return nil
}
