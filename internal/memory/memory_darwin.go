package memory

import "golang.org/x/sys/unix"

// macOS compresses and swaps as it needs to, so only the machine's size is a sure limit.
func limits() []Room {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return nil
	}
	return []Room{{float64(size), "in this machine"}}
}
