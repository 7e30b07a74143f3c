package budget

import (
	"runtime"
	"testing"
)

// If the block were kept, every run would be charged for it, and none could use its pages.
func TestBlockOfHugePagesIsFreed(t *testing.T) {
	AskForHugePages()
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.HeapAlloc > 32<<20 {
		t.Errorf("%d bytes are still in use", stats.HeapAlloc)
	}
}
