package job

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/brace-fem/brace/cmd/internal/budget"
	"github.com/brace-fem/brace/cmd/internal/paths"
	"github.com/brace-fem/brace/io/results"
)

// Run analyses scenarios, stage by stage.
type Run struct {
	Files []string // or patterns
	Output
	Readings                       Monitoring
	VTK, SkipReport, SkipMeshCheck bool
	Threads                        int
	Version                        string // of the program
}

// Do does the job.
func (r *Run) Do(ctx context.Context, c *Console) error {
	analyses, err := r.plan()
	if err == nil {
		err = r.giveReadings(c, analyses)
	}
	if err != nil {
		return err
	}
	if len(analyses) > 1 {
		return r.batch(ctx, c, analyses)
	}
	a := analyses[0]
	a.err = a.run(ctx, func(stage int, share float64) {
		count := len(a.file.Model.Stages)
		c.Progress.Update(fmt.Sprintf("stage %d of %d", stage+1, count), (float64(stage)+share)/float64(count))
	})
	c.Progress.Clear()
	if a.result != nil && r.JSON {
		err = results.Write(c.Out, a.result)
	} else if a.result != nil {
		err = results.WriteSummary(c.Out, a.file.Model, a.result)
	}
	c.warnAll(a.warnings)
	if a.saved && r.SkipReport {
		fmt.Fprintf(c.Err, "\nResults are in %s\n", a.folder)
	} else if a.saved {
		fmt.Fprintf(c.Err, "\nResults are in %s; open %s\n", a.folder, filepath.Join(a.folder, reportName))
	}
	if err != nil {
		return End(Failed, err)
	}
	return a.err
}

// plan gives each scenario its folder and its share of the cores.
func (r *Run) plan() ([]*analysis, error) {
	files := paths.Expand(r.Files)
	switch {
	case len(files) == 0:
		return nil, usageError("give a scenario file; 'brace init' writes one to start from")
	case r.VTK && !r.writes():
		return nil, usageError("--json writes files only with --out, so --vtk needs --out too")
	}
	stems := map[string]int{}
	for _, path := range files {
		stems[strings.ToLower(paths.Stem(path))]++ // some file systems ignore case
	}
	analyses, owners := make([]*analysis, len(files)), map[string]string{}
	memory := budget.New()
	for i, path := range files {
		a := &analysis{Run: r, path: path, memory: memory, inputs: files, threads: max(1, r.Threads/len(files))}
		analyses[i] = a
		if !r.writes() {
			continue
		}
		a.folder = r.folder(path, "results")
		if len(files) > 1 {
			name := paths.Stem(path)
			if whole, err := filepath.Abs(path); err == nil && stems[strings.ToLower(name)] > 1 {
				name = filepath.Base(filepath.Dir(whole)) + "-" + name
			}
			a.folder = filepath.Join(r.Folder, name+"-results")
		}
		if other, taken := owners[strings.ToLower(a.folder)]; taken {
			return nil, usageError("%s and %s would both write %s; rename one, or run them apart", other, path, a.folder)
		}
		owners[strings.ToLower(a.folder)] = path
	}
	return analyses, nil
}

// giveReadings hands --readings, if there are any, to each scenario.
func (r *Run) giveReadings(c *Console, analyses []*analysis) error {
	if len(r.Readings.Files) == 0 {
		if len(r.Readings.Columns)+len(r.Readings.Fill) > 0 {
			return usageError("--column and --fill describe the files of --readings; give that too")
		}
		return nil
	}
	set, files, err := r.Readings.read(c)
	inputs := slices.Concat(analyses[0].inputs, files)
	for _, a := range analyses {
		a.readings, a.inputs = set, inputs
	}
	return err
}
