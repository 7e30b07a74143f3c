package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/chart"
)

// note is two lines about a soil. One that reaches the window's edge has a
// leader to its middle there, and any other a swatch.
type note struct {
	name, detail string
	target, y    float64
	unseen       bool   // so it has no leader
	swatch       string // a colour
}

// soilNotes places a note for each soil in view and one for the base, moved
// apart where the layers are thin.
func (s *sectionDrawing) soilNotes() []note {
	notes := s.layerNotes()
	for _, in := range s.inclusions(s.state) {
		n := note{name: s.m.Soil(in.soil).Name, detail: s.describe(in.soil), swatch: soilColour(s.m, in.soil), target: s.y(in.pieces[0][0].Depth)}
		if in.backfill {
			n.name = "backfill (dotted): " + n.name
		}
		if !slices.ContainsFunc(notes, func(other note) bool { return other.name == n.name }) {
			after := slices.IndexFunc(append(notes, note{target: math.Inf(1)}), func(other note) bool { return other.target > n.target })
			notes = slices.Insert(notes, after, n)
		}
	}
	depth := s.site.Base().Before(s.right)
	base := note{name: "rigid base" + s.depthOf(len(s.m.Layers), " at "), target: s.y(min(depth, s.bottom)), unseen: s.bottom < depth}
	if highest, _ := s.site.Base().Range(s.left, s.right); s.bottom < highest {
		base.detail = "below the drawing"
	} else if base.unseen {
		base.detail = "partly below the drawing"
	}
	notes = append(notes, base)
	const pitch = 28
	y := math.Inf(1)
	for i := len(notes) - 1; i >= 0; i-- {
		y = min(y-pitch, notes[i].target)
		notes[i].y = y
	}
	y = 34 - pitch
	for i := range notes {
		y = max(y+pitch, notes[i].y)
		notes[i].y = y
	}
	return notes
}

func (s *sectionDrawing) layerNotes() (notes []note) {
	for i, l := range s.m.Layers {
		if len(s.layerPieces(i, s.site.Ground())) == 0 {
			continue
		}
		top, bottom := min(s.bottom, s.site.Bounds[i].Before(s.right)), min(s.bottom, s.site.Bounds[i+1].Before(s.right))
		n := note{name: l.Name + s.depthOf(i+1, ", to "), detail: s.describe(i), target: s.y((top + bottom) / 2)}
		if top >= bottom {
			n.swatch = soilColour(s.m, i)
		}
		notes = append(notes, n)
	}
	return notes
}

// depthOf words the depth of one of the section's bounds, if it has but one.
func (s *sectionDrawing) depthOf(bound int, lead string) string {
	if least, greatest := s.site.Bounds[bound].Range(s.left, s.right); least == greatest {
		return lead + s.length(least)
	}
	return ""
}

// describe gives a soil's law and strength.
func (s *sectionDrawing) describe(soil int) string {
	l := s.m.Soil(soil)
	switch {
	case !l.Su.IsZero() && (l.Model.IsLinear() || !l.Frictional()):
		upper, lower, found := s.strengths(soil)
		if !found {
			return string(l.Model)
		}
		su := round.Like(upper, max(upper, lower))
		if last := round.Like(lower, max(upper, lower)); last != su {
			su += "–" + last
		}
		return fmt.Sprintf("%s, su %s %s", l.Model, su, s.Pressure.Name)
	case l.Cohesion > 0:
		return fmt.Sprintf("%s, φ′ %.3g°, c′ %.4g %s", l.Model, l.Friction, l.Cohesion, s.Pressure.Name)
	case l.Friction > 0:
		return fmt.Sprintf("%s, φ′ %.3g°", l.Model, l.Friction)
	}
	return string(l.Model)
}

// strengths returns a soil's su at its top and its bottom, on the vertical nearest to the first wall that has it.
func (s *sectionDrawing) strengths(soil int) (upper, lower float64, found bool) {
	su := s.m.Soil(soil).Su
	if su.Gradient == 0 && su.Ratio == 0 {
		return su.Top, su.Top, true
	}
	const tries = 40
	for i := range 2 * tries {
		b := s.m.Borehole([]float64{s.right, s.left}[i%2] * float64(i/2) / tries)
		for k, l := range b.Level.Layers {
			if top := b.Level.LayerTop(k); b.Soil(k) == soil {
				return l.Su.At(b.Level.Geostatic(top)), l.Su.At(b.Level.Geostatic(top + l.Thickness*(1-1e-9))), true
			}
		}
	}
	return 0, 0, false
}

func (s *sectionDrawing) drawNotes(notes []note) {
	edge := s.x(s.right)
	room := sectionWidth - edge - 16
	for _, n := range notes {
		switch {
		case n.swatch != "":
			s.d.Box(edge+4, n.y-5, edge+12, n.y+3, `stroke="#57606a" stroke-width=".6" fill="`+n.swatch+`"`)
		case !n.unseen:
			s.d.Line(edge, n.target, edge+12, n.y, hairline)
		}
		s.d.Text(edge+15, n.y+3, chart.Shorten(n.name, 11, room), small)
		s.d.Text(edge+15, n.y+15, chart.Shorten(n.detail, 10, room), `font-size="10" fill="#57606a"`)
	}
}
