package standin

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/brace-fem/brace/model"
)

// levelStages finds the stand-in's state after each stage, and how far the methods that predict can follow.
func (p *Pit) levelStages() {
	m, level := p.section, p.Level
	standing := slices.Concat(p.hill(), p.buildings())
	level.Struts, level.Anchors = p.props(m.Struts, m.Slabs), p.anchors(m.Anchors)
	level.Stages = slices.Clone(m.Stages)
	floor, lastDig, stop := 0.0, 0, ""
	for number := range len(m.Stages) + 1 {
		state := m.After(number)
		if number > 0 && m.Stages[number-1].Digs() {
			floor, lastDig = max(floor, state.Depth-p.Top), number
			s := &level.Stages[number-1]
			s.Excavate, s.Floor, s.Berm = floor, nil, nil
		}
		s := Stage{State: model.State{
			Depth: floor, Struts: p.props(state.Struts, state.Slabs), Anchors: p.anchors(state.Anchors),
			Surcharges: slices.Concat(standing, p.loads(state.Surcharges)),
		}}
		if m.Water != nil {
			s.PitLevel, s.Table = state.PitLevel-p.Top, min(m.Water.Table, m.Tables(state)[0])-p.Top
			if floor == 0 && state.PitLevel == m.After(0).PitLevel { // nothing is drawn down, whatever the other side's table
				s.PitLevel = level.Water.Table
			}
		}
		if floor > 0 {
			p.omit(&s, state)
		}
		if why := p.beyond(number, s); why != "" && stop == "" {
			p.Through, stop = number-1, why
		}
		p.stages = append(p.stages, s)
	}
	switch {
	case m.Water != nil && level.Water.Table < 0:
		p.rough("there is open water behind the wall")
	case stop != "" && p.Through < lastDig:
		p.rough("the method cannot allow for " + stop)
	case stop != "":
		p.note("only the checks of heave and of the toe go beyond stage %d, as the rest cannot allow for %s", p.Through, stop)
	}
}

// omit notes what a stage of the section has, and the stand-in does not.
func (p *Pit) omit(s *Stage, state model.State) {
	m := p.section
	if least, greatest := m.Surface(state).Range(m.Faces()); greatest-least > 1e-9*m.Height() {
		s.Omits = "the soil left above the deepest floor"
	}
	for _, placed := range state.Placed {
		if placed.Top != nil {
			s.Omits = "the backfill"
			continue
		}
		if z := &m.Zones[placed.Soil-len(m.Layers)]; p.near(m.OutlineOf(z)) {
			s.Unfit = cmp.Or(s.Unfit, p.harm(placed.Soil))
			s.Omits = cmp.Or(s.Omits, "the zone "+z.Name)
			p.leaveOut(s, "the zone "+z.Name)
		}
	}
	if m.Water != nil && m.Tables(state)[0] > m.Water.Table {
		s.Omits = cmp.Or(s.Omits, "the fall of the water table")
	}
	p.leaveOut(s, s.Omits)
}

func (p *Pit) leaveOut(s *Stage, what string) {
	if what != "" && s.Unfit == "" {
		p.note("the checks of heave and of the toe leave out %s, on the safe side", what)
	}
}

// beyond names what a stage brings that the methods which predict movements and loads cannot follow.
func (p *Pit) beyond(number int, s Stage) string {
	if number == 0 {
		return ""
	}
	stage := p.section.Stages[number-1]
	mine := func(name string) bool {
		return slices.ContainsFunc(s.Struts, func(s model.Strut) bool { return s.Name == name }) ||
			slices.ContainsFunc(s.Anchors, func(a model.Anchor) bool { return a.Name == name })
	}
	for _, strut := range s.Struts {
		switch {
		case strut.Foot != nil:
			return fmt.Sprintf("the raker %s, whose foot moves", strut.Name)
		case strut.Depth < 0:
			return strut.Name + ", which is above the ground"
		}
	}
	switch here := stage.Side != model.OppositeSide; {
	case s.Omits != "":
		return s.Omits
	case stage.WaterTable != nil && here:
		return "a water table that moves"
	case stage.Soften != 0 && here:
		return "a wall that softens"
	case mine(stage.Jack):
		return "a support that is stressed again"
	case mine(stage.Warm):
		return "a strut that is warmed"
	case stage.Hold != nil && slices.ContainsFunc(*stage.Hold, mine):
		return "a support that is held at its load"
	}
	return ""
}

// props returns what holds the wall from the pit's side, with each slab as a strut.
func (p *Pit) props(struts []model.Strut, slabs []model.Slab) (props []model.Strut) {
	for _, s := range struts {
		if s.Foot == nil || s.Side != model.OppositeSide {
			s.Depth -= p.Top
			props = append(props, s)
		}
		if s.Foot != nil && s.Side != model.OppositeSide {
			p.note("a raker is a level prop")
		}
	}
	for _, s := range slabs {
		p.note("a slab is a pinned strut with no weight")
		stiffness := s.EA / (p.section.Excavation.Width / 2)
		props = append(props, model.Strut{Name: s.Name, Depth: s.Depth - p.Top, Stiffness: stiffness, Spacing: 1, Tension: new(true)})
	}
	return props
}

func (p *Pit) anchors(all []model.Anchor) (own []model.Anchor) {
	for _, a := range all {
		if a.Side != model.OppositeSide {
			a.Depth -= p.Top
			own = append(own, a)
		}
	}
	return own
}

// loads returns the parts of the surcharges that lie behind the wall.
func (p *Pit) loads(all []model.Surcharge) (behind []model.Surcharge) {
	for _, q := range all {
		if q.From < 0 {
			p.note("loads on the floor are left out")
		}
		if q.Side == model.OppositeSide || q.From < 0 && q.To <= 0 {
			continue
		}
		q.From = max(0, q.From)
		behind = append(behind, q)
	}
	return behind
}

func (p *Pit) buildings() (loads []model.Surcharge) {
	for _, b := range p.section.Buildings {
		if b.Weight > 0 && b.Side != model.OppositeSide {
			p.note("a building's weight is a surcharge")
			loads = append(loads, model.Surcharge{Pressure: b.Weight, From: b.From, To: b.To, Existing: true})
		}
	}
	return loads
}
