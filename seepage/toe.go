package seepage

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// toeConductance returns the conductance between the two halves of the toe.
//
// The gradient has no limit at a toe, and linear elements that share one point
// there pass too much water: a few per cent in uniform soil, but many times too
// much where the toe just reaches a tight layer. So the toe is given the
// resistance with which a patch of elements spends the same energy on the exact
// flow round a toe as the soil does. Flow that does not cross the wall's line never meets it.
func (s soil) toeConductance(f *face) float64 {
	stretch := func(l *line, span int) quadrant {
		k := s.permeability(l.Cells[span])
		width, _ := s.Size(l.Cells[span])
		return quadrant{math.Sqrt(k.Horizontal * k.Vertical), l.Span(span) / width * math.Sqrt(k.Horizontal/k.Vertical)}
	}
	resistance := 0.0
	for _, side := range [2]*line{f.front, f.behind} {
		resistance += newToeFlow(stretch(side, f.toe-1), stretch(side, f.toe)).resistance()
	}
	return 1 / resistance
}

// quadrant is the soil above or below the toe, stretched to be isotropic, with
// cells of unit width.
type quadrant struct{ permeability, height float64 }

// across and down are a cell's conductances along each of its sides.
func (q quadrant) across() float64 { return q.permeability * q.height / 2 }
func (q quadrant) down() float64   { return q.permeability / q.height / 2 }

// toeFlow is the exact flow on one side of a toe. The head is zero on the line
// below the toe, and grows as a power of the distance from it.
type toeFlow struct {
	above, below quadrant
	power        float64
}

func newToeFlow(above, below quadrant) toeFlow {
	// Head and flow must match along the boundary between the two soils.
	return toeFlow{above, below, 2 / math.Pi * math.Atan(math.Sqrt(below.permeability/above.permeability))}
}

// at returns the head and the stream function, x cells from the wall and y cells below the toe.
func (t toeFlow) at(x, y float64) (head, stream float64) {
	sin, cos := math.Sincos(t.power * math.Pi / 2)
	if y < 0 {
		w := cmplx.Pow(complex(-y*t.above.height, x), complex(t.power, 0))
		return real(w) / cos, t.above.permeability * imag(w) / cos
	}
	w := cmplx.Pow(complex(y*t.below.height, x), complex(t.power, 0))
	return imag(w) / sin, t.below.permeability * real(w) / sin
}

// patch is a block of cells round the toe, about square once stretched.
type patch struct{ columns, above, below int }

func (t toeFlow) patch() patch {
	const least, most = 6, 48
	reach := least * max(1, t.above.height, t.below.height)
	cells := func(size float64) int { return int(min(most, math.Ceil(reach/size))) }
	return patch{cells(1), cells(t.above.height), cells(t.below.height)}
}

// energy is that of the exact flow in a patch: head times inflow, round its edge.
func (t toeFlow) energy(p patch) (energy float64) {
	const steps = 48
	x, top, bottom := float64(p.columns), -float64(p.above), float64(p.below)
	path := [][2]float64{{0, top}, {x, top}, {x, 0}, {x, bottom}, {0, bottom}}
	for i, to := range path[1:] {
		from := path[i]
		along := func(step float64) (head, stream float64) {
			return t.at(from[0]+(to[0]-from[0])*step/steps, from[1]+(to[1]-from[1])*step/steps)
		}
		_, before := along(0)
		for step := range steps {
			head, _ := along(float64(step) + 0.5)
			_, after := along(float64(step) + 1)
			energy += head * (after - before)
			before = after
		}
	}
	return energy
}

// patchLink is a conductance between two points of a patch, numbered down its columns.
type patchLink struct {
	from, to    int
	conductance float64
}

func (t toeFlow) links(p patch) []patchLink {
	rows := p.above + p.below + 1
	links := make([]patchLink, 0, 4*p.columns*rows)
	for x := range p.columns {
		for y := range rows - 1 {
			q, i := t.below, x*rows+y
			if y < p.above {
				q = t.above
			}
			links = append(links, patchLink{i, i + rows, q.across()}, patchLink{i + 1, i + rows + 1, q.across()},
				patchLink{i, i + 1, q.down()}, patchLink{i + rows, i + rows + 1, q.down()})
		}
	}
	return links
}

// respond solves a patch with the exact heads round its edge and its toe free.
// It returns the energy, the head at the toe, and the resistance of the patch from there.
func (t toeFlow) respond(p patch) (energy, head, resistance float64, ok bool) {
	rows := p.above + p.below + 1
	count, toe := (p.columns+1)*rows, p.above
	matrix, heads, given := mat.NewSymBandDense(count, rows, nil), make([]float64, count), make([]bool, count)
	add := func(i, j int, value float64) { matrix.SetSymBand(i, j, matrix.At(i, j)+value) }
	for i := range count {
		if x, y := i/rows, i%rows-p.above; x == p.columns || y == -p.above || y == p.below || x == 0 && y > 0 {
			heads[i], _ = t.at(float64(x), float64(y))
			given[i] = true
			add(i, i, 1)
		}
	}
	links := t.links(p)
	for _, l := range links {
		for _, ends := range [2][2]int{{l.from, l.to}, {l.to, l.from}} {
			if i, j := ends[0], ends[1]; !given[i] {
				add(i, i, l.conductance)
				if given[j] {
					heads[i] += l.conductance * heads[j]
				} else if i < j {
					add(i, j, -l.conductance)
				}
			}
		}
	}
	factor, ok := lapack64.Pbtrf(matrix.RawSymBand())
	if !ok {
		return 0, 0, 0, false
	}
	unit := make([]float64, count)
	unit[toe] = 1
	for _, x := range [][]float64{heads, unit} {
		lapack64.Pbtrs(factor, blas64.General{Rows: count, Cols: 1, Stride: 1, Data: x})
	}
	for _, l := range links {
		drop := heads[l.from] - heads[l.to]
		energy += l.conductance * drop * drop
	}
	return energy, heads[toe], unit[toe], true
}

// resistance is that from the toe to the line of zero head which makes up the
// energy that a patch with a free toe lacks.
func (t toeFlow) resistance() float64 {
	// Outside these bounds the toe is as good as whole, or as good as cut.
	least := 1e-3 / (t.above.across() + t.below.across() + t.above.down() + t.below.down())
	most := 1e3 / min(t.below.across(), t.below.down())
	p := t.patch()
	energy, head, own, ok := t.respond(p)
	if !ok {
		return least
	}
	lacking := t.energy(p) - energy
	if !(lacking > 0) {
		return most
	}
	return min(most, max(least, head*head/lacking-own))
}
