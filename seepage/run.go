package seepage

import (
	"cmp"
	"context"
	"fmt"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// resultVersion is the format of a stored Result.
const resultVersion = 1

// Result is the flow alone, through every stage, in the model's units.
type Result struct {
	Version  int         `json:"version"`
	Title    string      `json:"title"`
	Units    model.Units `json:"units"`
	Warnings []string    `json:"warnings"`
	Stages   []Stage     `json:"stages"`

	// Grid is the grid that Stage.Field refers to. It is not stored.
	Grid *mesh.Grid `json:"-"`
}

// Stage is the ground water as one stage leaves it.
type Stage struct {
	Name    string  `json:"name"`
	Depth   float64 `json:"depth"` // of the floor
	Seepage *Flow   `json:"seepage"`

	// Field is not stored.
	Field *Field `json:"-"`
}

// Run finds the flow at each stage of a model, on at most threads cores. The
// flow is steady unless the model asks for the static rule.
//
// A model that fails Check, or has no water, gives [model.Faults] and no result.
// Any other error names its stage, and comes with the stages before it.
func Run(ctx context.Context, m *model.Model, threads int) (*Result, error) {
	m = m.Clone()
	if m.Water != nil {
		m.Water.Flow = cmp.Or(m.Water.Flow, model.Steady)
	}
	doubts, err := m.Check()
	if err != nil {
		return nil, err
	}
	m = m.Resolved()
	g, err := mesh.Generate(m)
	if err != nil {
		return nil, err
	}
	s, err := OnMesh(m, g, threads)
	if err != nil {
		return nil, err
	}
	r := &Result{Version: resultVersion, Title: m.Title, Units: m.Units, Warnings: []string{}, Stages: []Stage{}, Grid: g.Grid}
	err = r.play(ctx, m, s)
	floor, others := s.Warnings()
	r.Warnings = append(r.Warnings, floor...)
	for _, doubt := range doubts {
		r.Warnings = append(r.Warnings, doubt.String())
	}
	r.Warnings = append(append(r.Warnings, others...), g.Warnings...)
	return r, err
}

func (r *Result) play(ctx context.Context, m *model.Model, s *Solver) error {
	for i, stage := range m.Stages {
		site := m.After(i + 1)
		f, err := s.Solve(ctx, site)
		if err != nil {
			return fmt.Errorf("stage %d (%s): %w", i+1, stage.Name, err)
		}
		r.Stages = append(r.Stages, Stage{Name: stage.Name, Depth: site.Depth, Seepage: f.Flow, Field: f})
	}
	return nil
}
