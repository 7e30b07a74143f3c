package study

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Limit is the worst acceptable value of one of the finite elements' outputs:
// the least for a factor of safety, and otherwise the greatest.
type Limit struct {
	Output string  `json:"output"`
	Value  float64 `json:"value"`
}

// String gives the limit as the condition that a run must meet.
func (l Limit) String() string {
	if lowIsWorse(l.Output) {
		return fmt.Sprintf("%s ≥ %.6g", l.Output, l.Value)
	}
	return fmt.Sprintf("%s ≤ %.6g", l.Output, l.Value)
}

// met reports whether a value keeps within the limit.
func (l Limit) met(value float64) bool {
	if lowIsWorse(l.Output) {
		return value >= l.Value
	}
	return value <= l.Value
}

// SweepOutputs returns the names of the finite elements' outputs in a sweep of a
// model, and the limits that the model sets on them.
func SweepOutputs(m *model.Model) (names []string, limits []Limit) {
	for _, o := range outputsOf(m, &Result{}) {
		if o.Name != outputFailureDay {
			names = append(names, o.Name)
		}
	}
	for _, l := range limitsOf(m) {
		if slices.Contains(names, l.Output) {
			limits = append(limits, l)
		}
	}
	return names, limits
}

// Group sums up the runs that differ only in their samples, or the whole of a
// sweep that has none.
type Group struct {
	// Label gives the case and listed values that the runs share.
	Label    string `json:"label,omitempty"`
	FirstRun int    `json:"first_run"`
	Runs     int    `json:"runs"`
	// The runs that are not complete, by status.
	Collapsed    int `json:"collapsed"`
	NotConverged int `json:"not_converged"`
	Invalid      int `json:"invalid"`
	Failed       int `json:"failed"`

	Spreads []Spread `json:"spreads"`
	// Chances has an entry for each limit, and Overall is that of being complete
	// and within them all.
	Chances []Chance `json:"chances,omitempty"`
	Overall Chance   `json:"overall"`
	// Doubtful counts the complete runs whose verdict has a doubt. Sound is the
	// chance of having none. A run that was stored with no verdict is in neither.
	Doubtful int    `json:"doubtful,omitempty"`
	Sound    Chance `json:"sound,omitzero"`
}

// Spread is the scatter of one output.
type Spread struct {
	Output string `json:"output"`
	// Least and Greatest are of the complete runs.
	Least    float64 `json:"least"`
	Greatest float64 `json:"greatest"`
	// The percentiles of a sample. A run that is not complete ranks as worse than
	// any that is, and a percentile that falls among such runs is nil.
	P5  *float64 `json:"p5,omitempty"`
	P50 *float64 `json:"p50,omitempty"`
	P95 *float64 `json:"p95,omitempty"`
}

// Chance is the share of runs that pass: that are complete and within a limit.
type Chance struct {
	Limit  Limit   `json:"limit,omitzero"`
	Passed int     `json:"passed"`
	Share  float64 `json:"share"`
	// Low and High bound the true chance with 95% confidence, if the runs are a sample.
	Low  *float64 `json:"low,omitempty"`
	High *float64 `json:"high,omitempty"`
}

// Summarise sums up a sweep from all its outcomes, which must come in order of run.
func Summarise(plan *Plan, limits []Limit, outcomes iter.Seq[Outcome]) []Group {
	var groups []Group
	var t *tally
	for o := range outcomes {
		if t == nil {
			t = &tally{Group: Group{Label: plan.label(o), FirstRun: o.Run, Spreads: []Spread{}}}
			for _, l := range limits {
				t.Chances = append(t.Chances, Chance{Limit: l})
			}
		}
		t.add(o)
		if t.Runs == plan.Samples {
			groups, t = append(groups, t.close(true)), nil
		}
	}
	if t != nil {
		groups = append(groups, t.close(false))
	}
	return groups
}

// label names what a sampled run shares with the others of its group.
func (p *Plan) label(o Outcome) string {
	if p.Samples == 0 {
		return ""
	}
	var parts []string
	if o.Case != "" {
		parts = append(parts, o.Case)
	}
	for i, path := range p.Paths() {
		if v := i - len(p.Cases.Paths); i < len(o.Inputs) && (v < 0 && o.Case == "" || v >= 0 && p.Variables[v].Distribution == "") {
			parts = append(parts, fmt.Sprintf("%s = %g", path, o.Inputs[i]))
		}
	}
	return strings.Join(parts, ", ")
}

type tally struct {
	Group
	values [][]float64 // for each of Spreads
}

func (t *tally) add(o Outcome) {
	t.Runs++
	switch o.Status {
	case staging.Complete:
		t.addComplete(o)
	case staging.Collapsed:
		t.Collapsed++
	case staging.NotConverged:
		t.NotConverged++
	case Invalid:
		t.Invalid++
	default:
		t.Failed++
	}
}

func (t *tally) addComplete(o Outcome) {
	switch o.Verdict.Level {
	case LevelSound:
		t.Sound.Passed++
	case LevelDoubtful:
		t.Doubtful++
	}
	met := 0
	for _, out := range o.Outputs {
		if out.Method != "" || out.Value == nil {
			continue
		}
		i := slices.IndexFunc(t.Spreads, func(s Spread) bool { return s.Output == out.Name })
		if i < 0 {
			i, t.Spreads, t.values = len(t.Spreads), append(t.Spreads, Spread{Output: out.Name}), append(t.values, nil)
		}
		t.values[i] = append(t.values[i], *out.Value)
		for k := range t.Chances {
			c := &t.Chances[k]
			if c.Limit.Output == out.Name && c.Limit.met(*out.Value) {
				c.Passed++
				met++
			}
		}
	}
	if met == len(t.Chances) {
		t.Overall.Passed++
	}
}

func (t *tally) close(sampled bool) Group {
	for i, values := range t.values {
		slices.Sort(values)
		s := &t.Spreads[i]
		s.Least, s.Greatest = values[0], values[len(values)-1]
		if sampled {
			below := 0
			if lowIsWorse(s.Output) {
				below = t.Runs - len(values)
			}
			s.P5, s.P50, s.P95 = percentile(values, below, t.Runs, 0.05), percentile(values, below, t.Runs, 0.5), percentile(values, below, t.Runs, 0.95)
		}
	}
	for i := range t.Chances {
		t.Chances[i].close(t.Runs, sampled)
	}
	t.Overall.close(t.Runs, sampled)
	if t.Sound.Passed+t.Doubtful > 0 {
		t.Sound.close(t.Runs, sampled)
	}
	return t.Group
}

// percentile ranks sorted values among count runs, of which some lie below them.
// Rank i stands at (i + ½) / count, the middle of its stratum.
func percentile(sorted []float64, below, count int, share float64) *float64 {
	rank := max(0, min(float64(count-1), share*float64(count)-0.5)) - float64(below)
	i, j := int(math.Floor(rank)), int(math.Ceil(rank))
	if i < 0 || j >= len(sorted) {
		return nil
	}
	return new(sorted[i] + (rank-float64(i))*(sorted[j]-sorted[i]))
}

// close sets the share and Wilson's score interval, which stays honest when no
// run fails. A Latin hypercube is at least as close as the random sample that
// the interval assumes.
func (c *Chance) close(runs int, sampled bool) {
	const z = 1.959964
	n := float64(runs)
	c.Share = float64(c.Passed) / n
	if sampled {
		middle := (float64(c.Passed) + z*z/2) / (n + z*z)
		half := z / (n + z*z) * math.Sqrt(n*c.Share*(1-c.Share)+z*z/4)
		c.Low, c.High = new(max(0, middle-half)), new(min(1, middle+half))
	}
}
