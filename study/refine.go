package study

import (
	"context"
	"fmt"
	"math"

	"github.com/brace-fem/brace/internal/memory"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const (
	mostRefinements = 5
	// largeError is the error in a figure above which it is not to be trusted. A
	// much finer grid then changes it by about a fifth.
	largeError = 0.4
)

// refined returns the model with the grid and steps that should meet its
// mesh.accuracy, or nil if it is met or out of reach.
func (c *meshCheck) refined(e *MeshError) *model.Model {
	const (
		aim                  = 0.8 // of the accuracy, so as not to land just outside it
		leastStep, mostSteps = 1.3, 2
	)
	accuracy, found := c.model.Mesh.Accuracy, e.largest()
	if accuracy == 0 || found <= accuracy || c.run.Status != staging.Complete {
		return nil
	}
	m := c.model
	room := math.Sqrt(memory.MostRefinedElements / float64(c.run.Mesh.Elements))
	if room < leastStep {
		return nil
	}
	finer := coarsened(m, 1/min(room, max(leastStep, min(mostSteps, found/(aim*accuracy)))))
	finer.Mesh.Accuracy = accuracy
	if c.bySteps > accuracy/4 {
		withSteps(finer, 2)
	}
	return finer
}

// hopeless reports whether even an error that fell as the square of the elements'
// size would need too many of them.
func (c *meshCheck) hopeless(e *MeshError) bool {
	return float64(c.run.Mesh.Elements)*e.largest()/c.model.Mesh.Accuracy > memory.MostRefinedElements
}

// converge estimates the error of the result's mesh. If the model asks for an
// accuracy, it replaces the result with those of finer grids until that is met.
func (r *Result) converge(ctx context.Context, j *jury, options *staging.Options) error {
	for m, pass := j.model, 0; r.Status != staging.Interrupted; pass++ {
		check, interrupted := checkMesh(ctx, m, &r.Result, options.Threads)
		if interrupted {
			j.raise(doubtMesh, 0, hangsOnMesh, "the mesh check was interrupted")
			break
		}
		r.MeshError = check.estimate(r.hands())
		m = check.refined(r.MeshError)
		if m == nil || pass == mostRefinements || pass > 0 && check.hopeless(r.MeshError) {
			j.checkMesh(r, check)
			break
		}
		finer, err := staging.Run(ctx, m, options)
		if finer == nil { // its initial state fails, so the coarser one should not have stood
			j.raise(doubtMesh, 0, hangsOnMesh, "on a finer grid, %s", oneLine(err))
			break
		}
		r.Result, r.MeshError, j.finest = *finer, nil, m
		r.Warnings = append(r.Warnings, fmt.Sprintf("for mesh.accuracy the grid was refined to a size of %.3g %s and a growth of %.3g, with %d steps",
			m.Mesh.Size, m.Units.Length, m.Mesh.Growth, m.Analysis.Steps))
		if err != nil {
			return err
		}
	}
	return nil
}

// checkMesh doubts a run whose figures, or whose standing, hang on the mesh.
func (j *jury) checkMesh(r *Result, c *meshCheck) {
	if c.failure != "" {
		j.raise(doubtMesh, 0, hangsOnMesh, "on another grid, or with the default tolerance, %s; try a smaller mesh.size", c.failure)
		return
	}
	accuracy := j.model.Mesh.Accuracy
	if found := r.MeshError.largest(); accuracy > 0 && found > accuracy && r.Status == staging.Complete {
		j.raise(doubtMesh, 0, hangsOnMesh, "mesh.accuracy of %.3g%% cannot be met: with %d elements the error is still %.2g%%; ask for less",
			100*accuracy, r.Mesh.Elements, 100*found)
		return
	}
	peaks := peaksOf(j.model, &r.Result)
	deflection, _ := peakValue(peaks, outputDeflection, opposite+outputDeflection)
	for _, f := range r.MeshError.figures() {
		value, _ := f.largest(peaks)
		if *f.error != nil && **f.error*value > largeError*max(value, j.trifling(f, deflection)) {
			j.raise(doubtMesh, 0, hangsOnMesh, "the largest %s may be %.0f%% out; give a smaller mesh.size, or mesh.accuracy", f.title, 100**(*f.error))
			return
		}
	}
}

// trifling is the size of a figure below which a large share of it is still of
// no account: settlement beside a wall that moves more, and forces that are small
// beside the thrust of the ground.
func (j *jury) trifling(f figure, deflection float64) float64 {
	const movement, force, moment = 1e-3, 0.02, 0.004
	depth := cutHeight(j.model)
	thrust := j.model.Geostatic(j.model.FinalDepth()).Vertical * depth / 2
	switch {
	case (depth == 0 || !j.model.HasPit()) && f.outputs[0] != outputSettlement:
		return math.Inf(1) // nothing is retained
	case f.outputs[0] == outputMoment:
		return moment * thrust * depth
	case f.outputs[0] == outputStrutLoad:
		return force * thrust
	}
	return max(deflection, movement*depth)
}
