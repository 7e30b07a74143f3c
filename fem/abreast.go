package fem

import (
	"github.com/brace-fem/brace/internal/abreast"
	"github.com/brace-fem/brace/internal/numeric/kernel"
	"github.com/brace-fem/brace/material"
)

// Hardening Soil is too intricate for the kernels, but can itself update a cell's four triangles
// at once. So one kernel finds the strains and guesses the quiet cells, the law is asked about
// the others, and another kernel bears the stresses. A cell that the law gives up takes the plain way.

type updateFour = func(old, next *[4]material.State, step *abreast.Steps, answer *abreast.Answers) (done bool)

// abreastLaws are a cell's. They are never changed, and cells share them.
type abreastLaws struct {
	update updateFour
	laws   [4]material.Law
}

// abreastOf returns nil for laws that must be asked one by one.
func (s *System) abreastOf(laws *[4]material.Law) *abreastLaws {
	first, ok := laws[0].(interface {
		Abreast(*[4]material.Law) updateFour
	})
	if !ok {
		return nil
	}
	if s.lastAbreast == nil || s.lastAbreast.laws != *laws {
		s.lastAbreast = &abreastLaws{laws: *laws}
		s.lastAbreast.update = first.Abreast(&s.lastAbreast.laws)
	}
	if s.lastAbreast.update == nil { // the refusal, too, serves the cells that follow
		return nil
	}
	return s.lastAbreast
}

// visitAbreast is visitBatch for such cells, in a pass that asks the laws.
func (s *System) visitAbreast(first, end int, wanted cellSet, w *cellScratch) (done cellSet) {
	for rest := wanted; rest != 0; rest &= rest - 1 {
		if s.abreast[first+rest.first()] == nil {
			wanted &^= 1 << rest.first()
		}
	}
	p, b := &s.pass, s.batchOf(first, end, wanted, w)
	if b.taken == 0 {
		return 0
	}
	s.batches[first/batchSize].yielding |= b.taken
	if b.memories, b.slackSquared = nil, p.slack*p.slack; s.memories != nil {
		b.memories = &s.memories[first]
	}
	strainBatch(b)
	for rest := b.quiet; rest != 0 && p.mode == assembling; rest &= rest - 1 {
		s.keepStiffness(first + rest.first())
	}
	for rest := b.taken &^ b.quiet; rest != 0; rest &= rest - 1 {
		if later := rest & (rest - 1); later != 0 {
			kernel.Prefetch(&s.cells[first+later.first()])
		}
		if k := rest.first(); !s.ask(first+k, &b.steps[k], &b.trials[k], w) {
			b.taken &^= 1 << k
		}
	}
	b.commits = false // the law has
	bearBatch(b)
	return b.taken
}

// ask does the work of respond and of assembleCell, but leaves the stresses in a trial.
func (s *System) ask(index int, step *abreast.Steps, to *trial, w *cellScratch) (done bool) {
	p, answer := &s.pass, &w.answers[0]
	step.Pore = *s.poresOf(index, w)
	switch {
	case p.mode.commits():
		done = s.commitAbreast(index, step, answer)
	case s.abreast[index].update(&s.cells[index].states, nil, step, answer):
		done = p.mode != assembling || s.assembleAbreast(index, step, w)
	}
	if !done {
		return false
	}
	to.XX, to.YY, to.XY = answer.Stress.XX, answer.Stress.YY, answer.Stress.XY
	if m := s.memoryOf(index); m != nil {
		m.strain, m.stress = step.Strain, answer.Stress
	}
	return true
}

// commitAbreast leaves no strain in the step.
func (s *System) commitAbreast(index int, step *abreast.Steps, answer *abreast.Answers) (done bool) {
	p, c := &s.pass, &s.cells[index]
	var yielded [4]bool
	for t := range yielded {
		yielded[t] = p.mode == continuing && c.states[t].Yielded
	}
	if !s.abreast[index].update(&c.states, &c.states, step, answer) {
		return false
	}
	for t, before := range yielded {
		c.states[t].Yielded = c.states[t].Yielded || before
	}
	if p.share == 1 {
		c.poreFrom = c.poreTo
	}
	step.Strain = abreast.Plane[abreast.Four]{}
	return true
}

func (s *System) assembleAbreast(index int, step *abreast.Steps, w *cellScratch) (done bool) {
	answer, shift := &w.answers[0], s.pass.shift
	if shift == elasticShift {
		answer.Inelastic = abreast.Four{}
	}
	var tangents [4]material.Matrix
	elastic := answer.Inelastic == abreast.Four{}
	if !elastic && !s.difference(index, step, w, &tangents) {
		return false
	}
	var moduli [4]planeModuli
	sum := 0.0
	for t, water := range &w.bulks[index%blockSize] {
		bulk, shear := answer.Bulk[t]+water, answer.Shear[t]
		if answer.Inelastic[t] == 0 {
			moduli[t] = elasticModuli(bulk, shear)
		} else {
			moduli[t] = definiteModuli(withWater(&tangents[t], water), bulk, shear, shift)
		}
		if elastic {
			sum += bulk + shear
		}
	}
	s.renewStiffness(index, &moduli, sum)
	return true
}

// difference finds the tangents in the plane, from the answer to a step. Each triangle is nudged
// in each of three directions. Triangles that harden evenly take one direction each, and pool them.
func (s *System) difference(index int, step *abreast.Steps, w *cellScratch, tangents *[4]material.Matrix) (done bool) {
	c, answer, beside, nudged := &s.cells[index], &w.answers[0], &w.answers[1], &w.nudged
	strains, columns := [3]*abreast.Four{&nudged.Strain.XX, &nudged.Strain.YY, &nudged.Strain.XY}, [3]int{0, 1, 3}
	pooled, turns := c.hardensEvenly(step, answer), len(strains)
	if pooled {
		turns = 1
	}
	for turn := range turns {
		*nudged = *step
		for t, nudge := range &answer.Nudge {
			strains[(t+turn)%3][t] += nudge
		}
		if !s.abreast[index].update(&c.states, nil, nudged, beside) {
			return false
		}
		for t, nudge := range &answer.Nudge {
			d, column, per := &tangents[t], columns[(t+turn)%3], 1/nudge
			if pooled {
				d = &tangents[0]
			}
			from, to := &answer.Stress, &beside.Stress
			d[0][column], d[1][column], d[3][column] = (to.XX[t]-from.XX[t])*per, (to.YY[t]-from.YY[t])*per, (to.XY[t]-from.XY[t])*per
		}
	}
	if pooled {
		tangents[1], tangents[2], tangents[3] = tangents[0], tangents[0], tangents[0]
	}
	return true
}
