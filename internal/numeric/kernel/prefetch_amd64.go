//go:build !noasm

package kernel

import "unsafe"

//go:noescape
func fetch(from unsafe.Pointer, bytes uintptr)

// Prefetch asks for a value to be brought into the cache, and does not wait.
func Prefetch[T any](value *T) { fetch(unsafe.Pointer(value), unsafe.Sizeof(*value)) }
