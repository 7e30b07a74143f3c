package staging

import (
	"context"
	"fmt"
	"slices"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

// build adds the elements and the water, in geostatic equilibrium.
func (s *site) build(ctx context.Context, threads int) error {
	s.state, s.loads = s.model.After(0), slices.Clone(s.section.Initial.Loads)
	err := s.addElements(threads)
	if err != nil {
		return err
	}
	// Geostatic stress balances exactly but for rounding, and for cells through
	// which a moved level passes. What is left must not move the ground.
	s.cancel(s.system.Unbalanced(), -1)
	if s.model.Water == nil {
		return nil
	}
	if s.seepage, err = seepage.OnMesh(s.model, s.mesh, threads); err != nil {
		return err
	}
	s.water, err = s.seepage.Solve(ctx, s.state)
	return err
}

// cancel adds a multiple of a force on every unknown.
func (s *site) cancel(forces []float64, sense float64) {
	for u, force := range forces {
		s.system.Load(fem.Unknown(u), sense*force)
	}
}

// preload brings on the existing surcharges, on drained ground with no wall, and
// then the wall with its weight. Movements count from there.
func (s *site) preload(ctx context.Context) error {
	if len(s.loads) > 0 {
		s.showWalls(false)
		s.setLaws((*material.Soil).Settling)
		if err := s.balance(ctx, "surcharges", "the existing surcharges", "lower them, or check the strength of the top layer"); err != nil {
			return err
		}
		s.setLaws((*material.Soil).At)
		s.showWalls(true)
	}
	if s.model.Wall != nil && (s.model.Wall.Weight > 0 || len(s.loads) > 0) {
		for _, f := range s.faces {
			f.weigh()
			f.limitToe(1)
		}
		path, load, cure := "wall.weight", "the wall's weight", "check its units and the interface's strength"
		if s.model.Wall.Weight == 0 {
			path, load, cure = "surcharges", "the existing surcharges once the wall is in", "lower them, or check the interface's strength"
		}
		if err := s.balance(ctx, path, load, cure); err != nil {
			return err
		}
	}
	s.system.ResetDisplacements()
	if len(s.loads) == 0 && (s.model.Wall == nil || s.model.Wall.Weight == 0) {
		return nil
	}
	for cell := range s.mesh.Cells {
		states := s.system.States(cell)
		for t := range states {
			s.soilOf(cell).Settle(&states[t])
		}
	}
	return nil
}

// showWalls switches between the walls and ground that is whole across their lines.
func (s *site) showWalls(present bool) {
	for _, f := range s.faces {
		f.show(present)
	}
	s.layLoads(1)
}

// balance solves for a load of the initial state. Ground that cannot carry it
// describes no real site, so that is a fault of the input.
func (s *site) balance(ctx context.Context, path, load, cure string) error {
	outcome, err := s.system.Solve(ctx, fem.Change{Reach: s.loadedReach()})
	if err != nil {
		return fmt.Errorf("initial state: %w", err)
	}
	if outcome.Ending != fem.Balanced {
		return model.Faults{{Path: path, Message: fmt.Sprintf(
			"before any stage the ground carries only %.0f%% of %s; %s", 100*outcome.Reached, load, cure)}}
	}
	return nil
}

// reach is the movement in one stage that counts as collapse.
func (s *site) reach() float64 { return s.section.Scale / collapse.ReachDivisor }

// loadedReach is the reach of a change that digs nothing.
func (s *site) loadedReach() float64 {
	compressible := 0.0
	for i := range s.model.Layers {
		if l := &s.model.Layers[i]; l.Model.Hardens() {
			compressible += l.Thickness
		}
	}
	return max(s.reach(), compressible/collapse.CompressionDivisor)
}
