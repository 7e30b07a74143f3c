package model

// Version is the newest scenario format.
const Version = 1

// Model is one excavation and the way to analyse it.
type Model struct {
	Version     int          `json:"version,omitempty" doc:"format of this file; default 1"`
	Title       string       `json:"title,omitempty" doc:"free text"`
	Units       Units        `json:"units" doc:"units of every number in the file"`
	Datum       *float64     `json:"datum,omitempty" unit:"L" range:"(,)" doc:"elevation of depth 0; any depth may then be typed as an elevation, such as el 8.5"`
	Excavation  Excavation   `json:"excavation,omitzero" doc:"plan size of the pit; a slope with no wall and no dig needs none"`
	Ground      Line         `json:"ground,omitempty" unit:"L" level:"true" range:"(,)" doc:"the surface, from left to right; level at depth 0 if omitted"`
	Water       *Water       `json:"water,omitempty" doc:"ground water; omit for dry ground"`
	Layers      []Layer      `json:"layers" doc:"soil from the top down, on a rough rigid base"`
	Zones       []Zone       `json:"zones,omitempty" doc:"other ground, such as grout or a lens, and soils for backfill"`
	Wall        *Wall        `json:"wall,omitempty" doc:"retaining wall, per unit length; omit for an open cut"`
	Opposite    *Opposite    `json:"opposite,omitempty" doc:"the far side, for the whole section; omit for half of a symmetric one"`
	Struts      []Strut      `json:"struts,omitempty" doc:"level supports across the pit, and rakers"`
	Anchors     []Anchor     `json:"anchors,omitempty" doc:"inclined ground anchors"`
	Slabs       []Slab       `json:"slabs,omitempty" doc:"floors that span the pit"`
	Surcharges  []Surcharge  `json:"surcharges,omitempty" doc:"strip loads on the ground or the floor"`
	Wells       []Well       `json:"wells,omitempty" doc:"lines of pumping or recharge wells"`
	Buildings   []Building   `json:"buildings,omitempty" doc:"neighbours to assess for damage"`
	Piezometers []Piezometer `json:"piezometers,omitempty" doc:"places whose pore pressure is reported"`
	Stages      []Stage      `json:"stages" doc:"the works in order, one action each"`
	Limits      Limits       `json:"limits,omitzero" doc:"values that the results are judged against"`
	Mesh        Mesh         `json:"mesh,omitzero" doc:"fineness and reach of the grid"`
	Analysis    Analysis     `json:"analysis,omitzero" doc:"numerical choices"`
	Design      Design       `json:"design,omitzero" doc:"the design code, and inputs that only the hand methods use"`
}

// Excavation is the pit in plan.
type Excavation struct {
	Width  float64 `json:"width" unit:"L" doc:"full width, wall to wall"`
	Length float64 `json:"length,omitempty" unit:"L" doc:"length along the wall, for the hand methods; infinite if omitted"`
}

// Surcharge is a uniform strip load on the top of the soil, or on a slab that lies on it.
type Surcharge struct {
	Name     string  `json:"name" doc:"name that stages use"`
	Pressure float64 `json:"pressure" unit:"F/L2" range:"[0,)" doc:"downward pressure"`
	From     float64 `json:"from,omitempty" unit:"L" range:"(,)" doc:"distance of the near edge behind the wall, or negative in the pit; default 0"`
	To       float64 `json:"to,omitempty" unit:"L" range:"(,)" nonzero:"true" doc:"distance of the far edge; omit to load all the ground beyond; a load that starts in the pit then ends at the wall"`
	Existing bool    `json:"existing,omitempty" doc:"there before the wall, and so part of the initial state"`
	Side     Side    `json:"side,omitempty" enum:"first,opposite" doc:"wall that its distances are measured back from; default first"`
	Variable bool    `json:"variable,omitempty" doc:"it comes and goes, so design.code factors it as variable, and also leaves it out"`
}

// Building is a neighbour whose damage is assessed from the ground's movement.
type Building struct {
	Name           string  `json:"name" doc:"name in the results"`
	From           float64 `json:"from" unit:"L" range:"[0,)" doc:"distance of the near wall behind the retaining wall"`
	To             float64 `json:"to" unit:"L" doc:"distance of the far wall"`
	Height         float64 `json:"height" unit:"L" doc:"height from foundation to eaves"`
	StiffnessRatio float64 `json:"stiffness_ratio,omitempty" doc:"E/G of the building as a deep beam; default 2.6, masonry"`
	Weight         float64 `json:"weight,omitempty" unit:"F/L2" doc:"its pressure on the ground, which is part of the initial state; none if omitted"`
	EI             float64 `json:"ei,omitempty" unit:"F*L2/L" doc:"bending stiffness, as a beam bonded to the surface; it follows the ground if omitted"`
	EA             float64 `json:"ea,omitempty" unit:"F/L" doc:"axial stiffness of that beam; needed with ei"`
	Side           Side    `json:"side,omitempty" enum:"first,opposite" doc:"wall that its distances are measured back from; default first"`
}

// Limits are the largest values that the user accepts. Zero means no limit.
type Limits struct {
	WallDeflection float64 `json:"wall_deflection,omitempty" unit:"L" doc:"largest wall movement"`
	Settlement     float64 `json:"settlement,omitempty" unit:"L" doc:"largest settlement behind the wall"`
	Moment         float64 `json:"moment,omitempty" unit:"F*L/L" doc:"largest bending moment per unit length"`
	StrutLoad      float64 `json:"strut_load,omitempty" unit:"F/L" doc:"largest strut load per unit length; of an anchor if there are no struts"`
}

// Mesh sets the grid.
type Mesh struct {
	Size     float64 `json:"size,omitempty" unit:"L" doc:"element size in and near the pit, growing outward"`
	Extent   float64 `json:"extent,omitempty" unit:"L" doc:"ground modelled behind each wall"`
	Growth   float64 `json:"growth,omitempty" range:"[1,2]" doc:"ratio of one element's size to the last, away from the pit; 1 is uniform"`
	Grading  Grading `json:"grading,omitempty" enum:"uniform,graded" doc:"graded is finest at the walls, their toes and the last floor, and uniform has one size across the pit; default graded for a walled pit with level digs, no zones and no size"`
	Accuracy float64 `json:"accuracy,omitempty" range:"[0.001,0.5]" doc:"refine the grid and the steps until the estimated error is within this share, such as 2%"`
}

// Grading says where the mesh is fine.
type Grading string

// The gradings.
const (
	Uniform Grading = "uniform"
	Graded  Grading = "graded"
)

// Release is a way to find the forces that a dig frees.
type Release string

// The releases. The last three are those of BRACE (1972), section 2.3.
const (
	Equilibrium Release = "equilibrium" // the removed elements' own nodal forces; exact
	Extrapolate Release = "extrapolate" // a polynomial through each dug row, taken at the face
	Average     Release = "average"     // the mean of the elements either side of the face
	Adjacent    Release = "adjacent"    // the dug element next to the face
)

// Solver names a linear equation solver.
type Solver string

// The solvers.
const (
	Sparse Solver = "sparse" // supernodal Cholesky with nested dissection
	Banded Solver = "banded" // band Cholesky; slower, kept as a cross-check
)

// Coupling says how clay consolidates.
type Coupling string

// The kinds of consolidation.
const (
	OneDimensional Coupling = "one-dimensional" // an estimate beside the finite elements, which do not feel it
	Coupled        Coupling = "coupled"
)

// Analysis holds the numerical choices.
type Analysis struct {
	Release       Release  `json:"release,omitempty" enum:"equilibrium,extrapolate,average,adjacent" doc:"how the forces freed by a dig are found; default equilibrium"`
	Degree        *int     `json:"degree,omitempty" range:"[0,10]" doc:"degree of the extrapolation; default the lesser of 6 and a row's elements less 2"`
	Solver        Solver   `json:"solver,omitempty" enum:"sparse,banded" doc:"linear equation solver; default sparse"`
	Steps         int      `json:"steps,omitempty" range:"[1,1000]" doc:"least number of load steps in a nonlinear stage, with more where needed; twice as many halves the time steps too; default 4"`
	Tolerance     float64  `json:"tolerance,omitempty" range:"[1e-12,0.1]" doc:"out-of-balance force allowed, as a share of the forces that the works have moved; default 0.001"`
	Consolidation Coupling `json:"consolidation,omitempty" enum:"one-dimensional,coupled" doc:"coupled drains the undrained layers as the stages' days pass, by Biot's theory; default one-dimensional"`
}
