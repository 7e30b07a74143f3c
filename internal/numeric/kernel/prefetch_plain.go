//go:build !amd64 || noasm

package kernel

// Prefetch does nothing here.
func Prefetch[T any](*T) {}
