package study

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/brace-fem/brace/internal/numeric/leastsquares"
	"github.com/brace-fem/brace/internal/text"
)

// Stop says why a fit's search ended.
type Stop struct {
	// Reason is a word for scripts: settled, bound, blocked, flat, runs or interrupted.
	Reason string `json:"reason"`
	Text   string `json:"text"`
}

func (f *fitting) stop(s *leastsquares.Solution) Stop {
	var bound []string
	for _, e := range slices.DeleteFunc(slices.Clone(f.result.Parameters), func(e Estimate) bool { return !e.AtBound }) {
		bound = append(bound, e.Path)
	}
	switch {
	case !s.Converged:
		return Stop{"runs", fmt.Sprintf("its %d runs were used up before it settled", f.MaxRuns)}
	case s.Blocked:
		return Stop{"blocked", "the runs fail at the values toward which the readings pull"}
	case mat.Norm(f.ofReadings(s.Jacobian), 1) == 0:
		return Stop{"flat", "no parameter moves the readings by more than the runs' own noise"}
	case len(bound) > 0:
		return Stop{"bound", "it could do no better within the bounds of " + text.List(bound, "and")}
	}
	return Stop{"settled", "a further step would gain less than the readings' scatter and the runs' own noise can show"}
}

// ofReadings leaves out a Jacobian's rows for the priors.
func (f *fitting) ofReadings(jacobian *mat.Dense) *mat.Dense {
	return mat.DenseCopyOf(jacobian.Slice(0, len(f.fitted), 0, len(f.parameters)))
}
