package readings

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// monitored is an instrument's own figure on a date: a row of AGS4's MOND group,
// or a cell of a table or a logger. Its kind is the one that its file implies.
type monitored struct {
	entry
	// Those of AGS4 alone: MOND_TYPE, LOCA_ID and the ground's elevation.
	code, location string
	ground         *sheet.Measure
	across         bool // whether its row holds many dates
}

func (r *reader) monitor(m monitored) {
	if r.hasRoom(m.origin) {
		r.monitored = append(r.monitored, m)
	}
}

// series is an instrument's figures of one type, in order of date.
type series struct {
	monitored // the first
	reader    *reader
	stated    instrument
	entries   []entry
}

// interpretMonitored turns each instrument's figures into entries.
func (r *reader) interpretMonitored() {
	type key struct {
		instrument, code string
		kind             study.ReadingKind
		opposite         bool
	}
	var all []*series
	index := map[key]*series{}
	for _, m := range r.monitored {
		k := key{m.instrument, m.code, m.kind, m.side == model.OppositeSide}
		if index[k] == nil {
			index[k] = &series{reader: r, monitored: m, stated: *r.instruments.of(m.instrument, m.code)}
			all = append(all, index[k])
		}
		index[k].entries = append(index[k].entries, m.entry)
	}
	r.monitored = nil
	for _, s := range all {
		s.interpret()
	}
	for _, s := range joinSensors(all) {
		if s.kind == study.KindDeflection && s.stated.datum == "toe" {
			countFromToe(s.entries)
		}
		r.entries = append(r.entries, s.entries...)
	}
}

func (s *series) interpret() {
	// In AGS4 an instrument has many types of reading, so a kind is for the one that is named.
	if s.code == "" || s.stated.code == s.code {
		s.kind = cmp.Or(s.stated.kind, s.kind)
	}
	slices.SortStableFunc(s.entries, func(a, b entry) int { return a.date.Compare(b.date) })
	s.dropRepeats()
	if s.code == "" {
		s.assume()
	} else if s.code == "LEV" && s.kind == study.KindSettlement { // a level rises where the ground heaves
		s.stated.sign = cmp.Or(s.stated.sign, -1)
	}
	lacks := s.unsaid()
	s.entries = slices.DeleteFunc(s.entries, func(e entry) bool { return !s.isUsable(e) })
	var completed []entry
	for _, e := range s.entries {
		e.lacks = lacks
		if err := s.complete(&e); err != nil {
			s.reader.skip(e.origin, "%v", err)
		} else {
			completed = append(completed, e)
		}
	}
	s.entries = completed
	if s.kind != study.KindWaterLevel {
		s.lessBaseline()
	}
}

// point tells apart the places at which one instrument is read.
type point struct{ depth, distance float64 }

func placeOf(e entry) point {
	size := func(m *sheet.Measure) float64 {
		if m == nil {
			return 0
		}
		return tidy(m.Value * metres(m.Unit))
	}
	return point{size(e.depth), size(e.distance)}
}

// dropRepeats passes over a reading that comes again, as it does in each issue of a growing file.
func (s *series) dropRepeats() {
	type reading struct {
		point
		time int64
	}
	seen, doubled := map[reading]sheet.Measure{}, false
	s.entries = slices.DeleteFunc(s.entries, func(e entry) bool {
		key := reading{placeOf(e), e.date.Unix()}
		earlier, found := seen[key]
		switch seen[key] = e.value; {
		case found && earlier == e.value:
			s.reader.skip(e.origin, "the same reading is given twice, and counts once")
			return true
		case found && !doubled && s.kind != "":
			doubled = true
			s.reader.warn("%s: %s has two figures for one point on %s, and both are used; if they are of two instruments, name each",
				e.origin, e.instrument, dateText(e.date))
		}
		return false
	})
}

// assume fills in what a table of movements shows without saying it.
func (s *series) assume() {
	in := &s.stated
	allZero := func(among func(entry) bool) bool {
		return !slices.ContainsFunc(s.entries, func(e entry) bool { return among(e) && e.value.Value != 0 })
	}
	isMovement := s.kind == study.KindDeflection || s.kind == study.KindSettlement
	if start := s.entries[0].date; in.baseline == "" && isMovement && allZero(func(e entry) bool { return e.date.Equal(start) }) {
		in.baseline = "first"
	}
	// One depth makes no profile, and may as well be a piezometer's tip.
	if s.kind != study.KindDeflection || s.depth == nil ||
		!slices.ContainsFunc(s.entries, func(e entry) bool { return placeOf(e).depth != placeOf(s.entry).depth }) {
		return
	}
	in.sign, in.baseline = cmp.Or(in.sign, 1), cmp.Or(in.baseline, "none")
	foot := placeOf(slices.MaxFunc(s.entries, func(a, b entry) int { return cmp.Compare(placeOf(a).depth, placeOf(b).depth) }))
	if in.datum == "" {
		in.datum = "toe"
		if !allZero(func(e entry) bool { return placeOf(e) == foot }) {
			in.datum = "none"
			s.reader.warn("%s: the deepest point moves, so the deflections are taken as absolute; if they count from the casing's foot, give --fill datum=toe", s.origin)
		}
	}
	if s.value.Unit == "" && in.unit == "" && s.depth.Unit != "" {
		in.unit = movementUnit(s.depth.Unit)
		s.reader.warn("%s: the deflections have no unit, and are taken to be in %s, as is usual beside depths in %s; to be sure, give --fill unit=%[2]s",
			s.origin, in.unit, s.depth.Unit)
	}
}

// unsaid says what must be stated before the series can be used, or returns "".
func (s *series) unsaid() string {
	in, isWater := s.stated, s.kind == study.KindWaterLevel
	var unsaid []string
	for _, need := range []struct {
		name  string
		unmet bool
	}{
		{"sign", in.sign == 0 && !isWater},
		{"baseline", in.baseline == "" && !isWater},
		{"datum", in.datum == "" && s.kind == study.KindDeflection},
		{"distance", cmp.Or(s.distance, in.distance) == nil && (isWater || s.kind == study.KindSettlement)},
		{"strut", cmp.Or(in.strut, s.strut) == "" && dimensionOf(s.kind) != "L"},
	} {
		if need.unmet {
			unsaid = append(unsaid, need.name)
		}
	}
	if len(unsaid) == 0 {
		return ""
	}
	source := "AGS4"
	if s.code == "" {
		source = "the table"
	}
	return fmt.Sprintf("%s does not state the %s of a %s; give that in a table of instruments, or with --fill", source, text.List(unsaid, "or"), s.kind)
}

func (s *series) isUsable(e entry) bool {
	switch {
	case s.kind == "" && s.code == "":
		s.reader.skip(e.origin, "nothing says what is measured; give the kind in a table of instruments, or as in --fill kind=settlement")
	case s.kind == "" && s.code == "PRES":
		s.reader.skip(e.origin, "MONG does not say that the pressure is a piezometer's; if it is, give type PRES and kind water-level in a table of instruments")
	case s.kind == "":
		s.reader.skip(e.origin, "type %q is none of DSPA, LEV, FORC, WDEP, WHD and PRES; to use it, give its type and kind in a table of instruments", text.Clip(s.code))
	case cmp.Or(e.value.Unit, s.stated.unit) == "":
		s.reader.skip(e.origin, "there is no unit; give one in the file, in a table of instruments, or as in --fill unit=mm")
	default:
		return true
	}
	return false
}

// complete gives an entry what was stated of its instrument.
func (s *series) complete(e *entry) error {
	in := s.stated
	e.kind, e.top, e.value.Unit = s.kind, in.top, cmp.Or(e.value.Unit, in.unit)
	e.distance, e.depth, e.strut = cmp.Or(e.distance, in.distance), cmp.Or(e.depth, in.depth), cmp.Or(in.strut, e.strut)
	e.takeSide(&in)
	if dimensionOf(s.kind) == "L" {
		e.strut = ""
	} else {
		e.depth, e.distance = nil, nil
	}
	if in.error != nil {
		e.error = sheet.Measure{Value: in.error.Value, Unit: cmp.Or(in.error.Unit, e.value.Unit)}
	}
	if s.kind == study.KindWaterLevel {
		return s.toWaterDepth(e)
	}
	_, err := convert(e.value, metric, dimensionOf(s.kind))
	return err
}
