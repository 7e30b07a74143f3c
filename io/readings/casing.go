package readings

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
)

// casing is the surveys of one inclinometer, in order of date.
type casing struct {
	*reader
	name    string
	stated  *instrument
	surveys []*survey
	joined  bool // whether it has names that only its shape put together

	log *probeLog
	// What was found in many surveys, to be said once.
	mends                       []mended
	short, drifted, twins, gaps []*survey
	shortest                    float64
}

// mended is a survey that was moved from its plain reduction.
type mended struct {
	*survey
	mending
}

const (
	// notableMend, in metres, is the least mend whose own size is given.
	notableMend = 0.001
	leastMend   = 1e-6 // below it is rounding
	biasDrift   = 2e-3 // in sine, from one survey to the next
)

// reduceSurveys turns each casing's surveys into movements since its first.
func (r *reader) reduceSurveys() {
	r.settleDates()
	if len(r.faults) > 0 {
		return
	}
	points := 0
	r.surveys = slices.DeleteFunc(r.surveys, func(v *survey) bool {
		points += len(v.points) + 1
		return v.chain == nil && !r.orderPoints(v)
	})
	r.entries = slices.Grow(r.entries, points)
	named := r.byName()
	// Shapes can be compared only once they are to scale.
	for _, c := range named {
		c.surveys = slices.DeleteFunc(c.surveys, func(v *survey) bool { return v.chain == nil && !r.scale(v, c.stated) })
	}
	if len(r.faults) > 0 {
		return
	}
	for _, c := range joinByShape(named) {
		c.chooseName()
		c.dropCopies()
		c.reduce()
	}
}

// dropCopies keeps the last of the surveys that give one time: it was saved again, perhaps corrected.
func (c *casing) dropCopies() {
	var kept []*survey
	seen := map[string]*survey{}
	for _, v := range c.surveys {
		if n := len(kept) - 1; n >= 0 && kept[n].date.Equal(v.date) {
			c.dropCopy(kept[n], v)
			kept = kept[:n]
		}
		kept = append(kept, v)
		if v.chain != nil {
			continue
		}
		if twin := seen[v.readings()]; twin != nil && !dayOf(twin.date).Equal(dayOf(v.date)) {
			c.twins = append(c.twins, v)
		}
		seen[v.readings()] = v
	}
	c.surveys = kept
}

// readings is a key that two surveys share only if they agree in every digit.
func (v *survey) readings() string {
	var key strings.Builder
	for _, p := range v.points {
		fmt.Fprintf(&key, "%x%x%x", p.depth, p.plus, p.minus)
	}
	return key.String()
}

func (c *casing) dropCopy(old, v *survey) {
	reason := "the survey was saved again, as " + v.String()
	if v.chain != nil {
		reason = "a later row has the same time"
	} else if old.readings() != v.readings() {
		if c.name == unnamedCasing || compareShapes(old, v) == otherShape {
			c.fault(v.origin, `%s has another survey of %s, at %s; name each casing in a row such as "Instrument,I1", or drop one survey`,
				c.name, dateText(v.date), old.origin)
			return
		}
		c.warn("%s: %s has another survey of %s, at %s, which differs by up to %s and is not used; if it is the right one, leave this one out",
			v.origin, c.name, dateText(v.date), old.origin, movementText(apart(old, v), v.depthUnit))
	}
	c.skipSurvey(old, reason)
}

// apart is the most by which the plain profiles of two surveys differ.
func apart(a, b *survey) (most float64) {
	gap, step := 0.0, a.interval()
	for _, p := range slices.Backward(a.points) {
		if q := nearest(b.points, p.depth); q.depth == p.depth && !math.IsNaN(q.tilt()-p.tilt()) {
			gap += (q.tilt() - p.tilt()) * step
			most = max(most, math.Abs(gap))
		}
	}
	return most
}

func (c *casing) skipSurvey(v *survey, reason string) {
	for _, p := range v.points {
		c.skip(origin{v.sheet, p.row}, "%s", reason)
	}
}

// movementText spells a movement that is in the unit of the depths.
func movementText(movement float64, depthUnit string) string {
	unit := movementUnit(depthUnit)
	return strings.TrimSpace(round.Number(movement*metres(depthUnit)/metres(unit)) + " " + unit)
}

// baseline returns the index of the survey from which the others count, or -1.
func (c *casing) baseline() int {
	in, first := c.stated, 0
	if in.baseline == "date" {
		first = slices.IndexFunc(c.surveys, func(v *survey) bool { return in.isBaseline(v.date) })
	}
	switch {
	case first < 0:
		c.fault(in.origin, "baseline: %s has no survey on %s", c.name, dateText(in.baselineDate))
	case in.baseline == "none":
		c.fault(in.origin, "baseline: a casing is never put in quite plumb, so its raw surveys need one; write first, or a date")
	case in.top.Value != 0 && c.surveys[first].depthUnit == "":
		c.fault(c.surveys[first].origin, `the casing's top is given, so the depths need a unit; head their column "Depth (m)" or "Depth (ft)"`)
	default:
		return first
	}
	return -1
}

func (c *casing) reduce() {
	first := c.baseline()
	if first < 0 {
		return
	}
	base := c.surveys[first]
	if first == len(c.surveys)-1 {
		c.warn("%s: %s has no survey after its baseline, %s, so it shows no movement; give its later surveys too", base.origin, c.name, dateText(base.date))
	}
	if base.depthUnit == "" {
		c.warn(`%s: the depths have no unit, and are taken to be in the scenario's; to be sure, head their column "Depth (m)" or "Depth (ft)"`, base.origin)
	}
	for _, v := range c.surveys[:first] {
		c.skipSurvey(v, "the survey is before the baseline")
	}
	c.log = &probeLog{name: c.name, depthUnit: base.depthUnit}
	if base.chain == nil {
		c.probes = append(c.probes, c.log)
		c.log.add(base, mending{})
	}
	for i := first + 1; i < len(c.surveys); i++ {
		v := c.surveys[i]
		if metres(v.depthUnit) != metres(base.depthUnit) {
			c.fault(v.origin, "the depths are not in the unit of the first survey's, at %s", base.origin)
			continue
		}
		if v.chain == nil && math.Abs(median(v.checksums())-median(c.surveys[i-1].checksums())) > biasDrift {
			c.drifted = append(c.drifted, v)
		}
		c.subtract(v, base)
	}
	c.sumUp(base)
}

func (c *casing) subtract(v, base *survey) {
	segments := c.pair(v, base)
	if len(segments) < min(2, len(base.points)) {
		c.fault(v.origin, "the survey shares fewer than two depths with the first, at %s", base.origin)
		return
	}
	m, ok := mend(segments)
	if !ok {
		c.skipSurvey(v, "it and the first survey have no depth at which both were read")
		return
	}
	if foot := segments[len(segments)-1].depth; foot < base.foot() {
		c.short, c.shortest = append(c.short, v), min(cmp.Or(c.shortest, foot), foot)
	}
	c.entries = append(c.entries, c.profile(v, base, segments)...)
	if v.chain != nil {
		if len(m.missing) > 0 {
			c.gaps = append(c.gaps, v)
		}
		return
	}
	c.log.add(v, m)
	c.report(v, base, m)
}

// report says what was done to a survey, and what is doubted of it.
func (c *casing) report(v, base *survey, m mending) {
	at := func(rows []int) string { return v.sheet + " " + sheet.RowList(rows) }
	if m.moved*metres(v.depthUnit) > leastMend {
		c.mends = append(c.mends, mended{v, m})
	}
	if len(m.oneFaced) > 0 {
		c.warn("%s: a face is missing here or in the baseline, so the other is used alone", at(m.oneFaced))
	}
	if len(m.missing) > 0 {
		c.warn("%s: here or in the baseline a depth has no reading, so the neighbours' movement stands in", at(m.missing))
	}
	// Such a survey is kept, since the ground may truly have moved that much.
	switch compareShapes(base, v) {
	case reversedShape:
		c.warn("%s: the casing's bends are the reverse of the baseline's, which shows as %s of movement; if the probe went in the wrong way round, leave the survey out",
			v.origin, movementText(apart(base, v), v.depthUnit))
	case otherShape:
		c.warn("%s: the casing's bends are unlike the baseline's, which shows as %s of movement; if the survey is of another casing or groove, leave it out",
			v.origin, movementText(apart(base, v), v.depthUnit))
	}
}

// sumUp gives one warning for each thing that many surveys may share.
func (c *casing) sumUp(base *survey) {
	c.reportMends(base.depthUnit)
	if i := slices.IndexFunc(c.surveys, func(v *survey) bool { return v.date.After(base.date) && v.probe != base.probe }); i >= 0 && base.probe != "" {
		c.warn("%s: %s is first read here with a probe that is not the baseline's, %s; a step in the movement may be the probes' difference",
			c.surveys[i].origin, c.name, text.Clip(base.probe))
	}
	for _, finding := range []struct {
		surveys []*survey
		text    string
	}{
		{c.short, fmt.Sprintf("the survey stops short of the first survey's depth of %g, at %g or below, and counts from its own foot", base.foot(), c.shortest)},
		{c.drifted, fmt.Sprintf("the probe's bias has moved by a tilt of over %g since the survey before; have the probe checked", biasDrift)},
		{c.twins, "every digit is that of an earlier day's survey, so it may be a copy with a new date"},
		{c.gaps, "a gauge has no reading here or in the baseline, so its neighbours' movement stands in"},
	} {
		if len(finding.surveys) > 0 {
			c.warn("%s: %s", surveyList(finding.surveys), finding.text)
		}
	}
}

// reportMends gives the size of every notable mend. A slip in the baseline is
// mended in each later survey, so many share one warning.
func (c *casing) reportMends(unit string) {
	const mostApart = 5
	size := func(a, b mended) int { return cmp.Compare(a.moved, b.moved) }
	var slight, notable []mended
	for _, m := range c.mends {
		if m.moved*metres(unit) < notableMend {
			slight = append(slight, m)
		} else {
			notable = append(notable, m)
		}
	}
	if len(slight) > 0 {
		c.warn("%s: mending checksums moves %d of its profiles slightly, by %s at most", c.name, len(slight), movementText(slices.MaxFunc(slight, size).moved, unit))
	}
	var each []string
	for _, m := range notable {
		each = append(each, dateText(m.date)+" "+movementText(m.moved, unit))
		if len(notable) <= mostApart {
			c.warn("%s %s: the checksum is out of line with the baseline's; mending it moves the profile by up to %s from a plain reduction",
				m.sheet, sheet.RowList(m.doubted), movementText(m.moved, unit))
		}
	}
	if len(notable) > mostApart {
		worst := slices.MaxFunc(notable, size)
		c.warn("%s: mending checksums moves %d of its profiles notably from a plain reduction, by %s at most (%s %s); if the slip is the baseline's, choose another. They are %s",
			c.name, len(notable), movementText(worst.moved, unit), worst.sheet, sheet.RowList(worst.doubted), strings.Join(each, ", "))
	}
}

func surveyList(surveys []*survey) string {
	var names []string
	for _, v := range surveys {
		names = append(names, v.String())
	}
	return fewOf(names)
}
