package report

import (
	"fmt"
	"os"
	"regexp"
	"runtime"

	"github.com/kleene/kleene"
)

// Machine says what measurements are taken on, and which vector scans Kleene uses there.
func Machine() string {
	processor := "an unidentified processor"
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if m := regexp.MustCompile(`(?m)^model name\s*: (.+)`).FindSubmatch(info); m != nil {
		processor = Text(string(m[1]))
	}
	level := regexp.MustCompile(`portable|AVX2|AVX-512|NEON`).FindString(kleene.MustCompile(`Quixote`).Explain())
	return fmt.Sprintf("%s, %d cores, %s/%s, %s, with %s scans", processor, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version(), level)
}
