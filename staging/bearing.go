package staging

import "math"

// bearingFactors returns Nc, Nq and Nγ of a strip on the surface, which carries
// c·Nc + q·Nq + γ·B·Nγ/2 (EN 1997-1, annex D).
func bearingFactors(tanFriction float64) (nc, nq, nGamma float64) {
	if tanFriction < 1e-6 {
		return 2 + math.Pi, 1, 0
	}
	root := tanFriction + math.Hypot(1, tanFriction) // tan(45° + φ/2)
	nq = math.Exp(math.Pi*tanFriction) * root * root
	return (nq - 1) / tanFriction, nq, 2 * (nq - 1) * tanFriction
}

// spread shares a unit pressure between two distances among the vertical grid lines.
func (s *site) spread(from, to float64, add func(column int, force float64)) {
	g := s.grid
	for column := max(0, g.Column(from)-1); column < g.Columns() && g.Distances[column] < to; column++ {
		left := g.Distances[column]
		near, far := max(left, from), min(g.Distances[column+1], to)
		if far > near {
			lever := ((near+far)/2 - left) / s.width(column)
			add(column, (far-near)*(1-lever))
			add(column+1, (far-near)*lever)
		}
	}
}
