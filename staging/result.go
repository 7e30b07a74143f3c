package staging

import (
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

// resultVersion is the format of a stored Result.
const resultVersion = 1

// Status says how a run ended.
type Status string

// The ways in which a run can end.
const (
	Complete     Status = "complete"
	Collapsed    Status = "collapsed"     // the last stage formed a mechanism
	NotConverged Status = "not-converged" // the last stage stalled with no mechanism
	Interrupted  Status = "interrupted"   // the caller cancelled; the stages held are whole
)

// Result is a run, in the model's units. Positive means deflection toward the
// pit, settlement down, heave up, strut load in compression and anchor load in
// tension. Movements count from the initial state, or from the last stage
// that reset them.
type Result struct {
	Version  int         `json:"version"`
	Title    string      `json:"title"`
	Units    model.Units `json:"units"`
	Status   Status      `json:"status"`
	Warnings []string    `json:"warnings"`
	Mesh     MeshSize    `json:"mesh"`
	// Stages has an entry for each stage that was reached, a failed one included.
	Stages []Stage `json:"stages"`

	// Grid is the view by column and row of [Result.Elements]; nil if that has none. It is not stored.
	Grid *mesh.Grid `json:"-"`

	elements *mesh.Mesh // if there is no grid
}

// MeshSize counts the mesh before digging.
type MeshSize struct {
	Nodes    int `json:"nodes"`
	Elements int `json:"elements"` // soil quads
	Unknowns int `json:"unknowns"`
}

// Stage is the site at the end of one stage. If the stage failed, it is the
// last state that was in equilibrium, part of the way through. Its wall and its
// surface are those of the first side.
type Stage struct {
	Name  string  `json:"name"`
	Depth float64 `json:"depth"` // of the floor
	// Day is that of its end, or of its failure, from the start of the works. It is nil
	// unless the analysis is coupled or some stage has days.
	Day       *float64 `json:"day,omitempty"`
	Converged bool     `json:"converged"`
	// Reached is the share of the stage that was carried; 1 if it converged.
	Reached float64 `json:"reached"`
	// OutOfBalance is the force left unbalanced, as a share of the forces that
	// the works have moved.
	OutOfBalance float64 `json:"out_of_balance"`
	Steps        int     `json:"steps"`
	Iterations   int     `json:"iterations"`

	// The largest values in the positive sense; MaxMoment is absolute. With no
	// wall, MaxWallDeflection is that of the cut face.
	MaxWallDeflection float64 `json:"max_wall_deflection"`
	MaxSettlement     float64 `json:"max_settlement"`
	CentreHeave       float64 `json:"centre_heave"`
	MaxMoment         float64 `json:"max_moment"`

	// Struts and Anchors are those in place, in the model's order.
	Struts  []Support `json:"struts"`
	Anchors []Support `json:"anchors,omitempty"`
	Wall    Wall      `json:"wall"`
	Surface Surface   `json:"surface"`
	// Toe is nil for an open cut.
	Toe *Toe `json:"toe,omitempty"`
	// Opposite is nil for a half model.
	Opposite *Side `json:"opposite,omitempty"`
	// Slabs are those in place, in the model's order.
	Slabs []Slab `json:"slabs,omitempty"`

	// Piezometers are those that have not been dug out, in the model's order.
	Piezometers []Piezometer `json:"piezometers,omitempty"`
	// Course is nil unless the stage takes time in a coupled analysis.
	Course *Course `json:"course,omitempty"`

	Seepage       *seepage.Flow  `json:"seepage,omitempty"`
	Consolidation *Consolidation `json:"consolidation,omitempty"`
	Safety        *Safety        `json:"safety,omitempty"`
	// Collapse is the mechanism of a collapsed stage.
	Collapse *Mechanism `json:"collapse,omitempty"`

	// Fields is nil unless Options.Fields asked for it. It is not stored.
	Fields *Fields `json:"-"`
}

// Side is the results of one side of the pit, as a [Stage] has them for the first.
// Distances are back from its own wall, and toward the pit is positive.
type Side struct {
	MaxWallDeflection float64 `json:"max_wall_deflection"`
	MaxSettlement     float64 `json:"max_settlement"`
	MaxMoment         float64 `json:"max_moment"`

	Wall          Wall           `json:"wall"`
	Surface       Surface        `json:"surface"`
	Toe           *Toe           `json:"toe,omitempty"`
	Consolidation *Consolidation `json:"consolidation,omitempty"`
}

// Sides returns the first side's results, and then any opposite side's.
func (s *Stage) Sides() []Side {
	sides := []Side{{s.MaxWallDeflection, s.MaxSettlement, s.MaxMoment, s.Wall, s.Surface, s.Toe, s.Consolidation}}
	if s.Opposite != nil {
		sides = append(sides, *s.Opposite)
	}
	return sides
}

// Slab holds a slab's forces, per unit length of wall, and its profiles from left to right.
type Slab struct {
	Name      string  `json:"name"`
	Load      float64 `json:"load"`       // thrust at the first wall
	MaxMoment float64 `json:"max_moment"` // absolute
	Yielded   bool    `json:"yielded,omitempty"`

	Distance []float64 `json:"distance"`
	// Settlement counts from its casting, or a later reset.
	Settlement []float64 `json:"settlement"`
	Moment     []float64 `json:"moment"` // positive with its underside in tension
	Thrust     []float64 `json:"thrust"` // compression
	// Pressure is the total one of the soil under it, and Water that of the steady
	// ground water there, with the excess of a consolidating soil. Both are zero where there is no soil.
	Pressure []float64 `json:"pressure"`
	Water    []float64 `json:"water"`
}

// Support is the load in a strut or along an anchor.
type Support struct {
	Name    string  `json:"name"`
	Load    float64 `json:"load"`  // per unit length of wall
	Force   float64 `json:"force"` // per strut or anchor
	Yielded bool    `json:"yielded,omitempty"`
}

// Wall holds profiles down the wall, per unit length, one value for each depth.
// An open cut has Depth and Deflection alone, down its face.
type Wall struct {
	Depth      []float64 `json:"depth"`
	Deflection []float64 `json:"deflection"`
	// Moment is positive with the pit's face in tension, as between two struts;
	// a cantilever's is negative.
	Moment []float64 `json:"moment,omitempty"`
	// Shear is the moment's rate of change with depth. It jumps at a support,
	// where the value of the side with more shear is given.
	Shear []float64 `json:"shear,omitempty"`
	Axial []float64 `json:"axial,omitempty"` // compression
	// Total horizontal pressure on each face, and the water's part of it.
	PressureBehind []float64 `json:"pressure_behind,omitempty"`
	PressureFront  []float64 `json:"pressure_front,omitempty"`
	WaterBehind    []float64 `json:"water_behind,omitempty"`
	WaterFront     []float64 `json:"water_front,omitempty"`
	// Hinges are the depths at which the wall is at its yield moment.
	Hinges []float64 `json:"hinges,omitempty"`
}

// Toe is the wall's vertical balance, per unit length. Loads are those beyond
// the weight of the soil that the wall stands in place of.
type Toe struct {
	// Settlement is that of the top of the wall.
	Settlement float64 `json:"settlement"`
	Load       float64 `json:"load"` // compression
	// Capacity is nil on the rigid base, and on linear soil.
	Capacity *float64 `json:"capacity,omitempty"`
	Yielded  bool     `json:"yielded,omitempty"`
	// ShaftReserve is the further load that the faces below the floor could hold
	// up before they slip; nil if they are bonded.
	ShaftReserve *float64 `json:"shaft_reserve,omitempty"`
}

// Surface holds profiles along the retained ground.
type Surface struct {
	Distance   []float64 `json:"distance"`
	Settlement []float64 `json:"settlement"`
	Lateral    []float64 `json:"lateral"` // toward the pit
}

// Safety is a factor of safety by strength reduction.
type Safety struct {
	// Factor divides cohesion, su and tan(friction) at the last state that stood.
	Factor float64 `json:"factor"`
	// Converged is the estimate for an endlessly fine mesh, which study.Run makes
	// from its coarser analyses; nil without them.
	Converged *float64 `json:"converged_factor,omitempty"`
	// Mechanism is nil if none was found: Factor is then only a lower bound.
	Mechanism *Mechanism `json:"mechanism,omitempty"`
}

// Mechanism is the way in which the ground fails.
type Mechanism struct {
	Description string `json:"description"`
	// The centres of the cells that shear most, and their shear strain as a
	// share of the largest.
	Distance []float64 `json:"distance"`
	Depth    []float64 `json:"depth"`
	Shear    []float64 `json:"shear"`
}

// Fields is a stage's state over the whole mesh, for drawing. [Result.Body] says
// which cells are dug; their values, like those of nodes that only they touch, are zero.
type Fields struct {
	Floor int // place of the floor among the nodes of the first face, which are the grid's depths
	// Movement holds a value for each of the mesh's nodes.
	Movement []Movement
	// Soil holds a value for each of the mesh's cells.
	Soil []Soil
	// WaterLevel is, for each node, the depth to which water would rise from
	// it; nil in dry ground.
	WaterLevel []float32
	// Mechanism is, for each node, the movement in the stage's collapse or
	// strength reduction, scaled to a largest of 1; nil if there is none.
	Mechanism []Movement

	body *mesh.Body
}

// Movement is the displacement of a point.
type Movement struct {
	Lateral    float32 // toward smaller distances, which is toward the pit behind the first wall
	Settlement float32 // down
}

// Soil is the mean state of a cell's four triangles. Stresses are total and
// positive in compression.
type Soil struct {
	Horizontal, Vertical, OutOfPlane float32
	// Shear completes the compression-positive tensor in axes of distance and
	// depth: if positive, the major stress dips away from the pit.
	Shear       float32
	Pore        float32
	Excess      float32 // pore pressure above the steady value: trapped, or by Henkel's rule
	ShearStrain float32 // largest engineering shear strain since the initial state
	Yielded     float32 // share of the triangles at their strength
}
