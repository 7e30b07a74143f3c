package job

import (
	"context"
	_ "embed"
	"fmt"
	"io"
	"os"

	"github.com/brace-fem/brace/internal/atomicfile"
)

//go:embed starter.yaml
var starter string

// Init writes a scenario to start from.
type Init struct {
	Files []string // none to print it
}

// Do does the job.
func (i *Init) Do(_ context.Context, c *Console) error {
	fill := func(w io.Writer) error {
		_, err := io.WriteString(w, starter)
		return err
	}
	switch {
	case len(i.Files) == 0:
		return fill(c.Out)
	case len(i.Files) > 1:
		return usageError("it takes one file, and was given %d", len(i.Files))
	}
	path := i.Files[0]
	if _, err := os.Lstat(path); err == nil {
		return fmt.Errorf("%s exists already and is left as it is; choose another name", path)
	}
	if err := atomicfile.Write(path, fill); err != nil {
		return err
	}
	fmt.Fprintf(c.Out, "Wrote %s. Edit it, then try: brace run %[1]s\n", path)
	return nil
}
