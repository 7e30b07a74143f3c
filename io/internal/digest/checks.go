package digest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// ChecksKey explains the cells of a Check.
const ChecksKey = "In brackets, finite elements over hand method; " + Flag + " marks more than a factor of two."

// Flag ends a cell of a Check whose method differs much from the finite elements.
const Flag = "*"

// Check is one block of the comparison. Its columns are the stage, the finite
// elements, and each hand method.
type Check struct {
	Heading string
	table.Table
}

// Checks sets the finite elements against the hand methods: a block for each
// quantity by stage, and then one for the largest values of the whole works.
func (r *Run) Checks() []*Check {
	var blocks []*Check
	order := []study.Quantity{study.WallDeflection, study.Settlement, study.Moment, study.SafetyFactor, study.StrutLoad}
	rank := func(c study.Comparison) int { return slices.Index(order, c.Quantity) - len(order)*min(c.Stage, 1) }
	largest := map[study.Quantity]float64{}
	for _, c := range r.Comparison {
		largest[c.Quantity] = max(largest[c.Quantity], math.Abs(*cmp.Or(c.FiniteElement, new(0.0))))
	}
	for _, c := range slices.SortedStableFunc(slices.Values(r.Comparison), func(a, b study.Comparison) int { return rank(a) - rank(b) }) {
		if c.Hand == nil {
			continue
		}
		name, unit := r.quantity(c.Quantity)
		heading, label := unit.Label(name), "stage "+strconv.Itoa(c.Stage)
		if c.Stage == 0 {
			heading, label = "Largest overall", unit.Label(cmp.Or(c.Support, strings.ToLower(name)))
		} else if c.Support != "" {
			label += ", " + c.Support
		}
		i := slices.IndexFunc(blocks, func(b *Check) bool { return b.Heading == heading })
		if i < 0 {
			i, blocks = len(blocks), append(blocks, &Check{heading, table.Table{Columns: []table.Column{{Text: true}, {}}}})
		}
		// Three figures, but no more than two places below those of the largest.
		round := func(value float64) string {
			return unit.Like(value, max(math.Abs(value), largest[c.Quantity]/100, 0.01/unit.Scale))
		}
		blocks[i].set(label, r.elements(c, round), c.Method.Title(), handCell(c, round))
	}
	// The springs give most quantities, and keep the same columns in each block.
	for _, b := range blocks {
		b.bringForward("nonlinear_springs")
		b.bringForward("linear_springs")
	}
	return blocks
}

// bringForward makes a method's column, if there is one, the first of the methods'.
func (b *Check) bringForward(method study.Method) {
	const first = 2
	i := slices.IndexFunc(b.Columns, func(c table.Column) bool { return c.Name == method.Title() })
	if i < 0 {
		return
	}
	for row := range b.Rows {
		cells := b.Cells(row)
		b.Rows[row] = slices.Concat(cells[:first], cells[i:i+1], cells[first:i], cells[i+1:])
	}
	b.Columns = slices.Concat(b.Columns[:first], b.Columns[i:i+1], b.Columns[first:i], b.Columns[i+1:])
}

func (b *Check) set(label, elements, method, cell string) {
	column := slices.IndexFunc(b.Columns, func(c table.Column) bool { return c.Name == method })
	if column < 0 {
		column, b.Columns = len(b.Columns), append(b.Columns, table.Column{Name: method})
	}
	row := slices.IndexFunc(b.Rows, func(row []string) bool { return row[0] == label })
	if row < 0 {
		row = len(b.Rows)
		b.Add(label, "")
	}
	if elements != "" {
		b.Columns[1].Name = "elements"
	}
	cells := b.Cells(row)
	cells[1], cells[column] = cmp.Or(cells[1], elements), cell
	b.Rows[row] = cells
}

// elements words the finite element value, which may be only a lower bound, or
// says why the run has none. A factor of safety that was not asked for is blank.
func (r *Run) elements(c study.Comparison, round func(float64) string) string {
	switch done := len(r.Completed()); {
	case c.Quantity == study.SafetyFactor && c.Stage > 0 && c.Stage <= len(r.Stages) && r.Stages[c.Stage-1].Safety != nil:
		return Factor(r.Stages[c.Stage-1].Safety)
	case c.FiniteElement != nil:
		return round(*c.FiniteElement)
	case c.Stage > done && c.Stage <= len(r.Stages):
		return "failed"
	case c.Quantity == study.SafetyFactor || r.Status == staging.Complete:
		return ""
	}
	return "not reached" // a part of the works would understate their largest value
}

// handCell keeps a place for the flag, so that a column's figures line up.
func handCell(c study.Comparison, round func(float64) string) string {
	cell := round(*c.Hand)
	if c.Ratio != nil {
		cell += " (" + shownFactor(c.Ratio) + ")"
	}
	if c.Flagged {
		return cell + Flag
	}
	return cell + " "
}

// Reasons says why hand methods gave no number: a sentence for each reason.
func (r *Run) Reasons() []string {
	var reasons []string
	for _, c := range r.Comparison {
		if c.Hand == nil && !slices.Contains(reasons, c.Reason) {
			reasons = append(reasons, c.Reason)
		}
	}
	for i, reason := range reasons {
		reasons[i] = "No value from " + text.List(r.excused(reason), "or") + ": " + reason + "."
	}
	return reasons
}

// excused names the methods that give a reason, each with the stages that it holds for.
func (r *Run) excused(reason string) (methods []string) {
	stages := map[string][]string{}
	for _, c := range r.Comparison {
		if c.Hand != nil || c.Reason != reason {
			continue
		}
		method, number := c.Method.Title(), strconv.Itoa(c.Stage)
		if !slices.Contains(methods, method) {
			methods = append(methods, method)
		}
		if c.Stage > 0 && !slices.Contains(stages[method], number) {
			stages[method] = append(stages[method], number)
		}
	}
	for i, method := range methods {
		if numbers := stages[method]; len(numbers) == 1 {
			methods[i] += " at stage " + numbers[0]
		} else if len(numbers) > 1 {
			methods[i] += " at stages " + text.List(numbers, "and")
		}
	}
	return methods
}

func (r *Run) quantity(q study.Quantity) (string, Unit) {
	switch q {
	case study.WallDeflection:
		return "Deflection", r.Movement
	case study.Settlement:
		return "Settlement", r.Movement
	case study.Moment:
		return "Moment", r.Moment
	case study.StrutLoad:
		return "Load", r.Load
	case study.SafetyFactor:
		return "Factor of safety", r.Plain
	}
	return string(q), r.Plain
}

// Buildings tabulates the damage to the neighbours.
func (r *Run) Buildings() *table.Table {
	t := &table.Table{Columns: []table.Column{{Name: "Building", Text: true}, {Name: "Trough", Text: true}, {Name: "Stage"},
		{Name: "Settlement", Unit: r.Movement.Name}, {Name: "Angular", Unit: "distortion"}, {Name: "Deflection", Unit: "ratio, %"},
		{Name: "Horizontal", Unit: "strain, %"}, {Name: "Tensile", Unit: "strain, %"}, {Name: "Damage", Text: true}}}
	percent := func(share float64) string { return r.Percent.Like(share, 0.001) }
	for _, d := range r.Damage {
		distortion := "0"
		if size := math.Abs(d.AngularDistortion); size > 1e-6 {
			distortion = fmt.Sprintf("1/%.0f", 1/size)
		}
		category := string(d.Category)
		if d.Partial {
			category += ", or worse: no trough at the last stage"
		}
		t.Add(d.Building, d.Method.Title(), strconv.Itoa(d.Stage), r.Movement.Like(d.MaxSettlement, max(math.Abs(d.MaxSettlement), 0.01/r.Movement.Scale)),
			distortion, percent(d.DeflectionRatio), percent(d.HorizontalStrain), percent(d.TensileStrain), category)
	}
	return t
}

// ReadingUnit returns the unit in which a kind of reading is shown.
func (u Units) ReadingUnit(kind study.ReadingKind) Unit {
	switch kind {
	case study.KindDeflection, study.KindSettlement:
		return u.Movement
	case study.KindStrutLoad:
		return u.Load
	case study.KindStrutForce:
		return u.Force
	}
	return u.Length
}

// Misfits tabulates the errors against each kind of reading.
func (r *Run) Misfits() *table.Table {
	t := &table.Table{Columns: []table.Column{{Name: "Readings", Text: true}, {Name: "Count"}, {Name: "Bias"},
		{Name: "Mean error"}, {Name: "RMS error"}, {Name: "Largest"}, {Name: "Unit", Text: true}}}
	if r.Readings == nil {
		return t
	}
	for _, f := range r.Readings.Misfits {
		u := r.ReadingUnit(f.Kind)
		t.Add(string(f.Kind), strconv.Itoa(f.Count), u.Like(f.Bias, f.MaxError), u.Like(f.MeanError, f.MaxError),
			u.Like(f.RMSError, f.MaxError), u.Like(f.MaxError, f.MaxError), u.Name)
	}
	return t
}
