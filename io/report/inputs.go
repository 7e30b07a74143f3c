package report

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
)

// input is one value of the model, under its key.
type input struct{ key, unit, value string }

// inputReader lists a model's values by its struct tags, so that a new key
// appears in the report with no change here.
type inputReader struct{ units quantity.Units }

func writeInputs(p *chart.Page, stated *model.Model) {
	r := inputReader{quantity.Units{Length: string(stated.Units.Length), Force: string(stated.Units.Force)}}
	used, given := reflect.ValueOf(stated.Resolved()).Elem(), reflect.ValueOf(stated).Elem()
	p.Markup(`<h2 class="inputs">Inputs</h2>`)
	p.Note("Every value that was used, under its key in the scenario. A star marks a default or a derived value; a blank is zero or does not apply.")
	p.Markup(`<div class="settings">`)
	for _, k := range keys.Of(used.Type()) {
		if keys.Bare(k.Type).Kind() != reflect.Struct || k.Name == "units" {
			continue
		}
		t := table.Table{Columns: []table.Column{{Name: "key", Text: true}, {Name: "value"}, {Name: "unit", Text: true}}}
		for _, in := range r.fields("", k.In(used), k.In(given), false) {
			if in.key == "combinations" {
				continue // the design has a table of them
			}
			if in.value != "" && (in.value == "none" || !strings.HasSuffix(k.Name+"."+in.key, "wall.sections")) {
				t.Add(in.key, in.value, in.unit)
			}
		}
		addInputs(p, k.Name, &t)
	}
	p.Markup(`</div><div class="tables">`)
	for _, k := range keys.Of(used.Type()) {
		if k.Type.Kind() == reflect.Slice {
			r.list(p, k.Name, k.In(used), k.In(given))
		}
	}
	r.sections(p, stated.Resolved())
	p.Markup("</div>")
	addInputs(p, "derived", derivations(stated))
	addInputs(p, "left out", omissions(stated))
}

// sections tabulates those of each wall.
func (r inputReader) sections(p *chart.Page, m *model.Model) {
	for i, side := range m.Sides() {
		if w := m.WallOn(side); w != nil && w.Sections != nil {
			list := reflect.ValueOf(*w.Sections)
			r.list(p, []string{"wall.sections", "opposite.wall.sections"}[i], list, list)
		}
	}
}

var omittedLine = regexp.MustCompile(`^( *)(\S+) +none +(\S.*)`)

// defaultLine is a layer's choice that was left to its default, which Resolved does not fill in.
var defaultLine = regexp.MustCompile(`^( +)(\S+) +(\S+) +default\s*$`)

// omission returns the indent, the key and the meaning in a line of 'brace check'
// about a key that was left out, after the whole line; or else nil.
func omission(line string) []string {
	if match := defaultLine.FindStringSubmatch(line); match != nil {
		if k, ok := keys.Lookup(reflect.TypeFor[model.Layer](), match[2]); ok && k.DefaultWord() == match[3] {
			return append(match[:3], "default "+match[3])
		}
	}
	return omittedLine.FindStringSubmatch(line)
}

// omissions says what it means that keys were left out, as 'brace check' does.
func omissions(m *model.Model) *table.Table {
	t := &table.Table{Columns: []table.Column{{Name: "key", Text: true}, {Name: "of", Text: true}, {Name: "meaning", Text: true}}}
	var listing strings.Builder
	_ = scenario.Describe(&listing, m) // a Builder cannot fail
	for block := range strings.SplitSeq(listing.String(), "\n\n") {
		heading, _, _ := strings.Cut(block, "\n")
		for line := range strings.Lines(block) {
			match := omission(line)
			if match == nil {
				continue
			}
			if match[1] == "" {
				heading = ""
			}
			i := slices.IndexFunc(t.Rows, func(row []string) bool { return row[0] == match[2] && row[2] == match[3] })
			if i < 0 {
				t.Add(match[2], heading, match[3])
			} else {
				t.Rows[i][1] += ", " + heading[strings.Index(heading, ".")+1:]
			}
		}
	}
	return t
}

// derivations says where the values come from that a correlation or a formula gave.
func derivations(m *model.Model) *table.Table {
	t := &table.Table{Columns: []table.Column{{Name: "layer", Text: true}, {Name: "keys", Text: true}, {Name: "source", Text: true}}}
	for i := range m.Soils() {
		l, first := m.Soil(i), len(t.Rows)
		for _, d := range m.Derivations(i) {
			if d.Varies != "" {
				d.Key += ", " + d.Varies
			}
			if row := slices.IndexFunc(t.Rows[first:], func(row []string) bool { return row[2] == d.Source }); row >= 0 {
				t.Rows[first+row][1] += ", " + d.Key
			} else {
				t.Add(l.Name, d.Key, d.Source)
			}
		}
	}
	return t
}

func addInputs(p *chart.Page, key string, t *table.Table) {
	if len(t.Rows) > 0 {
		p.Markup(`<div class="keep">`)
		p.Subheading(key)
		p.Table(t)
		p.Markup("</div>")
	}
}

// list tabulates a list with a row for each item, or a column if it has many keys.
func (r inputReader) list(p *chart.Page, name string, used, given reflect.Value) {
	const mostAcross, mostKeys = 6, 10
	items := make([][]input, used.Len())
	var present []int
	for i := range items {
		items[i] = r.fields("", used.Index(i), given.Index(i), false)
		for j, in := range items[i] {
			if in.value != "" && !slices.Contains(present, j) {
				present = append(present, j)
			}
		}
	}
	slices.Sort(present)
	if name == "layers" || name == "zones" {
		for some := range slices.Chunk(items, mostAcross) {
			addInputs(p, name, itemsAcross(some, present))
		}
		return
	}
	if name == "stages" && len(present) > mostKeys {
		addInputs(p, name, itemsInWords(items))
		return
	}
	t := &table.Table{Columns: []table.Column{{Name: "#"}}}
	for i, item := range items {
		row := []string{fmt.Sprint(i + 1)}
		for _, j := range present {
			row = append(row, item[j].value)
			if i == 0 {
				t.Columns = append(t.Columns, table.Column{Name: item[j].key, Unit: item[j].unit, Text: item[j].key == "name"})
			}
		}
		t.Add(row...)
	}
	addInputs(p, name, t)
}

// itemsInWords gives each item's name, and then its other keys in one cell.
func itemsInWords(items [][]input) *table.Table {
	t := &table.Table{Columns: []table.Column{{Name: "#"}, {Name: "name", Text: true}, {Name: "keys", Text: true}}}
	for i, item := range items {
		var words []string
		for _, in := range item[1:] {
			if in.value != "" {
				words = append(words, strings.TrimSpace(in.key+": "+in.value+" "+in.unit))
			}
		}
		t.Add(fmt.Sprint(i+1), item[0].value, strings.Join(words, " · "))
	}
	return t
}

// itemsAcross heads each column with an item's first key, which is its name.
func itemsAcross(items [][]input, present []int) *table.Table {
	t := &table.Table{Columns: []table.Column{{Text: true}, {Text: true}}}
	for _, item := range items {
		t.Columns = append(t.Columns, table.Column{Name: item[0].value})
	}
	for _, j := range present[1:] {
		row := []string{items[0][j].key, items[0][j].unit}
		for _, item := range items {
			row = append(row, item[j].value)
		}
		t.Add(row...)
	}
	return t
}

// fields lists every key of a struct, with an empty value where it is not used.
// Two structs of one type give the same keys in the same order.
func (r inputReader) fields(prefix string, used, given reflect.Value, absent bool) []input {
	absent = absent || used.IsZero() && used.Type() != reflect.TypeFor[model.Point]()
	used, given = pointee(used), pointee(given)
	layer, _ := used.Interface().(model.Layer)
	zone, isZone := used.Interface().(model.Zone)
	if isZone {
		layer = zone.Layer
	}
	law := string(layer.Model)
	var all []input
	for _, k := range keys.Of(used.Type()) {
		value, stated := k.In(used), k.In(given)
		if keys.Bare(k.Type).Kind() == reflect.Struct {
			all = append(all, r.fields(prefix+k.Name+".", value, stated, absent)...)
			continue
		}
		in := input{key: prefix + k.Name, unit: r.units.Label(k.Unit)}
		zeroIsStated := k.Required || !k.NonZero && k.NeededBy(given, law) || layer.KeepsZero(k.Name) ||
			zone.From != zone.To && slices.Contains([]string{"from", "to", "top", "bottom"}, k.Name)
		zeroCounts := zeroIsStated || strings.HasSuffix(k.Doc, "default 0") && (law == "" || k.UsedBy(law))
		if !absent && (zeroCounts || !value.IsZero()) {
			in.value = spell(value)
			if stated.IsZero() && !zeroIsStated {
				in.value += "*"
			}
		}
		all = append(all, in)
	}
	return all
}

// pointee follows a pointer, to a zero value if it is nil.
func pointee(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Pointer && v.IsNil() {
		return reflect.Zero(v.Type().Elem())
	}
	return reflect.Indirect(v)
}

func spell(v reflect.Value) string {
	var parts []string
	v = pointee(v)
	if line, ok := v.Interface().(model.Line); ok && len(line) == 1 {
		return spell(reflect.ValueOf(line[0].Depth))
	}
	switch v.Kind() {
	case reflect.Float64:
		if short := fmt.Sprintf("%.6g", v.Float()); !strings.Contains(short, "e+") {
			return short
		}
		return round.Exact(v.Float())
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, spell(v.Index(i)))
		}
		if len(parts) == 0 {
			return "none"
		}
		return strings.Join(parts, "; ")
	case reflect.Struct:
		for _, k := range keys.Of(v.Type()) {
			parts = append(parts, spell(k.In(v)))
		}
		return strings.Join(parts, ", ")
	}
	return fmt.Sprint(v.Interface())
}
