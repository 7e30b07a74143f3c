package staging

import (
	"slices"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// dig removes the cells of a lift. Removal alone releases their exact nodal
// forces. For BRACE's releases, the difference between those and the forces of
// the estimated boundary stresses is added as a lasting load, so that iteration
// carries the estimate through instead of correcting it.
func (s *site) dig(left *mesh.Body) error {
	if s.model.Analysis.Release == model.Equilibrium {
		s.become(left)
		return nil
	}
	estimate, err := s.estimateRelease(left)
	if err != nil {
		return err
	}
	before := s.system.Unbalanced()
	s.become(left)
	s.cancel(s.system.Unbalanced(), -1)
	s.cancel(before, 1)
	for _, load := range estimate {
		s.system.Load(load.on, load.force)
	}
	return nil
}

// without returns the soil that is left once some more lifts are dug; nil if
// they are too thin to have a cell.
func (s *site) without(lifts []int) *mesh.Body {
	if len(lifts) == 0 {
		return nil
	}
	for _, i := range lifts {
		s.dug = append(s.dug, &s.section.Lifts[i])
	}
	left := s.mesh.Body(func(distance, depth float64) bool {
		return slices.ContainsFunc(s.dug, func(r *section.Region) bool { return r.Contains(distance, depth) })
	})
	for _, stack := range s.mesh.Stacks {
		if left.First(stack.Cells) != s.body.First(stack.Cells) {
			return left
		}
	}
	return nil
}

// become switches off the cells, and their joints, that a body lacks.
func (s *site) become(left *mesh.Body) {
	s.body = left
	for _, stack := range s.mesh.Stacks {
		for _, cell := range stack.Cells[:left.First(stack.Cells)] {
			s.system.RemoveCell(cell)
		}
	}
	for _, f := range s.faces {
		f.followBody()
	}
}
