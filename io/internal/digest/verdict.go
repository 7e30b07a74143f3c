package digest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// Verdict is the run's own, with the sentences that go under it.
type Verdict struct {
	study.Verdict
	Details []string
}

// Verdict words the run's verdict.
func (r *Run) Verdict() Verdict {
	var toes []string
	for _, side := range r.Sides() {
		toes = append(toes, side.toe()...)
	}
	return Verdict{r.VerdictFor(r.Model), slices.Concat(r.ending(), r.safety(), r.timeLimits(), toes, r.worstDamage(), r.codeDetails())}
}

// ending says how far the run got, and what its soil laws could not have shown.
func (r *Run) ending() (details []string) {
	if r.Status == staging.Complete {
		return r.blindSpots()
	}
	done := len(r.Completed())
	switch {
	case done == len(r.Stages):
	case r.Status == staging.Collapsed:
		s := r.Stages[done]
		if wait := r.Model.Stages[min(done, len(r.Model.Stages)-1)].Wait; wait > 0 && s.Course != nil {
			details = append(details, fmt.Sprintf("It stood for %s days of %q.", Day(s.Reached*wait), s.Name))
		} else {
			details = append(details, fmt.Sprintf("Only %s of %q was carried.", Share(s.Reached), s.Name))
		}
		if s.Collapse != nil {
			details = append(details, "Mechanism: "+strings.TrimSuffix(s.Collapse.Description, ".")+".")
		}
	default:
		s := r.Stages[done]
		details = append(details, fmt.Sprintf(
			"The analysis stalled at %s of %q with no mechanism: it shows neither that the %s stands nor that it falls.", Share(s.Reached), s.Name, r.Works()))
	}
	return append(details, fmt.Sprintf("Stages completed: %d of %d; the largest values are of those alone.", done, len(r.Model.Stages)))
}

func (r *Run) blindSpots() []string {
	var unfailing []string
	for i := range r.Model.Soils() {
		if l := r.Model.Soil(i); !l.Model.CanCollapse() {
			unfailing = append(unfailing, l.Name)
		}
	}
	switch len(unfailing) {
	case 0:
		return nil
	case r.Model.Soils():
		return []string{"These soil laws cannot collapse, so the run does not show that the " + r.Works() + " is stable."}
	}
	return []string{"A failure through " + text.List(unfailing, "or") + " would be missed, since that soil's law cannot collapse."}
}

// toe gives the wall's vertical balance at the stage that loads its toe most.
func (r *Run) toe() []string {
	var most *staging.Toe
	number := 0
	for i, s := range r.Completed() {
		if s.Toe != nil && (most == nil || s.Toe.Load > most.Load) {
			most, number = s.Toe, i+1
		}
	}
	// A toe that the works only relieve has nothing but rounding for its greatest load.
	base := r.Model.Thickness()
	if most == nil || most.Load <= 1e-6*base*r.Model.Geostatic(base).Vertical {
		return nil
	}
	load, moves := r.Load.Format(most.Load), "settled"
	if most.Capacity != nil {
		load += " of a possible " + r.Load.Format(*most.Capacity)
	}
	if most.Settlement < 0 {
		moves = "risen"
	}
	return []string{fmt.Sprintf("The %s bears up to %s (stage %d), and the wall has then %s by %s.",
		r.toeName(), load, number, moves, r.Movement.Format(math.Abs(most.Settlement)))}
}

func (r *Run) toeName() string {
	if r.Model.Opposite == nil {
		return "toe"
	}
	return string(r.Side) + " wall's toe"
}

// safety gives the least factor of each kind, since a high one of one kind says
// nothing of the others.
func (r *Run) safety() []string {
	const reduction, byHand, toe, piping, uplift, kinds = 0, 1, 2, 3, 4, 5
	var phrases [kinds]string
	var least [kinds]float64
	offer := func(kind int, factor *float64, words string) {
		if factor != nil && (phrases[kind] == "" || *factor < least[kind]) {
			least[kind], phrases[kind] = *factor, words
		}
	}
	for i, s := range r.Completed() {
		if s.Safety != nil {
			offer(reduction, cmp.Or(s.Safety.Converged, &s.Safety.Factor), r.reduction(i+1, s.Safety))
		}
	}
	for _, s := range r.Stages {
		f := s.Seepage
		if f != nil && !f.ExitInClay {
			offer(piping, f.PipingFactor, shownFactor(f.PipingFactor)+" against piping")
		}
		if f != nil && f.Uplift != nil {
			offer(uplift, &f.Uplift.Factor, shownFactor(&f.Uplift.Factor)+" against uplift")
		}
	}
	for _, side := range r.Sides() {
		for _, s := range side.Empirical.LimitEquilibrium.Stages {
			offer(toe, s.Toe, shownFactor(s.Toe)+" on the "+side.toeName()+", by Rankine")
			offer(toe, s.FloodedToe, shownFactor(s.FloodedToe)+" on the "+side.toeName()+" with its crack flooded, by Rankine")
		}
	}
	if e := r.OppositeEmpirical; e != nil { // the comparison is the first side's
		for _, s := range e.BaseHeave.Stages {
			if s.Reason == "" {
				offer(byHand, &s.Terzaghi, shownFactor(&s.Terzaghi)+" against base heave on the opposite side, by Terzaghi")
				offer(byHand, &s.BjerrumEide, shownFactor(&s.BjerrumEide)+" against base heave on the opposite side, by Bjerrum and Eide")
			}
		}
	}
	for _, c := range r.Comparison {
		if c.Quantity == study.SafetyFactor {
			offer(byHand, c.Hand, shownFactor(c.Hand)+" against base heave, by "+c.Method.Title())
		}
	}
	found := slices.DeleteFunc(phrases[:], func(phrase string) bool { return phrase == "" })
	if len(found) == 0 {
		return nil
	}
	return []string{"Least factor of safety: " + strings.Join(found, "; ") + "."}
}

// reduction leads with the converged estimate, since a mesh overstates safety.
func (r *Run) reduction(stage int, s *staging.Safety) string {
	how := "a lower bound, as no mechanism formed"
	if s.Mechanism != nil {
		how = strings.TrimSuffix(s.Mechanism.Description, ".")
	}
	if s.Converged == nil || r.MeshError == nil || r.MeshError.SafetyFactor == nil {
		return fmt.Sprintf("%s by strength reduction (stage %d, %s)", Factor(s), stage, how)
	}
	estimate := staging.Safety{Factor: *s.Converged, Mechanism: s.Mechanism}
	return fmt.Sprintf("%s ± %s by strength reduction (%s on this mesh; stage %d, %s)",
		Factor(&estimate), percentUp(*r.MeshError.SafetyFactor), Factor(s), stage, how)
}

// worstDamage names the building that any trough strains most.
func (r *Run) worstDamage() []string {
	if len(r.Damage) == 0 {
		return nil
	}
	d := slices.MaxFunc(r.Damage, func(a, b study.Damage) int { return cmp.Compare(a.TensileStrain, b.TensileStrain) })
	return []string{fmt.Sprintf("Worst damage to a building: %s (%s, by %s).", d.Category, d.Building, d.Method.Title())}
}

// Factor words a factor of safety, rounded down.
func Factor(s *staging.Safety) string {
	factor := fmt.Sprintf("%.2f", math.Floor(100*s.Factor+1e-9)/100)
	if s.Mechanism == nil {
		return "over " + factor
	}
	return factor
}
