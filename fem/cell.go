package fem

import (
	"errors"
	"math"
	"slices"

	"github.com/brace-fem/brace/material"
)

// Cell is a quad of four constant-strain triangles that meet at its centre.
// That is where its diagonals cross, so that it does not lock in incompressible
// flow however it is distorted (Nagtegaal, Parks and Rice's pattern).
type Cell struct {
	// Corners are x and y, anticlockwise. Triangle i has corners i and i+1. Two
	// neighbours may be the same node, which leaves three triangles.
	Corners  [4][2]float64
	Unknowns [4][2]Unknown
	Laws     [4]material.Law
	// Linear promises that the laws are linear elastic.
	Linear     bool
	UnitWeight float64
}

func (c *Cell) unknowns() (list [8]Unknown) {
	for i, corner := range c.Unknowns {
		copy(list[2*i:], corner[:])
	}
	return list
}

// cell is a whole number of cache lines, and so is each group of its fields.
type cell struct {
	states [4]material.State

	arms [4][2]float64 // corners, from the centre

	perArea [4]float64 // one over twice each triangle's area, or zero if it has none
	weight  [4]float64 // a third of each triangle's weight

	poreFrom, poreTo [4]float64

	laws [4]material.Law
}

// flat returns the triangle that has no area, or -1.
func (c *cell) flat() int { return slices.Index(c.perArea[:], 0) }

// Cell vectors list x and y of each corner, then of the centre.
type cellVector [10]float64

func newCell(c *Cell) (cell, error) {
	built, flat := cell{laws: c.Laws}, -1
	centre := centreOf(&c.Corners)
	for t := range 4 {
		if next := (t + 1) & 3; c.Corners[t] == c.Corners[next] && c.Unknowns[t] == c.Unknowns[next] {
			a, b, d := c.Corners[next], c.Corners[(t+2)&3], c.Corners[(t+3)&3]
			flat, centre = t, [2]float64{(a[0] + b[0] + d[0]) / 3, (a[1] + b[1] + d[1]) / 3}
		}
	}
	for i, corner := range c.Corners {
		built.arms[i] = [2]float64{corner[0] - centre[0], corner[1] - centre[1]}
	}
	for t := range 4 {
		p, q := built.arms[t], built.arms[(t+1)&3]
		twiceArea := p[0]*q[1] - p[1]*q[0]
		switch {
		case t == flat: // it never strains, and has no stiffness
		case twiceArea > 0:
			built.perArea[t], built.weight[t] = 1/twiceArea, c.UnitWeight*twiceArea/6
		default:
			return cell{}, errors.New("the cell is flat or inside out; list its corners anticlockwise")
		}
		built.states[t] = c.Laws[t].Initial()
		built.poreFrom[t] = built.states[t].Pore
	}
	built.poreTo = built.poreFrom
	return built, nil
}

// centreOf returns the point where a quad's diagonals cross. A quad that is not
// convex has no such point inside it, and takes the mean of its corners.
func centreOf(c *[4][2]float64) (centre [2]float64) {
	// About the mean, the diagonals are skew + s·first/2 and t·second/2 − skew, for s and t in (−1, 1).
	var first, second, skew [2]float64
	for axis := range 2 {
		for _, corner := range c {
			centre[axis] += corner[axis] / 4
		}
		first[axis], second[axis] = c[2][axis]-c[0][axis], c[3][axis]-c[1][axis]
		skew[axis] = ((c[0][axis] - c[1][axis]) + (c[2][axis] - c[3][axis])) / 4 // zero in a parallelogram
	}
	cross := func(a, b [2]float64) float64 { return a[0]*b[1] - a[1]*b[0] }
	s, t := -4*cross(skew, second)/cross(first, second), -4*cross(skew, first)/cross(first, second)
	const inside = 0.999 // nearer to a corner than this, two triangles are all but flat
	if !(math.Abs(s) < inside && math.Abs(t) < inside) {
		return centre
	}
	for axis := range 2 {
		centre[axis] += skew[axis] + s*first[axis]/2
	}
	return centre
}

// gather reads the corners' movement, relative to the centre's, from a vector
// that has the centre at offset.
func gather(vector []float64, corners *[8]Unknown, offset int, relative *[4][2]float64) {
	x, y := vector[offset], vector[offset+1]
	for i := range relative {
		relative[i] = [2]float64{-x, -y}
		if u := corners[2*i]; u >= 0 {
			relative[i][0] += vector[u]
		}
		if u := corners[2*i+1]; u >= 0 {
			relative[i][1] += vector[u]
		}
	}
}

// strain gives triangle t's strain. With p and q its corners' arms, their shape
// functions have gradients (qy, -qx) and (-py, px) over twice the area.
func (c *cell) strain(t int, relative *[4][2]float64, strain *material.Vector) {
	p, q, a, b := &c.arms[t], &c.arms[(t+1)&3], &relative[t], &relative[(t+1)&3]
	scale := c.perArea[t]
	strain[0] = scale * (q[1]*a[0] - p[1]*b[0])
	strain[1] = scale * (p[0]*b[1] - q[0]*a[1])
	strain[3] = scale * (p[0]*b[0] - q[0]*a[0] + q[1]*a[1] - p[1]*b[1])
}

// addForces adds the nodal forces with which triangle t resists, less its weight.
func (c *cell) addForces(t int, stress *material.Vector, force *cellVector) {
	next := (t + 1) & 3
	p, q := &c.arms[t], &c.arms[next]
	xx, yy, xy := stress[0]/2, stress[1]/2, stress[3]/2
	ax, ay := xx*q[1]-xy*q[0], xy*q[1]-yy*q[0]
	bx, by := xy*p[0]-xx*p[1], yy*p[0]-xy*p[1]
	weight := c.weight[t]
	force[2*t] += ax
	force[2*t+1] += ay + weight
	force[2*next] += bx
	force[2*next+1] += by + weight
	force[8] -= ax + bx
	force[9] -= ay + by - weight
}

// pores returns the ground water's pressures at a share of the change.
func (c *cell) pores(share float64) (pores [4]float64) {
	for t := range pores {
		pores[t] = c.poreFrom[t] + share*(c.poreTo[t]-c.poreFrom[t])
	}
	return pores
}
