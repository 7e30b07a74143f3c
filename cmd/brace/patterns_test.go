package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/brace-fem/brace/cmd/internal/paths"
)

func TestPatternsFindWhatAUserMeans(t *testing.T) {
	var files []string
	for _, name := range []string{"a.csv", "B.CSV", "~$a.csv", "._a.csv", "notes.pdf", "old/c.csv"} {
		files = append(files, "Job [2025]/"+name, "stage,kind,position,value,notes\n1,deflection,2,1,"+name+"\n")
	}
	enter(t, files...)
	for args, want := range map[string]string{
		"Job [2025]/*.csv": "B.CSV a.csv", "Job*/[a]*.csv": "a.csv", "Job [2025]/*/*.csv": "c.csv", "Job [20*/a.csv": "a.csv",
		"Job [2025]/a.csv|./Job [2025]/old/../a.csv": "a.csv", "Job [2025]/a.csv|Job [2025]/~$a.csv": "a.csv", "none*.csv": "none*.csv",
	} {
		var got []string
		for _, path := range paths.Expand(strings.Split(args, "|")) {
			got = append(got, filepath.Base(path))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s gives %q, want %s", args, got, want)
		}
	}
	brace(t, "readings", "Job [2025]").expect(t, exitDone, "deflection         2", "not read", "notes.pdf", "old")
	brace(t, "readings", "Job [2025]/a.csv", "Job [2025]/old/c.csv").expect(t, exitDone, "B.CSV differs from *.csv in letter case")
}
