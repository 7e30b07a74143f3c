package atomicfile

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// Folder gathers a set of files out of sight, and then puts them in the place of
// the set that the same command wrote there before.
type Folder struct {
	name    string // as the user gave it
	path    string // absolute, with links followed
	ledger  string // the file that lists the set
	inputs  []string
	scratch string

	mu     sync.Mutex
	files  map[string]fingerprint
	spools []*Spool
}

// NewFolder starts a set of files for the folder at path, which may exist and
// hold other files. The command, such as "run", owns the set. Call it before
// the work, to learn early that the folder cannot be written, and defer Discard.
func NewFolder(path, command string, inputs ...string) (*Folder, error) {
	if err := spare(path, inputs); err != nil {
		return nil, err
	}
	f := &Folder{name: path, ledger: ".brace-" + command, inputs: inputs, files: map[string]fingerprint{}}
	if err := f.open(); err != nil {
		return nil, &Error{path, err}
	}
	return f, nil
}

func (f *Folder) open() (err error) {
	if f.path, err = filepath.Abs(f.name); err != nil {
		return err
	}
	if target, err := filepath.EvalSymlinks(f.path); err == nil {
		f.path = target
	}
	// Scratch inside a folder that exists is sure to be on its file system.
	home := f.path
	if info, err := os.Stat(f.path); err != nil {
		home = filepath.Dir(f.path)
	} else if !info.IsDir() {
		return errors.New("it is a file; name a folder")
	}
	if err := os.MkdirAll(home, 0o777); err != nil {
		return err
	}
	sweep(home)
	sweep(filepath.Dir(f.path))
	f.scratch = filepath.Join(home, scratchName())
	return os.Mkdir(f.scratch, 0o777)
}

// Write adds a file, whose name may hold slashes, with what fill writes through
// a buffer. It is safe for concurrent use.
func (f *Folder) Write(name string, fill func(io.Writer) error) error {
	shown := filepath.Join(f.name, name)
	if !filepath.IsLocal(name) || strings.ContainsAny(name, "\r\n") {
		return &Error{shown, errors.New("the name leads outside the folder")}
	}
	if err := spare(shown, f.inputs); err != nil {
		return err
	}
	final := filepath.Join(f.scratch, name)
	if err := os.MkdirAll(filepath.Dir(final), 0o777); err != nil {
		return &Error{shown, err}
	}
	sum, err := create(final+".part", fill)
	if err == nil {
		err = rename(final+".part", final)
	}
	if err != nil {
		return &Error{shown, err}
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.files[filepath.ToSlash(filepath.Clean(name))] = sum
	return nil
}

// Discard drops whatever has not been committed.
func (f *Folder) Discard() {
	f.closeSpools()
	os.RemoveAll(f.scratch)
}

func (f *Folder) closeSpools() {
	for _, s := range f.spools {
		s.Close()
	}
}

// HoldsEarlier reports whether the same command has written a set there before.
func (f *Folder) HoldsEarlier() bool { return len(f.readLedger()) > 0 }

// FreeName numbers a name until nothing in the folder has it.
func (f *Folder) FreeName(stem, extension string) string { return freeName(f.path, stem, extension) }

// Commit puts the set in place and removes the earlier one. A file in the way
// that the command did not write, or that has been edited since, is kept under
// another name, and a warning says so. After an error the folder is as it was.
func (f *Folder) Commit() (warnings []string, err error) { return f.commit(false) }

// CommitBeside adds the set to the earlier one, of which it removes nothing. It
// is for unfinished work. The next Commit replaces them both.
func (f *Folder) CommitBeside() (warnings []string, err error) { return f.commit(true) }

func (f *Folder) commit(beside bool) (warnings []string, err error) {
	defer f.Discard()
	f.closeSpools()
	release, err := f.lock()
	if err != nil {
		return nil, &Error{f.name, err}
	}
	defer release()
	earlier, staying := f.readLedger(), map[string]fingerprint{}
	if beside {
		earlier, staying = staying, earlier
	}
	maps.Copy(staying, f.files)
	if _, err := create(filepath.Join(f.scratch, f.ledger), func(w io.Writer) error { return writeLedger(w, staying) }); err != nil {
		return nil, &Error{f.name, err}
	}
	if _, err := os.Lstat(f.path); err != nil {
		if err := rename(f.scratch, f.path); err != nil {
			return nil, &Error{f.name, err}
		}
		return nil, nil
	}
	leaving, foreign, err := f.survey(earlier)
	if err != nil {
		return nil, err
	}
	if len(foreign) == 0 && f.holdsOnly(leaving) && f.swap() {
		return nil, nil
	}
	return f.merge(leaving, foreign)
}

// lock keeps two commits to one folder apart. The claim stands beside the folder,
// which may be swapped whole; or inside it, if nothing can be written beside it.
func (f *Folder) lock() (release func(), err error) {
	name := fmt.Sprintf(".brace-lock-%08x", crc32.ChecksumIEEE([]byte(strings.ToLower(filepath.Base(f.path)))))
	if release, err = Claim(filepath.Join(filepath.Dir(f.path), name), true); err != nil {
		return Claim(filepath.Join(f.path, name), true)
	}
	return release, nil
}

func writeLedger(w io.Writer, files map[string]fingerprint) error {
	fmt.Fprintln(w, "# The files that brace wrote here, and will replace: CRC-32, size, name.")
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintf(w, "%08x %d %q\n", files[name].crc, files[name].size, name)
	}
	return nil
}

// readLedger returns the earlier set. A file that a damaged ledger omits counts
// as the user's, which is the safe side.
func (f *Folder) readLedger() map[string]fingerprint {
	data, _ := os.ReadFile(filepath.Join(f.path, f.ledger))
	files := map[string]fingerprint{}
	for line := range strings.Lines(string(data)) {
		var name string
		var sum fingerprint
		if _, err := fmt.Sscanf(line, "%x %d %q", &sum.crc, &sum.size, &name); err == nil && filepath.IsLocal(name) {
			files[name] = sum
		}
	}
	return files
}

// survey sorts the files that must make way into the command's own, the ledger
// last, and the user's.
func (f *Folder) survey(listed map[string]fingerprint) (earlier, foreign []string, err error) {
	names := maps.Clone(listed)
	maps.Copy(names, f.files)
	for _, name := range slices.Sorted(maps.Keys(names)) {
		path := filepath.Join(f.path, name)
		info, err := os.Lstat(path)
		sum, isListed := listed[name]
		_, wanted := f.files[name]
		switch {
		case err != nil || spare(path, f.inputs) != nil || info.IsDir() && !wanted:
		case info.IsDir():
			return nil, nil, &Error{filepath.Join(f.name, name), errors.New("a folder has that name; move it")}
		case isListed && sum.matches(path):
			earlier = append(earlier, name)
		default:
			foreign = append(foreign, name)
		}
	}
	if _, err := os.Lstat(filepath.Join(f.path, f.ledger)); err == nil {
		earlier = append(earlier, f.ledger)
	}
	return earlier, foreign, nil
}
