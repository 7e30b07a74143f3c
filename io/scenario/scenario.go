// Package scenario reads and writes a model as a YAML file.
//
// The reader is strict about meaning and easy about spelling: any common
// encoding and letter case will do, and a number may carry its own unit, but a
// key that is unknown, repeated, empty or of no use is a fault. docs/scenario.md
// describes the format.
package scenario

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/model"
)

// Limits on a file, far above real use.
const (
	maxBytes  = 512 << 10
	maxDepth  = 32      // of nesting, aliases included
	maxValues = 100_000 // with every alias written out
	maxFaults = 100     // that are listed
)

// File is a scenario that was read without fault.
type File struct {
	Name     string       // as messages give it
	Model    *model.Model // as stated, without defaults; it passes Check
	Warnings []Fault      // input that can be analysed but is probably a mistake
	Hash     string       // SHA-256 of the file's bytes, in hexadecimal

	source string
	root   *yaml.Node
	stated *model.Model   // a copy that callers cannot change
	lines  map[string]int // by place
}

// ReadFile reads and checks the scenario in a file; see [Parse].
func ReadFile(path string) (*File, error) {
	data, err := text.ReadFile(path, maxBytes)
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

// Parse reads a scenario and checks its model. The error is a [Faults] that
// lists everything wrong with either, in the order of the file's lines. Name
// is used only in messages.
func Parse(name string, data []byte) (*File, error) {
	f, faults := parse(name, data)
	if len(faults) > 0 {
		return nil, f.listed(faults)
	}
	sum := sha256.Sum256(data)
	f.Hash, f.stated = hex.EncodeToString(sum[:]), f.Model.Clone()
	return f, nil
}

func parse(name string, data []byte) (*File, Faults) {
	f := &File{Name: name, Model: &model.Model{}, lines: map[string]int{}}
	if len(data) > maxBytes {
		return f, Faults{{Message: fmt.Sprintf("the file is larger than the limit of %s; check that it is a scenario", text.Size(maxBytes))}}
	}
	var err error
	if f.source, err = text.Decode(data); err != nil {
		return f, Faults{{Message: err.Error()}}
	}
	var faults Faults
	f.root, faults = parseYAML(f.source)
	if faults != nil {
		return f, faults
	}
	r := newReader(f)
	if !r.readModel() {
		return f, r.named()
	}
	warnings, err := f.Model.Check()
	var found model.Faults
	errors.As(err, &found)
	found = slices.DeleteFunc(found, r.explains)
	f.Warnings = f.place(warnings)
	if line := text.GarbledLine(data); line > 0 {
		f.Warnings = append(f.Warnings, faultAt(line, text.GarbledWarning)...)
	}
	f.Warnings = f.listed(f.Warnings)
	faults = append(r.named(), f.place(found)...)
	// A slip of units draws only a warning, yet may be the cause of a fault at another key.
	for _, w := range f.Warnings {
		if len(found) > 0 && len(r.named()) == 0 && strings.Contains(w.Message, "units") {
			w.Message = "warning: " + w.Message
			faults = append(faults, w)
		}
	}
	return f, faults
}
