package seepage

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/internal/numeric/vector"
	"github.com/brace-fem/brace/model"
)

// system is the network's equations for one set of states. Its pattern covers
// every point, dug or dry, so that one ordering serves the whole run.
type system struct {
	assembly
	solver linear.Solver
	// nearby holds the points that the last revision can have touched.
	nearby   []int32
	isNearby []bool // all false, but while they are being listed

	// spills are the flows that leave wet soil and fall back into it. They are
	// the only part of the equations that is not symmetric.
	spills []spill

	step, spilt, rise []float64
	// spilling marks the points that the solver keeps: at least the ends of the spills.
	spilling []bool
	krylov   gmres
}

type spill struct {
	from, onto  int32
	conductance float64
}

var errNoSteadyFlow = errors.New("the seepage has no steady state that can be found: water is pumped into or out of ground " +
	"that is all but sealed; give the wells a level in place of a rate, or bring the permeabilities within 1e10 of each other")

func (n *network) prepare(sites []linear.Site, threads int) (err error) {
	n.layMatrix()
	n.step, n.isNearby = make([]float64, len(n.points)), make([]bool, len(n.points))
	if n.model.Analysis.Solver == model.Banded {
		n.solver, err = linear.NewBanded(n.matrix, sites)
		return err
	}
	n.solver = linear.NewSparse(n.matrix, sites, threads)
	return nil
}

// factor readies the equations of the present states, and routes the flow.
func (n *network) factor() error {
	n.assemble()
	n.route()
	return n.factored(n.solver.Factor())
}

// factored readies the spills after a factorisation, or says where it failed.
func (n *network) factored(err error) error {
	if singular, is := errors.AsType[*linear.SingularError](err); is {
		return fmt.Errorf("%s: %w", n.place(singular.Unknown), errNoSteadyFlow)
	}
	if err != nil {
		return err
	}
	n.findSpills()
	n.keepSpills()
	return nil
}

// contrast is the largest conductance over the smallest, of the ties that have any.
func (n *network) contrast() float64 {
	least, most := math.Inf(1), 0.0
	for tie := range int32(len(n.slots)) {
		conductance := n.conductance(tie)
		if conductance > most {
			most = conductance
		}
		if conductance > 0 && conductance < least {
			least = conductance
		}
	}
	return most / least
}

// balance removes the surplus of the wet points.
func (n *network) balance() error {
	// Each pass solves for what the last one left out of balance. Rounding loses
	// about as many digits as the conductances span, so most ground needs one.
	const passes = 12
	// An error in head leaks through the largest conductance, and must be small beside the flow through the smallest.
	contrast := n.contrast()
	within := accuracy{share: exact, floor: min(exact*n.section.Thickness, n.tolerance/contrast)}
	for range passes {
		if n.correct(within)*min(1, exact*contrast) <= n.tolerance {
			return nil
		}
	}
	return errNoSteadyFlow
}

// correct moves the heads to remove the surplus, routes the flow, and returns the largest move.
func (n *network) correct(within accuracy) float64 {
	n.loadSurplus(within.trifle)
	if len(n.spills) == 0 {
		n.solver.Solve(n.step)
	} else {
		n.solver.Condense(n.step)
		n.addSpills(within)
		n.solver.SolveKept(n.step)
		n.solver.Recover(n.step)
	}
	floats.Add(n.head, n.step)
	n.route()
	return vector.Largest(n.step)
}

// loadSurplus sets the step to the surplus of the wet points, but for that which less than a trifle of head would remove.
func (n *network) loadSurplus(trifle float64) {
	points := n.points
	states, step := n.states[:len(points)], n.step[:len(points)]
	for i, surplus := range n.surplus[:len(points)] {
		if states[i] != wet || math.Abs(surplus) < trifle*points[i].down {
			surplus = 0
		}
		step[i] = surplus
	}
}

// findSpills follows the water that crosses the shore down to where it lands.
func (n *network) findSpills() {
	n.spills = n.spills[:0]
	for _, t := range n.shore {
		from, onto := n.ends(t)
		if n.states[from] != wet {
			from, onto = onto, from
		}
		for n.states[onto] == dry {
			onto = n.points[onto].below
		}
		if n.states[onto] == wet {
			n.spills = append(n.spills, spill{from, onto, n.conductance(t)})
		}
	}
}

// keepSpills has the solver condense out all that lies away from the spills.
func (n *network) keepSpills() {
	if len(n.spills) == 0 {
		return
	}
	if n.spilling == nil {
		n.spilling, n.rise = make([]bool, len(n.points)), make([]float64, len(n.points))
	}
	if !slices.ContainsFunc(n.spills, func(s spill) bool { return !n.spilling[s.from] || !n.spilling[s.onto] }) {
		return
	}
	clear(n.spilling)
	for _, s := range n.spills {
		n.spilling[s.from], n.spilling[s.onto] = true, true
	}
	n.solver.Keep(n.spilling)
}

// addSpills adds to the condensed surplus the water that the step will spill. The rise x in head
// at the spills is that from the surplus plus that from the water which x spills, a small dense system.
func (n *network) addSpills(within accuracy) {
	copy(n.rise, n.step)
	n.solver.SolveKept(n.rise)
	n.spilt = n.spilt[:0]
	for _, s := range n.spills {
		n.spilt = append(n.spilt, n.rise[s.from])
	}
	n.krylov.solve(n.spilt, within, func(y, x []float64) {
		clear(n.rise)
		n.spill(n.rise, x)
		n.solver.SolveKept(n.rise)
		for k, s := range n.spills {
			y[k] = x[k] - n.rise[s.from]
		}
	})
	n.spill(n.step, n.spilt)
}

// spill adds to some flows those that heads at the spills send down.
func (n *network) spill(flows, heads []float64) {
	for k, s := range n.spills {
		flows[s.onto] += s.conductance * heads[k]
	}
}

func (n *network) place(i int) string {
	at := n.at(i)
	return fmt.Sprintf("at distance %.4g and depth %.4g %s", at.Distance, at.Depth, n.model.Units.Length)
}
