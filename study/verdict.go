package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/standin"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Level is how much a verdict should worry its reader.
type Level string

// The levels.
const (
	LevelSound    Level = "sound"    // it stands, and no check raises a doubt
	LevelDoubtful Level = "doubtful" // it is not shown to fall, but there are doubts
	LevelFailed   Level = "failed"   // it collapses, or the analysis could not finish
)

// Verdict says whether a pit stands. It claims no more than the checks can show.
type Verdict struct {
	Level    Level  `json:"level"`
	Headline string `json:"headline"`
	// Doubts has the gravest first.
	Doubts []Doubt `json:"doubts"`
}

// Doubt is one reason not to take a result at face value.
type Doubt struct {
	// Kind is a word that a script can test, such as "uplift". docs/verdict.md lists them.
	Kind string `json:"kind"`
	// Stage is the number of the stage at which it is worst; 0 if it is of the whole run.
	Stage int    `json:"stage"`
	Text  string `json:"text"`
}

// String words the doubt as a sentence, after its kind and its stage.
func (d Doubt) String() string {
	if d.Stage == 0 {
		return fmt.Sprintf("Doubt (%s): %s.", d.Kind, d.Text)
	}
	return fmt.Sprintf("Doubt (%s, stage %d): %s.", d.Kind, d.Stage, d.Text)
}

// The kinds of doubt.
const (
	doubtCode      = "code"
	doubtSafety    = "safety-factor"
	doubtUplift    = "uplift"
	doubtPiping    = "piping"
	doubtHeave     = "heave"
	doubtToe       = "toe"
	doubtCrack     = "crack"
	doubtFace      = "face"
	doubtAnchor    = "anchor"
	doubtBearing   = "bearing"
	doubtSprings   = "springs"
	doubtYield     = "yield"
	doubtLimit     = "limit"
	doubtDamage    = "damage"
	doubtMovement  = "movement"
	doubtLongTerm  = "long-term"
	doubtUnchecked = "unchecked"
	doubtMesh      = "mesh"
	doubtRelease   = "release"
)

// gravity ranks the kinds, the gravest first.
var gravity = []string{
	doubtCode, doubtSafety, doubtUplift, doubtPiping, doubtHeave, doubtToe, doubtCrack, doubtFace, doubtAnchor, doubtBearing, doubtSprings,
	doubtYield, doubtLimit, doubtDamage, doubtMovement, doubtLongTerm, doubtUnchecked, doubtMesh, doubtRelease,
}

// finding is a doubt with the few words that stand for it in a headline.
type finding struct {
	Doubt
	brief string
}

// jury gathers the doubts about one model.
type jury struct {
	model    *model.Model // resolved
	finest   *model.Model // with the mesh that mesh.accuracy led to; nil if it was not refined
	findings []finding
	gaps     []gap

	// These are set while one side is judged. The model then has that side for its first.
	side  int // its place among a stage's Sides
	where string
	pit   *standin.Pit
}

// eachSide makes some checks of the first wall, and then of any other.
func (j *jury) eachSide(check func()) {
	whole := j.model
	for i, view := range views(whole) {
		j.model, j.side, j.pit = view, i, standin.Of(view)
		if whole.Opposite != nil {
			noun := "at the %s wall, "
			if view.Wall == nil {
				noun = "on the %s side, "
			}
			j.where = fmt.Sprintf(noun, whole.Sides()[i])
		}
		check()
	}
	j.model, j.side, j.where, j.pit = whole, 0, "", nil
}

func (j *jury) raise(kind string, stage int, brief, format string, values ...any) {
	f := finding{Doubt{kind, stage, j.where + fmt.Sprintf(format, values...)}, brief}
	if !slices.Contains(j.findings, f) {
		j.findings = append(j.findings, f)
	}
}

func (j *jury) raised(kind string) bool {
	return slices.ContainsFunc(j.findings, func(f finding) bool { return f.Kind == kind && strings.HasPrefix(f.Text, j.where) })
}

// The headline's words for the two kinds that can take a further analysis to find.
const (
	hangsOnMesh  = "the result hangs on the mesh"
	hangsOnCrack = "water in a crack is not allowed for"
)

// VerdictFor judges the result as it now stands. For a result and a model that
// [Run] paired, that is its Verdict. It also serves one that the first release
// stored with none, and one that is set against other limits.
func (r *Result) VerdictFor(m *model.Model) Verdict {
	j := &jury{model: m.Resolved()}
	for _, d := range r.Verdict.Doubts {
		if r.Code != nil && slices.Contains(r.Code.Doubts, d) {
			continue // judge adds it
		}
		switch d.Kind {
		case doubtMesh:
			j.findings = append(j.findings, finding{d, hangsOnMesh})
		case doubtCrack:
			j.findings = append(j.findings, finding{d, hangsOnCrack})
		}
	}
	return j.judge(r)
}

// judge makes every check that needs no further analysis, and sums up.
func (j *jury) judge(r *Result) Verdict {
	var floors []Floor
	for i := range r.Stages {
		if flow := r.Stages[i].Seepage; flow != nil {
			floors = append(floors, floorOf(i+1, flow))
		}
	}
	j.checkFloor(floors)
	j.checkByHand(r.hands())
	j.checkGaps(&r.Result)
	j.checkElements(r)
	j.checkLimits(r.Peaks(j.model))
	j.checkLimitsSinceStart(&r.Result)
	j.checkBuildings(r.Damage)
	j.checkSettings()
	j.checkTimeless()
	if failure := j.checkCode(r.Code); failure != "" {
		return j.sumUp(LevelFailed, failure)
	}

	done := completedStages(&r.Result)
	switch failed := done < len(r.Stages); {
	case r.Status == staging.Complete:
		return j.sumUp(LevelSound, standing(j.model))
	case failed && r.Status == staging.Collapsed:
		return j.sumUp(LevelFailed, fmt.Sprintf("Collapses in stage %d%s", done+1, j.on(failureDay(&r.Result))))
	case failed:
		return j.sumUp(LevelFailed, fmt.Sprintf("No equilibrium found in stage %d%s", done+1, j.on(failureDay(&r.Result))))
	case r.Status == staging.Interrupted:
		return j.sumUp(LevelDoubtful, fmt.Sprintf("Interrupted in stage %d", done+1))
	}
	return j.sumUp(LevelFailed, fmt.Sprintf("Stopped by an error in stage %d", done+1))
}

// standing is the headline of a run that is complete.
func standing(m *model.Model) string {
	if anySoil(m, func(l *model.Layer) bool { return l.Model.CanCollapse() }) {
		return "Stands at every stage"
	}
	return "In equilibrium at every stage"
}

// sumUp ranks the doubts. Any doubt spoils a sound verdict, and the gravest join its headline.
func (j *jury) sumUp(level Level, headline string) Verdict {
	const mostInHeadline = 3
	slices.SortStableFunc(j.findings, func(a, b finding) int {
		return cmp.Compare(slices.Index(gravity, a.Kind), slices.Index(gravity, b.Kind))
	})
	v := Verdict{Level: level, Headline: headline, Doubts: []Doubt{}}
	var briefs []string
	for _, f := range j.findings {
		v.Doubts = append(v.Doubts, f.Doubt)
		if !slices.Contains(briefs, f.brief) {
			briefs = append(briefs, f.brief)
		}
	}
	if level != LevelSound || len(briefs) == 0 {
		return v
	}
	if len(briefs) > mostInHeadline {
		briefs = append(briefs[:mostInHeadline-1], "there are other doubts")
	}
	v.Level, v.Headline = LevelDoubtful, headline+", but "+text.List(briefs, "and")
	return v
}

// weakest keeps the least of some factors of safety, and its stage.
type weakest struct {
	factor float64
	stage  int // 0 until one is offered
}

// offer reports whether a factor, which may be nil, is the least so far.
func (w *weakest) offer(factor *float64, stage int) bool {
	if factor == nil || w.stage > 0 && *factor >= w.factor {
		return false
	}
	w.factor, w.stage = *factor, stage
	return true
}

func (w *weakest) below(least float64) bool { return w.stage > 0 && w.factor < least }
