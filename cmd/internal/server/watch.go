package server

import (
	"context"
	"os"
	"slices"
	"time"

	"github.com/brace-fem/brace/internal/text"
)

const (
	watchEvery = 80 * time.Millisecond
	// mostFileBytes is above the limit of a scenario, whose reader words that fault.
	mostFileBytes = 1 << 20
)

// reading is a file's bytes, or why there are none.
type reading struct{ data, fault string }

func read(path string) reading {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return reading{fault: path + ": this is a folder, a pipe or a device; name a scenario file"}
	}
	data, err := text.ReadFile(path, mostFileBytes)
	if err != nil {
		return reading{fault: err.Error()}
	}
	return reading{data: string(data)}
}

// watch follows the file's bytes by its name, which works with every editor and file system.
// A change must be seen twice, so that a save is not taken half done.
func (s *session) watch(ctx context.Context) {
	tick := time.NewTicker(watchEvery)
	defer tick.Stop()
	var last reading
	for {
		select {
		case <-ctx.Done():
			return
		case <-tick.C:
		}
		s.mu.Lock()
		revision := s.now.Revision
		s.mu.Unlock()
		found := read(s.File)
		s.mu.Lock()
		if found == last && found != s.disk && revision == s.now.Revision && !s.closed {
			notice := ""
			if slices.ContainsFunc(s.now.Sliders, func(s slider) bool { return s.Moved }) {
				notice = "The file was edited, so the sliders are back at its values."
			}
			s.load(found, notice)
		}
		s.mu.Unlock()
		last = found
	}
}
