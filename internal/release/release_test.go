package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"reflect"
	"strings"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestArchivesKeepPathsModesAndBytes(t *testing.T) {
	program, page := file{0o755, []byte("\x7fELF")}, file{0o644, []byte(".TH KGREP 1")}
	a := &archive{name: "top", files: map[string]file{"kgrep": program, "man/kgrep.1": page}}
	want := map[string]file{"top/kgrep": program, "top/man/kgrep.1": page}

	var tarred, zipped bytes.Buffer
	if err := a.writeTarGz(&tarred); err != nil {
		t.Fatal(err)
	}
	got := map[string]file{}
	r := tar.NewReader(must(gzip.NewReader(&tarred)))
	for header, err := r.Next(); err == nil; header, err = r.Next() {
		got[header.Name] = file{fs.FileMode(header.Mode), must(io.ReadAll(r))}
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("tar: got %v, want %v", got, want)
	}

	if err := a.writeZip(&zipped); err != nil {
		t.Fatal(err)
	}
	clear(got)
	for _, f := range must(zip.NewReader(bytes.NewReader(zipped.Bytes()), int64(zipped.Len()))).File {
		got[f.Name] = file{f.Mode(), must(io.ReadAll(must(f.Open())))}
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("zip: got %v, want %v", got, want)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ dir, target, want string }{
		{".", "linux/amd64", "root of the repository"},
		{"../..", "linux", "not GOOS/GOARCH"},
		{"../..", "", "not GOOS/GOARCH"},
	} {
		t.Run(c.target, func(t *testing.T) {
			t.Chdir(c.dir)
			if err := release(t.TempDir(), []string{c.target}); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want an error with %q", err, c.want)
			}
		})
	}
}
