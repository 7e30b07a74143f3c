package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// tolerance is the share of its own size by which a number may move.
const tolerance = 1e-9

var (
	number      = regexp.MustCompile(`-?\d+(\.\d+)?([eE][-+]?\d+)?`)
	programName = regexp.MustCompile(`"program": "[^"]*"`)
)

// compareFolders names each kept file that has changed.
func compareFolders(w io.Writer, kept, now string) error {
	var files, changed int
	var worst float64
	err := fs.WalkDir(os.DirFS(kept), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		was, err := os.ReadFile(filepath.Join(kept, path))
		if err != nil {
			return err
		}
		is, _ := os.ReadFile(filepath.Join(now, path)) // a missing file differs from any other
		files++
		moved, place := difference(was, is)
		worst = max(worst, moved)
		if moved > tolerance {
			changed++
			fmt.Fprintf(w, "%s: %s\n", path, place)
		}
		return nil
	})
	fmt.Fprintf(w, "%d of %d files changed; the largest move is %.2g\n", changed, files, worst)
	if err == nil && (changed > 0 || files == 0) {
		err = errors.New("the results are not those that were kept")
	}
	return err
}

// difference returns the largest move of a number as a share of itself, which
// is infinite if anything else has changed.
func difference(was, is []byte) (moved float64, place string) {
	was, is = programName.ReplaceAll(was, nil), programName.ReplaceAll(is, nil)
	if bytes.Equal(was, is) {
		return 0, ""
	}
	before, after := strings.Split(string(was), "\n"), strings.Split(string(is), "\n")
	if len(before) != len(after) {
		return math.Inf(1), fmt.Sprintf("it had %d lines, and has %d", len(before), len(after))
	}
	for i, line := range before {
		if line == after[i] {
			continue
		}
		if number.ReplaceAllString(line, "0") != number.ReplaceAllString(after[i], "0") {
			return math.Inf(1), fmt.Sprintf("line %d was %.80q, and is %.80q", i+1, line, after[i])
		}
		news := number.FindAllString(after[i], -1)
		for k, old := range number.FindAllString(line, -1) {
			x, _ := strconv.ParseFloat(old, 64)
			y, _ := strconv.ParseFloat(news[k], 64)
			if share := math.Abs(x-y) / max(math.Abs(x), math.Abs(y)); share > moved {
				moved, place = share, fmt.Sprintf("in line %d, %s is now %s", i+1, old, news[k])
			}
		}
	}
	return moved, place
}
