package parallel

import (
	"sync/atomic"
	"testing"
	"time"
)

func TestVisitsEachIndexOnce(t *testing.T) {
	for round := range 600 {
		workers, n := round%7-1, round%41
		visits := make([]int, n)
		busy := make([]atomic.Bool, max(1, workers))
		For(workers, n, func(worker, i int) {
			if busy[worker].Swap(true) {
				t.Errorf("worker %d is in two calls at once", worker)
			}
			visits[i]++
			if (round+i)%200 == 0 {
				time.Sleep(2 * linger) // so that others give up polling
			}
			busy[worker].Store(false)
		})
		for i, count := range visits {
			if count != 1 {
				t.Fatalf("%d workers made %d visits to index %d of %d", workers, count, i, n)
			}
		}
	}
}

func TestWorkersRunTogether(t *testing.T) {
	for range 3 {
		meeting := make(chan struct{})
		For(2, 2, func(_, _ int) {
			select {
			case meeting <- struct{}{}:
			case <-meeting:
			case <-time.After(20 * time.Second):
				t.Error("the other call never came")
			}
		})
		time.Sleep(10 * linger) // the helper ends, and must be started again
	}
}

func TestLoopsNest(t *testing.T) {
	var sum atomic.Int64
	For(3, 200, func(_, i int) {
		For(2, 50, func(_, j int) { sum.Add(int64(50*i + j)) })
	})
	if want := int64(9999 * 10000 / 2); sum.Load() != want {
		t.Errorf("sum = %d, want %d", sum.Load(), want)
	}
}
