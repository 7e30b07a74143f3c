// Package paths finds the files that the words of a command line stand for.
package paths

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Expand matches the patterns that a shell has left, as those of Windows do. A
// file that is named twice, in whatever way, counts once.
func Expand(args []string) []string {
	var paths []string
	seen := map[string]bool{}
	for _, arg := range args {
		matches := match(arg)
		if len(matches) == 0 {
			matches = []string{arg} // its reader says that it is missing
		}
		for _, path := range matches {
			whole, _ := filepath.Abs(path)
			if target, err := filepath.EvalSymlinks(whole); err == nil {
				whole = target
			}
			if !seen[whole] {
				seen[whole], paths = true, append(paths, path)
			}
		}
	}
	// A shell's own pattern takes in the lock of a file that is open.
	if kept := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return isLitter(filepath.Base(path)) }); len(kept) > 0 {
		return kept
	}
	return paths
}

// isLitter reports whether a name is one that Office, LibreOffice or macOS leaves beside a file.
func isLitter(name string) bool {
	return strings.HasPrefix(name, "~$") || strings.HasPrefix(name, "._") || strings.HasPrefix(name, ".~lock.")
}

// match returns the files that fit a pattern, in any letter case. A part that
// names something as it stands, as "Job [2025]" may, is no pattern.
func match(pattern string) []string {
	if _, err := os.Lstat(pattern); err == nil {
		return []string{pattern}
	}
	dir, last := filepath.Split(pattern)
	if !strings.ContainsAny(pattern, "*?[") || last == "" {
		return nil
	}
	dirs := []string{dir}
	if _, err := os.Stat(dir); err != nil && dir != "" {
		dirs = match(filepath.Clean(dir))
	}
	var matches []string
	for _, dir := range dirs {
		entries, _ := os.ReadDir(filepath.Clean(dir))
		for _, entry := range entries {
			if fits(last, entry.Name()) {
				matches = append(matches, filepath.Join(dir, entry.Name()))
			}
		}
	}
	return matches
}

// fits takes brackets either as a set of letters or as themselves.
func fits(pattern, name string) bool {
	if isLitter(name) || strings.HasPrefix(name, ".") && !strings.HasPrefix(pattern, ".") {
		return false
	}
	pattern, name = strings.ToLower(pattern), strings.ToLower(name)
	asSet, _ := filepath.Match(pattern, name)
	asThemselves, _ := filepath.Match(strings.ReplaceAll(pattern, "[", "[[]"), name)
	return asSet || asThemselves
}

// Stem is a file's name without its folder or extension.
func Stem(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}
