package job

import (
	"bytes"
	"context"
	"math"

	"github.com/brace-fem/brace/cmd/internal/budget"
	"github.com/brace-fem/brace/io/report"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// previewElements is about the size of a preview's mesh.
const previewElements = 400

// Live is the job of Run for a scenario that is in memory, and a page that stays there.
type Live struct {
	Title   string // what the page calls the file
	File    *scenario.File
	Before  *report.Report // to draw behind; may be nil
	Coarse  bool           // a quick preview, with no verdict
	Memory  *budget.Budget
	Threads int
	Version string // of the program
}

// Draw analyses the scenario and returns its report. A collapse is a result, and no error.
func (l Live) Draw(ctx context.Context) (drawn *report.Report, page []byte, err error) {
	a := &analysis{Run: &Run{SkipMeshCheck: l.Coarse, Version: l.Version},
		path: l.Title, file: l.File, threads: l.Threads, memory: l.Memory}
	if l.Coarse {
		file := *l.File
		file.Model, a.file = previewOf(file.Model), &file
	}
	a.show = func() error {
		if err := ctx.Err(); err != nil {
			return err // even with every stage played, a check may have been cut short
		}
		r, err := report.New(a.file.Model, a.result, &report.Options{Threads: a.threads, Store: a.store, Before: l.Before, Preview: l.Coarse})
		if err != nil {
			return err
		}
		var b bytes.Buffer
		if err := r.Write(&b); err != nil {
			return err
		}
		drawn, page = r, b.Bytes()
		return nil
	}
	if err := a.play(ctx, nil); page == nil {
		return nil, nil, err
	}
	return drawn, page, nil
}

// previewOf leaves out of a model all that takes time and serves only the verdict.
func previewOf(m *model.Model) *model.Model {
	c, was := m.WithoutSafety(), m.Resolved().Mesh
	count, _ := mesh.Measure(m) // the run says what is wrong
	times := max(1, math.Sqrt(float64(count.Cells)/previewElements))
	c.Mesh.Size, c.Mesh.Growth, c.Mesh.Accuracy = times*was.Size, max(was.Growth, min(2, math.Pow(was.Growth, times))), 0
	if degree := c.Analysis.Degree; degree != nil {
		c.Analysis.Degree = nil // the default is the most that a short row can take
		c.Analysis.Degree = new(min(*degree, *c.Resolved().Analysis.Degree))
	}
	c.Design.Code, c.Design.Overdig, c.Design.Combinations, c.Design.Hydraulic = "", nil, nil, nil
	return c
}
