package budget

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// AskForHugePages has the first part of the heap backed by huge pages, where Linux gives them only
// on request. Touching small pages for the first time is a quarter of a short run. Go has no setting
// for it, so a block is marked and freed, for the allocator to reuse. If it does not, nothing is lost.
func AskForHugePages() {
	const block = 128 << 20
	if FreeMemory().Bytes < 8*block {
		return
	}
	_ = unix.Madvise(make([]byte, block), unix.MADV_HUGEPAGE) // only a hint
	runtime.GC()
}
