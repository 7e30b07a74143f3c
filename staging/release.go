package staging

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// BRACE's three releases estimate stress along the rows of a grid, so they work on that view.

// stressChange is a cell's mean xx, yy and xy less the geostatic. Only this part
// is estimated; the geostatic part is known exactly on any boundary.
func (s *site) stressChange(column, row int) (xx, yy, xy float64) {
	cell := s.mesh.Grid.Cell(column, row)
	stress := s.meanState(cell).stress
	for _, centroid := range s.mesh.Centroids(cell) {
		g := s.geostaticIn(cell, centroid)
		xx, yy = xx+g.Horizontal/4, yy+g.Vertical/4
	}
	return xx + stress[0], yy + stress[1], stress[3]
}

// estimateRelease returns the reverse of the tractions that the soil about to be
// dug puts on the new face and floor (BRACE, 1972, section 2.3).
func (s *site) estimateRelease(left *mesh.Body) ([]nodalLoad, error) {
	g, f := s.mesh.Grid, s.faces[0]
	before, floor := f.floor(), left.Top(f.sides[front])
	width := func(column int) float64 { return g.Distances[column+1] - g.Distances[column] }
	weights, err := s.faceWeights()
	if err != nil {
		return nil, err
	}
	var loads []nodalLoad
	for row := before; row < floor; row++ {
		var normal, shear float64
		for column, weight := range weights {
			xx, _, xy := s.stressChange(column, row)
			normal, shear = normal+weight*xx, shear+weight*xy
		}
		half := f.height(row) / 2
		top, bottom := f.bared(row)
		loads = append(loads,
			nodalLoad{top[0], half * (normal - f.beside(joint{behind, row, 0}).Horizontal)}, nodalLoad{top[1], half * shear},
			nodalLoad{bottom[0], half * (normal - f.beside(joint{behind, row, 1}).Horizontal)}, nodalLoad{bottom[1], half * shear})
	}
	// Water that stood on the old floor leaves with the dug soil, and must not also be taken off the face.
	loads = append(loads, nodalLoad{s.points[g.Front(before)][1], -s.standingWater(g.Depths[before]) * width(g.Wall-1) / 2})
	overburden := s.model.Geostatic(g.Depths[floor]).Vertical
	for column := range g.Wall {
		_, above, shearAbove := s.stressChange(column, floor-1)
		_, below, shearBelow := s.stressChange(column, floor)
		half := width(column) / 2
		corners := g.Corners(column, floor)
		for _, point := range corners[2:] {
			loads = append(loads,
				nodalLoad{s.points[point][0], -half * (shearAbove + shearBelow) / 2},
				nodalLoad{s.points[point][1], half * (overburden - (above+below)/2)})
		}
	}
	return loads, nil
}

// faceWeights returns, by column, how a row's stresses combine into the stress
// on the face.
func (s *site) faceWeights() ([]float64, error) {
	g := s.mesh.Grid
	weights := make([]float64, g.Wall+1)
	switch s.model.Analysis.Release {
	case model.Adjacent:
		weights[g.Wall-1] = 1
	case model.Average:
		weights[g.Wall-1], weights[g.Wall] = 0.5, 0.5
	default:
		centres := make([]float64, g.Wall)
		for column := range centres {
			centres[column] = 1 - (g.Distances[column]+g.Distances[column+1])/g.Distances[0]
		}
		return extrapolationWeights(centres, *s.model.Analysis.Degree)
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
	release, failed := r.model.Analysis.Release, r.result.Status == Collapsed || r.result.Status == NotConverged
	if release != model.Equilibrium && failed {
		r.warn(fmt.Sprintf("release: %s leaves its error on the face and floor as a load, which weak soil may not carry; "+
			"confirm the failure with release: equilibrium", release))
	}
	switch {
	case release == model.Average || release == model.Adjacent:
		r.warn(fmt.Sprintf("release: %s leaves false stress on the face, so results depend on the number of lifts; use equilibrium for design", release))
	case release == model.Extrapolate && r.mesh.Grid.Wall < fewest:
		r.warn(fmt.Sprintf("release: extrapolate has only %d elements a row to fit, and strut loads can be 10%% out; "+
			"use a smaller mesh.size, or release: equilibrium", r.mesh.Grid.Wall))
	}
}
