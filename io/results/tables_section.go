package results

import "github.com/brace-fem/brace/staging"

// opposite returns the columns that a whole section adds to stages.csv.
func (u units) opposite(s *staging.Side) []cell {
	if s == nil {
		return nil
	}
	var sinking, toeLoad *float64
	if s.Toe != nil {
		sinking, toeLoad = &s.Toe.Settlement, &s.Toe.Load
	}
	return []cell{
		number("opposite_max_wall_deflection", u.length, s.MaxWallDeflection), number("opposite_max_settlement", u.length, s.MaxSettlement),
		number("opposite_max_moment", u.moment, s.MaxMoment),
		optional("opposite_wall_settlement", u.length, sinking), optional("opposite_toe_load", u.load, toeLoad),
	}
}

func (u units) slabs(f *File) *Table {
	t := &Table{Name: "slabs.csv"}
	for n, s := range f.Stages {
		for _, slab := range s.Slabs {
			t.add(count("stage", n+1), words("name", slab.Name), number("load", u.load, slab.Load),
				number("max_moment", u.moment, slab.MaxMoment), flag("yielded", slab.Yielded))
		}
	}
	return t
}

func (u units) slabProfiles(f *File) *Table {
	t := &Table{Name: "slab-profiles.csv"}
	for n, s := range f.Stages {
		for _, slab := range s.Slabs {
			for i, distance := range slab.Distance {
				t.add(count("stage", n+1), words("name", slab.Name), number("distance", u.length, distance),
					item("settlement", u.length, slab.Settlement, i), item("moment", u.moment, slab.Moment, i),
					item("thrust", u.load, slab.Thrust, i), item("pressure", u.pressure, slab.Pressure, i), item("water", u.pressure, slab.Water, i))
			}
		}
	}
	return t
}
