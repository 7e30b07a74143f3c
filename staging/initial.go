package staging

import (
	"context"
	"fmt"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// build adds the elements and the water, with the stress of each vertical's own weight.
func (s *site) build(ctx context.Context, threads int) (err error) {
	s.state = s.model.After(0)
	if s.model.Water != nil {
		if s.seepage, err = s.newWaterFinder(ctx, threads); err != nil {
			return err
		}
	}
	if err := s.addElements(threads); err != nil {
		return err
	}
	if s.model.Water != nil && s.model.Analysis.Consolidation == model.Coupled {
		s.addPores()
	}
	s.switchLoads(s.section.Initial.Loads, nil)
	if s.model.Water != nil && s.hasOpenWater(s.state) {
		s.pressOpenWater()
	}
	if s.section.Level {
		// That stress then balances exactly but for rounding, and for cells through
		// which a moved level passes. What is left must not move the ground.
		s.cancel(s.system.Unbalanced(), -1)
	}
	if s.model.Water == nil {
		return nil
	}
	s.water, err = s.seepage.next(ctx)
	return err
}

// cancel adds a multiple of a force on every unknown.
func (s *site) cancel(forces []float64, sense float64) {
	for u, force := range forces {
		s.system.Load(fem.Unknown(u), sense*force)
	}
}

// findInitialState lets go what is out of balance and brings on the existing
// surcharges, on drained ground with no wall. Then come the walls with their
// weight, and any flow past them. Movements count from there.
func (s *site) findInitialState(ctx context.Context) error {
	cause := initialLoad{"surcharges", "the existing surcharges", "lower them, or check the strength of the top layer"}
	if !s.section.Level {
		cause = initialLoad{"layers", "the forces that its shape and any existing loads leave unbalanced, so it cannot stand",
			"flatten the slopes, or check the strengths, which are drained here, and k0"}
		if len(s.model.Ground) > 0 {
			cause.path = "ground"
		}
	}
	unsettled := len(s.loads) > 0 || !s.section.Level
	if unsettled {
		s.showWalls(false)
		s.setLaws((*material.Soil).Settling)
		if err := s.balance(ctx, cause); err != nil {
			return err
		}
		s.showWalls(true)
	}
	if err := s.startFlow(ctx); err != nil {
		return err
	}
	if unsettled {
		s.setLaws((*material.Soil).At)
	}
	cause.what, cause.cure = cause.what+" once the wall is in", "lower them, or check the interface's strength"
	walled, heavy := false, false
	for _, f := range s.faces {
		walled, heavy = walled || f.Wall != nil, f.weigh() || heavy
	}
	if heavy {
		cause = initialLoad{"wall.weight", "the wall's weight", "check its units and the interface's strength"}
	}
	if walled && (heavy || unsettled) {
		s.limitToes(1)
		if err := s.balance(ctx, cause); err != nil {
			return err
		}
	}
	s.system.ResetDisplacements()
	s.stiffen()
	if !unsettled && !heavy {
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

// startFlow brings on, drained, the steady flow from one side's table to the other's.
func (s *site) startFlow(ctx context.Context) error {
	if s.model.Water == nil || s.model.TableAt(s.section.Left) == s.model.Water.Table {
		return nil
	}
	s.setPores(true)
	s.limitToes(1)
	return s.balance(ctx, initialLoad{"opposite.water_table", "the flow between the two water tables", "bring them closer, or check the strengths"})
}

// initialLoad names a load of the initial state, for a fault.
type initialLoad struct{ path, what, cure string }

// showWalls switches between the walls and ground that is whole across their lines.
func (s *site) showWalls(present bool) {
	for _, f := range s.faces {
		f.show(present)
	}
	s.layLoads(1)
}

// balance solves for a load of the initial state. Ground that cannot carry it
// describes no real site, so that is a fault of the input.
func (s *site) balance(ctx context.Context, cause initialLoad) error {
	outcome, err := s.system.Solve(ctx, fem.Change{Reach: s.loadedReach()})
	if err != nil {
		return fmt.Errorf("initial state: %w", err)
	}
	if outcome.Ending != fem.Balanced {
		return model.Faults{{Path: cause.path, Message: fmt.Sprintf(
			"before any stage the ground carries only %.0f%% of %s; %s", 100*outcome.Reached, cause.what, cause.cure)}}
	}
	return nil
}

// reach is the movement in one stage that counts as collapse.
func (s *site) reach() float64 { return s.section.Scale / collapse.ReachDivisor }

// loadedReach is the reach of a change that digs nothing.
func (s *site) loadedReach() float64 {
	compressible := 0.0
	for _, f := range s.faces {
		sum := 0.0
		for _, l := range s.section.Borehole(f.Distance + f.Back*s.section.Scale).Level.Layers {
			if l.Model.Hardens() {
				sum += l.Thickness
			}
		}
		compressible = max(compressible, sum)
	}
	return max(s.reach(), compressible/collapse.CompressionDivisor)
}
