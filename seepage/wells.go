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
		if n.given(l.points[i]) {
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
	pump := l.points[bottom]
	foot := &n.points[pump]
	if w.Rate < 0 || n.given(pump) {
		foot.supply += max(0, -w.Rate)
		return
	}
	foot.demand += w.Rate
	foot.owner, n.states[pump] = by, wet
	if l.InPit && n.sealed() {
		n.states[pump], n.head[pump] = seeping, 0
	}
}
