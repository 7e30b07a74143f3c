//go:build !linux && !darwin

package atomicfile

import "errors"

const canExchange = false

func exchange(_, _ string) error { return errors.ErrUnsupported }
