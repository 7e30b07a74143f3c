package material

import (
	"math"

	"github.com/brace-fem/brace/model"
)

// brickCount is the number of steps by which the stiffness falls from G0 to Gur.
const brickCount = 5

// bricks give small-strain stiffness and its recovery, after Cudny and Truty
// (2020). Each is dragged through deviatoric strain space on a string, and
// stiffens the soil for as long as its string is slack. This obeys Masing's
// rules with no test for a reversal.
type bricks struct {
	length  [brickCount]float64 // of each string, as shear strain, shortest first
	weight  float64             // stiffness that each adds, as a multiple of Gur
	g0Ratio float64             // G0/Gur
	// enhancement multiplies both hardening rates, by the number of strings that have ever been taut.
	enhancement [brickCount + 1]float64
}

// newBricks cuts the tangent G0/(1 + a·γ/γ0.7)² into equal steps, each at the
// strain of its mid-height (H9), and sets the enhancement of hardening (H10).
func newBricks(l *model.Layer, g0Ratio float64) *bricks {
	a := 0.385
	switch l.SmallStrainCurve {
	case model.BrickCurve:
		a = 3.0 / 7
	case model.DoubledCurve:
		a /= 2
	}
	b := &bricks{weight: (g0Ratio - 1) / brickCount, g0Ratio: g0Ratio}
	for i := range b.length {
		tangent := g0Ratio - b.weight*(float64(i)+0.5)
		b.length[i] = l.Gamma07 / a * (math.Sqrt(g0Ratio/tangent) - 1)
	}
	// Far short of this the plastic strain is already lost in rounding.
	const mostEnhancement = 1e6
	for taut := range b.enhancement {
		gm := 1 + b.weight*float64(brickCount-taut)
		b.enhancement[taut] = min(mostEnhancement, math.Pow(gm, 1+l.Eur/(2*l.E50)))
	}
	return b
}

// deviator is a deviatoric strain, in coordinates whose length is γ = √(1.5·e:e) (H8).
type deviator [3]float64

const halfRoot3 = 0.8660254037844386

func deviatorOf(e *Vector) deviator {
	return deviator{halfRoot3 * (e[0] - e[1]), halfRoot3 * e[3], e[2] - (e[0]+e[1])/2}
}

func (d *deviator) dot(other *deviator) float64 {
	return d[0]*other[0] + d[1]*other[1] + d[2]*other[2]
}

// strings hold the strain of the soil relative to each brick.
type strings [brickCount]deviator

// storedStrings are the strings of a state. Single precision keeps a state
// small, and only shifts the strain at which a string comes taut.
type storedStrings [brickCount][3]float32

func (s *strings) load(from *storedStrings) {
	for i := range s {
		s[i][0], s[i][1], s[i][2] = float64(from[i][0]), float64(from[i][1]), float64(from[i][2])
	}
}

func (s *strings) store(to *storedStrings) {
	const in = 1 - 7e-8 // rounding must not leave a string long, to spring back
	for i := range s {
		to[i][0], to[i][1], to[i][2] = float32(in*s[i][0]), float32(in*s[i][1]), float32(in*s[i][2])
	}
}

// untilTaut returns the share of a step that passes before string i is taut,
// or limit if that comes first.
func (b *bricks) untilTaut(s *strings, i int, step *deviator, limit float64) float64 {
	slack := s[i]
	room := max(0, b.length[i]*b.length[i]-slack.dot(&slack))
	size, outward := step.dot(step), slack.dot(step)
	if limit*(limit*size+2*outward) <= room {
		return limit
	}
	return min(limit, (math.Sqrt(outward*outward+size*room)-outward)/size)
}

// pull moves the strings through a share of a strain e, whose deviator is shear. It sets equivalent to the
// strain that gives, at Gur, the stress of the soil and the bricks together, and
// returns the step's modulus over Gur, which is g0Ratio if no brick moved.
func (b *bricks) pull(s *strings, e *Vector, shear *deviator, share float64, equivalent *Vector) (ratio float64) {
	x, y, z := share*shear[0], share*shear[1], share*shear[2]
	var dragX, dragY, dragZ, dragged float64
	for i := range s {
		t := &s[i]
		tx, ty, tz, length := t[0]+x, t[1]+y, t[2]+z, b.length[i]
		if squared := tx*tx + ty*ty + tz*tz; squared > length*length {
			size := math.Sqrt(squared)
			excess := (size - length) / size
			dx, dy, dz := excess*tx, excess*ty, excess*tz
			tx, ty, tz = tx-dx, ty-dy, tz-dz
			dragX, dragY, dragZ, dragged = dragX+dx, dragY+dy, dragZ+dz, dragged+(size-length)
		}
		t[0], t[1], t[2] = tx, ty, tz
	}
	stiff := share * b.g0Ratio
	equivalent[0], equivalent[1], equivalent[2], equivalent[3] = stiff*e[0], stiff*e[1], stiff*e[2], stiff*e[3]
	if dragged == 0 {
		return b.g0Ratio
	}
	// Poisson's ratio is constant, so a brick takes the same share of the change
	// of volume as it does of the shear. In plane strain the shear is at least half
	// that change; for other steps the bound keeps the share continuous.
	volume := share * (e[0] + e[1] + e[2])
	travel := math.Sqrt(x*x + y*y + z*z)
	if least := math.Abs(volume) / 2; travel < least {
		travel = least
	}
	lost := b.weight * brickCount
	if dragged < brickCount*travel {
		lost = b.weight * dragged / travel
	}
	mean, difference := (volume*lost-b.weight*dragZ)*(1.0/3), b.weight*dragX*(0.5/halfRoot3)
	equivalent[0] -= mean + difference
	equivalent[1] -= mean - difference
	equivalent[2] -= mean + b.weight*dragZ
	equivalent[3] -= b.weight * dragY * (1 / halfRoot3)
	return b.g0Ratio - lost
}
