package readings

import (
	"cmp"
	"errors"

	"github.com/brace-fem/brace/io/internal/sheet"
)

// reads says what a water level's figure is, or "" if nothing does.
func (s *series) reads() string { return cmp.Or(agsTypes[s.code].reads, s.stated.reads) }

// freshWater is the unit weight in kN/m³ by which a pressure is shown, until a model gives its own.
const freshWater = 9.81

// toWaterDepth turns a head, a pressure or an elevation into the depth to the water.
func (s *series) toWaterDepth(e *entry) error {
	reads := s.reads()
	if pressure, err := convert(e.value, metric, "F/L2"); err == nil {
		e.pressure, reads = &sheet.Measure{Value: e.value.Value, Unit: e.value.Unit}, "head"
		e.value = sheet.Measure{Value: pressure / freshWater, Unit: "m"}
		if deviation, err := convert(e.error, metric, "F/L2"); err == nil && e.error.Unit != "" {
			e.error = sheet.Measure{Value: deviation / freshWater, Unit: "m"}
		}
	}
	if _, err := convert(e.value, metric, "L"); err != nil {
		return err
	}
	var from *sheet.Measure
	switch reads {
	case "depth":
		return nil
	case "head":
		from = e.depth
		if from == nil || from.Unit == "" {
			return errors.New("a head counts from the tip, so it needs the tip's depth, with a unit; give that in a table of instruments")
		}
	case "elevation":
		from = cmp.Or(s.stated.ground, s.ground)
		if from == nil || from.Unit == "" {
			return errors.New("an elevation needs that of the ground, with a unit; give it in the column ground of a table of instruments")
		}
		if s.stated.ground != nil && e.top.Value != 0 { // the depth to water counts from the instrument's top
			from = &sheet.Measure{Value: from.Value - e.top.Value*metres(e.top.Unit)/metres(from.Unit), Unit: from.Unit}
		}
	default:
		return errors.New("nothing says whether the figure is a depth, a head or an elevation; give that in the column reads of a table of instruments")
	}
	e.value.Value = tidy(from.Value*metres(from.Unit)/metres(e.value.Unit) - e.value.Value)
	return nil
}
