package server

import (
	"errors"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/scenario"
)

// state is all that the page shows around the report. Its slices are replaced, never changed.
type state struct {
	Serial   int      `json:"serial"`   // rises with every change of state
	Revision int      `json:"revision"` // rises with every change of the file
	File     string   `json:"file"`
	Notice   string   `json:"notice"`
	Paths    []string `json:"paths"` // numbers to offer for sliders
	Sliders  []slider `json:"sliders"`
	Faults   []fault  `json:"faults"`
	Writable bool     `json:"writable"` // the sliders make a sound scenario that differs from the file

	Report int  `json:"report"` // the number of the newest; 0 before the first
	Coarse bool `json:"coarse"` // it is a preview
	Stale  bool `json:"stale"`  // it is not of the present file and sliders
}

// fault is one thing wrong, with the line that it is on.
type fault struct {
	Text   string `json:"text"`
	Line   int    `json:"line"` // 0 if it is on none
	Source string `json:"source"`
}

func faultsOf(err error, data []byte) []fault {
	located, ok := errors.AsType[scenario.Faults](err)
	if !ok {
		return []fault{{Text: err.Error()}}
	}
	source, _ := text.Decode(data) // if it cannot be, that is the fault
	lines := strings.Split(source, "\n")
	faults := make([]fault, len(located))
	for i, f := range located {
		faults[i].Line = f.Line
		if f.Line > 0 && f.Line <= len(lines) {
			const longest = 200
			letters := []rune(strings.TrimSpace(lines[f.Line-1]))
			faults[i].Source = string(letters[:min(len(letters), longest)])
		}
		f.File, f.Line = "", 0
		faults[i].Text = f.String()
	}
	return faults
}

// order is what the page sends: all its sliders, and the revision that it took them from.
type order struct {
	Revision int       `json:"revision"`
	Sliders  []setting `json:"sliders"`
}

type setting struct {
	Path  string   `json:"path"`
	Value *float64 `json:"value"` // nil if the slider has not been moved
}
