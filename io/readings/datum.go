package readings

import (
	"cmp"
	"slices"

	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/study"
)

// What an instrument's figures count from: a baseline in time, and a datum in depth.

// lessBaseline counts the entries from each point's baseline, and gives them their sign.
func (s *series) lessBaseline() {
	in := s.stated
	zeros := map[point]entry{}
	for _, e := range slices.Backward(s.entries) {
		if in.baseline == "first" || in.baseline == "date" && in.isBaseline(e.date) {
			zeros[placeOf(e)] = e
		}
	}
	var later []entry
	for _, e := range s.entries {
		switch zero, found := zeros[placeOf(e)]; {
		case in.baseline == "" || in.baseline == "none":
		case !found:
			s.reader.skip(e.origin, "%s has no reading here on its baseline date, %s", e.instrument, dateText(in.baselineDate))
			continue
		case !e.date.After(zero.date):
			if !s.across {
				s.reader.skip(e.origin, "it is the baseline of later readings, or comes before it")
			} else if e.date.Before(zero.date) {
				s.reader.skip(e.origin, "the dates before the baseline are not used")
			}
			continue
		default:
			e.value.Value -= inUnitOf(e, zero.value)
			if dimensionOf(e.kind) == "L" { // a load cell is zeroed with no load on it
				e.baseline.date = zero.date
			}
		}
		e.value.Value *= cmp.Or(in.sign, 1)
		later = append(later, e)
	}
	s.entries = later
}

// inUnitOf converts a measure to the unit of an entry's value. Both units have been checked.
func inUnitOf(e entry, m sheet.Measure) float64 {
	if m.Unit == e.value.Unit {
		return m.Value
	}
	from, _ := convert(m, metric, dimensionOf(e.kind))
	size, _ := convert(sheet.Measure{Value: 1, Unit: e.value.Unit}, metric, dimensionOf(e.kind))
	return from / size
}

// joinSensors makes one inclinometer of those at a location that each have a
// single depth: the gauges of a chain, which AGS4 may give a MONG_ID each.
func joinSensors(all []*series) []*series {
	type chain struct{ location, code string }
	chains := map[chain]*series{}
	depths := map[chain]map[point]bool{}
	return slices.DeleteFunc(all, func(s *series) bool {
		if s.code == "" || s.kind != study.KindDeflection || len(s.entries) == 0 {
			return false
		}
		at, key := placeOf(s.entries[0]), chain{s.location, s.code}
		if depths[key][at] || slices.ContainsFunc(s.entries, func(e entry) bool { return placeOf(e) != at }) {
			return false
		}
		first := chains[key]
		if first == nil {
			chains[key], depths[key] = s, map[point]bool{at: true}
			return false
		}
		if len(depths[key]) == 1 {
			first.rename(s.location)
		}
		s.rename(s.location)
		first.entries, depths[key][at] = append(first.entries, s.entries...), true
		first.stated.datum = cmp.Or(first.stated.datum, s.stated.datum)
		return true
	})
}

func (s *series) rename(name string) {
	for i := range s.entries {
		s.entries[i].instrument = name
	}
}

// countFromToe counts each survey from its deepest point: that read at the same
// time, or if its points have times of their own, on the same day.
func countFromToe(entries []entry) {
	atTime, onDay := map[int64]entry{}, map[int64]entry{}
	deepen := func(toes map[int64]entry, when int64, e entry) {
		if toe, found := toes[when]; e.depth != nil && (!found || placeOf(e).depth > placeOf(toe).depth) {
			toes[when] = e
		}
	}
	for _, e := range entries {
		deepen(atTime, e.date.Unix(), e)
		deepen(onDay, dayOf(e.date).Unix(), e)
	}
	for i, e := range entries {
		toe, found := onDay[dayOf(e.date).Unix()]
		if !found {
			continue
		}
		if now := atTime[e.date.Unix()]; placeOf(now) == placeOf(toe) {
			toe = now
		}
		entries[i].datum = toe.depth
		entries[i].value.Value -= inUnitOf(e, toe.value)
	}
}
