package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// memoryStatus is MEMORYSTATUSEX.
type memoryStatus struct {
	length      uint32
	_           uint32    // the load
	_           [3]uint64 // physical memory, whole and free, and the limit on commitments
	uncommitted uint64
	_           [3]uint64 // virtual memory
}

func limits() []Room {
	call := windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	if call.Find() != nil {
		return nil
	}
	if ok, _, _ := call.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return nil
	}
	return []Room{{float64(status.uncommitted), "free on this machine"}}
}
