// Package leastsquares minimises a sum of squares over the unit box, for
// residuals that are dear to compute, slightly noisy, and sometimes not to be
// had at all.
//
// It is the Levenberg-Marquardt method in trust-region form. The Jacobian is
// measured by forward differences and then carried along by Broyden's update,
// which costs no runs, until it stops predicting well.
package leastsquares

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// ErrNoStart says that no point could be found at which the residuals exist.
var ErrNoStart = errors.New("every trial failed")

// Problem is a sum of squares over [0, 1] in each coordinate.
type Problem struct {
	Start []float64
	// Steps are the difference steps, each below a half.
	Steps []float64
	// Noise is, for each residual, the size of its numerical noise.
	Noise []float64
	// Exact counts further residuals, at the end, that have no noise. They are no
	// sign that a difference step is long enough for the others.
	Exact int
	// MaxRuns is the most points that may be evaluated. It must be at least
	// twice the number of coordinates, plus two.
	MaxRuns int
	// Evaluate returns the residuals at each point, or nil for a point that has
	// none. The points may be worked on together. An error ends the search.
	Evaluate func(points [][]float64) ([][]float64, error)
}

// Solution is the best point found.
type Solution struct {
	X, Residuals []float64
	// Jacobian was measured at or near X. The column of a coordinate that moves
	// the residuals by no more than their noise is zero.
	Jacobian *mat.Dense
	Runs     int
	// Converged is false if the runs were used up first.
	Converged bool
	// Rescued says that the start failed, and another was found.
	Rescued bool
	// Blocked says that failing points kept the search from going further.
	Blocked bool
}

type search struct {
	Problem
	Solution
	measuredAt []float64  // where Solution.Jacobian was measured
	working    *mat.Dense // the same, with Broyden's updates
	radius     float64
	probed     bool
}

const firstRadius = 0.35

// Solve finds a local minimum. The result does not depend on how Evaluate
// shares out its work.
func Solve(p Problem) (*Solution, error) {
	s := &search{Problem: p, radius: firstRadius}
	s.Steps = slices.Clone(p.Steps)
	if err := s.begin(); err != nil {
		return nil, err
	}
	err := s.measure()
	// Enough runs are kept back to measure the Jacobian at the last point.
	for err == nil && !s.Converged && s.left() > len(s.X) {
		err = s.advance()
	}
	if err == nil && !s.fresh() && s.left() >= len(s.X) {
		err = s.measure()
	}
	return &s.Solution, err
}

func (s *search) left() int { return s.MaxRuns - s.Runs }

func (s *search) evaluate(points ...[]float64) ([][]float64, error) {
	if len(points) == 0 {
		return nil, nil
	}
	s.Runs += len(points)
	return s.Evaluate(points)
}

// begin finds a point with residuals: the start if it has them. Otherwise the
// corners are the likeliest, since most properties make ground safer one way.
func (s *search) begin() error {
	n := len(s.Start)
	queue := [][]float64{slices.Clone(s.Start), slices.Repeat([]float64{0.5}, n),
		slices.Repeat([]float64{0.85}, n), slices.Repeat([]float64{0.15}, n)}
	for corner := range 1 << min(n, 6) {
		point := make([]float64, n)
		for j := range point {
			point[j] = 0.98 - 0.96*float64(corner>>(j%6)&1)
		}
		queue = append(queue, point)
	}
	for size := 1; len(queue) > 0 && s.left() > n; size = 2 {
		size = min(size, len(queue), s.left()-n)
		if _, err := s.takeBest(queue[:size], 0); err != nil || s.X != nil {
			return err
		}
		s.Rescued, queue = true, queue[size:]
	}
	return ErrNoStart
}

// takeBest moves to the best of some points, if it is better by a margin.
func (s *search) takeBest(points [][]float64, margin float64) (moved bool, err error) {
	all, err := s.evaluate(points...)
	for i, r := range all {
		if r != nil && (s.X == nil || squares(r) < squares(s.Residuals)-margin) {
			s.X, s.Residuals, moved = points[i], r, true
		}
	}
	return moved, err
}

// fresh reports whether the Jacobian was measured about as near to X as its own
// differences reach.
func (s *search) fresh() bool { return s.inSteps(s.X, s.measuredAt) <= 1 }

// inSteps is the distance between two points, in difference steps.
func (s *search) inSteps(a, b []float64) float64 {
	far := 0.0
	for j := range a {
		far = max(far, math.Abs(a[j]-b[j])/s.Steps[j])
	}
	return far
}

// resolution is the least fall in the sum of squares that is worth seeking: one
// that noise could not fake, and that moves X by a fifth of a standard error.
func (s *search) resolution() float64 {
	scatter := math.Sqrt(squares(s.Residuals) / float64(max(1, len(s.Residuals)-len(s.X))))
	noise := floats.Norm(s.Noise, 2)
	return max(0.04*scatter*scatter, noise*(2*scatter+noise))
}

// advance tries one step.
func (s *search) advance() error {
	trial, foreseen := boundedStep(s.working, s.Residuals, s.X, s.radius)
	if foreseen <= s.resolution() {
		if !s.fresh() {
			s.radius = max(s.radius, firstRadius/4)
			return s.measure()
		}
		return s.finish()
	}
	all, err := s.evaluate(trial)
	if err != nil {
		return err
	}
	r, length := all[0], floats.Distance(trial, s.X, 2)
	if r == nil {
		s.radius, s.Blocked = length/3, true
		return nil
	}
	gain := (squares(s.Residuals) - squares(r)) / foreseen
	stale := !s.fresh()
	if gain > -1 { // a wild point, as near collapse, says little about the slope here
		s.update(trial, r)
	}
	if length < 0.9*s.radius {
		s.Blocked = false
	}
	if gain > 0 {
		s.X, s.Residuals = trial, r
	}
	switch {
	case gain > 0.7:
		s.radius = max(s.radius, min(1, 2*length))
	case gain > 0.25:
	case stale && s.left() >= 2*len(s.X):
		return s.measure()
	default:
		s.radius = length / 2.5
	}
	return nil
}

// finish takes a last step that is too small for the sum of squares to confirm.
// The residuals place the minimum more finely than their sum does, so it stands
// unless it is plainly worse.
func (s *search) finish() error {
	trial, foreseen := boundedStep(s.Jacobian, s.Residuals, s.X, s.radius)
	if _, free := boundedStep(s.Jacobian, s.Residuals, s.X, 1); free <= 4*s.resolution() {
		s.Blocked = false
	}
	before := squares(s.Residuals)
	if foreseen > 1e-4*s.resolution() {
		if _, err := s.takeBest([][]float64{trial}, -s.resolution()); err != nil {
			return err
		}
	}
	// Along a flat valley a step of no account can be long, and lead somewhere.
	if !s.fresh() && squares(s.Residuals) < 0.5*before && s.left() > 2*len(s.X) {
		return s.measure()
	}
	moved, err := s.probe()
	if moved && err == nil {
		s.radius = firstRadius
		return s.measure()
	}
	s.Converged = true
	return err
}

// probe looks, once, across the range of each coordinate that has no effect
// here. A strength has none while nothing yields, yet may matter lower down.
func (s *search) probe() (moved bool, err error) {
	if s.probed {
		return false, nil
	}
	s.probed = true
	var points [][]float64
	for j := range s.X {
		if mat.Norm(s.Jacobian.ColView(j), 2) > 0 {
			continue
		}
		for _, at := range []float64{0.05, 0.35, 0.65, 0.95} {
			if math.Abs(at-s.X[j]) > 0.15 && len(points) < s.left()-len(s.X) {
				points = append(points, with(s.X, j, at))
			}
		}
	}
	return s.takeBest(points, s.resolution())
}

// update is Broyden's: the least change that makes the Jacobian agree with a
// step. A step much shorter than a difference would teach it only noise.
func (s *search) update(x, r []float64) {
	if s.inSteps(x, s.X) < 0.5 {
		return
	}
	step := mat.NewVecDense(len(x), floats.SubTo(make([]float64, len(x)), x, s.X))
	miss := mat.NewVecDense(len(r), floats.SubTo(make([]float64, len(r)), r, s.Residuals))
	var foreseen mat.VecDense
	foreseen.MulVec(s.working, step)
	miss.SubVec(miss, &foreseen)
	s.working.RankOne(s.working, 1/mat.Dot(step, step), miss, step)
}

func squares(r []float64) float64 { return floats.Dot(r, r) }

// with returns a copy of x with one coordinate changed.
func with(x []float64, j int, value float64) []float64 {
	x = slices.Clone(x)
	x[j] = value
	return x
}
