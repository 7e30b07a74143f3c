package staging

import (
	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// reshape takes away the soil that a stage digs and puts in that which it places.
// It reports whether any cell changed: a lift may be too thin to have one.
func (s *site) reshape(stage *section.Stage) (changed bool, err error) {
	if !stage.Digs && !stage.Places {
		return false, nil
	}
	next := s.mesh.BodyOf(s.model, stage.State)
	if stage.Places {
		return s.place(next)
	}
	for _, stack := range s.mesh.Stacks {
		if next.First(stack.Cells) != s.body.First(stack.Cells) {
			return true, s.dig(next)
		}
	}
	return false, nil
}

// dig removes the cells of a lift. Removal alone releases their exact nodal
// forces. For BRACE's releases, the difference between those and the forces of
// the estimated boundary stresses is added as a lasting load, so that iteration
// carries the estimate through instead of correcting it.
func (s *site) dig(left *mesh.Body) error {
	if s.model.Analysis.Release == model.Equilibrium {
		s.removeTo(left)
		return nil
	}
	estimate, err := s.estimateRelease(left)
	if err != nil {
		return err
	}
	before := s.system.Unbalanced()
	s.removeTo(left)
	s.cancel(s.system.Unbalanced(), -1)
	s.cancel(before, 1)
	for _, load := range estimate {
		s.system.Load(load.on, load.force)
	}
	return nil
}

// removeTo switches off the cells, and their joints, that a body lacks.
func (s *site) removeTo(left *mesh.Body) {
	s.body = left
	for _, stack := range s.mesh.Stacks {
		for _, cell := range stack.Cells[:left.First(stack.Cells)] {
			s.system.RemoveCell(cell)
		}
	}
	s.followBody()
}

// followBody leaves in place just the joints whose cells are.
func (s *site) followBody() {
	for _, f := range s.faces {
		f.followBody()
	}
	for _, slab := range s.slabs {
		slab.followBody()
	}
}
