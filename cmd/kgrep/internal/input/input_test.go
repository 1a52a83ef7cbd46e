package input

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kleene/kleene/internal/testsize"
)

// A pipe is a source that can only be read in order.
type pipe struct {
	io.ReadCloser
	io.ReaderAt
}

func streamOf(r io.Reader, opts Options) *File {
	return newFile(pipe{ReadCloser: io.NopCloser(r)}, status{size: -1}, opts)
}

func textOf(t *testing.T, f *File) string {
	var text []byte
	for b := new(Block); !b.Last && f.Claim(b); {
		f.Fill(b)
		if b.Err != nil || b.Offset != int64(len(text)) {
			t.Fatalf("the block at %d has offset %d and error %v", len(text), b.Offset, b.Err)
		}
		text = append(text, b.Text...)
	}
	return string(text)
}

func fileOf(t *testing.T, content []byte, opts Options) *File {
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, content, 0o666); err != nil {
		t.Fatal(err)
	}
	f, err := OpenRegular(path, opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { f.Close(-1) })
	return f
}

func encode(t *testing.T, name, text string) []byte {
	e, err := EncodingNamed(name)
	content := []byte(text)
	if err == nil && e.decoder != nil {
		content, err = e.decoder.NewEncoder().Bytes(content)
	}
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestTextIsTheSameHoweverItIsCut(t *testing.T) {
	for _, c := range []struct{ encoding, mark, unit string }{
		{"utf-8", "", "é\n"}, {"utf-8", "\ufeff", "é\n"},
		{"utf-16le", "\ufeff", "a😀\n"}, {"utf-16be", "\ufeff", "a😀"}, {"utf-32le", "\ufeff", "a😀\n"},
		{"UTF16BE", "", "a😀"}, {"cp1251", "", "ёж"}, {"Shift-JIS", "", "a日本"},
	} {
		var opts Options
		if c.mark == "" {
			opts.Encoding, _ = EncodingNamed(c.encoding)
		}
		counts := []int{0, 1, BlockSize / 3}
		if testsize.Long() {
			counts = append(counts, BlockSize/3-1, BlockSize)
		}
		for _, units := range counts {
			want := strings.Repeat(c.unit, units)
			content := encode(t, c.encoding, c.mark+want)
			stream := iotest.DataErrReader(bytes.NewReader(content))
			if units <= 1 {
				stream = iotest.OneByteReader(stream)
			}
			if textOf(t, fileOf(t, content, opts)) != want {
				t.Errorf("%q × %d: wrong text from a file", c, units)
			}
			if textOf(t, streamOf(stream, opts)) != want {
				t.Errorf("%q × %d: wrong text from a stream", c, units)
			}
		}
	}
}

func TestAdvice(t *testing.T) {
	for _, c := range []struct{ encoding, text, want string }{
		{"utf-8", "café\n", ""},
		{"utf-8", "./a/b\x00./a/cd\x00./e\x00", ""},
		{"utf-8", "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00", ""},
		{"utf-8", "Шерлок \xff\n", ""},
		{"latin1", "café\n", "code page"},
		{"latin1", strings.Repeat("plain\n", 50_000) + "café\n", "code page"},
		{"gbk", "福尔摩斯先生\n", "code page"},
		{"utf-16le", "plain\n", "utf-16le"},
		{"utf-16be", "Шерлок Холмс\n", "utf-16be"},
		{"utf-16le", "福尔摩斯先生\n", "utf-16le"},
	} {
		content := encode(t, c.encoding, c.text)
		for _, f := range []*File{fileOf(t, content, Options{}), streamOf(bytes.NewReader(content), Options{})} {
			f.Watch(UnmarkedUTF16 | CodePage)
			textOf(t, f)
			if got := f.Advice(true); (got == "") != (c.want == "") || !strings.Contains(got, c.want) {
				t.Errorf("%.20q in %s, of size %d: got %q", c.text, c.encoding, f.Size(), got)
			}
		}
	}
}

func TestListLimit(t *testing.T) {
	for lines, want := range map[int]error{maxListLines: nil, maxListLines + 1: errListSize} {
		if _, err := ReadList(fileOf(t, bytes.Repeat([]byte("\n"), lines), Options{})); !errors.Is(err, want) {
			t.Errorf("%d lines: got %v, want %v", lines, err, want)
		}
	}
}
