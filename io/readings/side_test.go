package readings

import (
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
)

func TestEveryLayoutCanSayWhichWall(t *testing.T) {
	m := pit()
	m.Opposite = &model.Opposite{}
	const listed = "instrument,side\nI2,Opposite\n"
	const survey = "Instrument,I2\nDate,%s\nConstant,25000\nDepth (m),A+,A-\n0.5,212,-198\n1.0,230,-217\n1.5,240,-227\n"
	for name, files := range map[string][]string{
		"plain":  {"stage,kind,position,value,side\n3,deflection,4,0.01,opposite\n"},
		"listed": {"stage,kind,position,value,instrument\n3,deflection,4,0.01,I2\n", listed},
		"long": {"date,depth (m),deflection (mm),side\n2025-03-14,4,0,opposite\n2025-03-14,9,0,opposite\n" +
			"2025-04-15,4,10,opposite\n2025-04-15,9,0,opposite\n"},
		"across": {"Depth (m),Side,2025-03-14,2025-04-15\n4,opposite,0,10\n9,opposite,0,0\n"},
		"survey": {strings.Replace(survey, "%s", "2025-03-01", 1), strings.NewReplacer("%s", "2025-04-15", "230,-217", "240,-227").Replace(survey), listed},
	} {
		set, err := parse(files...)
		if err != nil {
			t.Fatal(name, err)
		}
		placed := set.Place(m)
		var table strings.Builder
		if err := Write(&table, placed.Readings); err != nil {
			t.Fatal(err)
		}
		if n := len(placed.Readings); n == 0 || strings.Count(table.String(), ",opposite") != n || len(placed.Warnings) > 0 {
			t.Errorf("%s: %s%q %q", name, &table, placed.Unplaced, placed.Warnings)
		}
	}
}

func TestASideIsNeverGuessedInSilence(t *testing.T) {
	m := pit()
	m.Opposite = &model.Opposite{}
	const table = "date,kind,position,value,instrument,side\n2025-04-15,deflection,4,0.01,I2,"
	if _, err := parse(table + "north\n"); err == nil || !strings.Contains(err.Error(), "neither first nor opposite") {
		t.Error(err)
	}
	if set, _ := parse(table + "\n"); len(set.Place(m).Warnings) != 1 {
		t.Error("no warning of a reading with no side")
	}
	if set, _ := parse(table+"first\n", "instrument,side\nI2,opposite\n"); len(set.Place(m).Readings) != 0 {
		t.Error("a reading with two sides is placed")
	}
	if set, _ := parse(table + "first\n2025-04-16,deflection,4,0.02,I2,opposite\n"); len(set.Place(m).Readings) != 2 {
		t.Error("one wall's reading takes the place of the other's")
	}
}
