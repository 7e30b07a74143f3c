package cholesky

import "unsafe"

// aligned returns n zeros that start a cache line and share none with other data.
func aligned[T float32 | float64](n int) []T {
	size := unsafe.Sizeof(T(0))
	line := 64 / size
	data := make([]T, n+2*int(line))
	skip := int(-(uintptr(unsafe.Pointer(&data[0])) / size) % line)
	return data[skip : skip+n : skip+n]
}

// pool cuts many small slices from a few large ones.
type pool[T any] struct{ free []T }

func (p *pool[T]) take(n int) []T {
	if n > len(p.free) {
		p.free = make([]T, max(n, 1<<13))
	}
	part := p.free[:n:n]
	p.free = p.free[n:]
	return part
}
