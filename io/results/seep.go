package results

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/seepage"
)

// WriteSeepSummary sums up the flow alone for a terminal. Warnings are left to the caller.
func WriteSeepSummary(w io.Writer, r *seepage.Result) error {
	var b strings.Builder
	if r.Title != "" {
		b.WriteString(text.Plain(r.Title) + "\n\n")
	}
	pit := "half"
	if len(r.Stages) > 0 && r.Stages[0].Seepage.Opposite != nil {
		pit = "whole"
	}
	slope := len(r.Stages) > 0 && r.Stages[0].Field != nil && isSlope(r.Stages[0].Field.Body())
	if slope {
		b.WriteString("A slope has no pit to pump, and no floor to check. Its water is in heads.csv, with --out.\n")
	} else {
		fmt.Fprintf(&b, "Seepage to the %s pit, for each %s of wall\n%s", pit, r.Units.Length, seepStages(r))
	}
	if !slope && len(r.Stages) > 0 && r.Stages[0].Seepage.Inflow == nil {
		b.WriteString("Discharges need steady flow, and a permeability for every layer.\n")
	}
	if wells := seepWells(r); len(wells.Rows) > 0 {
		fmt.Fprintf(&b, "\nWells\n%s", wells)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func isSlope(body *mesh.Body) bool { return body.Faces[0].Front == body.Faces[0].Behind }

// seepDischarge gives a discharge per day, which has figures that people can read.
func seepDischarge(perSecond *float64) string {
	const day, least = 86400, 1e-9
	switch {
	case perSecond == nil:
		return "-"
	case math.Abs(*perSecond*day) < least:
		return "0"
	}
	return round.Number(*perSecond * day)
}

func seepStages(r *seepage.Result) *table.Table {
	length := string(r.Units.Length)
	flow := length + "3/day"
	t := &table.Table{Columns: []table.Column{
		{}, {Name: "Stage", Text: true}, {Name: "Inflow", Unit: flow}, {Name: "Through wall", Unit: flow}, {Name: "Under wall", Unit: flow},
		{Name: "Exit gradient"}, {Name: "Over", Unit: length}, {Name: "Piping", Unit: "factor"}, {Name: "Uplift", Unit: "factor"},
	}}
	for i, stage := range r.Stages {
		f, piping, uplift := stage.Seepage, "-", "-"
		if f.PipingFactor != nil {
			piping = round.Number(*f.PipingFactor)
		}
		if f.ExitInClay {
			piping = "in clay"
		}
		if f.Uplift != nil {
			uplift = round.Number(f.Uplift.Factor)
		}
		t.Add(strconv.Itoa(i+1), stage.Name, seepDischarge(f.Inflow), seepDischarge(f.ThroughWall), seepDischarge(f.UnderWall),
			round.Like(f.ExitGradient, 0.1), round.Number(f.ExitDepth), piping, uplift)
	}
	return t
}

func seepWells(r *seepage.Result) *table.Table {
	length := string(r.Units.Length)
	t := &table.Table{Columns: []table.Column{
		{}, {Name: "Stage", Text: true}, {Name: "Well", Text: true}, {Name: "Discharge", Unit: length + "3/day"}, {Name: "Level", Unit: length},
	}}
	for i, stage := range r.Stages {
		for _, well := range stage.Seepage.Wells {
			t.Add(strconv.Itoa(i+1), stage.Name, well.Name, seepDischarge(well.Discharge), round.Number(well.Level))
		}
	}
	return t
}

// WriteHeads writes, as CSV, the water's level and pressure head at each point of
// the soil. It leaves out the stages that did not change the water.
func WriteHeads(w io.Writer, r *seepage.Result) error {
	length := string(r.Units.Length)
	t := table.Table{Columns: []table.Column{
		{Name: "stage"}, {Name: "side", Text: true}, {Name: "distance", Unit: length}, {Name: "depth", Unit: length},
		{Name: "level", Unit: length}, {Name: "pressure_head", Unit: length},
	}}
	for i, stage := range r.Stages {
		if i > 0 && stage.Field == r.Stages[i-1].Field {
			continue
		}
		body := stage.Field.Body()
		for _, at := range soilNodes(body) {
			node := body.Nodes[at.node]
			level := stage.Field.Level(at.node)
			t.Add(strconv.Itoa(i+1), at.side, round.Exact(node.Distance), round.Exact(node.Depth), round.Exact(level), round.Exact(max(0, node.Depth-level)))
		}
	}
	return t.WriteCSV(w)
}

type sidedNode struct {
	node int
	side string
}

// soilNodes lists a body's nodes by depth and then from left to right. Those
// under a wall come twice, once for each side.
func soilNodes(body *mesh.Body) (nodes []sidedNode) {
	for i := range body.Verticals {
		v := &body.Verticals[i]
		side := "behind"
		if v.InPit {
			side = "front"
		} else if len(body.Faces) > 1 && v.Distance <= body.Faces[1].Behind.Distance {
			side = "opposite"
		}
		for _, node := range v.Nodes[body.Top(v):] {
			nodes = append(nodes, sidedNode{node, side})
		}
	}
	slices.SortStableFunc(nodes, func(a, b sidedNode) int { return cmp.Compare(body.Nodes[a.node].Depth, body.Nodes[b.node].Depth) })
	return nodes
}
