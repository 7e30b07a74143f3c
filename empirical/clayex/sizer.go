package clayex

import (
	"cmp"
	"slices"
	"strings"

	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// mostChoices is the length of a list of choices.
const mostChoices = 6

// sizer picks sections for demands that are in a model's units.
type sizer struct {
	site *ground.Site
	Catalogue
	metres, newtons, yield float64
}

func newSizer(site *ground.Site, catalogue *Catalogue) sizer {
	u := site.Units
	s := sizer{site, builtIn, u.Metres(), u.Newtons(), site.Design.SteelYield * u.Pascals()}
	if catalogue != nil && len(catalogue.Beams) > 0 {
		s.Beams = catalogue.Beams
	}
	if catalogue != nil && len(catalogue.Sheets) > 0 {
		s.Sheets = catalogue.Sheets
	}
	if catalogue != nil {
		s.Tubes = catalogue.Tubes
	}
	return s
}

// size takes the model as it was stated, to know which spacings were given.
func (s sizer) size(m *model.Model, d demands) (wall Member, levels []Level) {
	wall = Member{Moment: d.moment, Shear: d.shear, Method: d.method}
	if piles := s.site.Design.SoldierPiles; piles != nil {
		wall.Moment, wall.Shear = wall.Moment*piles.Spacing, wall.Shear*piles.Spacing
		s.beam(&wall, s.longestSpan(), false)
	} else {
		s.sheetPile(&wall)
	}
	for _, level := range d.levels {
		if slices.ContainsFunc(m.Slabs, func(slab model.Slab) bool { return slab.Name == level.Name }) {
			continue // it is not steel
		}
		sized := s.level(level, spaced(m, level.Name))
		sized.Depth += s.site.Top
		levels = append(levels, sized)
	}
	slices.SortStableFunc(levels, func(a, b Level) int { return cmp.Compare(a.Depth, b.Depth) })
	return wall, levels
}

// longestSpan is the longest length of wall between supports, ground and floor,
// at any stage.
func (s sizer) longestSpan() float64 {
	longest := 0.0
	for i := range s.site.Stages {
		state, above := s.site.After(i+1), 0.0
		for _, support := range ground.Supports(state) {
			longest, above = max(longest, support.Depth-above), support.Depth
		}
		longest = max(longest, state.Depth-above)
	}
	return longest
}

func (s sizer) level(d demand, spaced bool) Level {
	level := Level{Name: d.Name, Depth: d.Depth, Load: d.full, Strut: Member{Method: d.fullBy}, Wale: Member{Method: d.archedBy}}
	if !spaced {
		const reason = "no spacing is given"
		level.Strut.Reason, level.Wale.Reason = reason, reason
		return level
	}
	level.Strut.Axial = d.full * d.Spacing / d.Cosine
	if d.Anchor {
		level.Strut.Reason = "an anchor's tendon and bond are not sized"
	} else {
		s.strut(&level.Strut)
		if len(level.Strut.Choices) == 0 {
			level.Strut.Reason += "; brace the strut, and give design.strut_length"
		}
	}
	closed, width := s.site.Excavation.Length > 0 && !d.Anchor, s.site.Excavation.Width
	wale := func(span float64) Member {
		member := Member{Moment: d.arched * span * span / 8, Shear: d.arched * span / 2, Method: d.archedBy}
		if closed {
			// The walls of a closed pit push along each other's wales. The paper's
			// example takes half of the width for both.
			member.Axial = d.arched * width / 2
		}
		s.beam(&member, span, false)
		return member
	}
	level.Wale = wale(d.Spacing)
	if closed {
		level.EndWale = wale(width)
		if len(level.EndWale.Choices) == 0 {
			level.EndWale.Reason = "no section in the catalogue spans the width; brace the corners"
		}
	}
	return level
}

// beam offers the lightest passing section of each nominal depth. A strut also
// carries its own weight across the pit.
func (s sizer) beam(member *Member, length float64, ownWeight bool) {
	length *= s.metres
	for i := range s.Beams {
		beam := &s.Beams[i]
		weight, moment := beam.Mass*gravity, member.Moment*s.newtons*s.metres
		if ownWeight {
			moment += weight * length * length / 8
		}
		if used := (steel{beam, s.yield}).utilisation(member.Axial*s.newtons, moment, member.Shear*s.newtons, length); used <= 1 {
			member.Choices = append(member.Choices, Choice{beam.Name, weight * s.metres / s.newtons, used})
		}
	}
	member.shortlist(family)
}

func family(name string) string {
	before, _, _ := strings.Cut(strings.ToUpper(name), "X")
	return before
}

// strut shares the choices among I-shapes, round tubes and rectangular ones,
// since the lightest kind may not be the one that can be had.
func (s sizer) strut(member *Member) {
	length := s.site.Design.StrutLength * s.metres
	beams := *member
	s.beam(&beams, s.site.Design.StrutLength, true)
	var round, rectangular Member
	for i := range s.Tubes {
		tube, kind := &s.Tubes[i], &rectangular
		if tube.Width == 0 {
			kind = &round
		}
		weight := tube.Mass * gravity
		used := interaction(newHollow(tube, s.yield), tube.StrongInertia, member.Axial*s.newtons, weight*length*length/8, length)
		if used <= 1 {
			kind.Choices = append(kind.Choices, Choice{tube.Name, weight * s.metres / s.newtons, used})
		}
	}
	round.shortlist(family)
	rectangular.shortlist(family)
	for rank := range mostChoices {
		for _, kind := range []Member{beams, round, rectangular} {
			if rank < len(kind.Choices) && len(member.Choices) < mostChoices {
				member.Choices = append(member.Choices, kind.Choices[rank])
			}
		}
	}
	member.shortlist(func(name string) string { return name })
}

// sheetPile allows the same share of the yield stress as in a beam, on the elastic modulus.
func (s sizer) sheetPile(member *Member) {
	for _, sheet := range s.Sheets {
		if used := member.Moment * s.newtons / (sheet.ElasticModulus * s.yield / omega); used <= 1 {
			member.Choices = append(member.Choices, Choice{sheet.Name, sheet.Mass * gravity / s.site.Units.Pascals(), used})
		}
	}
	member.shortlist(func(name string) string { return name })
}

// shortlist keeps the lightest few choices, one from each family.
func (m *Member) shortlist(family func(name string) string) {
	slices.SortStableFunc(m.Choices, func(a, b Choice) int { return cmp.Compare(a.Weight, b.Weight) })
	var kept []Choice
	var families []string
	for _, choice := range m.Choices {
		if len(kept) == mostChoices {
			break
		}
		if f := family(choice.Name); !slices.Contains(families, f) {
			kept, families = append(kept, choice), append(families, f)
		}
	}
	m.Choices = kept
	if len(kept) == 0 {
		m.Reason = "no section in the catalogue passes"
	}
}
