package standin

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
)

// gentle is the share of the cut's height by which ground may depart from level, within that height of the wall.
const gentle = 0.2

// levelGround takes the borehole at the wall.
func (p *Pit) levelGround() {
	m := p.section
	b := m.Borehole(0)
	level := *b.Level
	level.Ground, level.Zones, level.Opposite, level.Slabs, level.Wells, level.Piezometers = nil, nil, nil, nil, nil, nil
	if firm := m.Design.FirmDepth; firm > 0 {
		level.Design.FirmDepth = max(firm-b.Ground, math.SmallestNonzeroFloat64) // zero would mean the default
	}
	if m.Wall != nil && m.Design.SpringReach == m.Wall.Length { // the default
		level.Design.SpringReach -= b.Ground
	}
	p.Level, p.Top = &level, b.Ground
}

// height is that of the cut at the wall.
func (p *Pit) height() float64 { return p.section.FinalDepth() - p.Top }

// reach returns how far back, and to what depth, the wall's wedge or Terzaghi's block may go.
func (p *Pit) reach() (back, down float64) {
	m := p.section
	block := max(0, min(0.7*m.Excavation.Width, m.Thickness()-m.FinalDepth()))
	back, down = max(block, p.height()), m.FinalDepth()+block
	if m.Wall != nil {
		back, down = max(back, m.Wall.Length-p.Top), max(down, m.Wall.Length)
	}
	return back, down
}

// hill returns ground that rises behind the wall as level slices of surcharge, each
// from where the ground passes its middle. Its strength is left out, which is safe.
func (p *Pit) hill() (loads []model.Surcharge) {
	const layers, samples = 8, 200
	m := p.section
	back, _ := p.reach()
	highest, _ := m.Ground.Range(0, back)
	thickness := (p.Top - highest) / layers
	for i := 0; i < layers && thickness > 0; i++ {
		middle := p.Top - (float64(i)+0.5)*thickness
		for k := range samples {
			from, to := back*float64(k)/samples, back*float64(k+1)/samples
			if top, _ := m.Ground.Range(from, to); top < middle {
				soil := m.Soil(m.Borehole(to).Geostatic(middle).Layer)
				loads = append(loads, model.Surcharge{Pressure: max(soil.UnitWeight, soil.SaturatedWeight) * thickness, From: from, Existing: true})
				break
			}
		}
	}
	return loads
}

// judgeGround finds whether one borehole can speak for the ground round the wall.
func (p *Pit) judgeGround() {
	m, height := p.section, p.height()
	if height <= 0 {
		p.Unfit = "the floor is not below the ground on this side"
		return
	}
	if m.Wall == nil && slices.ContainsFunc(m.Stages, func(s model.Stage) bool { return s.Floor != nil }) {
		p.Unfit = "the side is battered, and the hand methods are for vertical cuts"
		return
	}
	p.judgeLayers(height)
	p.judgeLenses(height)
	back, _ := p.reach()
	highest, _ := m.Ground.Range(0, back)
	if rise := p.Top - highest; rise > 0 {
		p.note("the ground that rises behind the wall is a surcharge")
		if rise > height/2 {
			p.rough("the ground rises behind the wall by over half the cut's height")
			p.Unseen = "a slip of the hillside"
		}
	}
	if _, lowest := m.Ground.Range(0, height); lowest > p.Top {
		p.note("the ground that falls behind the wall is level")
		if lowest-p.Top > gentle*height {
			p.rough("the ground falls away behind the wall")
		}
	}
}

func (p *Pit) judgeLayers(height float64) {
	m := p.section
	_, down := p.reach()
	for i, bound := range m.Bounds()[1:] {
		least, greatest := bound.Range(-min(height, m.Excavation.Width/2), height)
		// A boundary that follows the ground behind is the ground's matter, unless it comes from below the wall's top.
		within := func(depth float64) float64 { return max(p.Top, min(depth, down)) }
		here := within(bound.At(0))
		switch off := max(here-within(least), within(greatest)-here); {
		case off > gentle*height && !slices.Equal(bound, m.Ground):
			p.Unfit = cmp.Or(p.Unfit, fmt.Sprintf("the bottom of %s is too far from level for one borehole to stand for the ground", m.Layers[i].Name))
		case off > 0:
			p.note("the layers are level, as they are at the wall")
		}
	}
}

// judgeLenses accepts an existing zone that is out of reach, or that runs through all of it as a layer would.
func (p *Pit) judgeLenses(height float64) {
	m := p.section
	for i := range m.Zones {
		z := &m.Zones[i]
		outline := m.OutlineOf(z)
		if !z.Existing || !p.near(outline) {
			continue
		}
		from, to := -min(height, m.Excavation.Width/2)*(1-1e-6), height
		distances := []float64{from, to}
		for _, corner := range outline {
			distances = append(distances, max(from, min(corner.Distance, to)))
		}
		here := outline.Crossings(0)
		for _, x := range distances {
			if len(here) == 0 || !slices.EqualFunc(here, outline.Crossings(x), func(a, b float64) bool { return math.Abs(a-b) <= gentle*height }) {
				p.Unfit = cmp.Or(p.Unfit, fmt.Sprintf("%s lies near the wall and is not a level layer", z.Name))
			}
		}
		p.note("%s is a level layer", z.Name)
	}
}

// near reports whether the box round a shape meets the ground that the checks count on.
func (p *Pit) near(outline model.Outline) bool {
	back, down := p.reach()
	has := func(test func(model.Point) bool) bool { return slices.ContainsFunc(outline, test) }
	front := max(p.section.Excavation.Width/2, min(back, p.section.Excavation.Width))
	return has(func(c model.Point) bool { return c.Distance < back }) && has(func(c model.Point) bool { return c.Distance > -front }) &&
		has(func(c model.Point) bool { return c.Depth < down })
}

// harm says why it may not be safe to leave out an installed zone, or is empty.
func (p *Pit) harm(soil int) string {
	m := p.section
	z := &m.Zones[soil-len(m.Layers)]
	outline := m.OutlineOf(z)
	var centre model.Point
	for _, c := range outline {
		centre.Distance, centre.Depth = centre.Distance+c.Distance/float64(len(outline)), centre.Depth+c.Depth/float64(len(outline))
	}
	for _, c := range outline {
		// A little way in from each corner, so as to meet each soil that it replaces.
		at := model.Point{Distance: c.Distance + (centre.Distance-c.Distance)/10, Depth: c.Depth + (centre.Depth-c.Depth)/10}
		g := m.Borehole(at.Distance).Geostatic(at.Depth)
		host := m.Soil(g.Layer)
		own := g
		own.BelowTop = 0
		switch strength := shearStrength(&z.Layer, own); {
		case strength > 0 && strength < shearStrength(host, g):
			return fmt.Sprintf("%s is weaker than the soil that it replaces", z.Name)
		case at.Distance < 0 && z.UnitWeight < 0.8*host.UnitWeight, at.Distance > 0 && z.UnitWeight > 1.25*host.UnitWeight:
			return fmt.Sprintf("%s differs much in weight from the soil that it replaces", z.Name)
		case g.Pore > 0 && m.Tight(soil) != m.Tight(g.Layer):
			return fmt.Sprintf("%s changes the water's path", z.Name)
		}
	}
	return ""
}

// shearStrength is rough, and only to rank two soils; 0 if none is given.
func shearStrength(l *model.Layer, g model.Geostatic) float64 {
	if !l.Su.IsZero() {
		return l.Su.At(g)
	}
	return l.Cohesion + max(0, g.EffectiveVertical())*math.Tan(l.Friction*math.Pi/180)
}
