package seepage

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// gmres solves small unsymmetric systems by the generalised minimal residual
// method, without restarts, and keeps its storage between them.
type gmres struct {
	basis     []float64 // orthonormal vectors, end to end
	triangle  []float64 // the rotated Hessenberg matrix, packed by columns
	rotations [][2]float64
	residual  []float64
}

// accuracy is the error that may be left: a share of what there was, or a floor, whichever is more.
type accuracy struct {
	share, floor float64
	// trifle is the head below which a point's surplus is passed over. The solver is quick where nothing is loaded.
	trifle float64
}

// solve replaces b by x, where apply sets y to A x.
func (s *gmres) solve(b []float64, within accuracy, apply func(y, x []float64)) {
	n, norm := len(b), floats.Norm(b, 2)
	enough := max(within.share*norm, within.floor)
	if norm <= enough {
		clear(b)
		return
	}
	s.basis = append(s.basis[:0], b...)
	floats.Scale(1/norm, s.basis)
	s.triangle, s.rotations, s.residual = s.triangle[:0], s.rotations[:0], append(s.residual[:0], norm)
	vector := func(k int) []float64 { return s.basis[k*n : (k+1)*n] }
	for k := 0; k < n && math.Abs(s.residual[k]) > enough; k++ {
		s.basis = slices.Grow(s.basis, n)[:(k+2)*n]
		next := vector(k + 1)
		apply(next, vector(k))
		for j := range k + 1 {
			along := floats.Dot(next, vector(j))
			floats.AddScaled(next, -along, vector(j))
			s.triangle = append(s.triangle, along)
		}
		rest := floats.Norm(next, 2)
		if !s.rotate(s.column(k), rest) || rest == 0 {
			break
		}
		floats.Scale(1/rest, next)
	}
	clear(b)
	for k := len(s.rotations) - 1; k >= 0; k-- {
		column := s.column(k)
		weight := s.residual[k] / column[k]
		floats.AddScaled(s.residual[:k], -weight, column[:k])
		floats.AddScaled(b, weight, vector(k))
	}
}

func (s *gmres) column(k int) []float64 { return s.triangle[k*(k+1)/2:][:k+1] }

// rotate brings a new column, with rest below its diagonal, to triangular form.
// It reports false if the column adds nothing.
func (s *gmres) rotate(column []float64, rest float64) bool {
	for j, r := range s.rotations {
		column[j], column[j+1] = r[0]*column[j]+r[1]*column[j+1], r[0]*column[j+1]-r[1]*column[j]
	}
	k := len(column) - 1
	length := math.Hypot(column[k], rest)
	if length == 0 {
		return false
	}
	cos, sin := column[k]/length, rest/length
	column[k] = length
	s.rotations = append(s.rotations, [2]float64{cos, sin})
	s.residual = append(s.residual, -sin*s.residual[k])
	s.residual[k] *= cos
	return true
}
