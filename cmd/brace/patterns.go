package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
)

// expand matches the patterns that a shell has left, as those of Windows do. A
// file that is named twice, in whatever way, counts once.
func expand(args []string) []string {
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

var (
	monitoringEndings = []string{".csv", ".tsv", ".txt", ".dat", ".ags", ".xlsx", ".dux", ".gkn", ".xml"}
	documentEndings   = []string{".pdf", ".doc", ".docx", ".png", ".jpg", ".jpeg", ".zip", ".html"}
)

func endsIn(path string, endings []string) bool {
	return slices.Contains(endings, strings.ToLower(filepath.Ext(path)))
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// monitoringFiles expands patterns, and folders to the tables in them. Site
// folders hold reports and older work too, which are passed over and named.
func monitoringFiles(args []string) (paths, warnings []string, err error) {
	named := expand(args)
	tablesBeside := map[string]int{}
	for _, path := range named {
		if endsIn(path, monitoringEndings) {
			tablesBeside[filepath.Dir(path)]++
		}
	}
	var passed []string
	for _, path := range named {
		// What stands beside many tables has likely come with them, from a "*".
		const many = 4
		beside := tablesBeside[filepath.Dir(path)]
		switch {
		case beside >= many && isFolder(path), beside > 0 && endsIn(path, documentEndings):
			passed = append(passed, path)
		case isFolder(path):
			tables, others := tablesIn(path)
			if len(tables) == 0 {
				return nil, nil, fmt.Errorf("%s: the folder has no file that ends in %s; name the files", path, text.List(monitoringEndings, "or"))
			}
			paths, passed = append(paths, tables...), append(passed, others...)
		default:
			paths = append(paths, path)
		}
	}
	if len(passed) > 0 {
		warnings = append(warnings, "not read, unless named on their own: "+strings.Join(passed, ", "))
	}
	paths = expand(paths)
	return paths, append(warnings, missedByCase(paths)...), nil
}

func tablesIn(dir string) (tables, others []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		switch path := filepath.Join(dir, entry.Name()); {
		case !fits("*", entry.Name()):
		case endsIn(path, monitoringEndings) && !isFolder(path):
			tables = append(tables, path)
		default:
			others = append(others, path)
		}
	}
	return tables, others
}

// missedByCase names a file such as B.CSV, where a shell's *.csv has brought all its neighbours.
func missedByCase(paths []string) (warnings []string) {
	type pattern struct{ dir, ending string }
	given, tried := map[string]bool{}, map[pattern]bool{}
	for _, path := range paths {
		given[filepath.Clean(path)] = true
	}
	for _, path := range paths {
		p := pattern{filepath.Dir(path), filepath.Ext(path)}
		if tried[p] || len(paths) < 2 {
			continue
		}
		tried[p] = true
		missed := slices.DeleteFunc(match(filepath.Join(p.dir, "*"+p.ending)), func(other string) bool { return given[other] })
		if len(missed) > 0 && !slices.ContainsFunc(missed, func(other string) bool { return filepath.Ext(other) == p.ending }) {
			warnings = append(warnings, fmt.Sprintf("%s differs from *%s in letter case, and was not given; put the pattern in quotes, or name the folder",
				text.List(missed, "and"), p.ending))
		}
	}
	return warnings
}
