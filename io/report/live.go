package report

import (
	"fmt"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/staging"
)

// beforeColour is that of the result before a change.
const beforeColour chart.Colour = 0xa9b4bf

// earlier returns the sides of the run that is drawn behind this one, if they can share its axes.
func (r *Report) earlier(before *Report) []*digest.Run {
	if before == nil || before.file.Units != r.file.Units {
		return nil
	}
	r.before = before.run
	return before.run.Sides()
}

// stageBefore is nil unless the earlier run carried the whole stage.
func (p profiles) stageBefore(stage int) *staging.Stage {
	if p.before == nil || stage >= len(p.before.Completed()) {
		return nil
	}
	return &p.before.Stages[stage]
}

// wallBefore returns no series or one, to go first in a plot down the wall.
func (p profiles) wallBefore(stage int, unit digest.Unit, of func(*staging.Wall) []float64) []chart.Series {
	s := p.stageBefore(stage)
	if s == nil {
		return nil
	}
	w := squared(p.before.Model, p.faceBefore, stage+1, s)
	return []chart.Series{{Name: "before", X: unit.Scaled(of(&w)), Y: w.Depth, Colour: beforeColour}}
}

// surfaceBefore is wallBefore for a plot along the ground.
func (p profiles) surfaceBefore(stage int, of func(*staging.Stage) []float64) []chart.Series {
	s := p.stageBefore(stage)
	if s == nil {
		return nil
	}
	return []chart.Series{p.trough("before", s.Surface.Distance, of(s), chart.Line, beforeColour)}
}

// peakBefore adds what a peak was before the change. That of an unfinished run is of other stages.
func (r *Report) peakBefore(p *chart.Page, now digest.Peak) {
	if r.before == nil || r.before.Status != staging.Complete {
		return
	}
	for _, was := range r.before.Peaks() {
		if was.Name == now.Name {
			p.Markup(`<span class="note before">before: %s</span>`, was.Unit.Format(was.Value))
		}
	}
}

// preview stands in for the verdict. A coarse mesh is too stiff and too strong, so
// nothing on it may read as a pass, not even a share of a limit.
func (r *Report) preview(p *chart.Page) {
	p.Markup(`<div class="verdict preview"><strong>COARSE PREVIEW: NO VERDICT</strong> <span>` +
		`A coarse mesh can understate movements and forces, and miss a collapse. Wait for the full answer.</span>`)
	if n := len(r.run.Completed()); n < len(r.run.Model.Stages) {
		p.Markup(`<p class="doubt">%s</p>`, fmt.Sprintf("On this mesh stage %d is not carried.", n+1))
	}
	p.Markup(`</div><div class="peaks">`)
	for _, peak := range r.run.Peaks() {
		p.Markup(`<div class="peak"><span>%s, coarse</span><b>≈ %s <small>%s</small></b><span class="note">%s</span>`,
			peak.Name, peak.Unit.Like(peak.Value, peak.Value), peak.Unit.Name, peak.Where())
		r.peakBefore(p, peak)
		p.Markup("</div>")
	}
	p.Markup("</div>\n")
}
