package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
)

const (
	// A reading with no stated error is taken as good to this share of the
	// largest of its kind, so that no kind rules by its unit.
	assumedError = 0.05
	// Neighbours on a profile err together, so with no stated errors a profile
	// counts for this many readings at most, however closely it was read.
	profileWorth = 5
	// With fewer degrees of freedom, readings cannot show their own scatter.
	leastFreedom = 3
)

// weighted is a reading with its place in the sum of squares.
type weighted struct {
	Reading
	deviation float64 // stated or assumed
	weight    float64 // multiplies the difference
	noise     float64 // that iteration leaves in the computed value
}

// profile identifies one instrument's readings at one time.
type profile struct {
	kind             ReadingKind
	stage, side      int
	instrument, date string
	day              float64
}

func (r Reading) profile() profile {
	return profile{r.Kind, r.Stage, sideIndex(r.Side), r.Instrument, r.Date, r.Day}
}

// point identifies the readings of one place, whatever their times.
func (r Reading) point() Reading {
	return Reading{Kind: r.Kind, Side: r.Side, Instrument: r.Instrument, Depth: r.Depth, Largest: r.Largest, Distance: r.Distance, Strut: r.Strut}
}

// series identifies those of one place within one stage.
func (r Reading) series() Reading {
	point := r.point()
	point.Stage = r.Stage
	return point
}

func (r Reading) onProfile() bool { return r.Kind == KindDeflection || r.Kind == KindSettlement }

func weigh(m *model.Model, readings []Reading) []weighted {
	depth := cmp.Or(cutHeight(m), m.Thickness()-m.LayerTop(0))
	largest, points := map[ReadingKind]float64{}, map[profile]int{}
	times := map[Reading]int{}
	for _, r := range readings {
		largest[r.Kind] = max(largest[r.Kind], math.Abs(r.Value))
		points[r.profile()]++
		if r.Day != 0 {
			times[r.series()]++
		}
	}
	largest[KindWaterLevel] = depth // a level's own size depends only on where it is counted from
	tolerance := min(1e-3, m.Resolved().Analysis.Tolerance)
	all := make([]weighted, len(readings))
	for i, r := range readings {
		size := largest[r.Kind]
		switch {
		case size > 0:
		case r.onProfile(): // all zero, so take what is usual
			size = depth / 1000
		default:
			size = m.Resolved().Layers[0].UnitWeight * depth * depth / 10
		}
		w := weighted{Reading: r, deviation: cmp.Or(r.Error, assumedError*size), noise: tolerance * size}
		w.weight = 1 / w.deviation
		if r.Error == 0 && r.onProfile() {
			w.weight /= math.Sqrt(max(1, float64(points[r.profile()])/profileWorth))
		}
		if r.Error == 0 { // nor does a logger drown a weekly survey
			w.weight /= math.Sqrt(max(1, float64(times[r.series()])/profileWorth))
		}
		all[i] = w
	}
	return all
}

// scatter is the spread of one class of readings about the fit.
type scatter struct {
	kind   ReadingKind
	stated bool  // whether the readings gave their errors
	rows   []int // in the fitted readings
	// variance is in units of the readings' deviations.
	variance, freedom float64
	// inflation is the number of neighbours that are worth one independent reading.
	inflation float64
}

// scatters measures each class's spread. A reading's leverage is the share of a
// degree of freedom that the fit has taken from it.
func scatters(fitted []weighted, residuals, leverage []float64) []scatter {
	var all []scatter
	standard := make([]float64, len(fitted))
	for i, w := range fitted {
		standard[i] = residuals[i] / (w.weight * w.deviation)
		k := slices.IndexFunc(all, func(s scatter) bool { return s.kind == w.Kind && s.stated == (w.Error > 0) })
		if k < 0 {
			k, all = len(all), append(all, scatter{kind: w.Kind, stated: w.Error > 0})
		}
		all[k].rows = append(all[k].rows, i)
	}
	for k := range all {
		s := &all[k]
		sum := 0.0
		for _, i := range s.rows {
			sum, s.freedom = sum+standard[i]*standard[i], s.freedom+1-leverage[i]
		}
		s.variance, s.inflation = sum/max(s.freedom, 1), inflation(fitted, s.rows, standard)*inflationInTime(fitted, s.rows, standard)
		if s.freedom < leastFreedom {
			s.variance = max(s.variance, 1)
		}
	}
	return all
}

// inflation allows for a misfit that runs smoothly along a profile, as that of a
// wrong model does. With a correlation r between neighbours, the variance of a
// long mean grows by (1 + r) / (1 - r); at worst a profile is one reading.
func inflation(fitted []weighted, rows []int, standard []float64) float64 {
	if !fitted[rows[0]].onProfile() {
		return 1
	}
	rows = slices.SortedStableFunc(slices.Values(rows), func(i, j int) int {
		return cmp.Compare(fitted[i].Depth+fitted[i].Distance, fitted[j].Depth+fitted[j].Distance)
	})
	return serial(fitted, rows, standard, Reading.profile)
}

// inflationInTime does the same for a misfit that runs smoothly from day to day.
func inflationInTime(fitted []weighted, rows []int, standard []float64) float64 {
	rows = slices.DeleteFunc(slices.Clone(rows), func(i int) bool { return fitted[i].Day == 0 })
	slices.SortStableFunc(rows, func(i, j int) int { return cmp.Compare(fitted[i].Day, fitted[j].Day) })
	return serial(fitted, rows, standard, Reading.point)
}

// serial is the inflation of rows that are in order within each of their groups.
func serial[G comparable](fitted []weighted, rows []int, standard []float64, group func(Reading) G) float64 {
	previous := map[G]float64{}
	var products, squares, pairs float64
	for _, i := range rows {
		z := standard[i]
		if last, ok := previous[group(fitted[i].Reading)]; ok {
			products, squares, pairs = products+z*last, squares+(z*z+last*last)/2, pairs+1
		}
		previous[group(fitted[i].Reading)] = z
	}
	if r := products / squares; r > 2/math.Sqrt(pairs) { // more than chance would give
		return min((1+r)/max(1-r, 1e-9), float64(len(rows))/float64(len(previous)))
	}
	return 1
}
