package material

import (
	"math"
	"unsafe"

	"github.com/brace-fem/brace/internal/perfect"
)

var _ [perfect.CavityOffset]struct{} = [unsafe.Offsetof(State{}.cavity)]struct{}{}

// hooke is Hooke's law alone. It has a type of its own so that the laws built on linear do not pass for it.
type hooke struct{ linear }

func (h *hooke) Constants() perfect.Constants {
	return h.within(&cone{friction: 1, dilation: 1, strength: math.Inf(1), tension: math.Inf(1)})
}

func (p *plastic) Constants() perfect.Constants { return p.within(&p.cone) }

func (l *linear) within(c *cone) perfect.Constants {
	least := math.Inf(-1)
	if l.water.bulk != 0 {
		least = l.water.least
	}
	return perfect.Constants{
		Lame: l.lame, Shear: l.shear, Water: l.water.bulk, Least: least, Effective: l.water.carries,
		Friction: c.friction, Dilation: c.dilation, Strength: c.strength, Tension: c.tension,
	}
}
