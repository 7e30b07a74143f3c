package server

import (
	"bytes"
	"fmt"
	"math"
	"reflect"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
)

const mostSliders = 16

// slider is one number of the scenario, in the file's units.
type slider struct {
	Path  string  `json:"path"`
	Unit  string  `json:"unit"`
	Doc   string  `json:"doc"`
	Saved float64 `json:"saved"`
	Value float64 `json:"value"`
	Moved bool    `json:"moved"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
	Step  float64 `json:"step"`
}

func newSlider(m *model.Model, path string) (slider, error) {
	value, err := m.Get(path)
	if err != nil {
		return slider{}, err
	}
	k := keyAt(m, path)
	units := quantity.Units{Length: string(m.Units.Length), Force: string(m.Units.Force)}
	s := slider{Path: path, Unit: units.Label(k.Unit), Doc: k.Doc, Saved: value, Value: value}
	s.Low, s.High = min(value/2, 2*value), max(value/2, 2*value)
	if value == 0 {
		switch k.Unit {
		case "":
			s.High = 1
		case "L", "deg":
			s.High = 10
		default:
			s.High = 100
		}
	}
	s.Step = math.Pow(10, math.Floor(math.Log10((s.High-s.Low)/100)))
	if keys.Bare(k.Type).Kind() == reflect.Int {
		s.Step = 1
	}
	s.Low = s.Step * math.Ceil(max(s.Low, k.Range.Low)/s.Step-1e-9)
	s.High = s.Step * math.Floor(min(s.High, k.Range.High)/s.Step+1e-9)
	if !k.Range.Holds(s.Low) {
		s.Low += s.Step
	}
	if !k.Range.Holds(s.High) {
		s.High -= s.Step
	}
	if math.IsNaN(s.Low+s.High) || math.IsInf(s.Low+s.High, 0) {
		return slider{}, fmt.Errorf("%s: %g is too large or too small for a slider; change it in the file", path, value)
	}
	return s, nil
}

// keyAt describes a path that Get accepts. A short form has the unit of the part that it stands for.
func keyAt(m *model.Model, path string) keys.Key {
	root := reflect.ValueOf(m)
	places, _ := keys.FindAll(root, path)
	place := places[0]
	v, _ := place.Value(root)
	switch whole := v.Interface().(type) {
	case model.Profile:
		part := "top"
		if whole.Gradient != 0 {
			part = "gradient"
		} else if whole.Ratio != 0 {
			part = "ratio"
		}
		place = place.Then(v.Type(), part)
	case model.Permeability:
		place = place.Then(v.Type(), "vertical")
	case model.Line:
		place = place.Then(reflect.TypeFor[model.Point](), "depth")
	}
	k := place.Key()
	if k.Name == "stress" {
		k.Unit = "" // a curve may be normalised, which its description says
	}
	return k
}

// apply writes the moved sliders into the file's text and reads that back, so that what is
// analysed is exactly what would be saved. The others take the values that follow.
func apply(saved draft, sliders []slider) (draft, error) {
	m, moved := saved.file.Model.Clone(), false
	for _, s := range sliders {
		if s.Moved {
			if err := m.Set(s.Path, s.Value); err != nil {
				return draft{}, err
			}
			moved = true
		}
	}
	if !moved {
		return saved, nil
	}
	data, err := saved.file.Rewrite(m)
	if err != nil {
		return draft{data: saved.data}, err
	}
	trial := draft{data: markedLike(saved.data, data)}
	file, err := scenario.Parse(saved.file.Name, trial.data)
	if err != nil {
		return trial, err
	}
	for i, s := range sliders {
		got, err := file.Model.Get(s.Path)
		if err != nil {
			return trial, err
		}
		if !s.Moved {
			sliders[i].Value = got
		} else if math.Abs(got-s.Value) > 1e-9*math.Abs(s.Value) {
			return trial, fmt.Errorf("%s: another slider makes it %g, not %g; take one of them away", s.Path, got, s.Value)
		}
	}
	trial.file = file
	return trial, nil
}

// markedLike gives plain UTF-8 the line ends and the byte-order mark of the text that it came from.
func markedLike(old, now []byte) []byte {
	const mark = "\ufeff"
	if bytes.Contains(old, []byte("\r\n")) {
		now = bytes.ReplaceAll(now, []byte("\n"), []byte("\r\n"))
	}
	if bytes.HasPrefix(old, []byte(mark)) {
		now = append([]byte(mark), now...)
	}
	return now
}

// keepsItsText refuses a file whose comments would be saved garbled.
func keepsItsText(name string, data []byte) error {
	if line := text.GarbledLine(data); line > 0 {
		return fmt.Errorf("%s:%d: %s", name, line, text.GarbledWarning)
	}
	return nil
}
