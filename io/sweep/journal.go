package sweep

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/brace-fem/brace/study"
)

const maxLine = 4 << 20

// openJournal opens a journal to add to it, less any last line that a kill or a
// full disk left unfinished.
func openJournal(path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	var end int64
	err = eachLine(f, func(offset int64, line []byte) { end = offset + int64(len(line)) })
	if err == nil {
		err = f.Truncate(end)
	}
	if err == nil {
		_, err = f.Seek(end, io.SeekStart)
	}
	if err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// eachLine visits the lines that are whole, with their line ends.
func eachLine(r io.Reader, visit func(offset int64, line []byte)) error {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, maxLine)
	lines.Split(func(data []byte, _ bool) (int, []byte, error) {
		if i := bytes.IndexByte(data, '\n'); i >= 0 {
			return i + 1, data[:i+1], nil
		}
		return 0, nil, nil
	})
	var offset int64
	for lines.Scan() {
		visit(offset, lines.Bytes())
		offset += int64(len(lines.Bytes()))
	}
	return lines.Err()
}

func journalsIn(dir string) ([]string, error) {
	entries, err := os.ReadDir(filepath.Join(dir, journalDir))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var paths []string
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".jsonl") {
			paths = append(paths, filepath.Join(dir, journalDir, entry.Name()))
		}
	}
	return paths, err
}

// index finds each run in the journals, so that none need be held in memory.
type index struct {
	files    []string
	places   []place // for each run
	warnings []string
	err      error // the first from outcomes
}

// place is a run's line; its length is zero if the run is not done.
type place struct {
	file, length int32
	offset       int64
}

// readJournals indexes the runs in some folders. Where one is in two journals,
// the first stands.
func readJournals(plan *study.Plan, dirs ...string) (*index, error) {
	x := &index{places: make([]place, plan.Runs())}
	for _, dir := range dirs {
		paths, err := journalsIn(dir)
		if err != nil {
			return nil, err
		}
		x.warnings = append(x.warnings, outdated(dir)...)
		for _, path := range paths {
			if err := x.add(path, len(plan.Paths())); err != nil {
				return nil, fmt.Errorf("cannot read %s: %w", path, err)
			}
		}
	}
	return x, nil
}

func (x *index) add(path string, inputs int) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	damaged := 0
	err = eachLine(f, func(offset int64, line []byte) {
		var o study.Outcome
		if json.Unmarshal(line, &o) != nil || o.Run < 1 || o.Run > len(x.places) || len(o.Inputs) != inputs || o.Status == "" {
			damaged++
		} else if x.places[o.Run-1].length == 0 {
			x.places[o.Run-1] = place{int32(len(x.files)), int32(len(line)), offset}
		}
	})
	x.files = append(x.files, path)
	if damaged > 0 {
		x.warnings = append(x.warnings, fmt.Sprintf("%s has damaged lines (%d), which count as runs not done", path, damaged))
	}
	return err
}

// outcomes yields the runs that are done, in order. Look at x.err afterwards.
func (x *index) outcomes(yield func(study.Outcome) bool) {
	for _, at := range x.places {
		if at.length == 0 {
			continue
		}
		var o study.Outcome
		if x.err = x.read(at, &o); x.err != nil || !yield(o) {
			return
		}
	}
}

// read opens the file each time, since there may be more shards than a process
// may have open files.
func (x *index) read(at place, o *study.Outcome) error {
	f, err := os.Open(x.files[at.file])
	if err != nil {
		return err
	}
	defer f.Close()
	line := make([]byte, at.length)
	if _, err = f.ReadAt(line, at.offset); err == nil {
		err = json.Unmarshal(line, o)
	}
	if err != nil {
		return fmt.Errorf("%s changed while it was being read: %w", f.Name(), err)
	}
	return nil
}

// checkWhole names the runs that are not done, and the shards that they belong to.
func (x *index) checkWhole() error {
	var whole Shard
	for _, path := range x.files {
		var s Shard
		if _, err := fmt.Sscanf(filepath.Base(path), shardName, &s.Index, &s.Count); err == nil && s.Count > whole.Count {
			whole = s
		}
	}
	missing, seen := 0, map[int]bool{}
	var shards []string
	for i, at := range x.places {
		if at.length > 0 {
			continue
		}
		missing++
		if whole.Count > 1 && !seen[i%whole.Count] && len(shards) < 20 {
			seen[i%whole.Count], shards = true, append(shards, fmt.Sprintf("%d/%d", i%whole.Count+1, whole.Count))
		}
	}
	switch {
	case missing == 0:
		return nil
	case len(shards) > 0:
		return fmt.Errorf("%d of the %d runs are not done; finish these shards, or name their folders too: %s", missing, len(x.places), strings.Join(shards, ", "))
	}
	return fmt.Errorf("%d of the %d runs are not done; give the same brace sweep command again to finish them", missing, len(x.places))
}
