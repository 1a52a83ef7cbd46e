//go:build !purego

package vector

import (
	"fmt"
	"os"
	"os/exec"
	"testing"
	"unsafe"
)

// eachLevel runs test at the machine's level and at those below it.
func eachLevel(t *testing.T, test func(*testing.T)) {
	best := active
	defer func() { active = best }()
	for active = portable; active <= best; active++ {
		t.Run(Name(), test)
	}
}

func TestGODEBUGLowersTheLevel(t *testing.T) {
	const child = "KLEENE_PRINT_LEVEL"
	if os.Getenv(child) != "" {
		fmt.Print(Name())
		os.Exit(0)
	}
	for setting, limit := range map[string]level{"cpu.avx512f=off": narrow, "cpu.avx2=off": portable} {
		cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), child+"=1", "GODEBUG="+os.Getenv("GODEBUG")+","+setting)
		// A complaint about the setting would be part of the output.
		got, err := cmd.CombinedOutput()
		if want := levelNames[min(active, limit)]; err != nil || string(got) != want {
			t.Errorf("GODEBUG=%s: got %q, %v; want %q", setting, got, err, want)
		}
	}
}

func TestLayout(t *testing.T) {
	for _, field := range []struct {
		name      string
		got, want uintptr
	}{
		{"start of Set", unsafe.Offsetof(Set{}.nibbles), 0},
		{"start of Run", unsafe.Offsetof(Run{}.set), 0},
		{"start of Pair", unsafe.Offsetof(Pair{}.probes), 0},
		{"start of Probe", unsafe.Offsetof(Probe{}.Offset), 0},
		{"start of Buckets", unsafe.Offsetof(Buckets{}.shuffles), 0},
		{"start of Grams", unsafe.Offsetof(Grams{}.table), 0},
		{"gramsShift", unsafe.Offsetof(Grams{}.shift), 24},
		{"gramsMask", unsafe.Offsetof(Grams{}.mask), 32},
		{"hitsSize", unsafe.Sizeof(Hits{}), 16},
		{"hitsMask", unsafe.Offsetof(Hits{}.Mask), 8},
		{"setHigh", unsafe.Offsetof(Set{}.high), 16},
		{"runShifts", unsafe.Offsetof(Run{}.shifts), 24},
		{"runLength", unsafe.Offsetof(Run{}.length), 56},
		{"probeSize", unsafe.Sizeof(Probe{}), 16},
		{"probeMask", unsafe.Offsetof(Probe{}.Mask), 8},
		{"probeValue", unsafe.Offsetof(Probe{}.Value), 9},
		{"bucketsShuffle", unsafe.Sizeof(Buckets{}.shuffles[0]), 128},
		{"bucketsOffsets", unsafe.Offsetof(Buckets{}.offsets), 512},
	} {
		if field.got != field.want {
			t.Errorf("%s is %d, but gen/main.go has %d", field.name, field.got, field.want)
		}
	}
}
