package material

import (
	"math"

	"github.com/brace-fem/brace/internal/abreast"
)

// What the tests of the yield surfaces need to see.

func PlasticShear(s *State) float64 { return s.history[plasticShear] }
func CapPressure(s *State) float64  { return s.history[capPressure] }

func (s *Soil) CapAspect() float64  { return 1 / math.Sqrt(s.hardening.capShape) }
func (s *Soil) CapModulus() float64 { return s.hardening.capModulus }

// The two forms of a Hardening Soil law.

var HasVector = hasVector

func Lane(law Law, old, next *State, step *abreast.Step[float64], answer *abreast.Answer[float64]) {
	switch h := law.(type) {
	case *hardeningLaw:
		h.lane(&suConstants[float64]{h.cone.strength, h.qaIntercept, 0}, old, next, step, answer)
	case *weakenedHardening:
		h.weakLane(&suConstants[float64]{h.cone.strength, h.qaIntercept, h.weakCone.strength}, old, next, step, answer)
	}
}
