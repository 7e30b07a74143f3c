package material

import "math"

// What the tests of the yield surfaces need to see.

func PlasticShear(s *State) float64 { return s.history[plasticShear] }
func CapPressure(s *State) float64  { return s.history[capPressure] }

func (s *Soil) CapAspect() float64  { return 1 / math.Sqrt(s.hardening.capShape) }
func (s *Soil) CapModulus() float64 { return s.hardening.capModulus }
