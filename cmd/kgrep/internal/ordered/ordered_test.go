package ordered

import (
	"runtime"
	"slices"
	"testing"
)

func TestTasksFinishInOrder(t *testing.T) {
	const tasks = 2000
	for _, c := range []struct{ threads, inFlight, stopAt int }{{1, 1, -1}, {1, 1, 9}, {2, 1, -1}, {3, 8, -1}, {8, 3, -1}, {4, 16, 777}} {
		slots, next := make([]int, c.inFlight), 0
		var finished []int
		Run(c.threads, c.inFlight, Stages{
			Take: func(slot int) bool {
				slots[slot] = next
				next++
				return next <= tasks
			},
			Work: func(slot int, await func() bool) {
				task := slots[slot]
				for range task % 3 {
					runtime.Gosched()
				}
				if task%5 == 0 && await() && len(finished) != task {
					t.Errorf("%v: task %d had its turn after %d others", c, task, len(finished))
				}
			},
			Finish: func(slot int) bool {
				finished = append(finished, slots[slot])
				return slots[slot] != c.stopAt
			},
		})
		want := tasks
		if c.stopAt >= 0 {
			want = c.stopAt + 1
		}
		if len(finished) != want || !slices.IsSorted(finished) || finished[want-1] != want-1 {
			t.Errorf("%v: %d tasks finished, sorted: %v", c, len(finished), slices.IsSorted(finished))
		}
	}
}

func TestAStopDoesNotWaitForTake(t *testing.T) {
	waiting, release := make(chan struct{}), make(chan struct{})
	defer close(release)
	taken, finished := 0, 0
	Run(2, 4, Stages{
		Take: func(int) bool {
			if taken++; taken == 2 {
				close(waiting)
				<-release
			}
			return true
		},
		Work:   func(int, func() bool) { <-waiting },
		Finish: func(int) bool { finished++; return false },
	})
	if finished != 1 {
		t.Errorf("%d tasks finished", finished)
	}
}
