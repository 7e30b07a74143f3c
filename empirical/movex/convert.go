package movex

import (
	"errors"
	"fmt"
	"math"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/model"
)

// Model turns the deck into a model in the given units, with the answer to an
// inverse option put in. A deck lacks much that the finite elements need, so it
// also returns a sentence for each value that was assumed.
func (d *Deck) Model(units model.Units) (m *model.Model, assumed []string, err error) {
	if err := d.Check(); err != nil {
		return nil, nil, err
	}
	if units.Metres() == 0 || units.Newtons() == 0 {
		return nil, nil, fmt.Errorf("unknown units %q and %q", units.Length, units.Force)
	}
	solved, err := d.complete()
	if err != nil {
		return nil, nil, err
	}
	m = &model.Model{
		Version:    model.Version,
		Title:      d.Title,
		Units:      units,
		Excavation: model.Excavation{Width: d.Width, Length: d.Length},
		Limits:     model.Limits{WallDeflection: d.AllowedMovement},
	}
	assumed = solved.addGround(m)
	const gyration = 0.15 // metres; typical of sheet piles
	m.Wall = &model.Wall{
		Length: min(1.5*d.Depth, m.Thickness()),
		EI:     solved.WallStiffness,
		EA:     tidy(solved.WallStiffness / math.Pow(gyration/units.Metres(), 2)),
	}
	assumed = append(assumed, "wall length is 1.5 times the depth, or to the base; ea is that of sheet piles of this ei")
	solved.addStages(m)
	return m, assumed, nil
}

// complete returns the forward deck that answers this one.
func (d *Deck) complete() (*Deck, error) {
	solved, required := d.solve()
	if required == nil {
		return solved, nil
	}
	for _, answer := range []*Requirement{required.WallStiffness, required.StrutSpacing, required.StrutStiffness} {
		if answer != nil && answer.Value == nil {
			return nil, errors.New("the design option has no answer to put in a scenario: " + answer.Reason)
		}
	}
	if spacing := required.StrutSpacing; spacing != nil {
		const most = 100
		count := math.Ceil(d.Depth / *spacing.Value * (1 - rounding))
		if count > most {
			return nil, fmt.Errorf("a spacing of %.3g needs more than %d struts", *spacing.Value, most)
		}
		solved.Struts = []Strut{{Stiffness: d.MeanStrutStiffness}}
		for range int(count) - 1 {
			solved.Struts = append(solved.Struts, Strut{d.Depth / count, d.MeanStrutStiffness})
		}
	}
	return solved, nil
}

// addGround puts the base on the firm ground, or as far down as the method looks.
func (d *Deck) addGround(m *model.Model) (assumed []string) {
	const modulusRatio = 300 // the MIT report's rule, appendix I-C
	assumed = []string{"each layer is tresca clay, with a modulus of 300 su, poisson 0.49 and k0 1"}
	base := min(d.FirmDepth, max(d.soilDepth(), d.Depth+0.7*d.Width, 2*d.Depth))
	if base <= d.Depth {
		base, m.Design.FirmDepth = 1.25*d.Depth, d.FirmDepth
	}
	top := 0.0
	for i, l := range d.Layers {
		thickness := min(l.Thickness, base-top)
		if i == len(d.Layers)-1 && base-top > thickness {
			thickness = base - top
			assumed = append(assumed, fmt.Sprintf("the last layer is carried down to %g", base))
		}
		if thickness <= rounding*base {
			break
		}
		m.Layers = append(m.Layers, model.Layer{
			Name: fmt.Sprint("layer ", i+1), Thickness: thickness, UnitWeight: l.UnitWeight, K0: 1, Model: model.Tresca, Poisson: 0.49,
			Su:      model.Profile{Top: l.Su, Gradient: l.SuGradient},
			Modulus: model.Profile{Top: tidy(modulusRatio * l.Su), Gradient: tidy(modulusRatio * l.SuGradient)},
		})
		top += thickness
	}
	if d.WaterWeight > 0 {
		m.Water = &model.Water{Table: max(0, min(d.WaterTable, base)), UnitWeight: d.WaterWeight}
	}
	return assumed
}

// addStages digs to each strut and puts it in, as the program supposes.
func (d *Deck) addStages(m *model.Model) {
	if d.Surcharge > 0 {
		m.Surcharges = []model.Surcharge{{Name: "surcharge", Pressure: d.Surcharge}}
		m.Stages = append(m.Stages, model.Stage{Load: "surcharge"})
	}
	depth := 0.0
	for i, strut := range d.Struts {
		depth = min(tidy(depth+strut.Spacing), d.Depth)
		name := fmt.Sprint("S", i+1)
		m.Struts = append(m.Struts, model.Strut{Name: name, Depth: depth, Stiffness: strut.Stiffness})
		if depth > 0 {
			m.Stages = append(m.Stages, model.Stage{Excavate: depth})
		}
		m.Stages = append(m.Stages, model.Stage{Install: name})
	}
	if depth < d.Depth*(1-rounding) {
		m.Stages = append(m.Stages, model.Stage{Excavate: d.Depth})
	}
}

// tidy drops the digits that arithmetic leaves in a number that will be printed.
func tidy(value float64) float64 { return round.Significant(value, 10) }
