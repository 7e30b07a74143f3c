package material

import (
	"math"

	"github.com/brace-fem/brace/model"
)

// water is the part that pore pressure plays in a law.
type water struct {
	bulk    float64 // stiffness of trapped water; 0 unless undrained
	least   float64 // pressure at which trapped water cavitates
	carries float64 // 1 if a change of pore pressure changes total stress, else 0
	weakens float64 // 1 if strength depends on effective stress, else 0
}

func newWater(layer *model.Layer, drainage model.Drainage, skeleton moduli) water {
	switch drainage {
	case model.Drained:
		return water{carries: 1, weakens: 1}
	case model.Undrained:
		// Water must also dwarf a skeleton that is itself nearly incompressible.
		const poisson, leastRatio = 0.499, 30
		whole := 2 * skeleton.shear * (1 + poisson) / (3 * (1 - 2*poisson))
		w := water{bulk: max(whole-skeleton.bulk(), leastRatio*skeleton.bulk()), least: math.Inf(-1), carries: 1, weakens: 1}
		if layer.Cavitation != nil && !layer.Model.IsLinear() {
			w.least = -*layer.Cavitation
		}
		return w
	}
	return water{}
}

// respond sets next's pore pressure after a change of volume, while the ground
// water's moves to ground. Swelling beyond cavitation opens a cavity, which must
// close before the pressure rises again.
func (w *water) respond(old *State, volume, ground float64, next *State) {
	next.Pore, next.cavity = ground, 0
	if w.bulk == 0 {
		return
	}
	next.Pore = old.Pore - w.bulk*(volume+float64(old.cavity))
	if next.Pore < w.least {
		next.Pore, next.cavity = w.least, float32((w.least-next.Pore)/w.bulk)
	}
}

// bulkAt returns the stiffness that the water adds to the tangent at a state.
func (w *water) bulkAt(s *State) float64 {
	if s.cavitated() {
		return 0
	}
	return w.bulk
}

func (s *State) cavitated() bool { return s.cavity > 0 }
