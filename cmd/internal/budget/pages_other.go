//go:build !linux

package budget

// AskForHugePages does nothing on this system.
func AskForHugePages() {}
