package seepage

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
)

// measure fills in the discharges of a solved network.
func (s *Solver) measure(site model.State, f *Field) {
	n := s.network
	var inflow, through, pitWells float64
	taken := make([]float64, len(site.Wells))
	for i := range n.points {
		switch p := &n.points[i]; {
		case p.owner == pit:
			inflow += n.leaving(i)
		case p.owner >= 0:
			taken[p.owner] += n.leaving(i)
		}
	}
	for _, wall := range n.faces {
		for i := range wall.toe + 1 {
			through += wall.leak(i) * (n.head[wall.behind.points[i]] - n.head[wall.front.points[i]])
		}
	}
	for i, w := range site.Wells {
		well := s.measureWell(w, taken[i], site, f)
		f.Flow.Wells = append(f.Flow.Wells, well)
		if n.lineOfWell(w).InPit && well.Discharge != nil {
			pitWells += *well.Discharge
		}
	}
	s.setDischarges(f.Flow, inflow, through, inflow+pitWells-through)
	f.Flow.BalanceError = n.balanceError()
}

func (s *Solver) setDischarges(flow *Flow, inflow, through, under float64) {
	if !s.measured {
		return
	}
	flow.Inflow = &inflow
	if slices.ContainsFunc(s.domain.faces, func(f face) bool { return f.wall != nil }) {
		flow.ThroughWall, flow.UnderWall = &through, &under
	}
}

func (s *Solver) measureWell(w model.Well, taken float64, site model.State, f *Field) Well {
	well := Well{Name: w.Name, Level: site.PitLevel}
	l, top, bottom := f.soil.screen(w)
	switch {
	case top > bottom:
		f.Warnings = append(f.Warnings, fmt.Sprintf("the screen of well %s has been dug away, so it does nothing; take it deeper", w.Name))
	case w.Level != nil:
		well.Level = *w.Level
	default:
		well.Level = f.Level(l.points[bottom])
		if w.Rate < 0 || s.network.states[l.points[bottom]] == wet {
			taken = w.Rate
		} else {
			taken = max(0, taken)
			f.Warnings = append(f.Warnings, fmt.Sprintf(
				"well %s runs dry and yields only %.3g of its rate of %.3g %s²/s; take its screen deeper or lower the rate",
				w.Name, taken, w.Rate, s.model.Units.Length))
		}
	}
	if w.Rate < 0 && well.Level < l.Depths[0] {
		f.Warnings = append(f.Warnings, fmt.Sprintf(
			"well %s takes its rate only with its water %.3g %s above the ground; lower the rate, or give it a level",
			w.Name, l.Depths[0]-well.Level, s.model.Units.Length))
	}
	if s.measured {
		well.Discharge = &taken
	}
	return well
}

// leaving is the flow out of the ground at a point.
func (n *network) leaving(i int) float64 {
	switch n.states[i] {
	case held, seeping:
		return n.surplus[i]
	case wet:
		return n.points[i].demand
	}
	return 0
}

// balanceError compares all that enters the ground with all that leaves it.
func (n *network) balanceError() float64 {
	var in, out, noise float64
	for i := range n.points {
		p := &n.points[i]
		flow := n.leaving(i) - p.supply
		in, out = in+max(0, -flow), out+max(0, flow)
		noise += p.down * (p.height + math.Abs(n.head[i]))
	}
	// Water at rest has flows of rounding's size, which need not balance.
	if max(in, out) <= 1e-14*noise {
		return 0
	}
	return math.Abs(in-out) / max(in, out)
}
