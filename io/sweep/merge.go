package sweep

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// Summary is a whole sweep in brief. Its JSON form is summary.json.
type Summary struct {
	Version int         `json:"version"`
	Title   string      `json:"title"`
	Units   model.Units `json:"units"`
	Runs    int         `json:"runs"`
	// Samples is the number of runs in each group; zero if nothing was sampled.
	Samples int           `json:"samples"`
	Groups  []study.Group `json:"groups"`
	// Warnings are about the folders, and are not stored.
	Warnings []string `json:"-"`

	manifest *manifest
	limits   []study.Limit
	columns  []study.Output
	// The first runs, and the first that failed, to be listed.
	first, failed []study.Outcome
	drawn         drawn
	judged        bool // some run has a verdict, as none of the first release's has
}

// MergeOptions adjust a merge.
type MergeOptions struct {
	_ struct{}

	// Limits add to the scenario's own, and overrule those on the same output.
	// Each is such as "max_wall_deflection=50 mm".
	Limits []string
	// Inputs are files that must not be overwritten.
	Inputs []string
}

// Merge gathers the runs of one sweep from its folders, and writes sweep.csv,
// summary.json and report.html to out, which may be one of them. Their bytes do
// not depend on how the runs were shared out. It is an error if a run is not
// done. Options may be nil.
func Merge(out string, dirs []string, options *MergeOptions) (*Summary, error) {
	options = cmp.Or(options, &MergeOptions{})
	s, x, err := summarise(dirs, options.Limits)
	if err != nil {
		return nil, err
	}
	if _, err := s.manifest.claim(out); err != nil {
		return nil, err
	}
	if err := s.write(out, x, options.Inputs); err != nil {
		return nil, err
	}
	if len(dirs) > 1 || filepath.Clean(dirs[0]) != filepath.Clean(out) {
		err = gather(out, x)
	}
	return s, err
}

func summarise(dirs, limits []string) (*Summary, *index, error) {
	s, err := readSweep(dirs)
	if err != nil {
		return nil, nil, err
	}
	m := s.manifest
	if s.limits, err = m.limitsWith(limits); err != nil {
		return nil, nil, err
	}
	x, err := readJournals(m.Plan, dirs...)
	if err != nil {
		return nil, nil, err
	}
	if err := x.checkWhole(); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", strings.Join(dirs, ", "), err)
	}
	s.Warnings = append(s.Warnings, x.warnings...)
	s.Groups = study.Summarise(m.Plan, s.limits, func(yield func(study.Outcome) bool) {
		x.outcomes(func(o study.Outcome) bool { s.note(o); return yield(o) })
	})
	return s, x, x.err
}

// readSweep checks that some folders are of one sweep.
func readSweep(dirs []string) (*Summary, error) {
	if len(dirs) == 0 {
		return nil, errors.New("there is no folder to merge")
	}
	m, err := readManifest(dirs[0])
	if err != nil {
		return nil, err
	}
	s := &Summary{Version: version, Title: m.Title, Units: m.Units, Runs: m.Plan.Runs(), Samples: m.Plan.Samples, manifest: m}
	for _, dir := range dirs[1:] {
		other, err := readManifest(dir)
		if err != nil {
			return nil, err
		}
		warnings, err := other.admit(dir, m)
		if err != nil {
			return nil, err
		}
		s.Warnings = append(s.Warnings, warnings...)
	}
	return s, nil
}

// gather copies every run to a folder, so that it stands on its own.
func gather(out string, x *index) error {
	return atomicfile.Write(filepath.Join(out, journalDir, "merged.jsonl"), func(w io.Writer) error {
		lines := json.NewEncoder(w)
		for o := range x.outcomes {
			if err := lines.Encode(o); err != nil {
				return err
			}
		}
		return x.err
	})
}

const mostListed = 200

// note takes from a run what the table's header and the report need.
func (s *Summary) note(o study.Outcome) {
	// A column that only some runs have goes after its neighbour in those runs.
	next := 0
	for _, out := range o.Outputs {
		i := columnOf(s.columns, out)
		if i < 0 {
			i, s.columns = next, slices.Insert(s.columns, next, study.Output{Name: out.Name, Method: out.Method})
		}
		next = i + 1
	}
	s.judged = s.judged || o.Verdict.Level != ""
	if len(s.first) < mostListed {
		s.first = append(s.first, o)
	}
	if o.Reason != "" && len(s.failed) < mostListed {
		s.failed = append(s.failed, o)
	}
	s.drawn.add(o, len(s.manifest.Plan.Variables) <= 1 && s.Samples == 0)
}

func columnOf(outputs []study.Output, like study.Output) int {
	return slices.IndexFunc(outputs, func(o study.Output) bool { return o.Name == like.Name && o.Method == like.Method })
}

// valueOf returns a run's value in a column, or nil.
func valueOf(o study.Outcome, column study.Output) *float64 {
	if i := columnOf(o.Outputs, column); i >= 0 {
		return o.Outputs[i].Value
	}
	return nil
}

func (s *Summary) write(out string, x *index, inputs []string) error {
	files, err := atomicfile.NewFolder(out, "sweep", inputs...)
	if err != nil {
		return err
	}
	defer files.Discard()
	err = cmp.Or(
		files.Write("sweep.csv", func(w io.Writer) error { return s.writeTable(w, x) }),
		files.Write("summary.json", func(w io.Writer) error { return writeJSON(w, s) }),
		files.Write("report.html", s.writeReport))
	if err != nil {
		return err
	}
	warnings, err := files.Commit()
	s.Warnings = append(s.Warnings, warnings...)
	return err
}

// writeTable writes a row at a time, so that its memory does not grow with the sweep.
func (s *Summary) writeTable(w io.Writer, x *index) error {
	plan := s.manifest.Plan
	lead := func(run, name string) []string {
		if len(plan.Cases.Names) > 0 {
			return []string{run, table.Inert(name)}
		}
		return []string{run}
	}
	header := append(append(lead("run", "case"), plan.Paths()...), "status", "stages_completed")
	for _, c := range s.columns {
		header = append(header, c.Column())
	}
	rows := csv.NewWriter(w)
	header = append(header, "reason", "warnings")
	if s.judged {
		header = append(header, "verdict", "doubts")
	}
	_ = rows.Write(header) // the writer keeps its first error
	for o := range x.outcomes {
		row := lead(strconv.Itoa(o.Run), o.Case)
		for _, value := range o.Inputs {
			row = append(row, round.Exact(value))
		}
		row = append(row, table.Inert(string(o.Status)), strconv.Itoa(o.Stages))
		for _, c := range s.columns {
			cell := ""
			if value := valueOf(o, c); value != nil {
				cell = round.Exact(*value)
			}
			row = append(row, cell)
		}
		row = append(row, table.Inert(o.Reason), table.Inert(strings.Join(o.Warnings, " | ")))
		if s.judged {
			row = append(row, table.Inert(string(o.Verdict.Level)), table.Inert(strings.Join(doubtsOf(o), " | ")))
		}
		_ = rows.Write(row)
	}
	rows.Flush()
	return cmp.Or(x.err, rows.Error())
}

func doubtsOf(o study.Outcome) (doubts []string) {
	for _, d := range o.Verdict.Doubts {
		doubts = append(doubts, d.String())
	}
	return doubts
}
