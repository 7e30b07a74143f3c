// Package standin gives the hand methods half of a symmetric pit in level layers,
// in place of a section's first side. It says what it has changed, and where no
// such pit is fair.
package standin

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/brace-fem/brace/model"
)

// Pit is the stand-in. A plain model is its own.
type Pit struct {
	// Level is resolved, and counts its depths from the ground at the wall. Its stages
	// say only what kind of thing happens in each; After gives the state.
	Level *model.Model
	// Top is the depth of that ground in the section.
	Top float64
	// Unfit says why no hand method applies.
	Unfit string
	// Rough says why only the checks of safety do, which may err on the safe side.
	Rough string
	// Unseen names a way of failing that those checks know nothing of.
	Unseen string
	// Through counts the stages that the other methods can follow.
	Through int
	// Notes says how the stand-in differs from the section.
	Notes []string

	section *model.Model
	stages  []Stage // from the initial state on; nil for a plain model
}

// Stage is the stand-in after one stage.
type Stage struct {
	model.State
	// Table is the depth of the water table, or of the initial one if that is higher.
	Table float64
	// Omits names something that helps the pit and is left out. A factor of safety is then only a lower bound.
	Omits string
	// Unfit says why there is no check at this stage.
	Unfit string
}

// Of returns the stand-in for a model that has passed its Check.
func Of(m *model.Model) *Pit {
	m = m.Resolved()
	p := &Pit{Level: m, Through: len(m.Stages), section: m}
	if m.Plain() {
		return p
	}
	p.levelGround()
	if !m.HasPit() {
		p.Unfit = "it is a slope with no pit, and the hand methods are for cuts"
		return p
	}
	p.levelWall()
	p.levelStages()
	if m.FinalDepth() > 0 || slices.ContainsFunc(m.Stages, model.Stage.Digs) {
		p.judgeGround()
		p.judgeSway()
	}
	if p.Unfit != "" {
		p.Notes = nil
	}
	return p
}

// After returns the stand-in after its first count stages.
func (p *Pit) After(count int) Stage {
	if p.stages != nil {
		return p.stages[max(0, min(count, len(p.stages)-1))]
	}
	s := Stage{State: p.Level.After(count)}
	if w := p.Level.Water; w != nil {
		s.Table = w.Table
	}
	return s
}

func (p *Pit) note(format string, values ...any) {
	if note := fmt.Sprintf(format, values...); !slices.Contains(p.Notes, note) {
		p.Notes = append(p.Notes, note)
	}
}

func (p *Pit) rough(reason string) { p.Rough = cmp.Or(p.Rough, reason) }

// levelWall gives a wall in sections the least stiffness that it has above the
// floor. The sections stay, for a method that can use them.
func (p *Pit) levelWall() {
	given := p.section.Wall
	if given == nil {
		return
	}
	w := *given
	w.Length -= p.Top
	p.Level.Wall = &w
	if given.Sections == nil || len(*given.Sections) == 0 {
		return
	}
	sections := []model.WallSection{{From: -w.Length, EI: given.EI}}
	for _, s := range *given.Sections {
		if s.From < p.section.FinalDepth() {
			w.EI = min(w.EI, cmp.Or(s.EI, w.EI))
		}
		s.From -= p.Top
		sections = append(sections, s)
	}
	w.Sections = &sections
	if w.EI < given.EI {
		p.note("but for the springs, the wall has the least ei of its sections above the floor")
	}
}

// judgeSway finds whether the props carry one side's thrust across to the other.
func (p *Pit) judgeSway() {
	const unlike = 0.25 // of the higher side
	m := p.section
	if m.Opposite == nil {
		return
	}
	p.note("each side is taken as half of a symmetric pit, which cannot sway")
	if len(m.Slabs) == 0 && !slices.ContainsFunc(m.Struts, func(s model.Strut) bool { return s.Foot == nil }) {
		return
	}
	far := -m.Excavation.Width
	gap := p.Top - m.Ground.Before(far)
	gap = max(gap, -gap)
	for i := 0; m.Water != nil && i <= len(m.Stages); i++ {
		tables, floor := m.Tables(m.After(i)), m.FinalDepth()
		gap = max(gap, min(floor, max(tables[0], tables[1]))-min(tables[0], tables[1]))
	}
	if gap > unlike*m.Height() {
		p.rough("the ground or the water differs between the sides by over a quarter of the cut's height, so the pit sways")
		p.Unseen = cmp.Or(p.Unseen, "sway")
	}
}
