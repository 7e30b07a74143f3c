package atomicfile

import (
	"os"
	"runtime"
)

// Spool is a file for work that is too large for memory. It is never kept.
type Spool struct {
	file  *os.File
	shown string // in errors
}

// NewSpool makes a spool on a folder's disk, since the system's temporary folder
// may itself be in memory. With no folder it uses that one. Commit closes it.
func NewSpool(folder *Folder) (*Spool, error) {
	dir, shown := os.TempDir(), os.TempDir()
	if folder != nil {
		dir, shown = folder.scratch, folder.name
	}
	file, err := os.CreateTemp(dir, "brace-spool-")
	if err != nil {
		return nil, &Error{shown, err}
	}
	if runtime.GOOS != "windows" {
		os.Remove(file.Name()) // so that a kill leaves nothing
	}
	s := &Spool{file, shown}
	if folder != nil {
		folder.spools = append(folder.spools, s)
	}
	return s, nil
}

// ReadAt is that of a file.
func (s *Spool) ReadAt(p []byte, offset int64) (int, error) { return s.file.ReadAt(p, offset) }

// WriteAt is that of a file, but its error is an [*Error].
func (s *Spool) WriteAt(p []byte, offset int64) (int, error) {
	n, err := s.file.WriteAt(p, offset)
	if err != nil {
		return n, &Error{s.shown, err}
	}
	return n, nil
}

// Close removes the spool. It may be called again.
func (s *Spool) Close() {
	s.file.Close()
	os.Remove(s.file.Name())
}
