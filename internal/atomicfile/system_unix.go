//go:build linux || darwin

package atomicfile

const canExchange = true
