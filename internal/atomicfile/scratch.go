package atomicfile

import (
	"errors"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"syscall"
	"time"
)

const scratchMark = ".brace-part-"

// scratchPrefix holds the machine, since a cluster's nodes share folders.
var scratchPrefix = sync.OnceValue(func() string {
	host, _ := os.Hostname()
	return fmt.Sprintf("%s%08x-", scratchMark, crc32.ChecksumIEEE([]byte(host)))
})

// scratchName returns a fresh name for unfinished work, which says whose it is.
func scratchName() string {
	return fmt.Sprintf("%s%d-%x", scratchPrefix(), os.Getpid(), rand.Uint64())
}

// sweep clears a folder of the unfinished work of processes that were killed.
func sweep(dir string) {
	if _, done := swept.LoadOrStore(dir, true); done {
		return
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if pid, local := localOwner(entry.Name()); local && !running(pid) {
			os.RemoveAll(filepath.Join(dir, entry.Name()))
		}
	}
}

// swept keeps a batch from listing one large folder for each file in it.
var swept sync.Map

func running(pid int) bool {
	p, err := os.FindProcess(pid)
	if err != nil {
		return errors.Is(err, os.ErrPermission)
	}
	defer p.Release() //nolint:errcheck // nothing follows from it
	return !errors.Is(p.Signal(syscall.Signal(0)), os.ErrProcessDone)
}

// rename is a variable so that tests can make it fail.
var rename = func(from, to string) error {
	err := os.Rename(from, to)
	if runtime.GOOS != "windows" {
		return err
	}
	// Virus scanners and indexers hold new files open for a moment.
	for wait := 10 * time.Millisecond; err != nil && wait < time.Second; wait *= 2 {
		time.Sleep(wait)
		err = os.Rename(from, to)
	}
	if link, ok := errors.AsType[*os.LinkError](err); ok {
		link.Err = fmt.Errorf("%w (close it if another program has it open)", link.Err)
	}
	return err
}
