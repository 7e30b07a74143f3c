package runtest

// Coupled has the edits by which the clay of [Pit] consolidates. The last dig runs from 1 to 11 March, and a long wait follows.
var Coupled = []string{
	"model: tresca, modulus: 25000, poisson: 0.45, su: 50", "model: mohr-coulomb, drainage: undrained, modulus: 25000, poisson: 0.2, friction: 28, cohesion: 15",
	", henkel: 0.2, consolidation: {cc: 0.2, cs: 0.03, e0: 1, cv: 1.0e-7}", "",
	"excavate: 6]", "{excavate: 6, days: 10, date: 2025-03-11}, wait: 3000]",
	"mesh: {size: 1,", "piezometers: [{name: P1, distance: -3, depth: 9}]\nanalysis: {consolidation: coupled}\nmesh: {size: 2,",
}
