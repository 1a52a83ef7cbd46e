package target

import (
	"strings"
	"testing"

	"github.com/kleene/kleene/bench/internal/contest"
)

func TestScanner(t *testing.T) {
	b := Bench{Schedule: contest.Schedule{Rounds: 1}, Keep: func(name string) bool { return name == "access/url" }}
	if doc, err := b.Scanner(1e6); err != nil || !strings.Contains(doc, "| access/url ") {
		t.Errorf("Scanner = %s, %v", doc, err)
	}
}
