package readings

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/text"
)

// A casing's name is typed afresh at each visit, so one casing comes under many.
// Its bends, which it took when it was grouted in, are the surer sign.

var namePart = lazy.Regexp(`\pL+|\d+`)

// nameKey is the same for "IN-05", "in 5" and "IN5", but not for "W-1-1" and "W-11".
func nameKey(name string) string {
	parts := namePart().FindAllString(strings.ToLower(name), -1)
	for i, part := range parts {
		parts[i] = cmp.Or(strings.TrimLeft(part, "0"), "0")
	}
	return cmp.Or(strings.Join(parts, " "), name)
}

const unnamedCasing = "inclinometer"

// byName gathers the surveys under their names, each in order of date.
func (r *reader) byName() []*casing {
	listed := map[string]*instrument{}
	for _, in := range r.instruments.listed {
		if in.code == "" {
			listed[nameKey(in.name)] = in
		}
	}
	identify := func(v *survey) (*instrument, string) {
		if v.chain != nil {
			return v.chain, "chain " + v.instrument
		}
		name := v.instrument
		in := cmp.Or(r.instruments.find(name, ""), listed[nameKey(name)])
		if in != nil && in.sameAs != "" {
			in.used, name = true, in.sameAs
			in = cmp.Or(r.instruments.find(name, ""), listed[nameKey(name)])
		}
		if in == nil {
			return nil, "named " + nameKey(name)
		}
		in.used = true
		return in, "listed " + in.name + " " + nameKey(name) // two rows are two casings, however alike their names
	}
	var casings []*casing
	named, unnamed := map[string]*casing{}, map[string]bool{}
	for _, v := range r.surveys {
		if v.instrument == "" {
			v.instrument, unnamed[v.sheet] = unnamedCasing, true
		}
		in, key := identify(v)
		if named[key] == nil {
			named[key] = &casing{reader: r, stated: cmp.Or(in, r.instruments.filled)}
			casings = append(casings, named[key])
		}
		named[key].surveys = append(named[key].surveys, v)
	}
	if len(unnamed) > 1 {
		r.warn(`the surveys in %d tables name no casing, and are taken to be of one; if they are not, give each a row such as "Instrument,I1"`, len(unnamed))
	}
	for _, c := range casings {
		c.sort()
	}
	return casings
}

func (c *casing) sort() {
	slices.SortStableFunc(c.surveys, func(a, b *survey) int { return a.date.Compare(b.date) })
}

func (c *casing) isListed() bool { return c.stated != c.instruments.filled }

// joinByShape puts together the names that are of one casing.
func joinByShape(named []*casing) []*casing {
	const mostNames = 500 // every two are compared
	if len(named) > mostNames {
		return named
	}
	var casings []*casing
	for _, c := range named {
		i := slices.IndexFunc(casings, c.isAlso)
		if i < 0 {
			casings = append(casings, c)
			continue
		}
		other := casings[i]
		if c.isListed() {
			other.stated = c.stated
		}
		other.surveys, other.joined = append(other.surveys, c.surveys...), true
		other.sort()
	}
	return casings
}

// isAlso reports whether two names are of one casing. They are not if the user
// lists both, or if they are mostly read on the same days.
func (c *casing) isAlso(other *casing) bool {
	v := c.surveys[0]
	if c.isListed() && other.isListed() || v.chain != nil || other.surveys[0].chain != nil {
		return false
	}
	i, _ := slices.BinarySearchFunc(other.surveys, v, func(a, b *survey) int { return a.date.Compare(b.date) })
	near := other.surveys[max(i-1, 0)]
	if math.Abs(v.foot()-near.foot()) > 0.1*near.foot() || compareShapes(near, v) != sameShape {
		return false
	}
	days, shared := map[int64]bool{}, 0
	for _, v := range other.surveys {
		days[dayOf(v.date).Unix()] = true
	}
	for _, v := range c.surveys {
		if days[dayOf(v.date).Unix()] {
			shared++
		}
	}
	return 2*shared <= min(len(c.surveys), len(other.surveys))
}

func (v *survey) foot() float64 { return v.points[len(v.points)-1].depth }

type likeness int

const (
	unknownShape likeness = iota // too short or too straight to tell, or between the two
	sameShape
	reversedShape
	otherShape
)

// compareShapes sets two surveys' bends side by side. A bend is the second
// difference of the tilts, which the ground's smooth movement hardly alters; the
// medians pass over a shear zone.
//
// In 1,465 public surveys of 15 casings, successive surveys of one casing differ
// by 0.4 of the bends' size at most, but for one misfiled; two casings, by 0.74 or more.
func compareShapes(a, b *survey) likeness {
	const (
		leastBends = 8
		leastBend  = 5 * leastScatter
		alike      = 0.45
		unlike     = 0.8
	)
	var sizes, differences, sums []float64
	for i := 2; i < len(a.points); i++ {
		one, other := 0.0, 0.0
		for k, weight := range []float64{1, -2, 1} {
			p := a.points[i-k]
			q := nearest(b.points, p.depth)
			one, other = one+weight*p.tilt(), other+weight*q.tilt()
			if q.depth != p.depth {
				other = math.NaN()
			}
		}
		if !math.IsNaN(one + other) {
			sizes, differences, sums = append(sizes, math.Abs(one)), append(differences, math.Abs(one-other)), append(sums, math.Abs(one+other))
		}
	}
	if len(sizes) < leastBends {
		return unknownShape
	}
	switch size := median(sizes); {
	case size < leastBend:
	case median(differences) < alike*size:
		return sameShape
	case median(sums) < alike*size:
		return reversedShape
	case median(differences) > unlike*size && size > 2*leastBend: // a straight casing's bends are mostly noise
		return otherShape
	}
	return unknownShape
}

// chooseName takes the name that the user lists, or else the commonest, and says which others it covers.
func (c *casing) chooseName() {
	var spellings []string
	counts := map[string]int{}
	for _, v := range c.surveys {
		counts[v.instrument]++
		if counts[v.instrument] == 1 {
			spellings = append(spellings, v.instrument)
		}
	}
	c.name = slices.MaxFunc(spellings, func(a, b string) int { return cmp.Compare(counts[a], counts[b]) })
	if len(spellings) == 1 {
		return
	}
	if c.isListed() {
		c.name = c.stated.name
	}
	for i, name := range spellings {
		spellings[i] = fmt.Sprintf("%q (%d)", text.Clip(name), counts[name])
	}
	evidence := ""
	if c.joined {
		evidence = ", since they show the same bends"
	}
	c.warn("the surveys of %s are taken to be of one casing, %s%s; to keep any apart, list each in a table of instruments",
		text.List(spellings, "and"), c.name, evidence)
}
