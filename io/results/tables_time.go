package results

import (
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/staging"
)

// when returns the columns of a day, and of its date; none if the day is nil.
func when(f *File, day *float64) []cell {
	if day == nil {
		return nil
	}
	return []cell{number("day", "", *day), words("date", digest.Date(f.Start, *day))}
}

// lead returns the columns with which a row against time begins.
func lead(f *File, now *digest.Moment) []cell {
	return append([]cell{count("stage", now.Stage)}, when(f, &now.Day)...)
}

func (u units) course(f *File) *Table {
	t := &Table{Name: "time.csv"}
	peaks := func(side string, p *staging.Peaks) []cell {
		return []cell{number(side+"max_wall_deflection", u.length, p.MaxWallDeflection),
			number(side+"max_settlement", u.length, p.MaxSettlement), number(side+"max_moment", u.moment, p.MaxMoment)}
	}
	for _, now := range digest.Moments(f.Stages) {
		inflow := optional("inflow", u.flow, nil)
		if now.Flows {
			inflow = number("inflow", u.flow, now.Inflow)
		}
		cells := append(append(lead(f, &now), peaks("", &now.Peaks)...), number("centre_heave", u.length, now.CentreHeave), inflow)
		if now.Opposite != nil {
			cells = append(cells, peaks("opposite_", now.Opposite)...)
		}
		t.add(cells...)
	}
	return t
}

func (u units) supportCourse(f *File) *Table {
	t := &Table{Name: "time-supports.csv"}
	for _, now := range digest.Moments(f.Stages) {
		for _, s := range now.Supports() {
			t.add(append(lead(f, &now), words("name", s.Name), number("load", u.load, s.Load), number("force", u.force, s.Force), flag("yielded", s.Yielded))...)
		}
	}
	return t
}

func (u units) piezometers(f *File) *Table {
	t := &Table{Name: "piezometers.csv"}
	add := func(all []staging.Piezometer, first ...cell) {
		for _, p := range all {
			t.add(append(first, words("name", p.Name), number("pressure", u.pressure, p.Pressure),
				number("excess", u.pressure, p.Excess), number("level", u.length, p.Level))...)
		}
	}
	for _, now := range digest.Moments(f.Stages) {
		add(now.Piezometers, lead(f, &now)...)
	}
	for i, s := range f.Stages {
		if s.Day == nil {
			add(s.Piezometers, count("stage", i+1), optional("day", "", nil), words("date", ""))
		}
	}
	return t
}
