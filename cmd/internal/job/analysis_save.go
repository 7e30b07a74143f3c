package job

import (
	"cmp"
	"io"
	"path/filepath"

	"golang.org/x/sync/errgroup"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/io/report"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/io/vtk"
	"github.com/brace-fem/brace/staging"
)

const reportName = "report.html"

func (a *analysis) save(folder *atomicfile.Folder) error {
	var files []vtk.File
	if a.VTK {
		var err error
		stages := &a.result.Result.Result // the file holds the study, which holds the stages
		if files, err = vtk.ModelFiles(a.file.Model, stages, a.store); err != nil {
			return End(Failed, err)
		}
	}
	// Part of a run must not take the place of an earlier one.
	within, commit := "", folder.Commit
	if a.result.Status == staging.Interrupted && folder.HoldsEarlier() {
		within, commit = folder.FreeName("unfinished", "")+"/", folder.CommitBeside
	}
	// Each file waits on the disk, so several are kept in flight.
	var group errgroup.Group
	group.SetLimit(4)
	add := func(name string, fill func(io.Writer) error) {
		group.Go(func() error { return folder.Write(within+name, fill) })
	}
	add("results.json", func(w io.Writer) error { return results.Write(w, a.result) })
	add("summary.txt", func(w io.Writer) error { return results.WriteSummary(w, a.file.Model, a.result) })
	for _, t := range results.Tables(a.result) {
		add(t.Name, t.Write)
	}
	for _, f := range files {
		add("vtk/"+f.Name, f.Write)
	}
	var undrawn error
	if !a.SkipReport {
		undrawn = a.draw(add)
	}
	if err := cmp.Or(group.Wait(), undrawn); err != nil {
		return err
	}
	kept, err := commit()
	if within != "" {
		kept, a.folder = append(kept, "the earlier results in "+a.folder+" are kept"), filepath.Join(a.folder, within)
	}
	a.warnings, a.saved = append(a.warnings, kept...), err == nil
	return err
}

func (a *analysis) draw(add func(name string, fill func(io.Writer) error)) error {
	r, err := report.New(a.file.Model, a.result, &report.Options{Threads: a.threads, Store: a.store})
	if err != nil {
		return End(Failed, err)
	}
	add(reportName, r.Write)
	for _, figure := range r.Figures() {
		add("figures/"+figure.Name, func(w io.Writer) error {
			_, err := w.Write(figure.SVG)
			return err
		})
	}
	return nil
}
