package paths

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
)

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

// Monitoring expands patterns, and folders to the tables in them. Site
// folders hold reports and older work too, which are passed over and named.
func Monitoring(args []string) (paths, warnings []string, err error) {
	named := Expand(args)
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
	paths = Expand(paths)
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
