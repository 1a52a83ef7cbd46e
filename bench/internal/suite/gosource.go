package suite

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// goSourceSize is about that of the haystacks which rebar takes from source
// trees. It gives the 200,000 lines that its date workloads index into.
const goSourceSize = 7 << 20

// goSource returns ordinary code from all over the Go installation. The text
// depends only on the version of Go.
var goSource = sync.OnceValues(func() ([]byte, error) { return readGoTree(sampleSource) })

// readGoTree applies read to the source tree of the Go installation.
func readGoTree[T []byte | []Literal](read func(fs.FS) (T, error)) (T, error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return nil, fmt.Errorf("finding Go's source with `go env GOROOT`: %w", err)
	}
	dir := filepath.Join(strings.TrimSpace(string(root)), "src")
	found, err := read(os.DirFS(dir))
	if err != nil {
		return nil, fmt.Errorf("reading Go's source in %s: %w", dir, err)
	}
	return found, nil
}

func sampleSource(tree fs.FS) ([]byte, error) {
	var names []string
	err := fs.WalkDir(tree, ".", func(name string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case d.Name() == "testdata" || d.Name() == "vendor":
			return fs.SkipDir
		case !d.IsDir() && path.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go"):
			names = append(names, name)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(names, func(a, b string) int {
		return cmp.Compare(crc32.ChecksumIEEE([]byte(a)), crc32.ChecksumIEEE([]byte(b)))
	})
	var text []byte
	for _, name := range names {
		code, err := fs.ReadFile(tree, name)
		if err != nil {
			return nil, err
		}
		if !ordinary(code) {
			continue
		}
		if text = append(text, code...); len(text) >= goSourceSize {
			return text, nil
		}
	}
	return nil, fmt.Errorf("found %d bytes of code, but need %d", len(text), goSourceSize)
}

// ordinary rejects generated code and tables. It also rejects whatever is not
// ASCII, and \v: without those, ASCII and Unicode classes agree, so that regexp
// is a sound referee for every workload.
func ordinary(code []byte) bool {
	const (
		largest     = 100 << 10
		bytesPerHex = 200 // denser hex numbers make a table
	)
	return len(code) < largest &&
		!bytes.Contains(code, []byte("DO NOT EDIT")) &&
		bytes.Count(code, []byte("0x")) < len(code)/bytesPerHex &&
		!slices.ContainsFunc(code, func(b byte) bool { return b >= utf8.RuneSelf || b == '\v' })
}
