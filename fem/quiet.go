package fem

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/abreast"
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
	// strain counts from where a step starts. In relaxation that moves on, and leaves a quiet cell's behind.
	strain, stress abreast.Plane[abreast.Four]
	// The rest are planeModuli.
	xx, xy, yy, xs, ys, ss abreast.Four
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
		m.strain.XX[t], m.strain.YY[t], m.strain.XY[t] = strain[0], strain[1], strain[3]
		m.stress.XX[t], m.stress.YY[t], m.stress.XY[t] = stress[0], stress[1], stress[3]
	}
}

func (m *memory) noteModuli(moduli *[4]planeModuli) {
	for t := 0; t < 4 && m != nil; t++ {
		d := &moduli[t]
		m.xx[t], m.xy[t], m.yy[t], m.xs[t], m.ys[t], m.ss[t] = d.xx, d.xy, d.yy, d.xs, d.ys, d.ss
	}
}

// since takes off a triangle's strain that of its last true answer.
func (m *memory) since(t int, e *material.Vector) {
	e[0], e[1], e[3] = e[0]-m.strain.XX[t], e[1]-m.strain.YY[t], e[3]-m.strain.XY[t]
}

// guess adds a cell's forces as its tangent has them. It adds none, and reports false,
// if the change in them is more than the pass's slack.
func (m *memory) guess(c *cell, relative *[4][2]float64, p *cellPass, force *cellVector) bool {
	if m == nil || p.slack == 0 {
		return false
	}
	var strains, stresses [4]material.Vector
	change := 0.0
	for t := range 4 {
		e := &strains[t]
		c.strain(t, relative, e)
		m.since(t, e)
		x, y, s := m.xx[t]*e[0]+m.xy[t]*e[1]+m.xs[t]*e[3], m.xy[t]*e[0]+m.yy[t]*e[1]+m.ys[t]*e[3], m.xs[t]*e[0]+m.ys[t]*e[1]+m.ss[t]*e[3]
		stresses[t] = material.Vector{m.stress.XX[t] + x, m.stress.YY[t] + y, 0, m.stress.XY[t] + s}
		change += (x*x + y*y + 2*s*s) * (c.arms[t][0]*c.arms[t][0] + c.arms[t][1]*c.arms[t][1])
	}
	if !(change < p.slack*p.slack) {
		return false
	}
	for t := range 4 {
		c.addForces(t, &stresses[t], force)
		if e := &strains[t]; p.mode == continuing {
			m.strain.XX[t], m.strain.YY[t], m.strain.XY[t] = -e[0], -e[1], -e[3]
		}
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
	if !alike(inPlane(&w.strain), ofTriangle(&m.strain, 0)) || c.laws[t].Update(&c.states[t], &w.strain, pore, &w.next, nil) || w.next.Yielded {
		return false
	}
	m.note(t, &w.strain, &w.next.Stress)
	return alike(c.rise(&m.stress, t), c.rise(&m.stress, 0))
}

// hardensEvenly reports whether all four triangles do.
func (c *cell) hardensEvenly(step *abreast.Steps, answer *abreast.Answers) bool {
	even := answer.Inelastic == abreast.Four{1, 1, 1, 1} && answer.Yielded == abreast.Four{}
	for t := 1; t < 4 && even; t++ {
		even = alike(ofTriangle(&step.Strain, t), ofTriangle(&step.Strain, 0)) && alike(c.rise(&answer.Stress, t), c.rise(&answer.Stress, 0))
	}
	return even
}

// rise is the change from a triangle's committed stress.
func (c *cell) rise(stress *abreast.Plane[abreast.Four], t int) [3]float64 {
	from := &c.states[t].Stress
	return [3]float64{stress.XX[t] - from[0], stress.YY[t] - from[1], stress.XY[t] - from[3]}
}

func inPlane(v *material.Vector) [3]float64 { return [3]float64{v[0], v[1], v[3]} }

func ofTriangle(p *abreast.Plane[abreast.Four], t int) [3]float64 {
	return [3]float64{p.XX[t], p.YY[t], p.XY[t]}
}

func alike(a, b [3]float64) bool {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return x*x+y*y+z*z < likeness*likeness*(b[0]*b[0]+b[1]*b[1]+b[2]*b[2])
}
