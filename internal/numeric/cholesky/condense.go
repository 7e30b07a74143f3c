package cholesky

// The factor already holds the static condensation of any subtrees onto the rest, so a
// caller that loads and reads only a few unknowns need not sweep through the others.

// Keep chooses the unknowns that are not condensed out. It marks, too, the others of
// their fronts and of all the fronts above those. The choice outlasts a factorisation.
func (f *Factor) Keep(unknowns []bool) {
	for k := range f.fronts {
		fr := &f.fronts[k]
		own := f.unknowns(fr)
		fr.kept = false
		for _, c := range fr.children() {
			fr.kept = fr.kept || f.fronts[c].kept
		}
		for i := 0; i < len(own) && !fr.kept; i++ {
			fr.kept = unknowns[own[i]]
		}
		for i := 0; i < len(own) && fr.kept; i++ {
			unknowns[own[i]] = true
		}
	}
	for id := range f.tasks {
		t := &f.tasks[id]
		t.kept, t.condensed = t.kept[:0], t.condensed[:0]
		for _, k := range t.fronts {
			if f.fronts[k].kept {
				t.kept = append(t.kept, k)
			} else {
				t.condensed = append(t.condensed, k)
			}
		}
	}
}

// Condense passes the load on the other unknowns to the kept ones. What Recover needs
// of it stays in the factor, through any number of calls of SolveKept.
func (f *Factor) Condense(x []float64) {
	f.sweepForward(x, condensedPart)
	f.condensed = true
}

// SolveKept replaces the load on the kept unknowns by their part of the solution, and touches no other.
func (f *Factor) SolveKept(x []float64) {
	f.sweepForward(x, keptPart)
	f.sweepBackward(x, keptPart)
}

// Recover completes a solution from the kept unknowns. The others have the load that was just condensed, or else none.
func (f *Factor) Recover(x []float64) {
	f.sweepBackward(x, condensedPart)
	f.condensed = false
}
