// Package collapse holds every constant that decides whether ground has
// collapsed. Package fem applies the first four groups, and staging the last two.
//
// None comes from theory. Each says what it guards against; together they are
// tested by the closed-form limit loads of package validation, and by seeded
// pits whose fall or standing is judged by hand methods. After changing one, run
// the pits and verdicts sections of tools/bench.
package collapse

// How a change of load is taken in steps. Shares are of the whole change.
const (
	// ShortestStep is the share to which a limit load is found. Only the failure
	// of a step this short ends a stage.
	ShortestStep = 1.0 / 128
	// OverloadStep is added when that step neither comes to rest nor runs away.
	// Just past its limit a body creeps too slowly to tell; well past it, it runs.
	OverloadStep = 1.0 / 8
	// InterimTolerance multiplies the tolerance of every step but the last, since
	// the next takes up what is left. It is dropped once a limit load is suspected.
	InterimTolerance = 20
	// TimeStepTolerance takes its place in a coupled analysis, whose steps are results too.
	TimeStepTolerance = 10
	// FollowedTolerance takes its place in a step of given movement. There the imbalance
	// is first relieved by the share, and what is left hardly bears on that.
	// Much more would be quicker, but overstates an unconfined block's strength: by 2% at 8.
	FollowedTolerance = 3
	// DivergedImbalance is the imbalance, as a share of the change's force, above
	// which a step is cut without trying to relax it.
	DivergedImbalance = 0.1
	// LeastForceDivisor keeps a small change from being chased far below the
	// imbalance that a large one left: its force counts as at least the largest
	// so far, divided by this.
	LeastForceDivisor = 5
)

// When a step has run away: its movement alone has passed the first two of these,
// or that of the whole change has passed the reach.
const (
	// RunawayMultiple is of the elastic response to the whole change, and also of
	// all the movement before it.
	RunawayMultiple = 2
	// RunawayReachShare is of the reach, so that a body which has hardly moved
	// yet may still settle a little.
	RunawayReachShare = 0.04
	// LeastReachMultiple raises the reach to this many times the elastic response,
	// so that soft ground is not called collapsed for being soft.
	LeastReachMultiple = 10
)

// How long dynamic relaxation may go on before the stage is called stalled.
const (
	// RelaxationSteps is four times what a mechanism needs to run away when it
	// is overloaded by the tolerance.
	RelaxationSteps = 4000
	// A small or stiff mechanism needs more. A body that has been gathering speed
	// for AcceleratingSteps may go on to MostRelaxationSteps, which was enough for
	// the slowest that the tests hold, a local failure under a load.
	AcceleratingSteps   = 1000
	MostRelaxationSteps = 16000
)

// When a limit load is suspected, so that steps are given their movement in place of
// their share. These change only how soon a collapse is found.
const (
	// The body has gathered speed for SuspectSteps of relaxation, and has moved
	// by SuspectMovement of what would be running away.
	SuspectSteps    = 30
	SuspectMovement = 0.4
)

// The reach is the movement in one stage that counts as collapse even if
// equilibrium could be found beyond it, where small-strain theory means nothing.
const (
	// ReachDivisor divides the depth of the pit.
	ReachDivisor = 4
	// CompressionDivisor divides the thickness of the layers that harden, which a
	// fill or a drawdown may compress that much however shallow the pit. It
	// applies to the stages that dig nothing.
	CompressionDivisor = 10
)

// Strength reduction.
const (
	// ReductionLeg is the factor that one change of load covers; five make 10.
	// With ShortestStep, the factor of safety is found to about 0.4%.
	ReductionLeg = 1.5848931924611136
	// The search keeps between these factors.
	LeastFactor    = 0.1
	GreatestFactor = 10
	// A wall with no yield moment can hold up failed ground for ever. So further
	// movement is failure once it passes both this share of the reach, which is a
	// tenth of the pit's depth, and this multiple of the stage's own movement.
	ReductionReachShare = 0.4
	ReductionMultiple   = 10
)
