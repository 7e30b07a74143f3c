package hazard

import (
	"math"

	"github.com/brace-fem/brace/model"
)

const waterWeight = 9.81

// Factor returns the least factor of safety of one kind, over the digs of a pit
// made by this package. It is infinite where the check does not apply.
func Factor(m *model.Model, kind Kind) float64 {
	least := math.Inf(1)
	for i, stage := range m.Stages {
		if stage.Excavate == 0 {
			continue
		}
		c := cut{Model: m, State: m.After(i + 1), table: math.Inf(1)}
		if m.Water != nil {
			c.table = m.Water.Table
		}
		for _, q := range m.Surcharges {
			c.surcharge += q.Pressure
		}
		least = min(least, c.factor(kind))
	}
	return least
}

// cut is a pit after one dig. Its surcharge is taken to cover all the ground.
type cut struct {
	*model.Model
	model.State
	table, surcharge float64
}

func (c cut) factor(kind Kind) float64 {
	switch kind {
	case Uplift:
		return c.uplift()
	case Piping:
		return c.piping()
	case Heave:
		return c.heave()
	}
	return c.toe(kind == Crack)
}

func (c cut) layer(depth float64) *model.Layer { return &c.Layers[c.Geostatic(depth).Layer] }
func (c cut) sandy(depth float64) bool         { return c.layer(depth).Friction > 0 }

// cover is the weight of the soil between the floor and a depth.
func (c cut) cover(depth float64) float64 {
	return c.Geostatic(depth).Vertical - c.Geostatic(c.Depth).Vertical
}

// uplift weighs the plug above each sand that lies under clay.
func (c cut) uplift() float64 {
	least := math.Inf(1)
	for i := 1; i < len(c.Layers); i++ {
		if top := c.LayerTop(i); top > max(c.Depth, c.table) && c.Layers[i].Friction > 0 {
			least = min(least, c.cover(top)/(waterWeight*(top-c.table)))
		}
	}
	return least
}

// frontLoss is the head that is lost in front of the wall, or 0 unless sand
// reaches from the floor to the toe. In a wide pit the two faces share the loss
// as the square roots of their lengths.
func (c cut) frontLoss() float64 {
	toe := c.Wall.Length
	if c.table >= c.Depth || !c.sandy(c.Depth) || c.Geostatic(c.Depth).Layer != c.Geostatic(toe).Layer {
		return 0
	}
	front, back := math.Sqrt(toe-c.Depth), math.Sqrt(toe-c.table)
	return (c.Depth - c.table) * front / (front + back)
}

func (c cut) piping() float64 {
	toe := c.Wall.Length
	if c.frontLoss() == 0 {
		return math.Inf(1)
	}
	return (c.cover(toe) - waterWeight*(toe-c.Depth)) / (waterWeight * c.frontLoss())
}

// heave is Terzaghi's, for blocks of every depth in the clay under the floor.
func (c cut) heave() float64 {
	const step = 0.1
	su := func(depth float64) float64 { return c.layer(depth).Su.At(c.Geostatic(depth)) }
	side, below, least := 0.0, 0.0, math.Inf(1)
	for depth := step / 2; depth < c.Depth; depth += step {
		side += su(depth) * step
	}
	for width := step; width < 0.7*c.Excavation.Width && c.Depth+width < c.Thickness() && !c.sandy(c.Depth+width-step/2); width += step {
		below += su(c.Depth+width-step/2) * step
		if driving := (c.Geostatic(c.Depth).Vertical+c.surcharge)*width - side; driving > 0 {
			least = min(least, 5.7*below/driving)
		}
	}
	return least
}

// toe is Rankine's passive moment over the active one: about the toe of a
// cantilever, or about the lowest strut, counting only the wall below it if there
// are several.
func (c cut) toe(flooded bool) float64 {
	const parts = 200
	length, struts := c.Wall.Length, c.State.Struts
	var resisting, driving float64
	for i := range parts {
		depth := length * (float64(i) + 0.5) / parts
		arm := length - depth
		if n := len(struts); n > 0 {
			arm = depth - struts[n-1].Depth
			if n > 1 {
				arm = max(0, arm)
			}
		}
		active, passive := c.pressures(depth, flooded)
		resisting, driving = resisting+passive*arm, driving+active*arm
	}
	if driving <= 0 {
		return math.Inf(1)
	}
	return resisting / driving
}

// pressures returns the active pressure with the net water, and the passive one.
func (c cut) pressures(depth float64, flooded bool) (active, passive float64) {
	g, l, embedded := c.Geostatic(depth), c.layer(depth), depth > c.Depth
	if l.Friction == 0 {
		active = max(0, g.Vertical+c.surcharge-2*l.Su.At(g))
		if flooded {
			active = max(active, g.Pore)
		}
		if embedded {
			passive = c.cover(depth) + 2*l.Su.At(g)
		}
		return active, passive
	}
	behind, front := g.Pore, waterWeight*max(0, depth-max(c.Depth, c.table))
	if loss, toe := c.frontLoss(), c.Wall.Length; loss > 0 {
		behind -= waterWeight * (c.Depth - c.table - loss) * max(0, depth-c.table) / (toe - c.table)
		front += waterWeight * loss * max(0, depth-c.Depth) / (toe - c.Depth)
	} else if embedded && c.Geostatic(c.Depth).Layer < g.Layer {
		front = g.Pore // clay confines it
	}
	sin := math.Sin(l.Friction * math.Pi / 180)
	kp := (1 + sin) / (1 - sin)
	if embedded {
		passive = kp * max(0, c.cover(depth)-front)
	}
	return (g.Vertical+c.surcharge-behind)/kp + behind - front, passive
}
