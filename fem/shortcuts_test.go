package fem

import (
	"math"
	"sync/atomic"
	"testing"

	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// counted hides a law from the kernel, and counts its updates.
type counted struct {
	material.Law
	updates *atomic.Int64
}

func (l counted) Update(old *material.State, strain *material.Vector, pore float64, next *material.State, tangent *material.Matrix) bool {
	l.updates.Add(1)
	return l.Law.Update(old, strain, pore, next, tangent)
}

// footing presses the first fifth of a block's top, with the other sides on rollers.
func footing(t *testing.T, layer model.Layer, pressure float64, options Options) *block {
	const n, loaded = 30, 6
	b := newBlock(t, n, layer, 0, options, func(i, j, axis int) bool { return axis == 0 && i%n == 0 || axis == 1 && j == 0 })
	for i := range loaded {
		b.Load(b.unknowns[b.node(i, n)][1], -pressure/(2*n))
		b.Load(b.unknowns[b.node(i+1, n)][1], -pressure/(2*n))
	}
	return b
}

// The same law is solved with every cell asked in every pass, and with quiet cells guessed.
func TestQuietCellsSaveWorkAndKeepTheAnswer(t *testing.T) {
	for _, dilation := range []float64{30, 0} {
		asked, quiet := footing(t, frictional(dilation), 200, Options{Steps: 4}), footing(t, frictional(dilation), 200, Options{Steps: 4})
		law := counted{lawOf(t, frictional(dilation)), new(atomic.Int64)}
		for i := range quiet.cells {
			quiet.setLaw(i, law)
		}
		balance(t, asked.System)
		outcome, err := quiet.Solve(t.Context(), Change{})
		if err != nil || outcome.Ending != Balanced {
			t.Fatalf("outcome %+v, error %v", outcome, err)
		}
		if least := 4 * len(quiet.cells) * (outcome.Iterations + 2*outcome.Steps); law.updates.Load() >= int64(least) {
			t.Errorf("%d updates, where asking every cell takes at least %d", law.updates.Load(), least)
		}
		centre := asked.unknowns[asked.node(0, asked.n)][1]
		near(t, "settlement", quiet.Displacement(centre), asked.Displacement(centre), 0.01*math.Abs(asked.Displacement(centre)))
		checkBalance(t, quiet)
	}
}

// Steps of given load alone would take thousands of iterations to tell these apart.
func TestLimitLoadIsFollowedFromBothSides(t *testing.T) {
	const su = 10
	clay := model.Layer{Model: model.Tresca, Modulus: model.Profile{Top: 1e4}, Poisson: 0.49, Su: model.Profile{Top: su}}
	over := footing(t, clay, 8*su, Options{Steps: 4})
	outcome, err := over.Solve(t.Context(), Change{Reach: 1})
	if err != nil || outcome.Ending != Collapsed || outcome.Iterations > 600 {
		t.Fatalf("ending %v after %d iterations, error %v", outcome.Ending, outcome.Iterations, err)
	}
	limit := 8 * su * outcome.Reached
	near(t, "Prandtl's load", limit, (2+math.Pi)*su, 0.03*limit)
	for margin, want := range map[float64]Ending{-2 * collapse.ShortestStep: Balanced, 3 * collapse.ShortestStep: Collapsed} {
		outcome, err := footing(t, clay, limit*(1+margin), Options{Steps: 4}).Solve(t.Context(), Change{Reach: 1})
		if err != nil || outcome.Ending != want {
			t.Errorf("at %g of the limit the ending is %v, error %v", 1+margin, outcome.Ending, err)
		}
	}
}

// tangentCounter counts the tangents that are asked of a law.
type tangentCounter struct {
	material.Law
	tangents *atomic.Int64
}

func (l tangentCounter) Update(old *material.State, strain *material.Vector, pore float64, next *material.State, tangent *material.Matrix) bool {
	if tangent != nil {
		l.tangents.Add(1)
	}
	return l.Law.Update(old, strain, pore, next, tangent)
}

// The same law is solved with a tangent for each triangle, with like ones sharing, and as it comes.
func TestSharedTangentsSaveWorkAndKeepTheAnswer(t *testing.T) {
	sand := hardening()
	law := lawOf(t, sand)
	dear, ok := law.(differenced)
	if !ok {
		t.Fatal("Hardening Soil does not offer to share its tangent")
	}
	var tangents [2]atomic.Int64
	var settlements [3]float64
	type sharing struct {
		tangentCounter
		differenced
	}
	for k, law := range []material.Law{tangentCounter{law, &tangents[0]}, sharing{tangentCounter{law, &tangents[1]}, dear}, law} {
		b := footing(t, sand, 60, Options{Steps: 4, Tolerance: 1e-4})
		for i := range b.cells {
			b.setLaw(i, law)
		}
		balance(t, b.System)
		checkBalance(t, b)
		settlements[k] = b.Displacement(b.unknowns[b.node(0, b.n)][1])
	}
	near(t, "settlement", settlements[1], settlements[0], 1e-3*math.Abs(settlements[0]))
	near(t, "settlement, asked abreast", settlements[2], settlements[0], 1e-3*math.Abs(settlements[0]))
	if each, shared := tangents[0].Load(), tangents[1].Load(); 3*shared > 2*each {
		t.Errorf("%d tangents with sharing, and %d without", shared, each)
	}
}

// However short the steps, few copies of the body are held, and a plateau is still seen within a runaway and a half.
func TestStationsAreThinnedAndStillShowAPlateau(t *testing.T) {
	const stride, plateau = 0.02, 3.0
	way := []station{{share: math.Inf(-1), moved: []float64{0}}}
	for moved := stride; ; moved += stride {
		way = thinned(append(way, station{share: min(moved, plateau) / 10, moved: []float64{moved}}), 1)
		if len(way) > 9 {
			t.Fatalf("%d stations are held at %g", len(way), moved)
		}
		if found := runsAwayFrom(way, 1) != nil; found && moved < plateau+0.9 || !found && moved > plateau+1.5 {
			t.Fatalf("at %g, running away is %v", moved, found)
		} else if found {
			return
		}
	}
}
