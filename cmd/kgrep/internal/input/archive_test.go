package input

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
)

func compressed(t *testing.T, text, command string, flags ...string) []byte {
	if _, err := exec.LookPath(command); err != nil {
		t.Skip("needs " + command)
	}
	cmd := exec.Command(command, append(flags, "-c")...)
	cmd.Stdin = strings.NewReader(text)
	packed, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return packed
}

// faultOf reads all of f.
func faultOf(f *File) (err error) {
	for b := new(Block); !b.Last && f.Claim(b); err = b.Err {
		f.Fill(b)
	}
	return err
}

func TestArchives(t *testing.T) {
	var long []byte
	for i := 0; len(long) < BlockSize+1000; i++ {
		long = fmt.Appendf(long, "line %d\n", i*i)
	}
	opts := Options{Decompress: true}
	for _, kind := range formats {
		t.Run(kind.name, func(t *testing.T) {
			short := compressed(t, "one\n", kind.name)
			for _, c := range []struct{ packed, want string }{
				{string(compressed(t, "", kind.name)), ""},
				{string(short) + string(short), "one\none\n"},
				{string(compressed(t, "\xff\xfe\xe9\x00", kind.name)), "é"},
				{string(compressed(t, string(long), kind.name, "-1")), string(long)},
			} {
				if got := textOf(t, fileOf(t, []byte(c.packed), opts)); got != c.want {
					t.Errorf("from a file: got %.20q, want %.20q", got, c.want)
				}
				if got := textOf(t, streamOf(iotest.OneByteReader(strings.NewReader(c.packed)), opts)); got != c.want {
					t.Errorf("from a stream: got %.20q, want %.20q", got, c.want)
				}
			}
			expectDamage := func(packed []byte) {
				f := streamOf(bytes.NewReader(packed), opts)
				f.path = "a" + kind.suffixes[0]
				if err := faultOf(f); err == nil || !strings.HasPrefix(err.Error(), "damaged "+kind.name) {
					t.Errorf("%q: got %v", packed, err)
				}
			}
			for n := 1; n < len(short); n += 3 {
				expectDamage(short[:n])
			}
			expectDamage([]byte("plain text, and long enough for any header\n"))
			short[len(short)-3] ^= 0x10 // in a checksum, or what follows it
			expectDamage(short)
		})
	}
}

func TestWhatFollowsAGzipMember(t *testing.T) {
	opts, member := Options{Decompress: true}, string(compressed(t, "one\n", "gzip"))
	for _, padding := range []int{1, 10, 10240} {
		if got := textOf(t, fileOf(t, []byte(member+member+strings.Repeat("\x00", padding)), opts)); got != "one\none\n" {
			t.Errorf("with %d zeros: got %q", padding, got)
		}
	}
	for _, rest := range []string{"\x00" + member, "some other text\n", member[:1], member[:10]} {
		if err := faultOf(fileOf(t, []byte(member+rest), opts)); err == nil || !strings.HasPrefix(err.Error(), "damaged gzip") {
			t.Errorf("before %q: got %v", rest, err)
		}
	}
}

func TestWindowOfAnArchiveIsBounded(t *testing.T) {
	for _, packed := range [][]byte{
		compressed(t, "one\n", "zstd", "--long=28"),
		compressed(t, "one\n", "xz", "--lzma2=preset=0,dict=129MiB"),
	} {
		if err := faultOf(fileOf(t, packed, Options{Decompress: true})); err == nil || !strings.Contains(err.Error(), "limit of 128 MiB") {
			t.Errorf("%q: got %v", packed, err)
		}
	}
}

func TestTextThatStartsLikeAnArchive(t *testing.T) {
	for _, text := range []string{"BZh", "BZh9 is not enough\n", "(", "P"} {
		if got := textOf(t, streamOf(iotest.OneByteReader(strings.NewReader(text)), Options{Decompress: true})); got != text {
			t.Errorf("got %q, want %q", got, text)
		}
	}
}

func TestParallelReaderEndsWithItsFile(t *testing.T) {
	noise := make([]byte, 8*BlockSize)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	packed, opts := compressed(t, string(noise), "zstd"), Options{Decompress: true, Threads: 2, Raw: true}
	if textOf(t, fileOf(t, packed, opts)) != string(noise) {
		t.Error("wrong text")
	}
	// The bubble fails the test if a goroutine of it is left.
	synctest.Test(t, func(t *testing.T) { fileOf(t, packed, opts).Claim(new(Block)) })
}

func TestLargeWindowWaitsForItsTurn(t *testing.T) {
	noise := make([]byte, 2*BlockSize)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for command, wide := range map[string]string{"zstd": "--long=24", "xz": "--lzma2=preset=0,dict=16MiB"} {
		small, large := string(compressed(t, "one\n", command)), string(compressed(t, "two\n", command, wide))
		for name, c := range map[string]struct {
			packed, want string
			waits        int
		}{
			"small":           {small, "one\n", 0},
			"large":           {large, "two\n", 1},
			"a later member":  {small + large + small + large, "one\ntwo\none\ntwo\n", 1},
			"in a later read": {string(compressed(t, string(noise), command, "-1")) + large, string(noise) + "two\n", 1},
		} {
			f, waits := fileOf(t, []byte(c.packed), Options{Decompress: true, Raw: true, Threads: 16}), 0
			f.TakeTurns(func() bool { waits++; return true })
			if got := textOf(t, f); got != c.want || waits != c.waits {
				t.Errorf("%s, %s: got %.20q after %d waits", command, name, got, waits)
			}
			f.archive.close()
		}
	}
}

func TestReaderIsReusedFromTheMiddleOfAnArchive(t *testing.T) {
	opts := Options{Decompress: true}
	for _, command := range []string{"zstd", "xz"} {
		first := fileOf(t, compressed(t, strings.Repeat("one\n", BlockSize), command), opts)
		first.Claim(new(Block))
		reader := first.archive.text
		first.archive.close()
		second := fileOf(t, compressed(t, "two\n", command), opts)
		if got := textOf(t, second); got != "two\n" || second.archive.text != reader {
			t.Errorf("%s: got %.20q, from the same reader: %v", command, got, second.archive.text == reader)
		}
	}
}

func TestZstdWindowIsAllocatedOnce(t *testing.T) {
	const skippable, repeated = "\x50\x2a\x4d\x18\x02\x00\x00\x00ab", "\x28\xb5\x2f\xfd\x00\x00\x1b\x00\x00a"
	const nineMiB = "\x28\xb5\x2f\xfd\x00\x69\x21\x00\x00two\n"
	before := skippable + string(compressed(t, strings.Repeat("one\n", 100_000), "zstd")) + repeated
	got, err := io.ReadAll(&zstdFrames{packed: bufio.NewReader(strings.NewReader(before + nineMiB)), window: 1 << 26})
	if want := before + string(emptyFrame(26)) + nineMiB; string(got) != want || err != nil {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
	if got := textOf(t, fileOf(t, []byte(repeated+nineMiB+nineMiB), Options{Decompress: true})); got != "aaatwo\ntwo\n" {
		t.Errorf("got the text %q", got)
	}
}
