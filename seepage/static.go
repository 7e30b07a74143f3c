package seepage

import (
	"math"

	"github.com/brace-fem/brace/model"
)

// staticField has the pressures of the hand rule, and the checks of the steady
// flow: the rule knows nothing of the pit's width, and flatters a narrow one.
func (s *Solver) staticField(site model.State, steady *Field) *Field {
	m, d, f := s.model, s.domain, s.undisturbedField(site)
	checks := steady.Flow
	f.Warnings, f.uplift, f.piping = steady.Warnings, steady.uplift, steady.piping
	f.Flow = &Flow{
		ExitGradient: checks.ExitGradient, ExitDepth: checks.ExitDepth, ExitInClay: checks.ExitInClay,
		PipingFactor: checks.PipingFactor, Uplift: checks.Uplift,
	}
	wall := &d.faces[0]
	depths := wall.front.Depths
	// The floor's nodes may lie a hair above the dig, and must count as soil.
	site.Depth = min(site.Depth, depths[f.soil.top(wall.front)])
	behind := func(depth float64) float64 { p, _ := m.StaticPore(site, depth); return p }
	front := func(depth float64) float64 { _, p := m.StaticPore(site, depth); return p }
	reach := max(depths[wall.toe], site.PitLevel, depths[1])

	headBehind, headFront := sampleHeads(m, m.Water.Table, depths, behind), sampleHeads(m, m.Water.Table, depths, front)
	for _, l := range d.lines {
		share := felt(l.Distance, reach)
		for i, point := range l.points {
			switch onWall, far := wall.front.Nearest(l.Depths[i]), s.initial.head[point]; {
			case l.InPit:
				f.head[point] = headFront[onWall]
			case l.Vertical == wall.behind.Vertical:
				f.head[point] = headBehind[onWall]
			default:
				f.head[point] = far + share*(headBehind[onWall]-far)
			}
		}
	}
	f.fillPit()

	f.base = cellPressures{values: make([][4]float64, len(d.Cells))}
	atFront, atBehind := s.besideWall(wall.front, front), s.besideWall(wall.behind, behind)
	for _, stack := range d.Stacks {
		share := felt((stack.Left.Distance+stack.Right.Distance)/2, reach)
		for i, cell := range stack.Cells {
			if stack.Left.InPit {
				f.base.values[cell] = atFront[i]
				continue
			}
			for t, far := range s.geostatic.of(cell) {
				f.base.values[cell][t] = far + share*(atBehind[i][t]-far)
			}
		}
	}
	return f
}

// besideWall takes a pressure at the centroids of the cells beside a line. The
// rule is for level ground, where every stack has its cells at those depths.
func (s *Solver) besideWall(l *line, pressure func(depth float64) float64) [][4]float64 {
	samples := make([][4]float64, len(l.Cells))
	for i, cell := range l.Cells {
		for t, centroid := range s.domain.centroids(cell) {
			samples[i][t] = pressure(centroid.Depth)
		}
	}
	return samples
}

// felt is how much of the wall's loss of head is felt at a distance behind it.
// It is nearly whole over the active wedge, and gone by three reaches, about
// where steady flow under a held table leaves the water alone.
func felt(distance, reach float64) float64 {
	x := distance / reach
	return math.Exp(-x * x)
}
