// Package sweep keeps a sweep in a folder, so that it can be stopped, resumed and
// shared among machines, and writes its table and report.
//
// The folder holds sweep.json, which says what is being swept, and under runs/ a
// journal for each shard, with a line of JSON for each finished run. Everything
// else is made from those. docs/batches.md describes the format.
package sweep

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/vary"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

const (
	version = 1
	// numbers counts the releases that have corrected results. Raise it with each
	// such release, so that a sweep that was begun before it says so.
	numbers      = 2
	manifestName = "sweep.json"
	journalDir   = "runs"
	maxManifest  = 128 << 20
)

// manifest says what a folder's runs are of.
type manifest struct {
	Version int    `json:"version"`
	Program string `json:"program"`
	// Numbers is that of the oldest release whose runs the folder may hold.
	Numbers int `json:"numbers,omitempty"`
	// Scenario is the SHA-256 of the model, so that a comment may change.
	Scenario   string        `json:"scenario"`
	Title      string        `json:"title"`
	Units      model.Units   `json:"units"`
	Plan       *study.Plan   `json:"plan"`
	InputUnits []string      `json:"input_units"`
	Outputs    []string      `json:"outputs"`
	Limits     []study.Limit `json:"limits"`
}

func newManifest(m *model.Model, plan *study.Plan, program string) (*manifest, error) {
	data, err := json.Marshal(m)
	own := &manifest{Version: version, Numbers: numbers, Program: program, Scenario: fmt.Sprintf("%x", sha256.Sum256(data)), Title: m.Title, Units: m.Units, Plan: plan}
	own.Outputs, own.Limits = study.SweepOutputs(m)
	for _, path := range plan.Paths() {
		own.InputUnits = append(own.InputUnits, vary.Unit(m, path))
	}
	return own, err
}

func readManifest(dir string) (*manifest, error) {
	path := filepath.Join(dir, manifestName)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s is not a sweep's folder: it has no %s", dir, manifestName)
	}
	data, err := text.ReadFile(path, maxManifest)
	if err != nil {
		return nil, err
	}
	var m manifest
	err = json.Unmarshal(data, &m)
	switch {
	case m.Version > version:
		return nil, fmt.Errorf("%s is of version %d, and this brace reads up to %d; use a newer brace", path, m.Version, version)
	case err != nil || m.Version < 1 || m.Plan == nil || m.Plan.Samples < 0 || m.Plan.Samples == 1 ||
		m.Plan.Runs() > study.MaxSweepRuns || len(m.InputUnits) != len(m.Plan.Paths()):
		return nil, fmt.Errorf("%s is damaged, or was not written by brace sweep; use another folder", path)
	}
	return &m, nil
}

// admit refuses to mix a folder's runs with those of another sweep. Otherwise
// the other takes them in, and is then as old as they are.
func (m *manifest) admit(dir string, other *manifest) (warnings []string, err error) {
	const cure = "and the two cannot be mixed; give --out another folder"
	own, _ := json.Marshal(m.Plan)
	others, _ := json.Marshal(other.Plan)
	switch {
	case m.Scenario != other.Scenario:
		return nil, fmt.Errorf("%s holds a sweep of a different or changed scenario, %s", dir, cure)
	case !bytes.Equal(own, others):
		return nil, fmt.Errorf("%s holds a sweep with other paths, values, samples or seed, %s", dir, cure)
	case m.Program != other.Program && m.Numbers == other.Numbers:
		warnings = append(warnings, fmt.Sprintf("%s was begun by brace %s, and now takes runs from %s; their numbers may differ a little", dir, m.Program, other.Program))
	case m.Numbers > numbers:
		warnings = append(warnings, dir+" was begun by a later brace, which has corrected this one's numbers; go on with that one")
	}
	other.Numbers = min(other.Numbers, m.Numbers)
	return warnings, nil
}

// outdated warns of a folder whose runs may have numbers that have since been corrected.
func outdated(dir string) (warnings []string) {
	if m, err := readManifest(dir); err == nil && m.Numbers < numbers {
		warnings = append(warnings, dir+" was begun by an earlier release of brace, whose numbers have since been corrected. "+
			"Its runs are kept as they are, and may not agree with new ones; to make them all again, give --out another folder")
	}
	return warnings
}

// claim makes a folder this sweep's, or checks that it is already.
func (m *manifest) claim(dir string) (warnings []string, err error) {
	path := filepath.Join(dir, manifestName)
	if _, err := os.Lstat(path); err != nil {
		if err := m.create(dir); err != nil {
			return nil, err
		}
	}
	found, err := readManifest(dir)
	if err != nil {
		return nil, err
	}
	if warnings, err = found.admit(dir, m); err == nil && found.Numbers > m.Numbers && m.Numbers < numbers {
		found.Numbers = m.Numbers // older runs are being merged into it
		err = atomicfile.Write(path, func(w io.Writer) error { return writeJSON(w, found) })
	}
	return warnings, err
}

// create writes the manifest unless another shard gets there first.
func (m *manifest) create(dir string) error {
	path := filepath.Join(dir, manifestName)
	// A shard writes its manifest before its journal, so this order of looking is safe.
	if journals, _ := journalsIn(dir); len(journals) > 0 {
		if _, err := os.Lstat(path); err != nil {
			return fmt.Errorf("%s holds runs but no %s to say what they are of; give --out another folder", dir, manifestName)
		}
	}
	if err := os.MkdirAll(filepath.Join(dir, journalDir), 0o777); err != nil {
		return &atomicfile.Error{Path: dir, Err: err}
	}
	release, err := atomicfile.Claim(filepath.Join(dir, journalDir, ".new"), true)
	if err != nil {
		return &atomicfile.Error{Path: dir, Err: err}
	}
	defer release()
	if _, err := os.Lstat(path); err == nil {
		return nil
	}
	return atomicfile.Write(path, func(w io.Writer) error { return writeJSON(w, m) })
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// Shard is one of Count equal shares of a sweep, numbered from 1. Shards take
// the runs in turn, so each gets its share of the slow ones. The zero Shard is
// the whole sweep.
type Shard struct{ Index, Count int }

func (s Shard) has(run int) bool { return (run-1)%s.Count == s.Index-1 }

const shardName = "shard-%d-of-%d"

// Options adjust the opening of a folder.
type Options struct {
	_ struct{}

	Shard Shard
	// Program names the build that makes the runs.
	Program string
	// Limits are those that will be given to [Merge], to be checked before the work.
	Limits []string
}

// Folder is a sweep's folder, open for one shard to add its runs.
type Folder struct {
	// Runs is the number of the shard's runs, and Done counts those that are recorded.
	Runs, Done int
	Warnings   []string

	shard    Shard
	finished []bool // for each run, when the folder was opened
	journal  *os.File
	lock     *os.File
	release  func() // of the claim that stands in for a lock
}

// Open starts or resumes a sweep in a folder. It refuses a folder that holds
// another sweep, and a shard that another process is working on. Options may be nil.
func Open(dir string, m *model.Model, plan *study.Plan, options *Options) (*Folder, error) {
	if options == nil {
		options = &Options{}
	}
	f := &Folder{shard: options.Shard}
	if f.shard == (Shard{}) {
		f.shard = Shard{1, 1}
	}
	if f.shard.Index < 1 || f.shard.Index > f.shard.Count {
		return nil, fmt.Errorf("there is no shard %d of %d; shards are numbered from 1", f.shard.Index, f.shard.Count)
	}
	if err := plan.Check(m); err != nil {
		return nil, err
	}
	own, err := newManifest(m, plan, options.Program)
	if err != nil {
		return nil, err
	}
	if _, err := own.limitsWith(options.Limits); err != nil {
		return nil, err
	}
	if f.Warnings, err = own.claim(dir); err != nil {
		return nil, err
	}
	if err := f.resume(dir, plan); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

func (f *Folder) resume(dir string, plan *study.Plan) error {
	name := filepath.Join(dir, journalDir, fmt.Sprintf(shardName, f.shard.Index, f.shard.Count))
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return &atomicfile.Error{Path: dir, Err: err}
	}
	if err := f.hold(dir, name+".lock"); err != nil {
		return err
	}
	var err error
	if f.journal, err = openJournal(name + ".jsonl"); err != nil {
		return &atomicfile.Error{Path: name + ".jsonl", Err: err}
	}
	x, err := readJournals(plan, dir)
	if err != nil {
		return err
	}
	f.Warnings = append(f.Warnings, x.warnings...)
	for i, at := range x.places {
		f.finished = append(f.finished, at.length > 0)
		if f.shard.has(i + 1) {
			f.Runs++
			if at.length > 0 {
				f.Done++
			}
		}
	}
	return nil
}

var errLocked = errors.New("the file is locked")

// lockShard is a variable so that tests can stand in for a file system with no locks.
var lockShard = tryLock

// hold locks the shard. The system lets go of the lock however the process ends.
func (f *Folder) hold(dir, path string) (err error) {
	if f.lock, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666); err != nil {
		return &atomicfile.Error{Path: path, Err: err}
	}
	busy := func(s Shard) error {
		what := fmt.Sprintf("shard %d/%d of %s", s.Index, s.Count, dir)
		if s.Count == 1 {
			what = dir
		}
		return fmt.Errorf("another process is working on %s; wait for it, or stop it", what)
	}
	if err := lockShard(f.lock); errors.Is(err, errLocked) {
		return busy(f.shard)
	} else if err != nil {
		// The file system has no locks. Other shards have journals of their own, and can do no harm.
		if f.release, err = atomicfile.Claim(strings.TrimSuffix(path, ".lock")+".claim", false); errors.Is(err, atomicfile.ErrClaimed) {
			return busy(f.shard)
		} else if err != nil {
			return &atomicfile.Error{Path: path, Err: err}
		}
		return nil
	}
	// Shards of another count would make some of the same runs.
	entries, _ := os.ReadDir(filepath.Dir(path))
	for _, entry := range entries {
		var other Shard
		if _, err := fmt.Sscanf(entry.Name(), shardName+".lock", &other.Index, &other.Count); err == nil &&
			other.Count != f.shard.Count && isLocked(filepath.Join(filepath.Dir(path), entry.Name())) {
			return busy(other)
		}
	}
	return nil
}

// Skip reports whether a run is done already, or is another shard's.
func (f *Folder) Skip(run int) bool { return !f.shard.has(run) || f.finished[run-1] }

// Record adds a run to the journal, and returns once it is on the disk.
func (f *Folder) Record(o study.Outcome) error {
	line, err := json.Marshal(o)
	if err == nil {
		_, err = f.journal.Write(append(line, '\n'))
	}
	if err == nil {
		err = f.journal.Sync()
	}
	if err != nil {
		return &atomicfile.Error{Path: f.journal.Name(), Err: err}
	}
	f.Done++
	return nil
}

// Close lets go of the shard.
func (f *Folder) Close() {
	// Each record has been synchronised, so closing can lose nothing.
	f.journal.Close()
	f.lock.Close()
	if f.release != nil {
		f.release()
	}
}
