package leastsquares

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

const (
	// A difference must move some residual by this many times its noise.
	clearOfNoise = 4
	longestStep  = 0.3
)

// measure takes the Jacobian at X by differences. A difference that fails is
// tried the other way, and one that is lost in noise is tried longer.
func (s *search) measure() error {
	n := len(s.X)
	s.Jacobian, s.measuredAt = mat.NewDense(len(s.Residuals), n, nil), slices.Clone(s.X)
	direction := slices.Repeat([]float64{1}, n)
	pending := make([]int, n)
	for j := range pending {
		pending[j] = j
	}
	for round := 0; round < 3 && len(pending) > 0; round++ {
		pending = pending[:min(len(pending), s.left())]
		points := make([][]float64, len(pending))
		for k, j := range pending {
			if to := s.X[j] + direction[j]*s.Steps[j]; to < 0 || to > 1 {
				direction[j] = -direction[j]
			}
			points[k] = with(s.X, j, s.X[j]+direction[j]*s.Steps[j])
		}
		all, err := s.evaluate(points...)
		if err != nil {
			return err
		}
		var again []int
		for k, j := range pending {
			switch {
			case all[k] == nil:
				direction[j] = -direction[j]
				if round > 0 {
					s.Steps[j] /= 4
				}
				again = append(again, j)
			case s.setColumn(j, points[k][j]-s.X[j], all[k]) < clearOfNoise && s.Steps[j] < longestStep:
				s.Steps[j] = min(longestStep, 6*s.Steps[j])
				again = append(again, j)
			}
		}
		pending = again
	}
	s.working = mat.DenseCopyOf(s.Jacobian)
	return nil
}

// setColumn stores a difference, unless it is all noise, and returns its largest
// ratio to the noise.
func (s *search) setColumn(j int, step float64, r []float64) float64 {
	signal, noisy := 0.0, len(r)-s.Exact
	for i := range noisy {
		if change := math.Abs(r[i] - s.Residuals[i]); change > 0 {
			signal = max(signal, change/s.Noise[i])
		}
	}
	for i := range r {
		if signal > clearOfNoise/2 || i >= noisy {
			s.Jacobian.Set(i, j, (r[i]-s.Residuals[i])/step)
		}
	}
	return signal
}
