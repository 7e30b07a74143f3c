// Package examples holds the scenarios that ship with brace, and their tables.
package examples

import (
	"embed"
	"io/fs"
)

//go:embed *.yaml *.csv
var files embed.FS

// Files returns the examples. Which there are may change from release to release.
func Files() fs.FS { return files }
