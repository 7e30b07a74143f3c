package study

import (
	"context"
	"math"
	"slices"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const (
	// The companions' elements are these times the run's. With twice the size, the
	// check would add a third to a run.
	nearSize, farSize = 2.5, 5
	// moreSteps multiplies the steps of the companion that tries them.
	moreSteps = 4
	// leastRatio is that by which a companion must differ in size to say anything of the mesh.
	leastRatio = 1.25
)

// meshCheck is a run beside its companions.
type meshCheck struct {
	model *model.Model // resolved
	run   *staging.Result
	// near and far have larger elements, and stepped is far with more steps. Any is nil if it did not get through the stages.
	near, far, stepped *staging.Result
	// failure says why near is nil.
	failure string
	// bySteps is the largest part of any figure's error that the steps make.
	bySteps float64
}

// coarsened returns a resolved model with every element some times its size. The
// tolerance is no looser than the default, so that a loose one shows as an error.
func coarsened(m *model.Model, times float64) *model.Model {
	c := m.Clone()
	c.Mesh.Size, c.Mesh.Growth, c.Mesh.Accuracy = times*c.Mesh.Size, min(2, math.Pow(c.Mesh.Growth, times)), 0
	c.Analysis.Tolerance = min(c.Analysis.Tolerance, 1e-3)
	if degree := c.Analysis.Degree; degree != nil {
		c.Analysis.Degree = nil // the default is the most that a short row can take
		c.Analysis.Degree = new(min(*degree, *c.Resolved().Analysis.Degree))
	}
	return c
}

func withSteps(m *model.Model, times int) *model.Model {
	m.Analysis.Steps = min(times*m.Analysis.Steps, 1000)
	return m
}

// checkMesh plays a run's completed stages again on other grids.
func checkMesh(ctx context.Context, m *model.Model, run *staging.Result, threads int) (c *meshCheck, interrupted bool) {
	c, stages := &meshCheck{model: m, run: run}, completedStages(run)
	if stages == 0 {
		return c, false
	}
	far := coarsened(m, farSize).WithoutSafety()
	models := []*model.Model{coarsened(m, nearSize), far, withSteps(far.Clone(), moreSteps)}
	// Where the scenario's own levels set the grid, a larger size leaves it much as it is.
	if count, err := mesh.Measure(models[0]); err != nil || math.Sqrt(float64(run.Mesh.Elements)/float64(count.Cells)) < leastRatio {
		models[0] = coarsened(m, 0.5)
	}
	if !slices.ContainsFunc(run.Stages, func(s staging.Stage) bool { return s.Steps > 1 || s.Iterations > 4 }) {
		models = models[:2] // every stage was one solve
	}
	var companions [3]*staging.Result
	err := together(ctx, threads, len(models), func(ctx context.Context, i, threads int) error {
		r, err := playThrough(ctx, models[i], stages, staging.Options{Threads: threads})
		switch {
		case r != nil && completedStages(r) >= stages:
			r.Stages, companions[i] = r.Stages[:stages], r
		case i == 0 && err != nil:
			c.failure = oneLine(err)
		case i == 0:
			c.failure = whyStopped(r)
		}
		return ctx.Err()
	})
	c.near, c.far, c.stepped = companions[0], companions[1], companions[2]
	return c, err != nil
}

// playThrough stops a run after some stages. Cutting the later stages from the
// model would do that too, but would change the mesh.
func playThrough(ctx context.Context, m *model.Model, stages int, options staging.Options) (*staging.Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	options.Progress = func(stage int, _ float64) {
		if stage >= stages {
			stop()
		}
	}
	return staging.Run(ctx, m, &options)
}
