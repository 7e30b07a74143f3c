package job

import (
	"context"
	"errors"
	"fmt"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/text"
)

// Ending is the way in which a job ended.
type Ending int

// The endings.
const (
	Done   Ending = iota
	Failed        // a file could not be written, or a validation case failed
	BadInput
	Unfinished // a stage collapsed or did not converge
	Interrupted
)

// endingError carries an ending other than the one that EndingOf would infer.
type endingError struct {
	ending Ending
	err    error
}

func (e endingError) Error() string {
	if e.err == nil {
		return ""
	}
	return e.err.Error()
}

func (e endingError) Unwrap() error { return e.err }

// End gives an error its ending. With a nil err there is nothing to print.
func End(ending Ending, err error) error { return endingError{ending, err} }

// EndingOf takes an error for bad input unless it is known to be something else.
func EndingOf(err error) Ending {
	if known, ok := errors.AsType[endingError](err); ok {
		return known.ending
	}
	_, unwritten := errors.AsType[*atomicfile.Error](err)
	switch {
	case err == nil:
		return Done
	case errors.Is(err, context.Canceled):
		return Interrupted
	case unwritten:
		return Failed
	}
	return BadInput
}

// UsageError is a mistake in what a job was asked to do, and not in a file.
type UsageError string

func (e UsageError) Error() string { return string(e) }

func usageError(format string, a ...any) error { return UsageError(fmt.Sprintf(format, a...)) }

// flagError names the flag that a fault is in.
func flagError(name, value string, err error) error {
	return fmt.Errorf("--%s %q: %w", name, text.Clip(value), err)
}
