package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/model"
)

// In pixels.
const (
	loadHeight = 18  // of a surcharge's arrows
	tallest    = 110 // that a building may rise
)

// headroom is the pixels that buildings and loads need above the window.
func (s *sectionDrawing) headroom() float64 {
	room := max(22, (loadHeight+14)*float64(tiers(s.site.Loads[:len(s.m.Surcharges)], overlap, nil)))
	if slices.ContainsFunc(s.m.Surcharges, func(q model.Surcharge) bool { return q.From < 0 }) && s.site.HasPit() {
		room += 14 // for the pit's width over them
	}
	for _, b := range s.m.Buildings {
		ground, _ := s.site.Ground().Range(s.site.Between(b.Side, b.From, b.To))
		room = max(room, 8+min(tallest, b.Height*s.scale)-max(0, ground-s.top)*s.scale)
	}
	return room
}

func (s *sectionDrawing) drawBuildings() {
	for _, b := range s.m.Buildings {
		near, far := s.site.Between(b.Side, b.From, b.To)
		from, to := max(near, s.left), min(far, s.right)
		if from >= to {
			continue
		}
		ground, _ := s.site.Ground().Range(from, to)
		top := s.y(ground) - min(tallest, b.Height*s.scale)
		style, label := `fill="#f0f2f4" stroke="#57606a"`, b.Name
		if b.Height*s.scale > tallest || from > near || to < far {
			style, label = style+` stroke-dasharray="5 3"`, label+" (part)"
		}
		foot := s.pixels(along(s.site.Ground(), from, to))
		slices.Reverse(foot)
		s.d.Path(new(svg.Path).Through(append([]svg.Point{{X: s.x(from), Y: top}, {X: s.x(to), Y: top}}, foot...)).Close(), style)
		if b.EI > 0 {
			s.d.Path(new(svg.Path).Through(foot), `fill="none" stroke="#5b6b7c" stroke-width="6"`)
		}
		middle := (s.x(from) + s.x(to)) / 2
		s.labels.add(middle, top-4, chart.Shorten(label, 11, max(s.x(to)-s.x(from)+10, 60)), small, centred, "")
		if b.Weight > 0 {
			s.labels.add(middle, top+13, fmt.Sprintf("%.4g %s", b.Weight, s.Pressure.Name), faint, centred, "")
		}
	}
}

func overlap(a, b section.Load) bool { return a.From < b.To && b.From < a.To }

// tiers stacks loads that meet, tells place the tier of each, and returns the number of tiers.
func tiers(loads []section.Load, meet func(a, b section.Load) bool, place func(q section.Load, tier int)) (count int) {
	taken := make([]int, len(loads))
	for i, q := range loads {
		for j, under := range loads[:i] {
			if meet(q, under) {
				taken[i] = max(taken[i], taken[j]+1)
			}
		}
		count = max(count, taken[i]+1)
		if place != nil {
			place(q, taken[i])
		}
	}
	return count
}

// eachLoad visits the surcharges that are in place. One stands on another only if the same floor bears both.
func (s *sectionDrawing) eachLoad(visit func(q section.Load, tier int)) {
	var loads []section.Load
	for _, q := range s.state.Surcharges {
		loads = append(loads, s.site.Loads[slices.Index(s.m.Surcharges, q)])
	}
	tiers(loads, func(a, b section.Load) bool {
		middle := (max(a.From, b.From, s.left) + min(a.To, b.To, s.right)) / 2
		return overlap(a, b) && s.bearer(a)(middle) == s.bearer(b)(middle)
	}, visit)
}

// overLoads returns a level in pixels, raised if need be above the loads in the pit and their labels.
func (s *sectionDrawing) overLoads(level float64) float64 {
	s.eachLoad(func(q section.Load, tier int) {
		if from, to := max(q.From, s.farSide()), min(q.To, 0); from < to {
			level = min(level, s.y(s.bearer(q)((from+to)/2))-float64(tier+1)*(loadHeight+14)-6)
		}
	})
	return max(level, 36)
}

func (s *sectionDrawing) drawSurcharges() {
	s.eachLoad(func(q section.Load, tier int) {
		near, far := max(q.From, s.left), min(q.To, s.right)
		if near >= far {
			return
		}
		from, to, bearer := s.x(near), s.x(far), s.bearer(q)
		footAt := func(share float64) float64 {
			inside := min(max(share, 1e-9), 1-1e-9) // and not beyond a step at its end
			return s.y(bearer(near+(far-near)*inside)) - 1 - float64(tier)*(loadHeight+14)
		}
		count, highest := max(1, math.Round((to-from)/16)), math.Inf(1)
		var tails []svg.Point
		for i := 0.0; i <= count; i++ {
			tails = append(tails, svg.Point{X: from + (to-from)*i/count, Y: footAt(i/count) - loadHeight})
		}
		arrows := new(svg.Path).Through(tails)
		for _, tail := range tails {
			x, foot := tail.X, tail.Y+loadHeight
			arrows.Move(x, tail.Y).Line(x, foot).Move(x-2.5, foot-5).Line(x, foot).Line(x+2.5, foot-5)
			if math.Abs(x-(from+to)/2) < 50 {
				highest = min(highest, tail.Y)
			}
			s.labels.taken = append(s.labels.taken, box{x - 6, x + 6, tail.Y, foot})
		}
		s.d.Path(arrows, `fill="none" stroke="#b34700"`)
		pressure := fmt.Sprintf("%.4g %s", q.Pressure, s.Pressure.Name)
		if room := to - from - chart.TextWidth(pressure, 11); room > 25 {
			pressure = chart.Shorten(q.Name, 11, room) + ", " + pressure
		}
		s.labels.add((from+to)/2, highest-3, pressure, `font-size="11" fill="#b34700"`, centred, haloed)
	})
}

// bearer gives the depth of what a load stands on. One that came onto a slab stays there as the pit is dug below.
func (s *sectionDrawing) bearer(q section.Load) func(distance float64) float64 {
	came := 0
	for i, stage := range s.m.Stages[:s.count] {
		if stage.Load == q.Name {
			came = i + 1
		}
	}
	then := s.m.After(came)
	from, to := max(q.From, s.farSide()), min(q.To, 0)
	for _, slab := range then.Slabs {
		lay := func(p model.Point) bool { return math.Abs(p.Depth-slab.Depth) < 1e-3*s.m.Mesh.Size }
		if from < to && slices.ContainsFunc(along(s.m.Surface(then), from, to), lay) && slices.Contains(s.state.Slabs, slab) {
			return func(distance float64) float64 {
				if distance < from || distance > to {
					return s.surface.At(distance)
				}
				return min(slab.Depth, s.surface.At(distance))
			}
		}
	}
	return s.surface.At
}
