package seepage

import (
	"math"

	"github.com/brace-fem/brace/model"
)

// staticPressures are those of the hand rule, on the two faces of the wall.
type staticPressures struct {
	behind, front []rowPressures
	reach         float64 // distance over which the loss of head behind the wall dies away
}

// staticField has the pressures of the hand rule, and the checks of the steady
// flow: the rule knows nothing of the pit's width, and flatters a narrow one.
func (s *Solver) staticField(site model.State, steady *Field) *Field {
	m, g, f := s.model, s.grid, s.undisturbedField(site)
	checks := steady.Flow
	f.Warnings, f.uplift, f.piping = steady.Warnings, steady.uplift, steady.piping
	f.Flow = &Flow{
		ExitGradient: checks.ExitGradient, ExitDepth: checks.ExitDepth, ExitInClay: checks.ExitInClay,
		PipingFactor: checks.PipingFactor, Uplift: checks.Uplift,
	}
	// The floor's grid line may lie a hair above the dig, and must count as soil.
	site.Depth = min(site.Depth, g.Depths[f.floor])
	behind := func(depth float64) float64 { p, _ := m.StaticPore(site, depth); return p }
	front := func(depth float64) float64 { _, p := m.StaticPore(site, depth); return p }
	f.static = &staticPressures{
		behind: sampleRows(g.Grid, behind), front: sampleRows(g.Grid, front),
		reach: max(g.Depths[g.Toe], site.PitLevel, g.Depths[1]),
	}
	onWall := sampleHeads(m, g.Grid, behind)
	f.fillLevel(onWall, sampleHeads(m, g.Grid, front))
	for column := g.Wall + 1; column <= g.Columns(); column++ {
		share := f.static.share(g.Distances[column])
		for row, far := range s.initial.head {
			f.head[g.Point(column, row)] = far + share*(onWall[row]-far)
		}
	}
	f.fillPit()
	return f
}

// share is how much of the wall's loss of head is felt at a distance behind it.
// It is nearly whole over the active wedge, and gone by three reaches, about
// where steady flow under a held table leaves the water alone.
func (p *staticPressures) share(distance float64) float64 {
	x := distance / p.reach
	return math.Exp(-x * x)
}

func (f *Field) staticAt(column, row int) rowPressures {
	g := f.grid
	if column < g.Wall {
		return f.static.front[row]
	}
	near, far := f.static.behind[row], f.initial[row]
	share := f.static.share((g.Distances[column] + g.Distances[column+1]) / 2)
	return rowPressures{
		bottom: far.bottom + share*(near.bottom-far.bottom),
		side:   far.side + share*(near.side-far.side),
		top:    far.top + share*(near.top-far.top),
	}
}
