package cholesky

import "unsafe"

// aligned returns n zeros that start a cache line and share none with other data.
func aligned(n int) []float64 {
	const line = 8
	data := make([]float64, n+2*line)
	skip := int(-(uintptr(unsafe.Pointer(&data[0])) / 8) % line)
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
