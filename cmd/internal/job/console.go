// Package job does the work of each command, from its files to its folder. It
// knows nothing of flags: a job is a struct, and its Do reports to a Console.
package job

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"

	"github.com/brace-fem/brace/cmd/internal/paths"
	"github.com/brace-fem/brace/internal/text"
)

// Console is where a job reports. Writes to it need no checks for errors.
type Console struct {
	Out      io.Writer // results
	Err      io.Writer // warnings, and notes on what was done
	Progress Progress
}

// Progress shows how far a job has come. It must be safe for concurrent use.
type Progress interface {
	// Update gives what is being done, and the share of all the work that is done.
	Update(label string, share float64)
	// Clear makes way for other text.
	Clear()
	// Shown reports whether anyone can see it.
	Shown() bool
}

func (c *Console) warn(format string, a ...any) {
	fmt.Fprintf(c.Err, "warning: %s\n", fmt.Sprintf(format, a...))
}

// warnAll prints warnings that may hold a user's text.
func (c *Console) warnAll(warnings []string) {
	for _, warning := range warnings {
		c.warn("%s", text.Plain(warning))
	}
}

func (c *Console) printJSON(value any) error {
	if err := writeJSON(c.Out, value); err != nil {
		return End(Failed, err)
	}
	return nil
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// Output says where a job's results go.
type Output struct {
	Folder string // empty for the job's default
	JSON   bool   // print JSON in place of the summary
}

// folder returns the one that was asked for, or else one in the current folder
// that is named after the input: "pit-results" for "jobs/pit.yaml" and "results".
func (o Output) folder(input, suffix string) string {
	return cmp.Or(o.Folder, paths.Stem(input)+"-"+suffix)
}

// writes is false if the JSON alone is wanted.
func (o Output) writes() bool { return !o.JSON || o.Folder != "" }
