package fem

// Between two assemblies most cells keep their stiffness. So the matrix is summed afresh only
// at the first of a Solve, and after that takes the changes. A member can be so much stiffer than
// the soil that taking it off again would leave only rounding, so what lay beneath it is kept.

// openMatrix leaves in the matrix just the cells' stiffness, or nothing if that is to be summed afresh.
func (s *System) openMatrix() {
	values := s.matrix.Values
	if !s.summed {
		clear(values)
		return
	}
	for k, slot := range s.underMembers {
		values[slot] = s.beneath[k]
	}
}

func (s *System) noteBeneathMembers() {
	for k, slot := range s.underMembers {
		s.beneath[k] = s.matrix.Values[slot]
	}
}

// closeMatrix isolates the idle unknowns. Water that moves changes every cell, so then nothing is kept.
func (s *System) closeMatrix() {
	if s.pores != nil {
		s.pores.complete()
		return
	}
	for _, u := range s.idlers {
		s.matrix.Values[s.matrix.Slot(int32(u), int32(u))] = 1
	}
	s.summed = true
}

// keepStiffness assembles a cell whose stiffness is as it was.
func (s *System) keepStiffness(index int) {
	if !s.summed {
		s.addStiffness(index, &s.stiffness[index])
	}
}

// formStiffness assembles a cell with new moduli.
func (s *System) formStiffness(index int, moduli *[4]planeModuli) {
	stiffness := &s.stiffness[index]
	if !s.summed {
		s.cells[index].condense(moduli, stiffness, &s.centres[index])
		s.addStiffness(index, stiffness)
		return
	}
	change := *stiffness
	s.cells[index].condense(moduli, stiffness, &s.centres[index])
	for k, entry := range stiffness {
		change[k] = entry - change[k]
	}
	s.addStiffness(index, &change)
}

func (s *System) addStiffness(index int, stiffness *cornerStiffness) {
	values := s.matrix.Values
	for k, slot := range &s.slots[index] {
		if slot >= 0 {
			values[slot] += stiffness[k]
		}
	}
}

// assembleCell is respond with the stiffness added to the matrix. A cell that is
// as elastic as when last assembled keeps its stiffness.
func (s *System) assembleCell(index int, relative *[4][2]float64, w *cellScratch, force *cellVector) {
	c, p, m := &s.cells[index], &s.pass, s.memoryOf(index)
	var moduli [4]planeModuli
	elastic, sum := true, 0.0
	tangent := &w.tangent
	if p.shift == elasticShift {
		tangent = nil // which some laws find dear
	}
	pores := s.poresOf(index, w)
	lends := false // the first triangle's tangent, to others that are like it
	for t := range 4 {
		c.strain(t, relative, &w.strain)
		if lends && m.borrows(c, t, pores[t], w) {
			c.addForces(t, &w.next.Stress, force)
			moduli[t] = moduli[0]
			continue
		}
		inside := c.laws[t].Update(&c.states[t], &w.strain, pores[t], &w.next, tangent)
		c.addForces(t, &w.next.Stress, force)
		m.note(t, &w.strain, &w.next.Stress)
		if t == 0 {
			_, dear := c.laws[0].(differenced)
			lends = dear && m != nil && tangent != nil && !inside && !w.next.Yielded
		}
		if !inside {
			s.noteYielding(index)
		}
		bulk, shear := c.laws[t].Elastic(&c.states[t])
		water := w.bulks[index%blockSize][t]
		bulk += water
		if inside || p.shift == elasticShift {
			moduli[t] = elasticModuli(bulk, shear)
			sum += bulk + shear
		} else {
			moduli[t], elastic = definiteModuli(withWater(&w.tangent, water), bulk, shear, p.shift), false
		}
	}
	if !elastic {
		sum = 0
	}
	s.renewStiffness(index, &moduli, sum)
}

// renewStiffness is given the sum of an elastic cell's bulk and shear moduli, by which it knows them; or else zero.
func (s *System) renewStiffness(index int, moduli *[4]planeModuli, elastic float64) {
	s.memoryOf(index).noteModuli(moduli)
	if elastic != 0 && elastic == s.elastic[index] {
		s.keepStiffness(index)
		return
	}
	s.elastic[index] = elastic
	s.formStiffness(index, moduli)
}

// assembleElastic adds the stiffness of a cell that the kernel has found elastic.
func (s *System) assembleElastic(index int, water *[4]float64) {
	l, sum := s.lanes[index], 0.0
	var bulk [4]float64
	for t := range bulk {
		bulk[t] = l.lame[t] + l.shear[t]*(2.0/3) + l.water[t] + water[t]
		sum += bulk[t] + l.shear[t]
	}
	if sum == s.elastic[index] {
		s.keepStiffness(index)
		return
	}
	var moduli [4]planeModuli
	for t := range moduli {
		moduli[t] = elasticModuli(bulk[t], l.shear[t])
	}
	s.elastic[index] = sum
	s.formStiffness(index, &moduli)
}
