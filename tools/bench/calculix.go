package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// The element sizes that each program tries in turn, in feet.
var sizeLadder = []float64{10, 7, 5, 4, 3.5, 3, 2.5, 2.25, 2, 1.75, 1.5, 1.25, 1.1, 1, 0.9, 0.8}

const equalAccuracy = 0.01

// cutFigures are the final strut loads, then the largest wall movement and settlement.
type cutFigures []float64

func figuresOf(r *staging.Result) (figures cutFigures) {
	last := r.Stages[len(r.Stages)-1]
	for _, strut := range last.Struts {
		figures = append(figures, strut.Load)
	}
	return append(figures, last.MaxWallDeflection, last.MaxSettlement)
}

// worst is the largest relative error.
func (f cutFigures) worst(converged cutFigures) (most float64) {
	for i := range f {
		most = max(most, math.Abs(f[i]/converged[i]-1))
	}
	return most
}

func (f cutFigures) String() string {
	var cells []string
	for _, value := range f {
		cells = append(cells, fmt.Sprintf("%#.4g", value))
	}
	return strings.Join(cells, "\t")
}

// entrant is a program, with the cut on one mesh as its input.
type entrant struct {
	name    string
	folder  string
	command []string
	// write makes the input, and returns the way to read what the program prints.
	write func(m *model.Model) (read func(output []byte) (cutFigures, error), err error)

	size    float64
	quads   int
	figures cutFigures
}

func braceEntrant(folder, binary string) *entrant {
	read := func(output []byte) (cutFigures, error) {
		f, err := results.Read(bytes.NewReader(output))
		if err != nil {
			return nil, err
		}
		return figuresOf(&f.Result.Result), nil
	}
	return &entrant{name: "brace", folder: folder, command: []string{binary, "run", "cut.yaml", "--no-mesh-check", "--json"},
		write: func(m *model.Model) (func([]byte) (cutFigures, error), error) {
			var text bytes.Buffer
			err := scenario.Write(&text, m)
			return read, errors.Join(err, os.WriteFile(filepath.Join(folder, "cut.yaml"), text.Bytes(), 0o666))
		}}
}

func calculixEntrant(folder string) *entrant {
	return &entrant{name: "CalculiX", folder: folder, command: []string{"ccx", "cut"},
		write: func(m *model.Model) (func([]byte) (cutFigures, error), error) {
			d, err := newDeck(m)
			if err != nil {
				return nil, err
			}
			read := func([]byte) (cutFigures, error) {
				dat, err := os.ReadFile(filepath.Join(folder, "cut.dat"))
				if err != nil {
					return nil, err
				}
				return d.read(dat)
			}
			return read, os.WriteFile(filepath.Join(folder, "cut.inp"), d.Bytes(), 0o666)
		}}
}

// processTime is in seconds, on the wall and on the processors.
type processTime struct{ wall, processor float64 }

func (e *entrant) run(threads int) (output []byte, took processTime, err error) {
	command := exec.Command(e.command[0], e.command[1:]...)
	command.Dir = e.folder
	command.Env = append(os.Environ(), "OPENBLAS_NUM_THREADS=1",
		fmt.Sprint("OMP_NUM_THREADS=", threads), fmt.Sprint("GOMAXPROCS=", threads))
	took.wall = seconds(func() { output, err = command.Output() })
	if err != nil {
		return nil, took, fmt.Errorf("%s: %w\n%s", e.name, err, output[max(0, len(output)-600):])
	}
	took.processor = (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds()
	return output, took, nil
}

// solve runs the cut at one element size.
func (e *entrant) solve(cut *model.Model, size float64) error {
	m := cut.Clone()
	m.Mesh.Size = size
	grid, err := mesh.New(m)
	if err != nil {
		return err
	}
	read, err := e.write(m)
	if err != nil {
		return err
	}
	output, _, err := e.run(1)
	if err != nil {
		return err
	}
	e.size, e.quads = size, grid.Cells()
	e.figures, err = read(output)
	return err
}

// solveApart is solve for a program's second entry, which has a note to its name and makes its own folder.
func (e *entrant) solveApart(note string, cut *model.Model, size float64) error {
	e.name += note
	if err := os.Mkdir(e.folder, 0o777); err != nil {
		return err
	}
	return e.solve(cut, size)
}

// refine goes down the ladder, and stops at the first mesh that is accurate enough.
func (e *entrant) refine(table io.Writer, cut *model.Model, converged cutFigures) error {
	for _, size := range sizeLadder {
		if err := e.solve(cut, size); err != nil {
			return err
		}
		e.print(table, converged)
		if e.figures.worst(converged) <= equalAccuracy {
			return nil
		}
	}
	return fmt.Errorf("%s is not within %g%% on the finest mesh", e.name, 100*equalAccuracy)
}

func (e *entrant) print(table io.Writer, converged cutFigures) {
	fmt.Fprintf(table, "%s\t%g\t%d\t%v\t%.2f%%\n", e.name, e.size, e.quads, e.figures, 100*e.figures.worst(converged))
}

func calculixSection(table io.Writer) error {
	if _, err := exec.LookPath("ccx"); err != nil {
		return errors.New("it needs CalculiX's ccx on the PATH (Debian: calculix-ccx)")
	}
	return withProgram(func(folder, binary string) error { return compareWithCalculix(table, folder, binary) })
}

func compareWithCalculix(table io.Writer, folder, binary string) error {
	file, err := scenario.ReadFile("validation/cases/clay-linear.yaml")
	if err != nil {
		return err
	}
	fmt.Fprintln(table, "program\tsize ft\tquads\tS1 kip/ft\tS2\tS3\tS4\twall ft\tsettlement ft\tworst error")
	converged, err := convergedCut(table, file.Model, folder)
	if err != nil {
		return err
	}
	ours, peer := braceEntrant(folder, binary), calculixEntrant(folder)
	if err := errors.Join(ours.refine(table, file.Model, converged), peer.refine(table, file.Model, converged)); err != nil {
		return err
	}
	// The ladder's steps could flatter us, so the peer is also timed one step short.
	coarser := calculixEntrant(filepath.Join(folder, "coarser"))
	if err := coarser.solveApart(", a step short", file.Model, sizeLadder[max(0, slices.Index(sizeLadder, peer.size)-1)]); err != nil {
		return err
	}
	// What is left on a mesh of next to nothing is the cost of all but the analysis.
	least := braceEntrant(filepath.Join(folder, "least"), binary)
	if err := least.solveApart(", the coarsest mesh", file.Model, sizeLadder[0]); err != nil {
		return err
	}
	return race(table, converged, ours, least, peer, coarser)
}

// convergedCut extrapolates brace's figures from three halvings of the mesh, by
// Aitken's rule, since both programs converge at little better than first order.
// It prints the peer's on a fine mesh too, to show that the problem is the same.
func convergedCut(table io.Writer, cut *model.Model, folder string) (cutFigures, error) {
	var runs []cutFigures
	for _, size := range []float64{1.25, 0.625, 0.3125} {
		m := cut.Clone()
		m.Mesh.Size = size
		result, err := staging.Run(context.Background(), m, nil)
		if err != nil {
			return nil, err
		}
		runs = append(runs, figuresOf(result))
	}
	converged := runs[2]
	for i := range converged {
		first, second := runs[1][i]-runs[0][i], runs[2][i]-runs[1][i]
		if math.Abs(second) < math.Abs(first) {
			converged[i] += second * second / (first - second)
		}
	}
	fmt.Fprintf(table, "brace, extrapolated\t0\t\t%v\t\n", converged)
	peer := calculixEntrant(folder)
	if err := peer.solve(cut, 1.75); err != nil {
		return nil, err
	}
	peer.name += ", fine"
	peer.print(table, converged)
	return converged, nil
}

// race times whole processes on the meshes that they have reached. The settings
// take turns, so that all meet the same load, and each program keeps its least time.
func race(table io.Writer, converged cutFigures, entrants ...*entrant) error {
	const rounds = 5
	least := slices.Repeat([]processTime{{math.Inf(1), math.Inf(1)}}, len(entrants))
	fastest := make([]int, len(entrants))
	for range rounds {
		for _, threads := range slices.Compact([]int{1, runtime.GOMAXPROCS(0)}) {
			for i, e := range entrants {
				_, took, err := e.run(threads)
				if err != nil {
					return err
				}
				if took.wall < least[i].wall {
					least[i].wall, fastest[i] = took.wall, threads
				}
				least[i].processor = min(least[i].processor, took.processor)
			}
		}
	}
	fmt.Fprintln(table, "\nwhole process\tsize ft\tworst error\tthreads\tms\tover brace's (target 50)\tprocessor ms\tover brace's")
	for i, e := range entrants {
		fmt.Fprintf(table, "%s\t%g\t%.2f%%\t%d\t%.1f\t%.1f\t%.1f\t%.1f\n", e.name, e.size, 100*e.figures.worst(converged), fastest[i],
			1e3*least[i].wall, least[i].wall/least[0].wall, 1e3*least[i].processor, least[i].processor/least[0].processor)
	}
	return nil
}
