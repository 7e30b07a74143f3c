package model

import (
	"slices"
	"testing"
	"time"
)

func TestCalendar(t *testing.T) {
	m := Model{Stages: []Stage{{Days: 3}, {Days: 2, Date: "2025-03-10"}, {}, {Wait: 4}, {Date: "2025-03-20"}, {Days: 1, Date: "2025-03-30"}}}
	c := m.Calendar()
	if !slices.Equal(c.Days, []float64{3, 5, 5, 9, 15, 25}) || c.Start.Format(time.DateOnly) != "2025-03-05" {
		t.Errorf("the calendar is %v", c)
	}
	if day := c.Day(c.Date(36525.5)); day != 36525.5 {
		t.Errorf("a century on is day %g", day)
	}
}
