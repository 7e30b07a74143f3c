package atomicfile

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// holdsOnly reports whether the folder holds the earlier set and nothing else,
// and can be replaced without leaving this process standing in a deleted one.
func (f *Folder) holdsOnly(earlier []string) bool {
	here, err := os.Stat(".")
	if err != nil || len(earlier) == 0 {
		return false
	}
	only := true
	err = fs.WalkDir(os.DirFS(f.path), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case name == filepath.Base(f.scratch):
			return fs.SkipDir
		case entry.IsDir():
			info, err := entry.Info()
			only = err == nil && !os.SameFile(info, here) && (name == "." ||
				slices.ContainsFunc(earlier, func(file string) bool { return strings.HasPrefix(file, name+"/") }))
		default:
			only = slices.Contains(earlier, name)
		}
		if !only {
			return fs.SkipAll
		}
		return nil
	})
	return only && err == nil
}

// swap exchanges the whole folder for the new set in one step, where the system
// can. The earlier set is then the scratch.
func (f *Folder) swap() bool {
	info, err := os.Stat(f.path)
	beside := filepath.Join(filepath.Dir(f.path), filepath.Base(f.scratch))
	if !canExchange || err != nil || os.Chmod(f.scratch, info.Mode()) != nil || rename(f.scratch, beside) != nil {
		return false
	}
	f.scratch = beside
	return exchange(f.scratch, f.path) == nil
}

// merge changes the set file by file. All the earlier files leave before a new
// one comes, so the two never mix, and they wait in a visible folder until the
// new set is whole, so a kill in that instant does not destroy them.
func (f *Folder) merge(earlier, foreign []string) (warnings []string, err error) {
	aside := filepath.Join(f.path, freeName(f.path, "brace-earlier", ""))
	var moves []move
	for _, name := range earlier {
		moves = append(moves, move{name, filepath.Join(f.path, name), filepath.Join(aside, name)})
	}
	for _, name := range foreign {
		kept := freeName(f.path, strings.TrimSuffix(name, path.Ext(name))+".kept", path.Ext(name))
		moves = append(moves, move{name, filepath.Join(f.path, name), filepath.Join(f.path, kept)})
		warnings = append(warnings, fmt.Sprintf("%s was edited or is your own, so it is kept as %s",
			filepath.Join(f.name, name), filepath.Join(f.name, kept)))
	}
	for _, name := range append([]string{f.ledger}, slices.Sorted(maps.Keys(f.files))...) {
		moves = append(moves, move{name, filepath.Join(f.scratch, name), filepath.Join(f.path, name)})
	}
	for i, m := range moves {
		if err := m.do(); err != nil {
			if undo(moves[:i]) {
				os.RemoveAll(aside)
			}
			return nil, &Error{filepath.Join(f.name, m.name), err}
		}
	}
	os.RemoveAll(aside)
	for _, name := range earlier {
		// Remove leaves a folder that is not empty, but would take a link to one.
		for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
			if info, err := os.Lstat(filepath.Join(f.path, dir)); err == nil && info.IsDir() {
				os.Remove(filepath.Join(f.path, dir))
			}
		}
	}
	return warnings, nil
}

type move struct{ name, from, to string }

func (m move) do() error {
	if err := os.MkdirAll(filepath.Dir(m.to), 0o777); err != nil {
		return err
	}
	return rename(m.from, m.to)
}

// undo takes moves back, and reports whether it could.
func undo(moves []move) bool {
	for _, m := range slices.Backward(moves) {
		if rename(m.to, m.from) != nil {
			return false
		}
	}
	return true
}

// freeName numbers a name until nothing in dir has it.
func freeName(dir, stem, extension string) string {
	name := stem + extension
	for n := 2; ; n++ {
		if _, err := os.Lstat(filepath.Join(dir, name)); err != nil {
			return name
		}
		name = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
}
