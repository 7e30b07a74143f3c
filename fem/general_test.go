package fem

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// A smooth strip on weightless Tresca clay carries (2 + π) su. Every inner node
// is moved up or down by up to a quarter of a cell.
func TestPrandtlOnARoughenedGrid(t *testing.T) {
	const columns, rows, loaded, pressure = 40, 20, 10, 6.0
	law := lawOf(t, model.Layer{Model: model.Tresca, Modulus: model.Profile{Top: 1000}, Poisson: 0.499, Su: model.Profile{Top: 1}})
	for seed := range uint64(3) {
		random, s := rand.New(rand.NewPCG(seed, 2)), NewSystem(columns*rows, Options{Steps: 10})
		var at [columns + 1][rows + 1][2]float64
		var unknowns [columns + 1][rows + 1][2]Unknown
		for i := range at {
			for j := range at[i] {
				at[i][j], unknowns[i][j] = [2]float64{float64(i), float64(j)}, [2]Unknown{Fixed, Fixed}
				if j > 0 && j < rows {
					at[i][j][1] += (2*random.Float64() - 1) / 4
				}
				if j > 0 && i > 0 && i < columns {
					unknowns[i][j][0] = s.AddUnknown(i, j)
				}
				if j > 0 {
					unknowns[i][j][1] = s.AddUnknown(i, j)
				}
			}
		}
		for n := range columns * rows {
			i, j := n%columns, n/columns
			c := Cell{
				Corners:  [4][2]float64{at[i][j], at[i+1][j], at[i+1][j+1], at[i][j+1]},
				Unknowns: [4][2]Unknown{unknowns[i][j], unknowns[i+1][j], unknowns[i+1][j+1], unknowns[i][j+1]},
				Laws:     [4]material.Law{law, law, law, law},
			}
			if _, err := s.AddCell(c); err != nil {
				t.Fatal(err)
			}
		}
		for k := range 2 * loaded {
			s.Load(unknowns[(k+1)/2][rows][1], -pressure/2)
		}
		outcome, err := s.Solve(t.Context(), Change{Reach: 2})
		if err != nil || outcome.Ending != Collapsed {
			t.Fatalf("outcome %v at %g, error %v", outcome.Ending, outcome.Reached, err)
		}
		t.Logf("Nc is %.3f", pressure*outcome.Reached)
		near(t, "Nc", pressure*outcome.Reached, 2+math.Pi, 0.02*(2+math.Pi))
	}
}

// A cell that is put back on a column is born unstressed, and loads the column by its weight.
func TestPlacedCellBringsOnItsWeight(t *testing.T) {
	const modulus, weight = 1000, 20
	s, law := NewSystem(2, Options{}), lawOf(t, elastic(modulus, 0))
	var levels [3][2][2]Unknown // from the base up; left and right
	for j := range levels {
		for i := range 2 {
			levels[j][i] = [2]Unknown{Fixed, Fixed}
			if j > 0 {
				levels[j][i][1] = s.AddUnknown(i, j)
			}
		}
	}
	cell := func(j int, law material.Law, weight float64) Cell {
		y := float64(j)
		return Cell{
			Corners: [4][2]float64{{0, y}, {1, y}, {1, y + 1}, {0, y + 1}}, Laws: [4]material.Law{law, law, law, law},
			Unknowns: [4][2]Unknown{levels[j][0], levels[j][1], levels[j+1][1], levels[j+1][0]}, Linear: true, UnitWeight: weight,
		}
	}
	for j := range 2 {
		if _, err := s.AddCell(cell(j, law, 0)); err != nil {
			t.Fatal(err)
		}
	}
	s.Load(levels[1][0][1], -5)
	s.Load(levels[1][1][1], -5)
	balance(t, s)
	s.RemoveCell(1)
	balance(t, s)
	if s.PlaceCell(1, cell(0, law, weight)) == nil {
		t.Error("a cell with other unknowns was taken")
	}
	if err := s.PlaceCell(1, cell(1, lawOf(t, elastic(modulus/2, 0)), weight)); err != nil {
		t.Fatal(err)
	}
	balance(t, s)
	near(t, "settlement under it", -s.Displacement(levels[1][0][1]), (10.0+weight)/modulus, 1e-12)
	near(t, "its own shortening", s.Displacement(levels[1][0][1])-s.Displacement(levels[2][0][1]), weight/2.0/(modulus/2), 1e-12)
}

// turnedLoad puts on a node a force that is given in a member's own axes.
func turnedLoad(s *System, node []Unknown, angle, x, y float64) {
	sin, cos := math.Sincos(angle)
	s.Load(node[0], cos*x-sin*y)
	s.Load(node[1], sin*x+cos*y)
}

func ownMovement(s *System, node []Unknown, angle float64) (x, y float64) {
	sin, cos := math.Sincos(angle)
	u, v := s.Displacement(node[0]), s.Displacement(node[1])
	return cos*u + sin*v, cos*v - sin*u
}

var angles = []float64{0, 0.4, math.Pi / 2, math.Pi, -2}

func TestCantileverInAnyDirection(t *testing.T) {
	const length, ei, ea, push, pull, pressure = 3.0, 900.0, 5000.0, 2.0, 7.0, 1.5
	for _, angle := range angles {
		s := NewSystem(0, Options{})
		tip := [3]Unknown{s.AddUnknown(0, 0), s.AddUnknown(0, 0), s.AddUnknown(0, 0)}
		b := &Beam{Top: tip, Bottom: [3]Unknown{Fixed, Fixed, Fixed}, Arm: 1, Length: length, EI: ei, EA: ea, Angle: angle}
		s.AddBeam(b)
		b.Pressure = [2]float64{pressure, pressure}
		turnedLoad(s, tip[:], angle, push, pull)
		balance(t, s)
		x, y := ownMovement(s, tip[:], angle)
		near(t, "deflection", x, push*length*length*length/(3*ei)+pressure*math.Pow(length, 4)/(8*ei), 1e-12)
		near(t, "stretch", y, pull*length/ea, 1e-12)
		near(t, "tension", b.Tension(), pull, 1e-9)
		near(t, "moment", b.Moment(1), push*length+pressure*length*length/2, 1e-9)
	}
}

func TestJointSlidesInAnyDirection(t *testing.T) {
	const press, friction = 10.0, 0.5
	for _, angle := range angles {
		for drag, want := range map[float64]Ending{0.9 * friction * press: Balanced, 1.2 * friction * press: Collapsed} {
			s := NewSystem(0, Options{})
			left := [2]Unknown{s.AddUnknown(0, 0), s.AddUnknown(0, 0)}
			j := &Joint{
				Left: left, Right: [2]Unknown{Fixed, Fixed}, Length: 1, Angle: angle,
				Law: material.Interface{NormalStiffness: 1e4, ShearStiffness: 1e3, TanFriction: friction},
			}
			s.AddJoint(j)
			turnedLoad(s, left[:], angle, press, 0)
			balance(t, s)
			turnedLoad(s, left[:], angle, 0, -drag)
			outcome, err := s.Solve(t.Context(), Change{Reach: 1})
			if err != nil || outcome.Ending != want {
				t.Fatalf("at %g, a drag of %g ends %v, %v", angle, drag, outcome.Ending, err)
			}
			near(t, "pressure", j.Contact.Pressure, press, 0.01)
			near(t, "shear", j.Contact.Shear, min(drag, friction*press), 0.06)
		}
	}
}
