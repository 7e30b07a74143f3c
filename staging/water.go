package staging

import (
	"context"

	"github.com/brace-fem/brace/model"
)

// moveWater gives the soil, the joints and the open water the pressures of the
// present state. It reports whether any changed.
func (s *site) moveWater(ctx context.Context, before model.State) (changed bool, err error) {
	if s.seepage == nil {
		return false, nil
	}
	field, err := s.seepage.next(ctx)
	if err != nil {
		return false, err
	}
	if field != s.water {
		s.water, changed = field, true
		s.setPores(false)
	}
	if s.hasOpenWater(before) || s.hasOpenWater(s.state) {
		s.pressOpenWater()
		changed = changed || before.PitLevel != s.state.PitLevel
	}
	return changed, nil
}

// setPores leaves trapped water as it is, unless it is to drain.
func (s *site) setPores(drain bool) {
	for cell := range s.mesh.Cells {
		if !s.body.Has(cell) {
			continue
		}
		if drain || s.layerOf(cell).Drainage != model.Undrained || s.placed[cell] != nil && s.placed[cell].fresh || s.consolidates(cell) {
			s.system.SetPore(cell, s.water.InCell(cell))
		}
	}
	for _, f := range s.faces {
		f.setPores()
	}
	for _, slab := range s.slabs {
		slab.setPores()
	}
}

// setPores fills any gap beside the wall to the steady pressure.
func (f *face) setPores() {
	for at, j := range f.joints {
		var sides [2][2]float64
		sides[behind], sides[front] = f.water.OnSpan(f.index, at.span-f.stem)
		j.Pore = (2*sides[at.side][at.end] + sides[at.side][1-at.end]) / 3
		j.Pore = max(j.Pore, f.crackWater(at))
	}
}

// crackWater is the pressure in a flooded crack, which is fed from above and
// loses no head on the way down; zero if the joint has none.
func (f *face) crackWater(at joint) float64 {
	if !f.floods(at) {
		return 0
	}
	ground := f.beside(at)
	if f.state.Tables != nil || f.placed[f.cell(at)] != nil {
		return f.outsideWater(f.index, ground.Depth)
	}
	return ground.Pore
}
