package fem

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/material"
)

// Most corrections hardly strain the ground away from the shear bands, and a law such as
// Hardening Soil is dear. So within a load step, a quiet cell follows its last tangent, and
// its laws are not asked again. No guess enters the history, or ends a change.

// quietSlack is the change in a quiet cell's forces, as a multiple of its even share of the
// tolerance. The tangent has most of that change right; at 8 the true imbalance was several times the guessed one.
const quietSlack = 3

// memory is a cell's last true answer in the present load step. Only cells with no lanes have one.
type memory struct {
	strain, stress [4][3]float64 // xx, yy, xy
	moduli         [4]planeModuli
	// pending is the movement that relaxation has made, and that the cell has yet to commit.
	pending [4][2]float64
}

// prepareMemories makes room for them once a law needs it. Water that moves changes every cell in every pass.
func (s *System) prepareMemories() {
	if s.memories == nil && s.pores == nil && slices.Contains(s.lanes, nil) {
		s.memories = make([]memory, len(s.cells))
	}
}

// memoryOf returns nil for a cell that is always asked.
func (s *System) memoryOf(index int) *memory {
	if s.memories == nil || s.lanes[index] != nil {
		return nil
	}
	return &s.memories[index]
}

// allowGuesses lets later passes guess, until stopGuessing. The last true pass must have had their share and laws.
func (s *System) allowGuesses(tolerance float64) {
	if s.memories != nil {
		s.pass.slack = quietSlack * tolerance / math.Sqrt(float64(len(s.cells)))
	}
}

// stopGuessing reports whether passes could guess.
func (s *System) stopGuessing() (could bool) {
	could, s.pass.slack = s.pass.slack > 0, 0
	return could
}

// note records a triangle's stress, after a strain from its committed state.
func (m *memory) note(t int, strain, stress *material.Vector) {
	if m != nil {
		m.strain[t], m.stress[t] = inPlane(strain), inPlane(stress)
	}
}

// answer is guess for a pass. In relaxation it adds to relative what was pending, and a guess leaves it all pending.
func (m *memory) answer(c *cell, relative *[4][2]float64, p *cellPass, force *cellVector) (guessed bool) {
	if m == nil {
		return false
	}
	if p.mode == continuing {
		for i, move := range m.pending {
			relative[i][0], relative[i][1] = relative[i][0]+move[0], relative[i][1]+move[1]
		}
	}
	guessed, m.pending = p.slack > 0 && m.guess(c, relative, p.slack, force), [4][2]float64{}
	if guessed && p.mode == continuing {
		m.pending = *relative
	}
	return guessed
}

// guess adds a cell's forces as its tangent has them. It adds none, and reports false,
// if the change in them is more than the slack.
func (m *memory) guess(c *cell, relative *[4][2]float64, slack float64, force *cellVector) bool {
	var stresses [4]material.Vector
	change := 0.0
	for t := range 4 {
		var e material.Vector
		c.strain(t, relative, &e)
		d, xx, yy, xy := &m.moduli[t], e[0]-m.strain[t][0], e[1]-m.strain[t][1], e[3]-m.strain[t][2]
		x, y, s := d.xx*xx+d.xy*yy+d.xs*xy, d.xy*xx+d.yy*yy+d.ys*xy, d.xs*xx+d.ys*yy+d.ss*xy
		stresses[t] = material.Vector{m.stress[t][0] + x, m.stress[t][1] + y, 0, m.stress[t][2] + s}
		change += (x*x + y*y + 2*s*s) * (c.arms[t][0]*c.arms[t][0] + c.arms[t][1]*c.arms[t][1])
	}
	if !(change < slack*slack) {
		return false
	}
	for t := range 4 {
		c.addForces(t, &stresses[t], force)
	}
	return true
}

// differenced is a law whose tangent costs four more updates, and changes smoothly short of failure.
type differenced interface{ TangentByDifferences() }

// likeness is the share by which two triangles' steps may differ, in strain and in stress,
// for one such tangent to serve both. At twice this, iterations grow.
const likeness = 0.15

// borrows reports whether triangle t hardens through the scratch's strain much as the first does.
// If so its next state is in the scratch, and is noted.
func (m *memory) borrows(c *cell, t int, pore float64, w *cellScratch) bool {
	if !alike(inPlane(&w.strain), m.strain[0]) || c.laws[t].Update(&c.states[t], &w.strain, pore, &w.next, nil) || w.next.Yielded {
		return false
	}
	m.note(t, &w.strain, &w.next.Stress)
	rise := func(t int) [3]float64 {
		from := inPlane(&c.states[t].Stress)
		return [3]float64{m.stress[t][0] - from[0], m.stress[t][1] - from[1], m.stress[t][2] - from[2]}
	}
	return alike(rise(t), rise(0))
}

func inPlane(v *material.Vector) [3]float64 { return [3]float64{v[0], v[1], v[3]} }

func alike(a, b [3]float64) bool {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return x*x+y*y+z*z < likeness*likeness*(b[0]*b[0]+b[1]*b[1]+b[2]*b[2])
}
