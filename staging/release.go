package staging

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// BRACE's three releases estimate stress along rows of cells. Check has seen to
// it that the soil which is dug, and that which bounds it, lies in level rows.

// rows is the half of the pit in front of a face, by column from the centre line and by row from the ground.
type rows struct {
	*face
	// columns ends with the first stack behind the face.
	columns []*mesh.Stack
}

func (f *face) rows() rows {
	r := rows{face: f}
	for i := range f.mesh.Stacks {
		s := &f.mesh.Stacks[i]
		inFront := s.Left.InPit && f.Back*((s.Left.Distance+s.Right.Distance)/2-f.section.Centre()) > 0
		if inFront || s.Left == f.sides[behind] || s.Right == f.sides[behind] {
			r.columns = append(r.columns, s)
		}
	}
	if f.Back < 0 {
		slices.Reverse(r.columns)
	}
	return r
}

// stressChange is the mean xx, yy and xy, less the geostatic, of the cell of a column
// beside a row of the face. Only this part is estimated; the geostatic part is known
// exactly on any boundary.
func (r rows) stressChange(column, row int) (xx, yy, xy float64) {
	stack := r.columns[column]
	middle := mesh.Point{Distance: (stack.Left.Distance + stack.Right.Distance) / 2, Depth: r.depths[row] + r.height(row)/2}
	cell, _ := r.body.Locate(middle)
	stress := r.meanState(cell).stress
	shares := r.mesh.Shares(cell)
	for t, centroid := range r.mesh.Centroids(cell) {
		g := r.undisturbedIn(cell, centroid)
		xx, yy = xx+g.Horizontal*shares[t], yy+g.Vertical*shares[t]
	}
	return xx + stress[0], yy + stress[1], stress[3]
}

// estimateRelease returns the reverse of the tractions that the soil about to be
// dug puts on the new faces and floor (BRACE, 1972, section 2.3).
func (s *site) estimateRelease(left *mesh.Body) (loads []nodalLoad, err error) {
	for _, f := range s.faces {
		r, floor := f.rows(), left.Top(f.sides[front])
		weights, err := r.faceWeights()
		if err != nil {
			return nil, err
		}
		loads = slices.Concat(loads, r.releaseFace(floor, weights), r.releaseFloor(floor, left))
	}
	return loads, nil
}

func (r rows) releaseFace(floor int, weights []float64) (loads []nodalLoad) {
	before := r.floor()
	for row := before; row < floor; row++ {
		var normal, shear float64
		for column, weight := range weights {
			xx, _, xy := r.stressChange(column, row)
			normal, shear = normal+weight*xx, shear+weight*xy
		}
		half := r.Back * r.height(row) / 2
		top, bottom := r.bared(row)
		for end, u := range [2][2]fem.Unknown{top, bottom} {
			at := r.at(front, r.depths[row]+float64(1+end)/3*r.height(row))
			geostatic := r.undisturbedIn(r.cell(joint{front, row, end}), at).Horizontal
			loads = append(loads, nodalLoad{u[0], half * (normal - geostatic)}, nodalLoad{u[1], half * shear})
		}
	}
	// Water that stood on the old floor leaves with the dug soil, and must not also be taken off the face.
	last := r.columns[len(r.columns)-2]
	return append(loads, nodalLoad{r.points[r.soilNode(front, before)][1], -r.pitWater(r.depths[before]) * last.Width() / 2})
}

func (r rows) releaseFloor(floor int, left *mesh.Body) (loads []nodalLoad) {
	if floor == len(r.depths)-1 {
		return nil // it is the rigid base
	}
	for column, stack := range r.columns[:len(r.columns)-1] {
		overburden := r.geostatic(mesh.Point{Distance: (stack.Left.Distance + stack.Right.Distance) / 2, Depth: r.depths[floor]}).Vertical
		_, above, shearAbove := r.stressChange(column, floor-1)
		_, below, shearBelow := r.stressChange(column, floor)
		half := stack.Width() / 2
		for _, node := range left.Surface(stack) {
			loads = append(loads,
				nodalLoad{r.points[node][0], -half * (shearAbove + shearBelow) / 2},
				nodalLoad{r.points[node][1], half * (overburden - (above+below)/2)})
		}
	}
	return loads
}

// faceWeights returns, by column, how a row's stresses combine into the stress
// on the face.
func (r rows) faceWeights() ([]float64, error) {
	wall := len(r.columns) - 1
	weights := make([]float64, wall+1)
	switch r.model.Analysis.Release {
	case model.Adjacent:
		weights[wall-1] = 1
	case model.Average:
		weights[wall-1], weights[wall] = 0.5, 0.5
	default:
		centres := make([]float64, wall)
		for column, s := range r.columns[:wall] {
			centres[column] = 1 - ((s.Left.Distance-r.Distance)+(s.Right.Distance-r.Distance))/(r.section.Centre()-r.Distance)
		}
		return extrapolationWeights(centres, *r.model.Analysis.Degree)
	}
	return weights, nil
}

// extrapolationWeights returns w such that the least-squares polynomial through
// values y at points x in (-1, 1) is w·y at 1. That w is the shortest vector
// that is exact for every polynomial of the degree. Chebyshev's are used for
// their conditioning, and all of them are 1 there.
func extrapolationWeights(x []float64, degree int) ([]float64, error) {
	basis, atFace := mat.NewDense(degree+1, len(x), nil), mat.NewVecDense(degree+1, nil)
	for j, at := range x {
		previous, present := at, 1.0
		for i := range degree + 1 {
			basis.Set(i, j, present)
			atFace.SetVec(i, 1)
			previous, present = present, 2*at*present-previous
		}
	}
	weights := make([]float64, len(x))
	if err := mat.NewVecDense(len(x), weights).SolveVec(basis, atFace); err != nil {
		return nil, fmt.Errorf("no polynomial of degree %d fits a row of %d elements; lower analysis.degree: %w", degree, len(x), err)
	}
	return weights, nil
}

// doubtRelease warns of the releases that are known to mislead.
func (r *run) doubtRelease() {
	const fewest = 12
	if r.model.Analysis.Release == model.Equilibrium {
		return
	}
	across := len(r.faces[0].rows().columns) - 1
	release, failed := r.model.Analysis.Release, r.result.Status == Collapsed || r.result.Status == NotConverged
	if failed {
		r.warn(fmt.Sprintf("release: %s leaves its error on the face and floor as a load, which weak soil may not carry; "+
			"confirm the failure with release: equilibrium", release))
	}
	switch {
	case release == model.Average || release == model.Adjacent:
		r.warn(fmt.Sprintf("release: %s leaves false stress on the face, so results depend on the number of lifts; use equilibrium for design", release))
	case release == model.Extrapolate && across < fewest:
		r.warn(fmt.Sprintf("release: extrapolate has only %d elements a row to fit, and strut loads can be 10%% out; "+
			"use a smaller mesh.size, or release: equilibrium", across))
	}
}
