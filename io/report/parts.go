package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// control is hidden until the script that works it has run.
func (r *Report) control(p *chart.Page) {
	p.Markup(`<nav hidden aria-label="Stage"><button id="back" aria-label="Earlier stage">&#9664;</button>` +
		`<button id="on" aria-label="Later stage">&#9654;</button><select id="stage" aria-label="Stage" autocomplete="off">`)
	for i := range r.sheets {
		p.Markup("<option>%s</option>", stageTitle(i+1, &r.run.Stages[i]))
	}
	p.Markup(`</select><input id="slider" type="range" min="0" max="%d" aria-label="Stage" autocomplete="off"></nav>`, len(r.sheets)-1)
}

func stageTitle(number int, s *staging.Stage) string {
	if !s.Converged {
		return fmt.Sprintf("Stage %d: %s (failed at %s)", number, s.Name, digest.Share(s.Reached))
	}
	return fmt.Sprintf("Stage %d: %s", number, s.Name)
}

// staged adds a block for each stage, of which one shows at a time.
func (r *Report) staged(p *chart.Page, block func(p *chart.Page, stage int)) {
	for i := range r.sheets {
		class := "stage"
		if i == len(r.sheets)-1 {
			class += " final shown"
		}
		p.Markup(`<div class="%s" data-stage="%d">`, class, i+1)
		p.Later(func(p *chart.Page) { block(p, i) })
		p.Markup("</div>\n")
	}
}

func (r *Report) stagedFigures(p *chart.Page, class string, of func(sheet) []Figure) {
	r.staged(p, func(p *chart.Page, i int) { addFigures(p, class, of(r.sheets[i])) })
}

func addFigures(p *chart.Page, class string, figures []Figure) {
	p.Markup(`<div class="figures %s">`, class)
	for _, f := range figures {
		p.Figure(f.SVG)
	}
	p.Markup("</div>")
}

// stageTable ties each row to its stage, so that the one on show is marked.
func (r *Report) stageTable(p *chart.Page, heading string, t *digest.StageTable) {
	if t.Empty() {
		return
	}
	p.Markup(`<div class="keep">`)
	p.Subheading(heading)
	p.MarkedTable(&t.Table, func(row int) string {
		if !r.run.Stages[row].Converged {
			return "by-stage flagged"
		}
		return "by-stage"
	})
	p.Markup("</div>")
}

func (r *Report) stages(p *chart.Page) {
	p.Heading("Stage by stage")
	p.Markup(`<div class="tables">`)
	for _, side := range r.run.Sides() {
		r.stageTable(p, side.OnSide("Largest values"), side.Movements())
	}
	r.stageTable(p, "Support loads", r.run.Loads())
	r.stageTable(p, "Slabs", r.run.Slabs())
	r.stageTable(p, digest.PiezometersHeading, r.run.Piezometers())
	r.stageTable(p, "Seepage to the "+r.run.Pit(), r.run.Seepage())
	for _, side := range r.run.Sides() {
		r.stageTable(p, side.OnSide("Settlement by consolidation, were the site left at each stage"), side.Consolidation())
	}
	p.Markup("</div>")
	senses := "deflection toward the pit, settlement down, and heave up at the centre of the floor."
	if !r.run.Model.HasPit() {
		senses = "settlement is down."
	}
	p.Note("Movements count from " + r.run.Origin() + ": " + senses)
}

func (r *Report) wall(p *chart.Page) {
	m := r.run.Model
	if !m.HasPit() {
		return
	}
	heading, note := r.run.Face(), "Deflection is positive toward the pit. The envelope spans the completed stages."
	if m.Opposite != nil {
		heading, note = "Both sides of the pit", "The first side is on the right of the section, and the opposite on the left. On each, deflection is positive toward the pit. The envelope spans the completed stages."
	}
	p.Heading(heading)
	r.staged(p, func(p *chart.Page, i int) {
		// Each side has a row of its own.
		figures := r.sheets[i].wall()
		if other := slices.IndexFunc(figures, func(f Figure) bool { return strings.HasPrefix(f.Name, "opposite-") }); other > 0 {
			p.Subheading("First side")
			addFigures(p, "wall", figures[:other])
			p.Subheading("Opposite side")
			figures = figures[other:]
		}
		addFigures(p, "wall", figures)
	})
	if m.Wall != nil || m.WallOn(model.OppositeSide) != nil {
		note += " Moment is positive with the pit's face in tension, and shear is its rate of change with depth." +
			" Pressures are total; those in front of the wall are drawn to the left."
	}
	p.Note(note)
}

func (r *Report) slabs(p *chart.Page) {
	if r.run.Slabs().Empty() {
		return
	}
	p.Heading("Slabs")
	r.staged(p, func(p *chart.Page, i int) {
		if len(r.run.Stages[i].Slabs) == 0 {
			p.Text("No slab is in place at this stage.")
		}
		addFigures(p, "", r.sheets[i].slabs())
	})
	p.Note("Moment is positive with the underside in tension, and is drawn on the side in tension. Thrust is compression. " +
		"Settlement counts from the casting. The pressure is that of the soil under it, and includes the water's.")
}

func (r *Report) surface(p *chart.Page) {
	p.Heading("Ground surface")
	r.stagedFigures(p, "", func(s sheet) []Figure { return s.surface() })
	if len(r.run.Damage) > 0 {
		p.Subheading("Damage to buildings")
		p.Table(r.run.Buildings())
		p.Note("Each building is taken as a deep beam that follows the ground, at the stage that strains it most.")
	}
}

func (r *Report) supports(p *chart.Page) {
	if len(r.run.Supports()) == 0 {
		return
	}
	p.Heading("Supports")
	r.stagedFigures(p, "", func(s sheet) []Figure { return slices.Concat(s.supports(), r.loads) })
	p.Note("Loads are per unit length of wall: compression in a strut, and tension along an anchor. " +
		"An apparent pressure diagram is an envelope of all the stages, not the pressure at any one.")
}

func (r *Report) ground(p *chart.Page) {
	if len(r.sheets[len(r.sheets)-1].ground) == 0 {
		return
	}
	p.Heading("In the ground")
	r.staged(p, func(p *chart.Page, i int) {
		if len(r.sheets[i].ground) == 0 {
			p.Text(fmt.Sprintf("The ground is drawn for %d of the stages, to keep this file small. The VTK files hold them all.", mostMaps))
		}
		addFigures(p, "maps", r.sheets[i].ground)
	})
	p.Note("Stresses are total, positive in compression, and the mean of each element. " +
		"The completed stages share their scales. Only the ground near the " + r.run.Works() + " is shown.")
}

func (r *Report) checks(p *chart.Page) {
	if len(r.run.Comparison) == 0 {
		return
	}
	p.Heading(r.run.OnSide("Finite elements against hand methods"))
	blocks := r.run.Checks()
	p.Markup(`<div class="tables checks">`)
	for _, block := range blocks {
		p.Markup(`<div class="keep">`)
		p.Subheading(block.Heading)
		if block.Columns[1].Name == "" { // the finite elements give none of these
			block.Columns = slices.Delete(block.Columns, 1, 2)
			for i, row := range block.Rows {
				block.Rows[i] = slices.Delete(row, 1, 2)
			}
		}
		p.FlaggedTable(&block.Table, func(cell string) bool { return strings.HasSuffix(cell, digest.Flag) })
		p.Markup("</div>")
	}
	p.Markup("</div>")
	if len(blocks) > 0 {
		p.Note(digest.ChecksKey)
	}
	if standIn := r.run.Empirical.StandIn; len(standIn) > 0 && len(blocks) > 0 {
		p.Note("The methods are given a level, symmetric stand-in, in which: " + strings.Join(standIn, "; ") + ".")
	}
	for _, reason := range r.run.Reasons() {
		p.Note(reason)
	}
}

func (r *Report) readings(p *chart.Page) {
	a := r.run.Readings
	if a == nil {
		return
	}
	p.Heading("Against the readings")
	p.Table(r.run.Misfits())
	p.Note("Errors are computed less measured. The readings are drawn over the figures of their stages, and listed in residuals.csv.")
	p.Warnings(a.Unplaced)
}

func (r *Report) numerics(p *chart.Page) {
	p.Heading("Mesh and equilibrium")
	addFigures(p, "", r.mesh)
	size := r.run.Mesh
	p.Note(fmt.Sprintf("%d quadrilaterals, each of four constant-strain triangles; %d nodes; %d unknowns. "+
		"The base is rough and rigid, and both sides are on rollers.", size.Elements, size.Nodes, size.Unknowns))
	if len(r.sheets) > 0 {
		r.stageTable(p, "Equilibrium by stage", r.run.Convergence())
		p.Note("The force out of balance is a share of the forces that the works have moved. The tolerance is " +
			strconv.FormatFloat(r.run.Model.Analysis.Tolerance, 'e', 1, 64) + ".")
	}
}
