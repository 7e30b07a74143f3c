package clayex

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/empirical/internal/ground"
	rolled "github.com/brace-fem/brace/internal/steel"
	"github.com/brace-fem/brace/model"
)

// Factored holds design forces, per unit length of wall.
type Factored struct {
	Moment, Shear float64
	// Struts and Anchors have the load along each of the model's, in its order.
	Struts, Anchors []float64
}

// overAllowable is AISC's design strength over its allowable one: φ·Ω.
const overAllowable = 0.9 * omega

// Size picks steel whose design strength, 0.9 of the nominal, meets the forces.
// Its warnings name each strut whose stated section does not.
func (f Factored) Size(m *model.Model) Sizing {
	r := m.Resolved()
	if r.Wall == nil {
		return Sizing{Reason: "the first side has no wall"}
	}
	// The loads are the section's own, so no stand-in is needed.
	s := newSizer(&ground.Site{Model: r}, nil)
	sizing := Sizing{Wall: Member{Moment: f.Moment / overAllowable, Shear: f.Shear / overAllowable}}
	switch piles, site := r.Design.SoldierPiles, ground.New(m); {
	case r.Wall.Concrete != nil:
		sizing.Wall.Reason = "concrete is not sized"
	case piles == nil:
		s.sheetPile(&sizing.Wall)
	case site.Unfit != "":
		sizing.Wall.Reason = site.Unfit
	default:
		sizing.Wall.Moment, sizing.Wall.Shear = sizing.Wall.Moment*piles.Spacing, sizing.Wall.Shear*piles.Spacing
		s.beam(&sizing.Wall, newSizer(site, nil).longestSpan(), false)
	}
	level := func(support ground.Support, along float64) Level {
		load := max(0, along) * support.Cosine / overAllowable
		return s.level(demand{Support: support, full: load, arched: load}, spaced(m, support.Name))
	}
	for i, strut := range r.Struts {
		support := ground.Supports(model.State{Struts: r.Struts[i : i+1]})[0]
		r.Design.StrutLength = cmp.Or(m.Design.StrutLength, r.Excavation.Width)
		if foot := strut.Foot; foot != nil {
			r.Design.StrutLength = math.Hypot(foot.Distance, foot.Depth-strut.Depth)
			support.Cosine = -foot.Distance / r.Design.StrutLength
		}
		sized := level(support, f.Struts[i])
		if strut.Section != "" && !s.carries(strut.Section, sized.Strut.Axial) {
			sizing.Warnings = append(sizing.Warnings, fmt.Sprintf("%s, a %s, cannot carry its design force over an unbraced length of %.3g %s",
				strut.Name, strut.Section, r.Design.StrutLength, r.Units.Length))
		}
		sizing.Levels = append(sizing.Levels, sized)
	}
	for i := range r.Anchors {
		sizing.Levels = append(sizing.Levels, level(ground.Supports(model.State{Anchors: r.Anchors[i : i+1]})[0], f.Anchors[i]))
	}
	slices.SortStableFunc(sizing.Levels, func(a, b Level) int { return cmp.Compare(a.Depth, b.Depth) })
	restore := func(members ...*Member) {
		for _, member := range members {
			member.Axial, member.Moment, member.Shear = member.Axial*overAllowable, member.Moment*overAllowable, member.Shear*overAllowable
		}
	}
	restore(&sizing.Wall)
	for i := range sizing.Levels {
		l := &sizing.Levels[i]
		l.Load *= overAllowable
		restore(&l.Strut, &l.Wale, &l.EndWale)
	}
	return sizing
}

// carries reports whether a named section passes as a strut.
func (s sizer) carries(section string, axial float64) bool {
	const density = 7850
	bar, _ := rolled.Strut(section) // Check has found it
	s.Beams = slices.DeleteFunc(slices.Clone(s.Beams), func(b Beam) bool { return b.Name != bar.Name })
	if d, bore := bar.Diameter, bar.Diameter-2*bar.Thickness; d > 0 {
		inertia := math.Pi * (d*d*d*d - bore*bore*bore*bore) / 64
		s.Tubes = []Tube{{Name: bar.Name, Mass: density * bar.Area, Area: bar.Area, Depth: d, Thickness: bar.Thickness,
			StrongInertia: inertia, WeakInertia: inertia, Torsion: 2 * inertia, ElasticModulus: 2 * inertia / d, PlasticModulus: (d*d*d - bore*bore*bore) / 6}}
	}
	member := Member{Axial: axial}
	s.strut(&member)
	return len(member.Choices) > 0
}
