package job

import (
	"context"

	"github.com/brace-fem/brace/io/sweep"
)

// Merge gathers the shards of a sweep.
type Merge struct {
	Folders []string
	Output
	Limits []string
}

// Do does the job.
func (g *Merge) Do(_ context.Context, c *Console) error {
	dirs, out := g.Folders, g.Folder
	switch {
	case len(dirs) == 0:
		return usageError("it needs a sweep's folder")
	case out == "" && len(dirs) > 1:
		return usageError("with several folders it needs --out")
	case out == "":
		out = dirs[0]
	}
	summary, err := sweep.Merge(out, dirs, &sweep.MergeOptions{Limits: g.Limits})
	if err != nil {
		return err
	}
	return c.printSweep(summary, g.JSON, out)
}
