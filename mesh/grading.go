package mesh

import (
	"math"
	"slices"
)

// A graded mesh is finest where the error is made: along the walls, and at the corners of
// the last floor and the toes. Sizes are shares of mesh.size, lengths of the pit's depth, and
// rates multiples of mesh.growth's. They were chosen to give no more than the uniform mesh's
// error on seeded pits 0 to 23, 100 to 199 and 2000 to 2035, and the benchmark tries them on others.
//
// Far and deep ground stays elastic, but wide cells there tilt the whole trough of settlement:
// with twice these rates its median error doubles.
var (
	acrossStart, besideWall = 0.5, ramp{0.12, 0.9}
	wedgeRate, farRate      = 0.45, 1.0
	downStart, downRamps    = 0.8, []ramp{{0.15, 1}, {math.Inf(1), 0}}
	belowToeRamps           = []ramp{{math.Inf(1), 1.5}}
)

// spacing sizes the elements along an axis.
type spacing interface {
	// count is the number of elements, not yet rounded, from some origin to x, and position inverts it.
	count(x float64) float64
	position(count float64) float64
	sizeAt(x float64) float64
}

// grading sizes them by their distance from the nearest of some places.
type grading struct {
	size float64 // at those places
	// ramps go away from them, and beyond those go on from the last.
	ramps, beyond []ramp
	places        []float64
	counts        []float64 // of elements, up to each place
}

// ramp is a stretch over which the size grows by some rate times the distance.
type ramp struct{ length, rate float64 }

func (p *plan) grade(places []float64, start float64, ramps, beyond []ramp) *grading {
	scaled := func(ramps []ramp) (all []ramp) {
		for _, r := range ramps {
			all = append(all, ramp{r.length * p.Scale, r.rate * math.Log(p.Model.Mesh.Growth)})
		}
		return all
	}
	slices.Sort(places)
	g := &grading{size: start * p.Model.Mesh.Size, ramps: scaled(ramps), beyond: scaled(beyond), places: places, counts: make([]float64, len(places))}
	for i := 1; i < len(places); i++ {
		half, _ := g.within(g.ramps, (places[i]-places[i-1])/2)
		g.counts[i] = g.counts[i-1] + 2*half
	}
	return g
}

func (p *plan) gradeAcross() *grading {
	var walls []float64
	for _, f := range p.Faces {
		walls = append(walls, f.Distance)
	}
	ramps := []ramp{besideWall, {p.wedgeWidth()/p.Scale - besideWall.length, wedgeRate}, {math.Inf(1), farRate}}
	return p.grade(walls, acrossStart, ramps, ramps)
}

// wedgeWidth is how far behind a wall the ground may slide, from under a toe or round the ends
// of the anchors. Coarse cells there would overstate the factor of safety.
func (p *plan) wedgeWidth() float64 {
	const ofDepth, ofAnchor = 0.75, 1.1
	width := ofDepth * p.Scale
	for _, f := range p.Faces {
		if f.Wall != nil {
			width = max(width, ofDepth*f.Wall.Length)
		}
	}
	for _, a := range p.Model.Anchors {
		width = max(width, ofAnchor*(a.FreeLength+a.BondedLength)*math.Cos(a.Angle*math.Pi/180))
	}
	return width
}

func (p *plan) gradeDown() *grading {
	corners := []float64{p.Model.FinalDepth()}
	for _, f := range p.Faces {
		if f.Wall != nil {
			corners = append(corners, f.Wall.Length)
		}
	}
	return p.grade(corners, downStart, downRamps, belowToeRamps)
}

// from returns the ramps that lead from a place in a sense of x.
func (g *grading) from(place int, sense float64) []ramp {
	if place == len(g.places)-1 && sense > 0 {
		return g.beyond
	}
	return g.ramps
}

// within returns the number of elements within a distance of a place, and their size there.
func (g *grading) within(ramps []ramp, distance float64) (count, size float64) {
	size = g.size
	for _, r := range ramps {
		length := min(distance, r.length)
		count, size, distance = count+r.count(size, length), size+r.rate*length, distance-length
	}
	return count, size
}

func (r ramp) count(size, length float64) float64 {
	if r.rate == 0 {
		return length / size
	}
	return math.Log1p(r.rate*length/size) / r.rate
}

// reach inverts within.
func (g *grading) reach(ramps []ramp, count float64) (distance float64) {
	size := g.size
	for _, r := range ramps {
		whole := r.count(size, r.length)
		switch {
		case count > whole:
			count, size, distance = count-whole, size+r.rate*r.length, distance+r.length
		case r.rate == 0:
			return distance + count*size
		default:
			return distance + size*math.Expm1(r.rate*count)/r.rate
		}
	}
	return distance
}

func (g *grading) count(x float64) float64 {
	i := nearest(g.places, x)
	count, _ := g.within(g.from(i, x-g.places[i]), math.Abs(x-g.places[i]))
	return g.counts[i] + math.Copysign(count, x-g.places[i])
}

func (g *grading) position(count float64) float64 {
	i := nearest(g.counts, count)
	further := count - g.counts[i]
	return g.places[i] + math.Copysign(g.reach(g.from(i, further), math.Abs(further)), further)
}

func (g *grading) sizeAt(x float64) float64 {
	i := nearest(g.places, x)
	_, size := g.within(g.from(i, x-g.places[i]), math.Abs(x-g.places[i]))
	return size
}
