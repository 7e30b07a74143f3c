package model

import (
	"fmt"
	"slices"
	"time"

	"github.com/brace-fem/brace/internal/text"
)

func (c *checker) checkDates() {
	var last time.Time
	calendar := c.Calendar()
	for i, s := range c.Stages {
		if s.Wait != 0 && s.Days != 0 {
			c.fault(fmt.Sprintf("stages.%d.days", i+1), "the wait is already this stage's time; remove it")
		}
		if s.Date == "" {
			continue
		}
		path := fmt.Sprintf("stages.%d.date", i+1)
		day, err := time.Parse(time.DateOnly, s.Date)
		if err != nil {
			c.fault(path, "%q is not a date; write year, month and day, as in 2025-03-31", text.Clip(s.Date))
			continue
		}
		if day.Before(last) {
			c.fault(path, "%s is before the stage above, on %s; dates must rise", s.Date, last.Format(time.DateOnly))
		} else if late := calendar.Days[i] - calendar.Day(day); c.Timed() && late > 1e-3 {
			c.fault(path, "time would go back, for the days and waits since the last date reach %s; give a later date, or take %.6g days from them",
				calendar.Date(calendar.Days[i]).Format(time.DateOnly), late)
			return
		}
		last = day
	}
}

// checkCoupling covers what a coupled analysis needs, and the keys that only it uses.
func (c *checker) checkCoupling() {
	const path = "analysis.consolidation"
	if c.Analysis.Consolidation != Coupled {
		if w := c.stated.Water; w != nil && w.Floor != "" && !c.faulted(path) {
			c.fault("water.floor", "nothing would use it, for no clay drains with time; add analysis: {consolidation: coupled}, or remove it")
		}
		return
	}
	if !c.checkSteady(path) {
		return
	}
	if c.Analysis.Solver == Banded {
		c.fault("analysis.solver", "banded cannot solve the coupled equations; use sparse")
	}
	if !c.anySoil(func(l *Layer) bool { return l.Drainage == Undrained }) {
		c.warn(path, "no layer consolidates, so time changes nothing; give the clay an effective-stress law with drainage: undrained")
		return
	}
	for i, at := range c.soilPaths {
		l := c.Soil(i)
		if c.permeable() < 0 {
			c.fault(at+".permeability", "it is missing, and coupled consolidation needs it for every soil; give it, such as 1.0e-9 m/s for a clay or 1.0e-5 for a sand")
		}
		if c.Consolidates(l) && l.Consolidation != nil {
			c.warn(at+".consolidation", "it is not used, for in a coupled analysis the layer compresses by its own law; remove it")
		}
	}
	if days := c.Calendar().Days; len(days) > 0 && slices.Max(days) == 0 {
		c.warn(path, "no stage takes any time, so the clay stays undrained; give the stages days or dates, or add a wait")
	}
}

func (c *checker) checkPiezometers() {
	taken := names{}
	for i, path := range paths("piezometers", c.Piezometers) {
		p := c.Piezometers[i]
		c.claim(taken, p.Name, "piezometer", path)
		if c.Water == nil {
			c.fault(path, "the ground is dry; add water: {table: depth}, or remove it")
		}
		x := c.place(p.Side, p.Distance)
		if !c.checkSide(p.Side, path) || !c.checkNotLeftOfSection(path+".distance", x) || !c.checkWithinExtent(path+".distance", c.behindWall(x)) {
			continue
		}
		switch ground, base := depthOn(c.ground, x), depthOn(c.base, x); {
		case beyond(p.Depth, base):
			c.fault(path+".depth", "it is below the base; it must be at most %s", c.length(base))
		case beyond(ground, p.Depth):
			c.fault(path+".depth", "it is above the ground; it must be at least %s (depths run down)", c.length(ground))
		}
	}
}
