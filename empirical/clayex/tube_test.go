package clayex

import (
	"math"
	"slices"
	"strings"
	"testing"

	st "github.com/brace-fem/brace/empirical/internal/sitetest"
)

// tubeInInches takes a row of AISC's table.
func tubeInInches(name string, area, depth, width, wall, ix, zx, sx, iy, j float64) Tube {
	const inch2, inch3, inch4 = inch * inch, inch * inch * inch, inch * inch * inch * inch
	return Tube{Name: name, Mass: 7850 * area * inch2, Area: area * inch2, Depth: depth * inch, Width: width * inch, Thickness: wall * inch,
		StrongInertia: ix * inch4, PlasticModulus: zx * inch3, ElasticModulus: sx * inch3, WeakInertia: iy * inch4, Torsion: j * inch4}
}

var (
	stockyBox  = tubeInInches("HSS12X10X3/8", 14.6, 12, 10, 0.349, 310, 61.1, 51.6, 234, 421)
	thinBox    = tubeInInches("HSS12X8X3/16", 6.76, 12, 8, 0.174, 140, 27.8, 23.4, 75.7, 153)
	smallBox   = tubeInInches("HSS10X6X3/16", 5.37, 10, 6, 0.174, 74.6, 18, 14.9, 34.1, 73.8)
	squareBox  = tubeInInches("HSS8X8X3/16", 5.37, 8, 8, 0.174, 54.4, 15.7, 13.6, 54.4, 84.5)
	narrowBox  = tubeInInches("HSS12X2X3/16", 4.67, 12, 2, 0.174, 67.4, 15.5, 11.2, 3.55, 12)
	thickRound = tubeInInches("HSS20.000X0.500", 28.5, 20, 0, 0.465, 1360, 177, 136, 1360, 2720)
	midRound   = tubeInInches("HSS20.000X0.375", 21.5, 20, 0, 0.349, 1040, 135, 104, 1040, 2080)
	thinRound  = tubeInInches("HSS20.000X0.250", 14.4, 20, 0, 0.233, 705, 90.9, 70.5, 705, 1410)
)

// The references are design strengths, 0.9 of the nominal, from AISC's examples
// and tables as the AISCSteel.jl project quotes them; those of the thinnest round
// tube are that project's own.
func TestTubesHaveThePublishedStrengths(t *testing.T) {
	for _, c := range []struct {
		tube       Tube
		feet, kips float64
	}{
		{stockyBox, 16, 556}, {thinBox, 18, 178}, {thinBox, 24, 151}, {thinBox, 40, 74.4}, // E.9, E.10
		{thickRound, 18, 1190}, {thickRound, 40, 901}, {thinRound, 18, 558}, {thinRound, 40, 424},
	} {
		st.Near(t, c.tube.Name+" in compression", 0.9*omega*newHollow(&c.tube, 50*ksi).compression(c.feet*foot)/kip, c.kips, 0.01)
	}
	for _, c := range []struct {
		tube           Tube
		yield, kipFeet float64
	}{{smallBox, 50, 59.7}, {squareBox, 50, 45.3}, {narrowBox, 50, 56.5}, {thickRound, 46, 611}, {midRound, 46, 442}} {
		st.Near(t, c.tube.Name+" in bending", 0.9*omega*newHollow(&c.tube, c.yield*ksi).bending(foot)/(kip*foot), c.kipFeet, 0.01)
	}
}

func TestATubeIsNoStrongerThanItsGradeOrItsWall(t *testing.T) {
	pipe, foil := thickRound, thickRound
	pipe.Yield, foil.Thickness = 35*ksi, foil.Depth/300
	st.Near(t, "a short pipe", newHollow(&pipe, 50*ksi).compression(0.01), 35*ksi*pipe.Area/omega, 1e-4)
	if used := interaction(newHollow(&foil, 50*ksi), foil.StrongInertia, 1, 1, 1); !math.IsInf(used, 1) {
		t.Errorf("a wall too thin for the specification is %g used", used)
	}
}

func TestStrutsAreOfferedOfEachKind(t *testing.T) {
	m := st.Pit(10, []float64{1, 7}, st.Clay(40, 60))
	m.Design.StrutLength = 8
	for i := range m.Struts {
		m.Struts[i].Spacing = 3
	}
	level := Design(st.Checked(t, m), &Catalogue{Tubes: []Tube{narrowBox, stockyBox, thickRound}}).Levels[0]
	offers := func(member Member, name string) bool {
		return slices.ContainsFunc(member.Choices, func(c Choice) bool { return strings.HasPrefix(c.Name, name) })
	}
	if s := level.Strut; !offers(s, "W") || !offers(s, stockyBox.Name) || !offers(s, thickRound.Name) || offers(s, narrowBox.Name) || offers(level.Wale, "HSS") {
		t.Errorf("the strut has %v, and the wale %v", s.Choices, level.Wale.Choices)
	}
}
