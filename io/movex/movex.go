// Package movex reads the input files of the MOVEX program (Goessling, 1985,
// appendix A): a title, then numbers in Fortran's free format.
package movex

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	method "github.com/brace-fem/brace/empirical/movex"
	"github.com/brace-fem/brace/internal/text"
)

// The program itself took 20 layers and 10 struts.
const (
	maxBytes = 1 << 20
	maxItems = 200
	maxTitle = 200 // characters; the rest is dropped
)

// ReadFile reads the deck in a file; see [Parse].
func ReadFile(path string) (*method.Deck, error) {
	data, err := text.ReadFile(path, maxBytes)
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

// Parse reads and checks a deck. An error gives the name, the line and the item
// that was expected.
//
// As in Fortran, each group of items starts on a new line and may run over
// several, and words after a group are a comment. Unlike Fortran, it refuses
// numbers that no item takes, for they mean that the file is out of step.
func Parse(name string, data []byte) (*method.Deck, error) {
	if len(data) > maxBytes {
		return nil, fmt.Errorf("%s: it is larger than the limit of %s", name, text.Size(maxBytes))
	}
	// DOS ended a file with Ctrl-Z, and often padded it after that.
	if end := strings.IndexByte(string(data), 0x1a); end > 0 && !strings.Contains(string(data[:end]), "\x00") {
		data = data[:end]
	}
	content, err := text.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	content, _, _ = strings.Cut(content, "\x1a")
	title, rest, _ := strings.Cut(content, "\n")
	s := newScanner(rest)
	deck := read(s)
	deck.Title = cleanTitle(title)
	s.finish()
	if s.fault == nil {
		if fault, bad := errors.AsType[*method.Fault](deck.Check()); bad {
			s.fail(s.lines[fault.Item], "%v", fault)
		}
	}
	if s.fault != nil {
		return nil, fmt.Errorf("%s:%d: %s", name, s.fault.line, s.fault.message)
	}
	return deck, nil
}

func cleanTitle(line string) string {
	words := strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	title := []rune(strings.Join(words, " "))
	return strings.TrimSpace(string(title[:min(len(title), maxTitle)]))
}

// read names each item as Deck.Check does, so that a fault finds its line.
func read(s *scanner) *method.Deck {
	d := &method.Deck{}
	d.Profiles = s.whole("the movement option", 0, 1) == 0
	d.Option = method.Option(s.whole("the design option", 0, 3))
	s.endGroup()
	layers, struts := s.whole("the number of layers", 1, maxItems), s.whole("the number of struts", 0, maxItems)
	s.endGroup()
	for i := 1; i <= layers; i++ {
		of := fmt.Sprint(" of layer ", i)
		s.index("layer", i)
		d.Layers = append(d.Layers, method.Layer{
			Thickness: s.number("the thickness" + of), UnitWeight: s.number("the unit weight" + of),
			Su: s.number("the strength" + of), SuGradient: s.number("the strength gradient" + of),
		})
	}
	s.endGroup()
	d.FirmDepth = s.alone("the depth to firm ground")
	d.WaterWeight, d.WaterTable = s.number("the unit weight of water"), s.number("the depth of the water table")
	s.endGroup()
	d.Width, d.Length, d.Depth, d.Surcharge = s.number("the width"), s.number("the length"), s.number("the final depth"), s.number("the surcharge")
	s.endGroup()
	if d.Option != method.FindMovement {
		d.AllowedMovement = s.alone("the allowed movement")
	}
	if d.Option != method.FindWallStiffness {
		d.WallStiffness = s.alone("the wall stiffness")
	}
	if d.Option == method.FindStrutSpacing {
		d.MeanStrutStiffness = s.alone("the mean strut stiffness")
		s.skipRest() // the program's own rewritten files go on with unused values
		return d
	}
	for i := 1; i <= struts; i++ {
		of := fmt.Sprint(" of strut ", i)
		s.index("strut", i)
		strut := method.Strut{Spacing: s.number("the spacing" + of)}
		if d.Option != method.FindStrutStiffness {
			strut.Stiffness = s.number("the stiffness" + of)
		}
		d.Struts = append(d.Struts, strut)
	}
	s.endGroup()
	return d
}
