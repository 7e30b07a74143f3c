package seepage

import (
	"context"
	"fmt"
)

const (
	// maxTrials bounds the search for the wet region; ordinary ground takes under 30.
	maxTrials = 400
	// roughTrials is how many of them may cut corners, while more than fewChanges states changed in the last.
	roughTrials, fewChanges = 10, 8

	// The shares of a step that may be left wrong.
	rough = 0.01
	exact = 1e-13
)

// findWetRegion finds which points are wet, and their heads. The flow is linear once
// each point's state is known, so it solves, changes the states that the answer
// contradicts, and stops when there are none: the result is exact, not relaxed.
func (n *network) findWetRegion(ctx context.Context, trials int) error {
	changed, factor := len(n.points), n.factor
	for trial := range trials {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := factor(); err != nil {
			return err
		}
		factor = n.refactor
		// A rough answer is enough to show that the states are wrong, but not that they
		// are right. In a sealed pit it could dry the one outlet that fixes the heads.
		// Once few states change they are likely to be right.
		if trial < roughTrials && changed > fewChanges && len(n.spills) > 0 && !n.sealed() {
			n.correct(accuracy{share: rough, trifle: rough * n.tolerance})
			if changed = n.revise(); changed > 0 {
				continue
			}
		}
		if err := n.balance(); err != nil {
			return err
		}
		if changed = n.revise(); changed > 0 {
			continue
		}
		if n.restartPumps() == 0 {
			return nil
		}
		factor = n.factor // the pumps are not among the revised
	}
	return fmt.Errorf("the free surface did not settle in %d trials, and still moves %s; "+
		"try another mesh.size, or water.flow: static", trials, n.place(n.restless))
}

// saturated is the state of a point that has more water than can fall from it.
func (p *point) saturated() state {
	if p.outlet || p.demand > 0 {
		return seeping
	}
	return wet
}

// revise changes the states that the heads contradict, and counts them.
func (n *network) revise() int {
	n.revised = n.revised[:0]
	head, suction := n.head[:len(n.states)], -n.tolerance
	for i, state := range n.states {
		if state == wet && head[i] >= suction || state == held {
			continue // most points are plainly right
		}
		if next := n.proper(i); next != state {
			n.states[i], n.restless = next, i
			n.revised = append(n.revised, int32(i))
		}
	}
	for _, i := range n.revised {
		if n.states[i] != wet {
			n.head[i] = 0
		}
	}
	return len(n.revised)
}

// restartPumps returns to their rates the starved pumps that get more than they
// ask. It waits until all else is steady, as until then they may be fed by
// outlets that are about to dry.
func (n *network) restartPumps() (changed int) {
	for i, state := range n.states {
		if p := &n.points[i]; state == seeping && p.demand > 0 && n.surplus[i] > p.demand {
			n.states[i] = wet
			changed++
		}
	}
	if changed > 0 {
		n.refillSealed()
	}
	return changed
}

// proper is the state that the present flow asks of a point.
func (n *network) proper(i int) state {
	p := &n.points[i]
	switch n.states[i] {
	case wet:
		switch {
		case n.head[i] >= -n.tolerance:
		case p.demand > 0:
			return seeping // the pump takes what it can get
		case p.below >= 0:
			return dry
		}
	case dry:
		if p.falling/p.down+n.head[p.below]-p.height > n.tolerance {
			return p.saturated()
		}
	case seeping:
		if p.below >= 0 && n.surplus[i] < -n.tolerance*p.down {
			return dry
		}
	}
	return n.states[i]
}
