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
