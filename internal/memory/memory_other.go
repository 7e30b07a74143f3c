//go:build !linux && !darwin && !windows

package memory

func limits() []Room { return nil }
