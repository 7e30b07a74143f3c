package study

import (
	"cmp"
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"
)

// A combination of parameters whose effect is below this share of the strongest
// is within the error of a Jacobian taken by differences, and counts as unseen.
const unseen = 0.01

var errNoErrors = errors.New("the standard errors cannot be computed; check the readings' values and errors for slips of many powers of ten")

// uncertainty is the linearised error of a fit, in the search's coordinates.
type uncertainty struct {
	inverse    *mat.Dense    // takes a change in the residuals to the move that would offset it
	covariance *mat.SymDense // from the readings' scatter
	meshShift  []float64     // the move that would bring the fit's own mesh to the finer one's values
	scatters   []scatter
}

// newUncertainty carries the readings' scatter through the fit: the covariance is
// J⁺ V J⁺', which holds even where the weights are not the best ones. Rows beyond the readings' are those of priors.
func newUncertainty(jacobian *mat.Dense, residuals []float64, fitted []weighted) (*uncertainty, error) {
	rows, n := jacobian.Dims()
	inverse, blind, ok := pseudoInverse(jacobian)
	if !ok {
		return nil, errNoErrors
	}
	leverage := make([]float64, rows)
	for i := range leverage {
		leverage[i] = mat.Dot(jacobian.RowView(i), inverse.ColView(i))
	}
	u := &uncertainty{inverse: inverse, meshShift: make([]float64, n), scatters: scatters(fitted, residuals, leverage)}
	// The class's variance misleads if the readings that matter most also scatter
	// most, and a reading's own square misleads if readings are few. Each guards the other.
	pooled, own := mat.NewSymDense(n, nil), mat.NewSymDense(n, nil)
	for _, s := range u.scatters {
		for _, i := range s.rows {
			w := fitted[i]
			variance := s.variance * s.inflation * w.deviation * w.deviation
			variance = max(variance, w.Error*w.Error, w.noise*w.noise)
			pooled.SymRankOne(pooled, variance*w.weight*w.weight, inverse.ColView(i))
			own.SymRankOne(own, residuals[i]*residuals[i]/max(1-leverage[i], 0.1), inverse.ColView(i))
		}
	}
	larger := 1.0
	for j := range n {
		if pooled.At(j, j) > 0 {
			larger = max(larger, own.At(j, j)/pooled.At(j, j))
		}
	}
	pooled.ScaleSym(larger, pooled)
	for i := len(fitted); i < rows; i++ {
		pooled.SymRankOne(pooled, 1, inverse.ColView(i))
	}
	for _, direction := range blind {
		held := 0.0
		for i := len(fitted); i < rows; i++ {
			held += math.Pow(mat.Dot(jacobian.RowView(i), direction), 2)
		}
		pooled.SymRankOne(pooled, 1/max(1, held), direction)
	}
	if !finite(mat.Sum(pooled)) {
		return nil, errNoErrors
	}
	// No error is usefully larger than the bounds are wide.
	u.covariance = mat.NewSymDense(n, nil)
	for _, axis := range principalAxes(pooled, 1) {
		u.covariance.SymRankOne(u.covariance, 1, axis)
	}
	return u, nil
}

// pseudoInverse inverts what the readings can see of a Jacobian, and returns the
// unit directions that they cannot see.
func pseudoInverse(jacobian *mat.Dense) (inverse *mat.Dense, blind []*mat.VecDense, ok bool) {
	rows, n := jacobian.Dims()
	// Rows of zeros make the factors complete when readings are fewer than parameters.
	scaled, sizes := mat.NewDense(max(rows, n), n, nil), make([]float64, n)
	for j := range n {
		sizes[j] = cmp.Or(mat.Norm(jacobian.ColView(j), 2), 1)
		for i := range rows {
			scaled.Set(i, j, jacobian.At(i, j)/sizes[j])
		}
	}
	var svd mat.SVD
	if !finite(sizes...) || !svd.Factorize(scaled, mat.SVDThin) {
		return nil, nil, false
	}
	var left, right mat.Dense
	svd.UTo(&left)
	svd.VTo(&right)
	values := svd.Values(nil)
	inverse = mat.NewDense(n, rows, nil)
	for k, value := range values {
		direction := mat.NewVecDense(n, nil)
		direction.DivElemVec(right.ColView(k), mat.NewVecDense(n, sizes))
		if value > unseen*values[0] {
			inverse.RankOne(inverse, 1/value, direction, mat.NewVecDense(rows, mat.Col(nil, k, &left)[:rows]))
		} else {
			direction.ScaleVec(1/mat.Norm(direction, 2), direction)
			blind = append(blind, direction)
		}
	}
	return inverse, blind, true
}

// principalAxes returns the half-axes of a covariance's ellipsoid, none longer than longest.
func principalAxes(covariance *mat.SymDense, longest float64) []*mat.VecDense {
	var eigen mat.EigenSym
	if !eigen.Factorize(covariance, true) {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	var axes []*mat.VecDense
	for k, variance := range eigen.Values(nil) {
		axis := mat.VecDenseCopyOf(vectors.ColView(k))
		axis.ScaleVec(min(longest, math.Sqrt(max(variance, 0))), axis)
		axes = append(axes, axis)
	}
	return axes
}

// addMesh takes in the change that a finer mesh makes to the residuals.
func (u *uncertainty) addMesh(change []float64) {
	mat.NewVecDense(len(u.meshShift), u.meshShift).MulVec(u.inverse, mat.NewVecDense(len(change), change))
}

// absorbedShift is meshShift, less most of its part along any axis that the
// readings hardly see. There the bounds, taken as a prior of variance 1/12, hold
// the parameters more firmly than the readings do.
func (u *uncertainty) absorbedShift() []float64 {
	n := len(u.meshShift)
	shift := mat.VecDenseCopyOf(mat.NewVecDense(n, u.meshShift))
	for _, axis := range principalAxes(u.covariance, 1) {
		shift.AddScaledVec(shift, -12*mat.Dot(axis, shift)/(1+12*mat.Dot(axis, axis)), axis)
	}
	return shift.RawVector().Data
}

// correlations are those of the scatter alone. The mesh moves every parameter at
// once, which says nothing of whether the readings can tell them apart.
func (u *uncertainty) correlations() [][]float64 {
	c := u.covariance
	all := make([][]float64, c.SymmetricDim())
	for i := range all {
		all[i] = make([]float64, len(all))
		for j := range all {
			if size := math.Sqrt(c.At(i, i) * c.At(j, j)); size > 0 {
				all[i][j] = max(-1, min(1, c.At(i, j)/size))
			}
		}
		all[i][i] = 1
	}
	return all
}
