// Package memory finds how much more memory the system will give this process.
package memory

import "math"

// MostRefinedElements is the size at which mesh.accuracy stops refining. It takes
// over a gigabyte, and a plastic run some minutes.
const MostRefinedElements = 150_000

// Room is an amount of memory, and what sets it.
type Room struct {
	Bytes float64 // +Inf if the system does not say
	Cause string  // ends the phrase "and only so much is ..."
}

// Free returns the tightest of the system's limits.
func Free() Room {
	least := Room{Bytes: math.Inf(1)}
	for _, room := range limits() {
		if room.Bytes < least.Bytes {
			least = Room{max(0, room.Bytes), room.Cause}
		}
	}
	return least
}
