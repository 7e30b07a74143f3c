package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// A claim needs no locks, which Windows lacks for folders and NFS may lack
// altogether. Each claimant leaves a mark of its own and then looks for others.
// Of two who do so at once, at least one sees the other, and gives way. Nobody
// ever takes over a mark, so there is no race to break a stale one.

// ErrClaimed means that another process holds a claim.
var ErrClaimed = errors.New("another process is working there")

// A holder touches its mark at each heartbeat. One that lies still for longer
// than the silence is that of a process that died on another machine. They are
// variables so that tests need not wait.
var heartbeat, silence = time.Second, 30 * time.Second

// Claim holds the folder at path, which it makes and removes, until release is
// called. If another process holds it, Claim waits or returns [ErrClaimed].
func Claim(path string, wait bool) (release func(), err error) {
	const ties = 20 // after so many tries, a rival is holding and not just trying too
	own, rivals := filepath.Join(path, scratchName()), watch{}
	for try := 1; ; try++ {
		if err := mark(own); err != nil {
			return nil, err
		}
		present, alive, err := rivals.look(own)
		if err == nil && !present {
			return hold(own), nil
		}
		os.Remove(own)
		if err != nil {
			return nil, err
		}
		if alive && !wait && try > ties {
			return nil, ErrClaimed
		}
		time.Sleep(rand.N(time.Duration(min(try, 50)) * 2 * time.Millisecond))
	}
}

func mark(path string) (err error) {
	const tries = 100
	for range tries { // the last holder may be removing the folder
		if err = os.Mkdir(filepath.Dir(path), 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
		if err = os.WriteFile(path, nil, 0o666); !errors.Is(err, fs.ErrNotExist) {
			break
		}
	}
	return err
}

// watch holds each rival's mark as it was last seen to change. Only changes are
// timed, so the machines' clocks need not agree.
type watch map[string]sighting

type sighting struct {
	touched, seen time.Time
	beating       bool
}

// look reports whether any other mark may be held, and whether one surely is.
func (w watch) look(own string) (present, alive bool, err error) {
	entries, err := os.ReadDir(filepath.Dir(own))
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(filepath.Dir(own), entry.Name())
		info, err := entry.Info()
		if path == own || err != nil || !strings.HasPrefix(name, scratchMark) {
			continue
		}
		last, known := w[name]
		if !known || !info.ModTime().Equal(last.touched) {
			last = sighting{info.ModTime(), time.Now(), known}
			w[name] = last
		}
		pid, local := localOwner(name)
		if local && !running(pid) || time.Since(last.seen) > silence {
			os.Remove(path)
			continue
		}
		present, alive = true, alive || last.beating
	}
	return present, alive, err
}

func hold(own string) (release func()) {
	stop, ticker := make(chan struct{}), time.NewTicker(heartbeat)
	go func() {
		defer ticker.Stop()
		for {
			select {
			case <-stop:
				return
			case now := <-ticker.C:
				_ = os.Chtimes(own, now, now) // the next beat tries again
			}
		}
	}()
	return sync.OnceFunc(func() {
		close(stop)
		os.Remove(own)
		os.Remove(filepath.Dir(own)) // which fails, rightly, if another is waiting
	})
}

// localOwner returns the process whose scratch has a name, if it is one of this machine's.
func localOwner(name string) (pid int, local bool) {
	rest, local := strings.CutPrefix(name, scratchPrefix())
	_, err := fmt.Sscanf(rest, "%d-", &pid)
	return pid, local && err == nil
}
