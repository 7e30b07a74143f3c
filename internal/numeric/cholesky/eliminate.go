package cholesky

import (
	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/internal/numeric/kernel"
	"github.com/brace-fem/brace/internal/numeric/parallel"
)

// workspace is one worker's scratch, and the front that it is eliminating.
type workspace struct {
	factor *Factor
	stacks [2][]float64
	vector []float64

	front *front
	panel kernel.Panel
	// lower is where its factor goes: to its place, or to wide if it is to be narrowed.
	lower, wide []float64
	// The panel is worked on in blocks of so many strips, which stay in the cache.
	// Rounding depends on the blocks, so they follow from the front's shape alone.
	block                int
	borderJob, updateJob func(worker, i int)
}

const (
	blockTiles = 256
	// A smaller border, in tiles, is done before it could be shared out.
	leastSharedBorder = 300
)

func newWorkspace(f *Factor, panelSize, strips int, stackSizes [2]int) *workspace {
	w := &workspace{
		factor: f,
		stacks: [2][]float64{aligned[float64](stackSizes[0]), aligned[float64](stackSizes[1])},
		vector: aligned[float64](kernel.Side * strips),
		panel:  kernel.Panel{Data: aligned[float64](panelSize)},
	}
	if f.narrow != nil {
		w.wide = aligned[float64](panelSize)
	}
	w.borderJob = func(_, i int) {
		first := w.panel.Width + i*w.block
		w.factorStrips(first, min(first+w.block, w.panel.Strips))
	}
	// The lowest strips of an update are the longest, so they go first.
	w.updateJob = func(_, i int) {
		end := w.panel.Strips - w.panel.Width - i*w.block
		w.updateStrips(max(0, end-w.block), end)
	}
	return w
}

// eliminate makes a front's factor and update. A failed pivot does not stop it,
// so what is stored always follows from the values alone.
func (w *workspace) eliminate(fr *front, weakest *Pivot) {
	shape := fr.panel()
	width, border := shape.Width, shape.Strips-shape.Width
	w.front, w.panel.Width, w.panel.Strips = fr, width, shape.Strips
	w.block = 6 * max(2, blockTiles/(6*width+1)) // the kernels take three or six strips at a time
	if w.lower = w.wide; w.wide == nil {
		w.lower = w.factor.lower[fr.lower:]
	}
	w.assemble()
	if shape.Strips <= w.block {
		w.factorStrips(0, shape.Strips)
		w.updateStrips(0, border)
	} else {
		for first := 0; first < width; first += w.block {
			w.factorStrips(first, min(first+w.block, width))
		}
		blocks := (border + w.block - 1) / w.block
		parallel.For(w.hands(), blocks, w.borderJob)
		parallel.For(w.hands(), blocks, w.updateJob)
	}
	if w.wide != nil {
		kernel.Narrow(w.factor.narrow[fr.lower:], w.wide[:kernel.FactorSize(width, shape.Strips)])
	}
	w.notePivots(weakest)
}

func (w *workspace) hands() int {
	if w.panel.Width*(w.panel.Strips-w.panel.Width) < leastSharedBorder {
		return 1
	}
	return w.factor.hands()
}

// assemble puts the matrix's own entries in the panel, and pads it with identity.
func (w *workspace) assemble() {
	f, fr, p := w.factor, w.front, &w.panel
	data, values := p.Data[:p.Index(kernel.Side*p.Strips, 0)], f.values[fr.entry:fr.entryEnd]
	clear(data)
	sign := fr.sign()
	for e, target := range f.target[fr.entry:fr.entryEnd] {
		data[target] = sign * values[e]
	}
	for i := int(fr.pivots); i < kernel.Side*p.Width; i++ {
		data[p.Index(i, i)] = 1
	}
}

func (w *workspace) factorStrips(first, end int) {
	for _, c := range w.front.children() {
		if child := &w.factor.fronts[c]; !child.idle {
			child.extension.AddToPanel(&w.panel, w.updateOf(child), first, end)
		}
	}
	w.panel.Eliminate(w.lower, first, end)
}

// updateStrips adds the children last, which saves clearing the update first.
func (w *workspace) updateStrips(first, end int) {
	u := w.updateOf(w.front)
	w.panel.Update(u, int(w.front.pivots), first, end)
	for _, c := range w.front.children() {
		if child := &w.factor.fronts[c]; !child.idle {
			child.extension.AddToUpdate(&w.panel, u, w.updateOf(child), first, end)
		}
	}
	if w.front.flips {
		floats.Scale(-1, u[kernel.TriangleSize(first):kernel.TriangleSize(end)])
	}
}

func (w *workspace) updateOf(fr *front) []float64 {
	if fr.home == stored {
		return w.factor.updates[fr.update:]
	}
	return w.stacks[fr.home][fr.update:]
}

// notePivots lowers weakest to the front's weakest pivot. A failure stands, since
// what follows one means nothing.
func (w *workspace) notePivots(weakest *Pivot) {
	for i, diagonal := range w.factor.diagonal(w.front) {
		reciprocal := w.panel.Data[w.panel.Index(i, i)]
		loss := reciprocal * diagonal * reciprocal * w.front.sign()
		if weakest.Share == 0 || loss > 0 && loss*weakest.Share <= 1 {
			continue
		}
		*weakest = Pivot{Unknown: int(w.factor.order[int(w.front.first)+i])}
		if loss > 0 {
			weakest.Share = 1 / loss
		}
	}
}
