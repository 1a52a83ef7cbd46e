// Command release builds an archive of kgrep and kleene for each target, and
// lists their checksums in SHA256SUMS. Run it at the root of the repository:
//
//	go run ./internal/release [-targets linux/amd64,windows/arm64] [-o dist]
//
// The archives take their version and their dates from the commit, so the same
// commit and toolchain give the same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
)

const defaultTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	targets := flag.String("targets", defaultTargets, "`GOOS/GOARCH` pairs, with commas between")
	dir := flag.String("o", "dist", "the `folder` to write to")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("unexpected argument %q; name targets with -targets", flag.Arg(0))
	}
	if err := release(*dir, strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(dir string, targets []string) error {
	if _, err := os.Stat("cmd/kgrep"); err != nil {
		return fmt.Errorf("run this at the root of the repository: %w", err)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		goos, goarch, _ := strings.Cut(target, "/")
		if goos == "" || goarch == "" {
			return fmt.Errorf("target %q is not GOOS/GOARCH, as in linux/amd64", target)
		}
		a, err := gather(goos, goarch)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		name, write := a.name+".tar.gz", a.writeTarGz
		if goos == "windows" {
			name, write = a.name+".zip", a.writeZip
		}
		var packed bytes.Buffer
		if err := write(&packed); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, name), packed.Bytes(), 0o666); err != nil {
			return err
		}
		fmt.Println(filepath.Join(dir, name))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(packed.Bytes()), name)
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums, 0o666)
}
