package job

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/seepage"
)

// Seep finds the flow of ground water alone.
type Seep struct {
	File string
	Output
	Threads int
}

// Do does the job.
func (s *Seep) Do(ctx context.Context, c *Console) error {
	file, err := c.loadScenario(s.File)
	if err != nil {
		return err
	}
	var folder *atomicfile.Folder
	if s.Folder != "" {
		if folder, err = atomicfile.NewFolder(s.Folder, "seep", file.Name); err != nil {
			return err
		}
		defer folder.Discard()
	}
	result, failure := seepage.Run(ctx, file.Model, s.Threads)
	if result == nil {
		return file.Locate(failure)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	c.warnAll(beyondScenario(file, result.Warnings))
	if failure != nil {
		result.Warnings = append(result.Warnings, failure.Error())
		failure = End(Unfinished, fmt.Errorf("%s: %w", file.Name, failure))
	}
	if s.JSON {
		err = c.printJSON(result)
	} else {
		err = results.WriteSeepSummary(c.Out, result)
	}
	if err == nil && folder != nil {
		err = c.saveSeepage(folder, result)
	}
	return errors.Join(err, failure)
}

func (c *Console) saveSeepage(folder *atomicfile.Folder, result *seepage.Result) error {
	if err := folder.Write("seepage.json", func(w io.Writer) error { return json.NewEncoder(w).Encode(result) }); err != nil {
		return err
	}
	if err := folder.Write("heads.csv", func(w io.Writer) error { return results.WriteHeads(w, result) }); err != nil {
		return err
	}
	kept, err := folder.Commit()
	c.warnAll(kept)
	return err
}
