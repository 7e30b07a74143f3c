package fem

// Bar is an axial spring: a strut, a tendon or a length of grout. Its stretch is
// the sum of Weights times the movement of Unknowns, and "load" resists stretch.
type Bar struct {
	Unknowns []Unknown
	Weights  []float64
	// Stiffness is load per stretch. At zero the bar is a jack of constant Load.
	Stiffness float64
	// Capacity is the load, in either sense, at which it yields; zero for none.
	Capacity float64
	// OneWay bars go slack instead of taking a negative load.
	OneWay bool
	Absent bool

	// Load and Slack are the present state. A bar takes up its slack before it bears.
	Load, Slack float64

	branch int // as last committed
}

// AddBar adds a bar. The caller keeps it, to change and to read it.
func (s *System) AddBar(b *Bar) { s.members = append(s.members, b) }

// The branches of a bar's law.
const (
	elasticBar = iota
	slackBar
	yieldedBar
)

func (b *Bar) update(step []float64) (load, gap float64, branch int) {
	stretch := -b.Slack
	for i, weight := range b.Weights {
		stretch += weight * step[i]
	}
	load = b.Load + b.Stiffness*stretch
	switch {
	case b.OneWay && load < 0:
		return 0, -load / b.Stiffness, slackBar
	case b.Capacity > 0 && (load > b.Capacity || load < -b.Capacity || load == b.Load && b.branch == yieldedBar):
		return max(-b.Capacity, min(b.Capacity, load)), 0, yieldedBar
	}
	return load, 0, elasticBar
}

func (b *Bar) respond(step []float64, _, _ float64, force, stiffness []float64) int {
	load, _, branch := b.update(step)
	k := b.Stiffness
	if branch != elasticBar {
		k = 0
	}
	for i, weight := range b.Weights {
		force[i] = weight * load
		if stiffness != nil {
			for j, other := range b.Weights {
				stiffness[i*len(b.Weights)+j] = k * weight * other
			}
		}
	}
	return branch
}

func (b *Bar) commit(step []float64, _ float64) { b.Load, b.Slack, b.branch = b.update(step) }

func (b *Bar) unknowns() []Unknown { return b.Unknowns }
func (b *Bar) present() bool       { return !b.Absent }
func (b *Bar) linear() bool        { return !b.OneWay && b.Capacity == 0 }
func (b *Bar) save() func()        { return saved(b) }
