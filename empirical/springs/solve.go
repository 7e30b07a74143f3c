package springs

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"
)

// band is the number of entries kept in a row of the tangent, from its diagonal on.
const band = 4

// element is the stiffness of one element, over EI/h³.
var element = [4][4]float64{{12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}}

type workspace struct {
	tangent, unbalanced, step, trial []float64
	limits                           []limit
	above                            []float64
}

func newWorkspace(unknowns int) workspace {
	return workspace{
		tangent:    make([]float64, band*unknowns),
		unbalanced: make([]float64, unknowns),
		step:       make([]float64, unknowns),
		trial:      make([]float64, unknowns),
	}
}

// assemble finds the unbalanced forces and the tangent at a position.
func (b *beam) assemble(position []float64) {
	tangent, unbalanced := b.work.tangent, b.work.unbalanced
	clear(tangent)
	clear(unbalanced)
	for first := 0; first+2 < len(position); first += 2 {
		bending := b.bendings[first/2]
		// Forces from the end rotations against the chord keep their digits when a
		// stiff wall moves far.
		chord := position[first+2] - position[first]
		upper, lower := position[first+1]-chord, position[first+3]-chord
		for i, row := range element {
			unbalanced[first+i] -= bending * (row[1]*upper + row[3]*lower)
			for j := i; j < 4; j++ {
				tangent[band*(first+i)+j-i] += bending * row[j]
			}
		}
	}
	add := func(at *station, force, stiffness float64) {
		for i, shape := range at.shape {
			unbalanced[at.first+i] += force * shape
			for j := i; j < 4; j++ {
				tangent[band*(at.first+i)+j-i] += stiffness * shape * at.shape[j]
			}
		}
	}
	for i := range b.points {
		p := &b.points[i]
		force, stiffness := p.push(p.of(position))
		add(&p.station, force, stiffness)
	}
	for i := range b.props {
		p := &b.props[i]
		force, stiffness := p.hold(p.of(position))
		add(&p.station, -force, stiffness)
	}
	for row := 0; row < len(position); row += 2 {
		tangent[band*row] += b.faint
	}
}

// equilibrate is Newton's method. Every spring's force rises with its movement,
// so the energy is convex and a search along each step makes it converge.
func (b *beam) equilibrate() bool {
	const iterations, tolerance, rounding = 100, 1e-9, 2e-15
	var lapack gonum.Implementation
	w, n, load := &b.work, len(b.position), b.load()
	b.assemble(b.position)
	for range iterations {
		// A rigid support's force is no more exact than the deflection that it multiplies.
		noise := rounding * b.rigid * floats.Norm(b.position, math.Inf(1))
		if floats.Norm(w.unbalanced, math.Inf(1)) <= tolerance*load+min(noise, 1e-4*load) {
			return true
		}
		if !lapack.Dpbtrf(blas.Upper, n, band-1, w.tangent, band) {
			return false
		}
		copy(w.step, w.unbalanced)
		lapack.Dpbtrs(blas.Upper, n, band-1, 1, w.tangent, band, w.step, 1)
		gain := floats.Dot(w.step, w.unbalanced)
		if math.IsNaN(gain) || math.IsInf(gain, 0) || !b.search(gain) {
			return false
		}
	}
	return false
}

// load is the size of the forces on the wall.
func (b *beam) load() float64 {
	sum := 0.0
	for i := range b.points {
		p := &b.points[i]
		sum += (math.Abs(p.behind.rest) + math.Abs(p.front.rest)) * p.length
	}
	for _, p := range b.props {
		sum += math.Abs(p.locked)
	}
	return sum
}

// search moves along the step, the whole way unless that passes far beyond the
// least energy. It leaves the beam assembled where it stops.
func (b *beam) search(gain float64) (found bool) {
	const tries, enough = 60, 0.25
	w := &b.work
	short, long, share := 0.0, 1.0, 1.0
	for range tries {
		floats.AddScaledTo(w.trial, b.position, share, w.step)
		b.assemble(w.trial)
		slope := floats.Dot(w.step, w.unbalanced)
		if slope >= -enough*gain && (share == 1 || slope <= enough*gain) {
			copy(b.position, w.trial)
			return true
		}
		if slope > 0 {
			short = share
		} else {
			long = share
		}
		share = (short + long) / 2
	}
	return false
}
