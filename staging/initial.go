package staging

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

// Check finds all that would stop Run before its first stage without solving
// anything: the faults of model.Check, of the grid and of the soil laws. The
// error is a [model.Faults].
func Check(m *model.Model) (warnings []model.Fault, err error) {
	_, warnings, err = survey(m)
	return warnings, err
}

// survey checks a model and returns its site, with no elements yet.
func survey(m *model.Model) (*site, []model.Fault, error) {
	warnings, err := m.Check()
	if err != nil {
		return nil, warnings, err
	}
	s := &site{model: m.Resolved()}
	var gridErr, soilErr error
	s.grid, gridErr = mesh.New(s.model)
	s.soils, soilErr = newSoils(s.model)
	var inGrid, inSoil model.Faults
	if errors.As(gridErr, &inGrid) && errors.As(soilErr, &inSoil) {
		return nil, warnings, append(inSoil, inGrid...)
	}
	if gridErr != nil {
		return nil, warnings, gridErr
	}
	if soilErr != nil {
		return nil, warnings, soilErr
	}
	return s, warnings, s.checkBand()
}

// checkBand refuses, before anything is built, a grid whose band cannot fit
// even in the best order: two unknowns a point, across the grid's shorter side.
func (s *site) checkBand() error {
	bytes := 8 * 2 * float64(s.grid.Cells()) * 2 * float64(min(s.grid.Columns(), s.grid.Rows()))
	if s.model.Analysis.Solver != model.Banded || bytes <= linear.MaxBandBytes {
		return nil
	}
	return model.Faults{{Path: "analysis.solver", Message: fmt.Sprintf(
		"banded would need %.1f GB for %d elements, and its limit is %.0f GB; use sparse, or a larger mesh.size",
		bytes/1e9, s.grid.Cells(), linear.MaxBandBytes/1e9)}}
}

func (s *site) addElements(threads int) error {
	a := s.model.Analysis
	s.system = fem.NewSystem(s.grid.Cells(), fem.Options{
		Threads: threads, Banded: a.Solver == model.Banded, Steps: a.Steps, Tolerance: a.Tolerance,
	})
	if err := s.addGround(); err != nil {
		return err
	}
	s.addWall()
	s.addSupports()
	return nil
}

// build adds the elements and the water, in geostatic equilibrium.
func (s *site) build(ctx context.Context, threads int) error {
	s.state = s.model.After(0)
	err := s.addElements(threads)
	if err != nil {
		return err
	}
	// Geostatic stress balances exactly but for rounding, and for rows through
	// which a moved level passes. What is left must not move the ground.
	s.cancel(s.system.Unbalanced(), -1)
	if s.model.Water == nil {
		return nil
	}
	if s.seepage, err = seepage.New(s.model, s.grid, threads); err != nil {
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

// settle brings on the existing surcharges, on drained ground with no wall, and
// then the wall with its weight. Movements count from there.
func (s *site) settle(ctx context.Context) error {
	if len(s.state.Surcharges) > 0 {
		s.showWall(false)
		s.setLaws((*material.Soil).Settling)
		if err := s.balance(ctx, "surcharges", "the existing surcharges", "lower them, or check the strength of the top layer"); err != nil {
			return err
		}
		s.setLaws((*material.Soil).At)
		s.showWall(true)
	}
	if s.model.Wall != nil && (s.model.Wall.Weight > 0 || len(s.state.Surcharges) > 0) {
		s.weighWall()
		s.limitToe(1)
		path, load, cure := "wall.weight", "the wall's weight", "check its units and the interface's strength"
		if s.model.Wall.Weight == 0 {
			path, load, cure = "surcharges", "the existing surcharges once the wall is in", "lower them, or check the interface's strength"
		}
		if err := s.balance(ctx, path, load, cure); err != nil {
			return err
		}
	}
	s.system.ResetDisplacements()
	if len(s.state.Surcharges) == 0 && (s.model.Wall == nil || s.model.Wall.Weight == 0) {
		return nil
	}
	for row, layer := range s.grid.Layers {
		for column := range s.grid.Columns() {
			states := s.system.States(s.grid.Cell(column, row))
			for t := range states {
				s.soils[layer].Settle(&states[t])
			}
		}
	}
	return nil
}

// showWall switches between the wall and ground that is whole across its line.
func (s *site) showWall(present bool) {
	for row := range s.wall {
		s.wall[row].beam.Absent = !present
	}
	if present {
		s.setContacts(1)
	} else {
		s.bondContacts()
	}
	if s.toe != nil {
		s.toe.hide(!present)
	}
	s.walled = present && s.model.Wall != nil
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

// reach is the movement in one stage that counts as collapse even if equilibrium
// could be found beyond it: small-strain theory means nothing there.
func (s *site) reach() float64 {
	depth := s.model.FinalDepth()
	if depth == 0 {
		depth = slices.Max(s.grid.Depths) / 2
	}
	return depth / 4
}

// loadedReach is the reach of a change that digs nothing. A fill or a drawdown
// can compress hardening soil by a tenth, however shallow the pit.
func (s *site) loadedReach() float64 {
	compressible := 0.0
	for i := range s.model.Layers {
		if l := &s.model.Layers[i]; l.Model.Hardens() {
			compressible += l.Thickness
		}
	}
	return max(s.reach(), compressible/10)
}
