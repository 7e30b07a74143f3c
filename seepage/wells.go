package seepage

import "github.com/brace-fem/brace/model"

// boreRatio is the conductance along a well's screen over that of the soil round
// it: enough to level the water in the well within a thousandth of its drawdown.
const boreRatio = 1e4

func (d *domain) lineOfWell(w model.Well) *line {
	return d.lineOf(d.VerticalAt(d.section.Model.Place(w.Side, w.Distance)))
}

// screen returns the line of a well and the places on it of the ends of what is
// left of its screen. If it is all dug away, top is below bottom.
func (s soil) screen(w model.Well) (l *line, top, bottom int) {
	l = s.lineOfWell(w)
	top, bottom = l.Nearest(w.Top), l.Nearest(w.Bottom)
	if l.InPit {
		top = max(top, s.top(l)+1)
	}
	return l, top, bottom
}

// boundWell holds a well's level, or pumps from the foot of its screen.
func (n *network) boundWell(w model.Well, by owner) {
	l, top, bottom := n.screen(w)
	if top > bottom {
		return
	}
	if w.Level != nil {
		for i := top; i <= bottom; i++ {
			n.expose(l.points[i], *w.Level, by)
		}
		return
	}
	// The bore must not join the pump to a point whose head is given.
	for i := top; i < bottom; i++ {
		if p := &n.points[l.points[i]]; p.state == held || p.outlet {
			top = i + 1
		}
	}
	bore := 0.0
	for i := top; i < bottom; i++ {
		k := n.permeability(l.Cells[i])
		bore = max(bore, boreRatio*k.Horizontal, boreRatio*k.Vertical)
	}
	for i := top; i < bottom; i++ {
		n.points[l.points[i]].down += bore
	}
	foot := &n.points[l.points[bottom]]
	if w.Rate < 0 || foot.state == held || foot.outlet {
		foot.supply += max(0, -w.Rate)
		return
	}
	foot.demand += w.Rate
	foot.owner, foot.state = by, wet
	if l.InPit && n.sealed() {
		foot.state, n.head[l.points[bottom]] = seeping, 0
	}
}
