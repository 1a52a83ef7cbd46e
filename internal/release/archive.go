package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"maps"
	"slices"
	"time"
)

// An archive unpacks into one folder, which has its name.
type archive struct {
	name  string
	date  time.Time
	files map[string]file // by path within the folder
}

type file struct {
	mode fs.FileMode
	data []byte
}

// write writes each file, in order, to the writer that create returns for it.
func (a *archive) write(create func(path string, f file) (io.Writer, error)) error {
	for _, path := range slices.Sorted(maps.Keys(a.files)) {
		w, err := create(a.name+"/"+path, a.files[path])
		if err != nil {
			return err
		}
		if _, err := w.Write(a.files[path].data); err != nil {
			return err
		}
	}
	return nil
}

func (a *archive) writeTarGz(w io.Writer) error {
	gz := gzip.NewWriter(w)
	t := tar.NewWriter(gz)
	err := a.write(func(path string, f file) (io.Writer, error) {
		return t, t.WriteHeader(&tar.Header{Name: path, Mode: int64(f.mode), Size: int64(len(f.data)), ModTime: a.date})
	})
	return errors.Join(err, t.Close(), gz.Close())
}

func (a *archive) writeZip(w io.Writer) error {
	z := zip.NewWriter(w)
	err := a.write(func(path string, f file) (io.Writer, error) {
		header := &zip.FileHeader{Name: path, Method: zip.Deflate, Modified: a.date}
		header.SetMode(f.mode)
		return z.CreateHeader(header)
	})
	return errors.Join(err, z.Close())
}
