package model

// Law names a soil's stress-strain law.
type Law string

// The soil laws.
const (
	Linear        Law = "linear"
	Bilinear      Law = "bilinear"
	Nonlinear     Law = "nonlinear"
	Tresca        Law = "tresca"
	MohrCoulomb   Law = "mohr-coulomb"
	HardeningSoil Law = "hardening-soil"
	NGIADP        Law = "ngi-adp"
)

// traits are what a law declares of itself, so that nothing need test its name.
type traits struct {
	drainages []Drainage // that it can act on, with the default first
	linear    bool
	collapses bool
	hardens   bool
	coulomb   bool // whether its strength is cohesion and friction, unless the layer chooses su
}

var laws = map[Law]traits{
	Linear:        {drainages: []Drainage{Total, Drained, Undrained}, linear: true},
	Bilinear:      {drainages: []Drainage{Total}},
	Nonlinear:     {drainages: []Drainage{Total}},
	Tresca:        {drainages: []Drainage{Total, Undrained}, collapses: true},
	MohrCoulomb:   {drainages: []Drainage{Drained, Undrained, Total}, collapses: true, coulomb: true},
	HardeningSoil: {drainages: []Drainage{Drained, Undrained}, collapses: true, coulomb: true, hardens: true},
	NGIADP:        {drainages: []Drainage{Total, Undrained}, collapses: true},
}

// IsLinear reports whether stress is always in proportion to strain.
func (l Law) IsLinear() bool { return laws[l].linear }

// CanCollapse reports whether the law has a limit load. The others only soften, if that.
func (l Law) CanCollapse() bool { return laws[l].collapses }

// Hardens reports whether the law stiffens with effective stress and yields in
// compression, so that a load can compress it much without failing it.
func (l Law) Hardens() bool { return laws[l].hardens }

// Frictional reports whether the strength that the analysis gives a resolved
// layer is its cohesion and friction, and not an su. A linear layer has one
// only for its interface.
func (l *Layer) Frictional() bool {
	if l.Model.IsLinear() {
		given := l.Friction > 0 || l.Cohesion > 0
		return given && (l.Su.IsZero() || l.Drainage == Drained)
	}
	if laws[l.Model].coulomb {
		return l.Strength != StrengthSu
	}
	return l.Model == Bilinear && l.Yield == YieldFrictional
}
