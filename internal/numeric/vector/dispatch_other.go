//go:build !amd64 || noasm

package vector

// With no assembly, the plain twins take it all.
func grouped(int) int { return 0 }

func dot(_, _ []float64) float64                         { return 0 }
func addScaledTo(_, _ []float64, _ float64, _ []float64) {}
func largest([]float64) float64                          { return 0 }
