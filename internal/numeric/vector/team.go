package vector

import "github.com/brace-fem/brace/internal/numeric/parallel"

// leastShare is the shortest part of a vector that is worth handing to another thread.
const leastShare = 4 * chunk

// Team shares sums among threads. They are those of this package's functions to the
// last bit, since no one number's sum is divided. A Team makes one sum at a time.
type Team struct {
	workers, parts int
	// The operands are kept here, and the methods bound once, so that a sum allocates nothing.
	x, numbers           []float64
	terms                [][]float64
	sum, y               []float64
	scale                float64
	dot, combine, scaled func(worker, part int)
}

// NewTeam returns one of at most some threads.
func NewTeam(workers int) *Team {
	t := &Team{workers: max(1, workers)}
	t.dot, t.combine, t.scaled = t.dotsPart, t.combinePart, t.addScaledPart
	return t
}

// share runs a task on each part of a vector.
func (t *Team) share(length int, task func(worker, part int)) {
	t.parts = max(1, min(t.workers, length/leastShare))
	parallel.For(t.parts, t.parts, task)
}

// span returns a part of the sum. Parts meet between chunks, where the assembly's groups do.
func (t *Team) span(part int) (first, end int) {
	chunks := (len(t.sum) + chunk - 1) / chunk
	return chunks * part / t.parts * chunk, min(chunks*(part+1)/t.parts*chunk, len(t.sum))
}

// AddScaledTo is the function of that name.
func (t *Team) AddScaledTo(sum, y []float64, scale float64, x []float64) {
	t.sum, t.y, t.scale, t.x = sum, y, scale, x
	t.share(len(sum), t.scaled)
}

func (t *Team) addScaledPart(_, part int) {
	first, end := t.span(part)
	AddScaledTo(t.sum[first:end], t.y[first:], t.scale, t.x[first:])
}

// Combine is the function of that name.
func (t *Team) Combine(sum, weights []float64, terms ...[]float64) {
	t.sum, t.numbers, t.terms = sum, append(t.numbers[:0], weights...), append(t.terms[:0], terms...)
	t.share(len(sum), t.combine)
}

func (t *Team) combinePart(_, part int) {
	first, end := t.span(part)
	combineFrom(first, t.sum[:end], t.numbers, t.terms)
}

// Dots is the function of that name. Each thread takes some of the others.
func (t *Team) Dots(products, x []float64, others [][]float64) {
	t.sum, t.x, t.terms = products, x, append(t.terms[:0], others...)
	t.share(min(len(x), len(others)*leastShare), t.dot)
}

func (t *Team) dotsPart(_, part int) {
	first, end := len(t.terms)*part/t.parts, len(t.terms)*(part+1)/t.parts
	Dots(t.sum[first:end], t.x, t.terms[first:end])
}
