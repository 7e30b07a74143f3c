package pits

import "testing"

// The benchmarks stop at a pit that is refused. Some of these are shallow, with long anchors.
func TestEverySeededPitCanBeRun(t *testing.T) {
	for n := 3000; n < 3400; n++ {
		if _, err := New(n).Check(); err != nil {
			t.Errorf("pit %d: %v", n, err)
		}
	}
}
