package clayex

import (
	"github.com/brace-fem/brace/empirical/internal/curve"
	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// toe is the wall below the floor.
type toe struct {
	Embedment
	held bool // the ground takes half of the last span
	// Where it is not held: the ground's net push on it, and the moment of that
	// about the lowest support.
	push, moment float64
}

// embed finds the depth at which the net passive resistance below the floor
// equals half the last span under the diagram's full ordinate.
func (w works) embed(lowest float64) toe {
	floor := w.state.Depth
	if w.Base()-floor <= w.Slack || w.Kind(w.Geostatic(floor+2*w.Slack).Layer) != ground.Clay {
		return toe{
			Embedment: Embedment{Reason: "the method is for a toe in clay; the springs give a critical depth in any ground"},
			held:      w.Wall.Length > floor+w.Slack,
		}
	}
	// Resistance is sought no deeper than the cut is deep, nor in ground of no stated strength.
	deepest := min(w.Base(), 2*floor)
	for i := range w.Layers {
		if top, _ := w.Extent(i); w.Kind(i) == ground.Unknown && top > floor {
			deepest = min(deepest, top)
		}
	}
	reaction := w.diagram.Between(0, floor, 1).Peak * (floor - lowest) / 2
	resistance := w.resistance(deepest)
	const steps, halvings = 50, 30
	depth, found := curve.FirstTrue(floor, deepest, steps, halvings, func(depth float64) bool {
		return resistance.to(depth) >= reaction && resistance.to(depth) > 0
	})
	if found {
		return toe{Embedment: Embedment{Depth: new(depth - floor)}, held: true}
	}
	// The paper's rule for soft clay: a fifth of the depth, as a cantilever.
	depth = min(1.2*floor, deepest)
	t := toe{Embedment: Embedment{Depth: new(depth - floor), Cantilever: true,
		Reason: "the clay cannot hold the toe, so the wall is a cantilever below its lowest support"}}
	t.push = max(0, -resistance.to(depth))
	t.moment = t.push * ((floor+depth)/2 - lowest)
	return t
}

// resistance is the net passive pressure below the floor, per unit length of
// wall, as pieces over which it is straight.
type resistance []struct{ top, bottom, middle, gradient float64 }

func (w works) resistance(deepest float64) resistance {
	floor := w.state.Depth
	piles, start := w.Design.SoldierPiles, floor
	if piles != nil {
		start += 1.5 * piles.Width
	}
	net := func(g model.Geostatic) float64 {
		behind, front := w.Faces(w.state, g, w.Layers[g.Layer].K0At(g))
		switch {
		case piles == nil:
			return front.Passive - behind.Active
		case g.Depth < start:
			return -behind.Active
		}
		// Broms's 9 su on the pile's width, against the active pressure on the whole spacing.
		return 9*w.Su(g)*piles.Width/piles.Spacing - behind.Active
	}
	const parts = 8
	extra := []float64{start}
	for i := range parts {
		extra = append(extra, floor+(deepest-floor)*float64(i)/parts)
	}
	depths := w.Pieces(floor, deepest, extra...)
	r := make(resistance, len(depths)-1)
	for i := range r {
		middle, offset := (depths[i]+depths[i+1])/2, ground.GaussOffset*(depths[i+1]-depths[i])
		upper, lower := net(w.Geostatic(middle-offset)), net(w.Geostatic(middle+offset))
		r[i].top, r[i].bottom, r[i].middle, r[i].gradient = depths[i], depths[i+1], (upper+lower)/2, (lower-upper)/(2*offset)
	}
	return r
}

// to sums the resistance from the floor to a depth.
func (r resistance) to(depth float64) float64 {
	sum := 0.0
	for _, piece := range r {
		if end := min(depth, piece.bottom); end > piece.top {
			sum += (piece.middle + piece.gradient*(end-piece.bottom)/2) * (end - piece.top)
		}
	}
	return sum
}
