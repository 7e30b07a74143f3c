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
	"github.com/brace-fem/brace/study"
)

// What laboratories write, and how it becomes our effective stresses and signs.

var labColumns = []string{"test", "strain", "stress", "pressure", "volume", "pore", "axial stress", "cell pressure", "back pressure", "pore pressure"}

var labSynonyms = sheet.Synonyms(map[string]string{
	"test":          "test type",
	"strain":        "axial strain,vertical strain,εa,ε1,ea,eps1,eps a",
	"stress":        "deviator stress,deviatoric stress,deviator,q",
	"volume":        "volumetric strain,vol. strain,volume strain,εv,ev,epsv,eps v",
	"pressure":      "effective cell pressure,effective confining pressure,effective confining stress,consolidation pressure",
	"pore":          "excess pore pressure,excess pore water pressure,excess pwp,δu,du",
	"axial stress":  "σ1,sigma1,sigma 1",
	"cell pressure": "confining pressure,confining stress,radial pressure,σ3,sigma3,sigma 3",
	"back pressure": "backpressure",
	"pore pressure": "pore water pressure,pwp",
})

var testSynonyms = map[string]study.LabTest{
	"triaxial-drained": study.Triaxial, "cd": study.Triaxial, "cid": study.Triaxial,
	"cu": study.TriaxialUndrained, "ciu": study.TriaxialUndrained, "dss": study.SimpleShear,
}

// labColumn returns our name for a heading, or "".
func labColumn(cell string) string {
	name, _ := sheet.Heading(cell)
	return labSynonyms[sheet.Fold(name)]
}

func headsLabTable(row text.Row) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return labColumn(cell) == name })
	}
	return has("strain") && (has("stress") || has("axial stress"))
}

// impliedTest finds the test of a table that does not name it. A triaxial
// test measures the volume if it is drained, and the pore pressure if not.
func (t *labTable) impliedTest(headings []string) (study.LabTest, error) {
	if !t.has("stress") && !t.has("cell pressure") {
		return "", errors.New(`an axial stress needs a column for the cell pressure; if it is the deviator stress, give --column "stress=axial stress"`)
	}
	if t.has("test") {
		return "", nil
	}
	triaxial := t.has("cell pressure") || slices.ContainsFunc(headings, func(h string) bool { return strings.HasPrefix(sheet.Fold(h), "deviator") })
	drained, undrained := t.has("volume"), t.has("pore") || t.has("pore pressure")
	if !triaxial || drained == undrained {
		return "", fmt.Errorf("there is no column test; add one, or give --fill test=NAME, with %s", text.List(testNames, "or"))
	}
	test, measured := study.Triaxial, "volume"
	if undrained {
		test, measured = study.TriaxialUndrained, "pore pressure"
	}
	t.warn("no column names the test, so it is taken as %s, since the %s was measured; --fill test=NAME says otherwise", test, measured)
	return test, nil
}

// points turns the rows into points, a specimen at a time.
func (t *labTable) points(rows []labRow) ([]Point, error) {
	var points []Point
	for len(rows) > 0 {
		n := 1
		for n < len(rows) && rows[0].sameSpecimen(rows[n]) {
			n++
		}
		specimen, err := t.specimen(rows[:n])
		if err != nil {
			return nil, err
		}
		t.turnSigns(specimen, rows[0].line)
		points, rows = append(points, specimen...), rows[n:]
	}
	return points, nil
}

func orZero(value *float64) float64 { return *cmp.Or(value, new(0.0)) }

// sameSpecimen allows for the wander of a measured cell pressure.
func (r labRow) sameSpecimen(later labRow) bool {
	const wander = 0.03
	return r.test == later.test && orZero(r.pressure) == orZero(later.pressure) &&
		math.Abs(orZero(r.cell)-orZero(later.cell)) <= wander*math.Abs(orZero(r.cell))
}

// specimen counts the pressures from the water's at the start.
func (t *labTable) specimen(rows []labRow) ([]Point, error) {
	start := rows[0]
	water := orZero(cmp.Or(start.totalPore, start.back))
	if start.totalPore != nil && *start.strain != 0 { // it has risen already
		water = orZero(start.back)
		if start.back == nil {
			t.warn("row %d is not at zero strain and gives no back pressure, so its pore pressures are taken as excess ones", start.line)
		}
	}
	pressure := start.pressure
	if pressure == nil && start.cell != nil {
		pressure = new(*start.cell - water)
	}
	if pressure != nil && !(*pressure > 0) {
		return nil, fmt.Errorf("%s row %d: the effective pressure must be above 0", t.Name, start.line)
	}
	var points []Point
	for _, r := range rows {
		p := Point{Test: r.test, Pressure: orZero(pressure), Strain: *r.strain, Stress: orZero(r.stress), Volume: r.volume, Pore: r.pore}
		if r.stress == nil {
			// Some laboratories mean by it the ram's load alone, which starts from nothing.
			p.Stress = *r.axial - *r.cell
			if p.Stress < -*r.cell/10 {
				return nil, fmt.Errorf(`%s row %d: the axial stress is below the cell pressure; if it is the deviator stress, give --column "stress=axial stress"`, t.Name, r.line)
			}
		}
		if r.pore == nil && r.totalPore != nil {
			p.Pore = new(*r.totalPore - water)
		}
		points = append(points, p)
	}
	return points, nil
}

// turnSigns makes compression positive in a specimen's points, as it is in the curves.
func (t *labTable) turnSigns(points []Point, line int) {
	strain, stress := 0.0, 0.0
	for _, p := range points {
		strain, stress = strain+p.Strain, stress+p.Stress
	}
	// A passive test stretches its specimen, so a negative strain says nothing of the volume's sign.
	shortens := points[0].Test != study.PlaneStrainPassive && points[0].Test != study.SimpleShear
	for i := range points {
		p := &points[i]
		if strain < 0 {
			p.Strain = 0 - p.Strain
			if p.Volume != nil && shortens {
				p.Volume = new(0 - *p.Volume)
			}
		}
		if stress < 0 {
			p.Stress = 0 - p.Stress
		}
	}
	var turned []string
	if strain < 0 {
		turned = append(turned, "strains")
	}
	if stress < 0 {
		turned = append(turned, "stresses")
	}
	if len(turned) > 0 {
		t.warn("from row %d the %s are negative, so their signs are turned; that is right if the table has tension positive, but not for a triaxial test in extension",
			line, text.List(turned, "and"))
	}
}
