package atomicfile

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// ErrEdited is the cause when [Update] finds other text than it was told of.
var ErrEdited = errors.New("it has been edited meanwhile, and is left as it is")

// Update replaces a file only if it still holds old. Every error is an [*Error].
func Update(path string, old, now []byte) error {
	if err := update(path, old, now); err != nil {
		return &Error{path, err}
	}
	return nil
}

func update(path string, old, now []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() || info.Mode()&0o200 == 0 {
		return errors.New("it is read-only; allow writing, or work on a copy") // which a rename would not notice
	}
	temporary := filepath.Join(filepath.Dir(path), scratchName())
	if _, err := create(temporary, func(w io.Writer) error {
		_ = os.Chmod(temporary, info.Mode().Perm()) // not every file system has modes
		_, err := w.Write(now)
		return err
	}); err != nil {
		return err
	}
	defer os.Remove(temporary)
	// Editors take no lock, so look last of all, when the wait for the disk is over.
	if found, err := os.ReadFile(path); err != nil || !bytes.Equal(found, old) {
		return ErrEdited
	}
	return rename(temporary, path)
}
