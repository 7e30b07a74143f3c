package report

import (
	"strings"

	"github.com/brace-fem/brace/io/internal/chart"
)

func (r *Report) verdict(p *chart.Page) {
	if r.coarse {
		r.preview(p)
		return
	}
	v := r.run.Verdict()
	p.Markup(`<div class="verdict %s"><strong>%s</strong>`, v.Level, v.Headline)
	for _, doubt := range v.Doubts {
		p.Markup(`<p class="doubt">%s</p>`, doubt.String())
	}
	for _, detail := range v.Details {
		p.Markup(" <span>%s</span>", detail)
	}
	p.Markup(`</div><div class="peaks" title="The largest values of the completed stages">`)
	for _, peak := range r.run.Peaks() {
		class := "peak"
		if peak.Exceeded() {
			class += " over"
		}
		p.Markup(`<div class="%s"><span>%s</span><b>%s <small>%s <span title="The estimated error of the mesh and the steps">%s</span></small></b><span class="note">%s</span>`,
			class, "Largest "+strings.ToLower(peak.Name), peak.Unit.Like(peak.Value, peak.Value), peak.Unit.Name, peak.Margin(), peak.Where())
		r.peakBefore(p, peak)
		if peak.Limit > 0 {
			p.Markup(`<span class="gauge"><i style="width:%.0f%%"></i></span><span class="note limit">%s</span>`,
				100*max(0, min(1, peak.Value/peak.Limit)), peak.Against())
		}
		p.Markup("</div>")
	}
	p.Markup("</div>\n")
	p.Warnings(r.run.Warnings)
}
