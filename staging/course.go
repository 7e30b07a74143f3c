package staging

// Piezometer is the ground water at a place.
type Piezometer struct {
	Name string `json:"name"`
	// Pressure is the pore pressure, and Excess the part of it above the steady value.
	// A total-stress layer has only what Henkel's rule gives it.
	Pressure float64 `json:"pressure"`
	Excess   float64 `json:"excess"`
	// Level is the depth to which water would rise in a standpipe.
	Level float64 `json:"level"`
}

// Course is a stage against time.
type Course struct {
	// Steps has the end of each time step. The last is the stage's own state.
	Steps []Instant `json:"steps"`
	// BalanceError is the gap between the water that the soil has lost and that which
	// has left through its boundaries, as a share of all that has moved.
	BalanceError float64 `json:"balance_error"`
}

// Instant is the site on one day, in the terms of a [Stage].
type Instant struct {
	Day float64 `json:"day"`
	Peaks
	// Opposite is nil for a half model.
	Opposite    *Peaks    `json:"opposite,omitempty"`
	CentreHeave float64   `json:"centre_heave"`
	Struts      []Support `json:"struts,omitempty"`
	Anchors     []Support `json:"anchors,omitempty"`
	// Slabs have their thrust at the first wall.
	Slabs       []Support    `json:"slabs,omitempty"`
	Piezometers []Piezometer `json:"piezometers,omitempty"`
	// Inflow is the steady flow into the pit, per second, plus what the clay gives
	// up there. It is negative while swelling clay takes in more than that.
	Inflow float64 `json:"inflow"`
}

// Peaks are the largest values on one side.
type Peaks struct {
	MaxWallDeflection float64 `json:"max_wall_deflection"`
	MaxSettlement     float64 `json:"max_settlement"`
	MaxMoment         float64 `json:"max_moment"`
}

// instant sums up a record that has a day.
func (s *Stage) instant(inflow float64) Instant {
	now := Instant{
		Day: *s.Day, Peaks: Peaks{s.MaxWallDeflection, s.MaxSettlement, s.MaxMoment}, CentreHeave: s.CentreHeave,
		Struts: s.Struts, Anchors: s.Anchors, Piezometers: s.Piezometers, Inflow: inflow,
	}
	if o := s.Opposite; o != nil {
		now.Opposite = &Peaks{o.MaxWallDeflection, o.MaxSettlement, o.MaxMoment}
	}
	for _, slab := range s.Slabs {
		now.Slabs = append(now.Slabs, Support{Name: slab.Name, Load: slab.Load, Force: slab.Load, Yielded: slab.Yielded})
	}
	return now
}
