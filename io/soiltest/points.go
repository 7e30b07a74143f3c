package soiltest

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// Point is one laboratory reading, in the terms of [study.SoilCurve].
type Point struct {
	Test           study.LabTest
	Pressure       float64 // 0 if not given
	Strain, Stress float64
	Volume, Pore   *float64
}

// Layout says how to read a table that has headings of its own, or none.
type Layout struct {
	_ struct{}

	// Columns are such as "stress=q", or by number and with a unit, "strain (%)=1".
	Columns []string
	// Fill gives a value to a column that the table lacks, as "pressure=100 kPa".
	Fill []string
}

var testNames = []string{
	string(study.Triaxial), string(study.TriaxialUndrained), string(study.PlaneStrainActive),
	string(study.PlaneStrainPassive), string(study.SimpleShear), string(study.Oedometer),
}

// ReadPoints is [ReadTable] with no layout, and without its warnings.
func ReadPoints(path string, units model.Units) ([]Point, error) {
	points, _, err := ReadTable(path, units, nil)
	return points, err
}

// ReadTable reads laboratory points from delimited text or a workbook, with the
// columns test, strain and stress, and perhaps pressure, volume and pore, or
// with a laboratory's usual headings for them. A heading may give its unit in
// brackets, as "strain (%)" or "stress (MPa)"; otherwise strains are fractions
// and stresses are in the given units. The layout may be nil. The warnings say
// what was left out or taken for granted.
func ReadTable(path string, units model.Units, layout *Layout) (points []Point, warnings []string, err error) {
	data, err := text.ReadFile(path, sheet.MaxBytes)
	if err != nil {
		return nil, nil, err
	}
	return parsePoints(path, data, units, cmp.Or(layout, &Layout{}))
}

func parsePoints(name string, data []byte, units model.Units, stated *Layout) ([]Point, []string, error) {
	layout, err := sheet.ParseLayout(stated.Columns, stated.Fill, labColumns)
	if err != nil {
		return nil, nil, err
	}
	sheets, warnings, err := sheet.Read(name, data)
	if err != nil {
		return nil, nil, err
	}
	var points []Point
	for _, s := range sheets {
		renamed := layout.Rename(s, labColumn)
		head := slices.IndexFunc(s.Top(), headsLabTable)
		if head < 0 || !renamed && len(layout.Columns) > 0 {
			warnings = append(warnings, s.Name+" has no table of laboratory points, and is not read")
			continue
		}
		t := &labTable{Sheet: s, units: units, layout: layout}
		read, err := t.read(head)
		if err != nil {
			return nil, nil, err
		}
		points, warnings = append(points, read...), append(warnings, t.warnings...)
	}
	if len(points) == 0 {
		return nil, nil, fmt.Errorf("%s: no readings are found under headings for strain and stress (%s); "+
			`head the columns so, or say which they are, as in --column "strain (%%)=1" --column "stress=q"`, name, sheet.Found(sheets))
	}
	return points, warnings, nil
}

// labTable is a sheet of laboratory points as it is read.
type labTable struct {
	*sheet.Sheet
	units    model.Units
	layout   sheet.Layout
	names    []string // of the columns, as in labColumns
	headed   []string // their units
	warnings []string
}

// labRow is a row's figures, in the scenario's units; nil where it has none.
type labRow struct {
	line                                   int
	test                                   study.LabTest
	strain, stress, pressure, volume, pore *float64
	// A cell's own readings are total stresses.
	axial, cell, back, totalPore *float64
}

func (t *labTable) has(name string) bool {
	return slices.Contains(t.names, name) || t.layout.Filled(name) != ""
}

func (t *labTable) warn(format string, values ...any) {
	t.warnings = append(t.warnings, t.Name+": "+fmt.Sprintf(format, values...))
}

func (t *labTable) read(head int) ([]Point, error) {
	headings, units, body := t.HeadingsAt(head)
	t.headed = units
	var numbers []int
	for i, heading := range headings {
		name := labColumn(heading)
		if name != "" && slices.Contains(t.names, name) {
			return nil, fmt.Errorf("%s: two columns give the %s; keep one, or choose with --column", t.At(t.Rows[head]), name)
		}
		t.names = append(t.names, name)
		if name != "" && name != "test" {
			numbers = append(numbers, i)
		}
	}
	test, err := t.impliedTest(headings)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", t.At(t.Rows[head]), err)
	}
	t.SettleDecimals(body, numbers...)
	var rows []labRow
	var remarks []int
	for _, row := range body {
		if !slices.ContainsFunc(numbers, func(i int) bool { return t.IsNumber(row.Cell(i)) }) || slices.ContainsFunc(row.Cells, sheet.IsTotal) {
			remarks = append(remarks, row.Line)
			continue
		}
		r, err := t.row(row, test)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", t.At(row), err)
		}
		rows = append(rows, r)
	}
	if len(remarks) > 0 {
		t.warnings = append(t.warnings, t.AtRows(remarks)+": taken for a total or a remark, not a reading")
	}
	return t.points(rows)
}

func (t *labTable) cell(row text.Row, name string) string {
	return cmp.Or(row.Cell(slices.Index(t.names, name)), t.layout.Filled(name))
}

func (t *labTable) row(row text.Row, implied study.LabTest) (labRow, error) {
	typed := cmp.Or(t.cell(row, "test"), string(implied))
	name := strings.ReplaceAll(sheet.Fold(typed), " ", "-")
	r := labRow{line: row.Line, test: cmp.Or(testSynonyms[name], study.LabTest(name))}
	if !slices.Contains(testNames, string(r.test)) {
		return r, fmt.Errorf("%q is not a test; %s", text.Clip(typed), text.Suggest(name, testNames))
	}
	var failure error
	read := func(name, dimension string) *float64 {
		value, err := t.number(row, name, dimension)
		if err != nil && failure == nil {
			failure = fmt.Errorf("%s: %w", name, err)
		}
		return value
	}
	const stress = "F/L2"
	r.strain, r.volume = read("strain", ""), read("volume", "")
	r.stress, r.pressure, r.pore = read("stress", stress), read("pressure", stress), read("pore", stress)
	r.axial, r.cell = read("axial stress", stress), read("cell pressure", stress)
	r.back, r.totalPore = read("back pressure", stress), read("pore pressure", stress)
	switch {
	case failure != nil:
		return r, failure
	case r.strain == nil || r.stress == nil && (r.axial == nil || r.cell == nil):
		return r, errors.New("a reading needs both a strain and a stress")
	case math.Abs(*r.strain) > 1 || r.volume != nil && math.Abs(*r.volume) > 1:
		return r, errors.New(`a strain is over 1; give fractions, or head the column as "strain (%)" or "volume (%)"`)
	}
	return r, nil
}

// number returns nil for an empty cell.
func (t *labTable) number(row text.Row, name, dimension string) (*float64, error) {
	cell := t.cell(row, name)
	if cell == "" {
		return nil, nil
	}
	m, err := t.Measure(cell, text.Row{Cells: t.headed}.Cell(slices.Index(t.names, name)))
	if err == nil && m.Unit != "" && m.Unit != "-" {
		var factor float64
		factor, err = unitsOf(t.units).Factor(m.Unit, dimension)
		m.Value *= factor
	}
	if err == nil && math.Abs(m.Value) > 1e15 {
		err = fmt.Errorf("%g is out of range", m.Value)
	}
	return &m.Value, err
}
