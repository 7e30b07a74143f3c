package readings

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/study"
)

// The reduction is that of the Beaver programs (M.I.T. Test Section
// Instrumentation, 1972, appendix II-B), but for its screen. That puts the
// neighbours' tilt in place of a doubted one, which in a crooked casing does far
// more harm than the slip. Ours works on the change since the baseline, and can
// only choose between what the two faces say.
const (
	checksumLimit = 5    // standard deviations
	leastScatter  = 1e-4 // in sine: two or three counts of a usual probe
)

// segment is a length of casing, and its change in tilt since the baseline.
type segment struct {
	row        int
	top, depth float64
	// plus and minus are the change as each face tells it, or NaN.
	plus, minus float64
	// plain is their mean, and change is what is used.
	plain, change float64
}

// mending is what a survey needed beyond a plain reduction.
type mending struct {
	// The rows with a checksum out of line, with one face, and with none.
	doubted, oneFaced, missing []int
	// moved is the most that mending the doubted rows moved the profile.
	moved float64
}

// pair matches a survey to the baseline's depths, down to the lowest that both
// reach. The reading at each depth is of the length above it.
func (c *casing) pair(v, base *survey) []segment {
	step := base.interval()
	top, toe := v.points[0].depth-step/2, v.points[len(v.points)-1].depth+step/2
	var segments []segment
	used, offset := map[int]bool{}, 0.0
	for i, p := range base.points {
		if p.depth < top || p.depth > toe {
			continue
		}
		now := nearest(v.points, p.depth)
		s := segment{row: now.row, top: max(0, p.depth-step), depth: p.depth, plus: now.plus - p.plus, minus: p.minus - now.minus}
		if len(segments) > 0 {
			s.top = base.points[i-1].depth
		} else if v.chain != nil {
			s.top = 0
		}
		if gap := math.Abs(now.depth - p.depth); gap > step/2 {
			s.plus, s.minus = math.NaN(), math.NaN()
		} else {
			used[now.row], offset = true, max(offset, gap)
		}
		segments = append(segments, s)
	}
	for _, p := range v.points {
		if !used[p.row] {
			c.skip(origin{v.sheet, p.row}, "the first survey has no reading at this depth")
		}
	}
	if offset > step/50 {
		c.warn("%s: the depths are up to %.3g from the first survey's, so the casing's own bends show as movement", v.origin, offset)
	}
	return segments
}

func nearest(points []probed, depth float64) probed {
	i := sort.Search(len(points), func(i int) bool { return points[i].depth >= depth })
	above, below := points[max(i-1, 0)], points[min(i, len(points)-1)]
	if depth-above.depth < below.depth-depth {
		return above
	}
	return below
}

// mend sets each segment's change. It reports false if none has both faces.
//
// Where the faces disagree by more than the scatter allows, one of them is wrong
// by that much, so the truth lies within half of it from their mean. The value
// in that range which is nearest to the neighbours' is taken.
func mend(segments []segment) (m mending, ok bool) {
	var gaps []float64
	for _, s := range segments {
		if gap := s.plus - s.minus; !math.IsNaN(gap) {
			gaps = append(gaps, gap)
		}
	}
	if len(gaps) == 0 {
		return m, false
	}
	drift := median(gaps) // of the probe's bias, which parts the faces alike at every depth
	limit := checksumLimit * max(spread(gaps, drift), leastScatter)
	var sound []segment
	for i := range segments {
		s := &segments[i]
		s.plain = s.plus/2 + s.minus/2
		if math.Abs(s.plus-s.minus-drift) <= limit {
			sound = append(sound, *s)
		}
	}
	if len(sound) == 0 {
		return m, false
	}
	moved := 0.0
	for i := range slices.Backward(segments) {
		s := &segments[i]
		switch defect := math.Abs(s.plus - s.minus - drift); {
		case defect <= limit:
			s.change = s.plain
		case !math.IsNaN(defect):
			s.change = min(max(changeAt(sound, s.depth), s.plain-defect/2), s.plain+defect/2)
			moved += (s.change - s.plain) * (s.depth - s.top)
			m.doubted, m.moved = append(m.doubted, s.row), max(m.moved, math.Abs(moved))
		case !math.IsNaN(s.plus):
			s.change, m.oneFaced = s.plus-drift/2, append(m.oneFaced, s.row)
		case !math.IsNaN(s.minus):
			s.change, m.oneFaced = s.minus+drift/2, append(m.oneFaced, s.row)
		default:
			s.change, m.missing = changeAt(sound, s.depth), append(m.missing, s.row)
		}
	}
	return m, true
}

// changeAt interpolates between sound segments, and is level beyond their ends.
func changeAt(sound []segment, depth float64) float64 {
	i := sort.Search(len(sound), func(i int) bool { return sound[i].depth >= depth })
	above, below := sound[max(i-1, 0)], sound[min(i, len(sound)-1)]
	if above.depth == below.depth {
		return above.plain
	}
	return above.plain + (below.plain-above.plain)*(depth-above.depth)/(below.depth-above.depth)
}

// profile sums the changes upward from the foot, and returns the entries from the top down.
func (c *casing) profile(v, base *survey, segments []segment) []entry {
	unit := base.depthUnit
	foot := &sheet.Measure{Value: segments[len(segments)-1].depth, Unit: unit}
	entries := make([]entry, 0, len(segments)+1)
	add := func(row int, depth, movement float64) {
		e := entry{origin: origin{v.sheet, row}, moment: moment{date: v.date}, baseline: moment{date: base.date},
			instrument: c.name, kind: study.KindDeflection, side: c.stated.side, top: c.stated.top, value: sheet.Measure{Value: movement, Unit: unit},
			depth: &sheet.Measure{Value: depth, Unit: unit}, datum: foot}
		if deviation := c.stated.error; deviation != nil {
			e.error = sheet.Measure{Value: deviation.Value, Unit: cmp.Or(deviation.Unit, unit)}
		}
		entries = append(entries, e)
	}
	movement := 0.0
	for i, s := range slices.Backward(segments) {
		add(s.row, s.depth, movement)
		movement += cmp.Or(c.stated.sign, 1) * s.change * (s.depth - s.top)
		if i == 0 && s.top < s.depth {
			add(s.row, s.top, movement)
		}
	}
	slices.Reverse(entries)
	c.correctToe(v, entries)
	return entries
}

// correctToe shifts a profile to agree with a surveyed end, which frees it of its datum.
func (r *reader) correctToe(v *survey, entries []entry) {
	surveyed, end := v.toeMovement, entries[len(entries)-1].value
	if v.topMovement != nil {
		surveyed, end = v.topMovement, entries[0].value
	}
	if surveyed == nil {
		return
	}
	if surveyed.Unit == "" || end.Unit == "" {
		r.fault(v.origin, `the surveyed movement and the depths each need a unit, as in "Top movement,12 mm" and "Depth (m)"`)
		return
	}
	shift := surveyed.Value*metres(surveyed.Unit)/metres(end.Unit) - end.Value
	for i := range entries {
		entries[i].value.Value += shift
		entries[i].datum = nil
	}
}
