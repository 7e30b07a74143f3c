package model

import (
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
)

// Case is one analysis of a combination. Which loads are unfavourable, and which
// over-dig, differs from member to member, so each arrangement is played.
type Case struct {
	// Name says how it differs from the first, which has every load and an over-dig of the last dig alone.
	Name string
	// Model has the factored loads and strengths, and no code. Its forces are still to be
	// multiplied by the combination's Permanent. It may have only the earlier stages.
	Model *Model
	// Overdig is the extra depth of each of its stages.
	Overdig []float64
}

// Cases returns the analyses of one of a resolved model's combinations. Gaps says
// what the code asks for that they leave out.
func (m *Model) Cases(c Combination) (cases []Case, gaps []string) {
	plans, gaps := m.overdigPlans()
	patterns, all := m.loadPatterns()
	if !all {
		gaps = append(gaps, "with more than four variable loads, only these are played: all, none, each alone, and all but each")
	}
	weights := []float64{1}
	if c.Structural != c.Permanent && len(m.structuralWeights()) > 0 {
		weights = []float64{c.Structural / c.Permanent, 1} // it may hold down as well as load
	}
	for _, plan := range plans {
		for _, absent := range patterns {
			for k, weight := range weights {
				f := m.overdug(plan.depths)
				// A load that comes after the last of these stages changes nothing by its absence.
				if slices.ContainsFunc(absent, func(name string) bool {
					return !slices.ContainsFunc(f.Surcharges, func(q Surcharge) bool { return q.Name == name })
				}) {
					continue
				}
				f.factorLoads(c, absent, weight)
				f.factorStrengths(c)
				parts := []string{plan.name, "", ""}
				if len(absent) > 0 {
					parts[1] = "without " + text.List(absent, "or")
				}
				if k > 0 {
					parts[2] = "the structure's weight not raised"
				}
				parts = slices.DeleteFunc(parts, func(s string) bool { return s == "" })
				cases = append(cases, Case{strings.Join(parts, "; "), f, plan.depths})
			}
		}
	}
	return cases, gaps
}

// loadPatterns lists the sets of variable loads to leave out, and says whether that is every set.
func (m *Model) loadPatterns() (patterns [][]string, all bool) {
	const mostForAll = 4
	var loads []string
	for _, q := range m.Surcharges {
		if q.Variable && q.Pressure > 0 {
			loads = append(loads, q.Name)
		}
	}
	patterns = [][]string{nil}
	if len(loads) > mostForAll {
		for i := range loads {
			patterns = append(patterns, loads[i:i+1], slices.Concat(loads[:i], loads[i+1:]))
		}
		return append(patterns, loads), false
	}
	for _, name := range loads {
		for _, others := range patterns {
			patterns = append(patterns, append(slices.Clone(others), name))
		}
	}
	return patterns, true
}

// onStructure reports whether a load may bear on a slab, and not only on the ground.
func (m *Model) onStructure(q Surcharge) bool { return q.From < 0 && len(m.Slabs) > 0 }

// structuralWeights returns each permanent action that is not the ground's.
func (m *Model) structuralWeights() (all []*float64) {
	sections := func(list *[]WallSection) {
		for i := 0; list != nil && i < len(*list); i++ {
			all = append(all, (*list)[i].Weight)
		}
	}
	if w := m.Wall; w != nil {
		all = append(all, &w.Weight)
		sections(w.Sections)
	}
	if o := m.Opposite; o != nil && o.Wall != nil {
		all = append(all, o.Wall.Weight)
		sections(o.Wall.Sections)
	}
	for i := range m.Slabs {
		all = append(all, &m.Slabs[i].Weight)
	}
	for i := range m.Buildings {
		all = append(all, &m.Buildings[i].Weight)
	}
	for i, q := range m.Surcharges {
		if !q.Variable && m.onStructure(q) {
			all = append(all, &m.Surcharges[i].Pressure)
		}
	}
	return slices.DeleteFunc(all, func(weight *float64) bool { return weight == nil || *weight == 0 })
}

// factorLoads leaves an absent load in place with no pressure, so that the mesh is the same.
func (m *Model) factorLoads(c Combination, absent []string, structural float64) {
	for _, weight := range m.structuralWeights() {
		*weight *= structural
	}
	for i := range m.Surcharges {
		switch q := &m.Surcharges[i]; {
		case slices.Contains(absent, q.Name):
			q.Pressure = 0
		case q.Variable && m.onStructure(*q):
			q.Pressure *= c.StructuralVariable / c.Permanent
		case q.Variable:
			q.Pressure *= c.Variable / c.Permanent
		}
	}
}
