package main

import (
	"bufio"
	"bytes"
	"cmp"
	_ "embed"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/numeric/linear"
)

//go:embed peer/cholmod.c
var cholmodSource string

// timing is a solver's least times on one matrix, in seconds, and its work.
type timing struct {
	setting                 string
	analysis, factor, solve float64
	entries, operations     float64
}

func untimed(setting string) timing {
	return timing{setting: setting, analysis: math.Inf(1), factor: math.Inf(1), solve: math.Inf(1)}
}

// total is the time of so many analyses, and so many factorisations with a solve.
func (t timing) total(analyses, factorisations float64) float64 {
	return analyses*t.analysis + factorisations*(t.factor+t.solve)
}

// fastest returns the setting with the least total.
func fastest(timings []timing, analyses, factorisations float64) timing {
	return slices.MinFunc(timings, func(a, b timing) int {
		return cmp.Compare(a.total(analyses, factorisations), b.total(analyses, factorisations))
	})
}

// timeCholmod times CHOLMOD on a positive definite matrix, on one thread, in each
// of its likely settings. The settings take turns for so many rounds, and between,
// if not nil, gets a turn in each, so that all meet the same load on the machine.
func timeCholmod(m *linear.Matrix, rounds int, between func() error) (timings []timing, err error) {
	folder, err := os.MkdirTemp("", "brace-bench")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	program, err := compileCholmod(folder)
	if err != nil {
		return nil, err
	}
	var peers []*cholmodPeer
	defer func() {
		for _, p := range peers {
			err = errors.Join(err, p.stop())
		}
	}()
	for _, setting := range cholmodSettings(m.Size()) {
		p, err := startCholmod(program, setting)
		if err != nil {
			return nil, err
		}
		peers = append(peers, p)
		// The first measurement waits for the analysis, so that no two overlap.
		if err := errors.Join(p.send(m), p.measure()); err != nil {
			return nil, err
		}
	}
	for range rounds {
		for _, p := range peers {
			// Twice, so that the second finds its data in the cache.
			if err := errors.Join(p.measure(), p.measure()); err != nil {
				return nil, err
			}
		}
		if between != nil {
			if err := between(); err != nil {
				return nil, err
			}
		}
	}
	for _, p := range peers {
		timings = append(timings, p.least)
	}
	return timings, nil
}

func cholmodSettings(unknowns int) []string {
	settings := []string{"AMD supernodal", "METIS supernodal", "NESDIS supernodal"}
	if unknowns < 10_000 { // beyond this, working without the BLAS is far slower
		settings = append(settings, "AMD simplicial", "NESDIS simplicial")
	}
	return settings
}

func compileCholmod(folder string) (program string, err error) {
	program = filepath.Join(folder, "cholmod")
	cc := exec.Command("cc", "-O2", "-I/usr/include/suitesparse", "-o", program, "-x", "c", "-", "-lcholmod", "-lm")
	cc.Stdin = strings.NewReader(cholmodSource)
	if output, err := cc.CombinedOutput(); err != nil {
		return "", fmt.Errorf("compiling CHOLMOD's driver (on Debian, install gcc, libsuitesparse-dev and "+
			"libopenblas-dev): %w\n%s", err, output)
	}
	return program, nil
}

// cholmodPeer is a running driver: see peer/cholmod.c.
type cholmodPeer struct {
	command  *exec.Cmd
	requests io.WriteCloser
	answers  *bufio.Reader
	errors   bytes.Buffer
	least    timing
}

func startCholmod(program, setting string) (*cholmodPeer, error) {
	p := &cholmodPeer{command: exec.Command(program, strings.Fields(setting)...), least: untimed(setting)}
	// OpenBLAS picks its own kernels. The allocator keeps freed memory, so that
	// a repeat pays for no fresh pages.
	p.command.Env = append(slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "OPENBLAS_") }),
		"OPENBLAS_NUM_THREADS=1", "OMP_THREAD_LIMIT=1",
		"GLIBC_TUNABLES=glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=4000000000")
	p.command.Stderr = &p.errors
	var err error
	if p.requests, err = p.command.StdinPipe(); err != nil {
		return nil, err
	}
	answers, err := p.command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	p.answers = bufio.NewReader(answers)
	return p, p.command.Start()
}

func (p *cholmodPeer) send(m *linear.Matrix) error {
	pattern := m.Pattern()
	indices := []int32{int32(m.Size()), int32(len(m.Values))}
	for _, i := range slices.Concat(pattern.Start, pattern.Column) {
		indices = append(indices, int32(i))
	}
	if err := binary.Write(p.requests, binary.NativeEndian, indices); err != nil {
		return err
	}
	return binary.Write(p.requests, binary.NativeEndian, m.Values)
}

// solutionTolerance only guards against timing a solver that gave nonsense.
const solutionTolerance = 1e-4

func (p *cholmodPeer) measure() error {
	if _, err := p.requests.Write([]byte{0}); err != nil {
		return err
	}
	t := &p.least
	var factor, solve, miss float64
	if _, err := fmt.Fscanln(p.answers, &t.analysis, &factor, &solve, &t.entries, &t.operations, &miss); err != nil {
		return fmt.Errorf("reading CHOLMOD's times: %w", err)
	}
	if miss > solutionTolerance {
		return fmt.Errorf("CHOLMOD's solution is out by %g", miss)
	}
	t.factor, t.solve = min(t.factor, factor), min(t.solve, solve)
	return nil
}

func (p *cholmodPeer) stop() error {
	p.requests.Close()
	if err := p.command.Wait(); err != nil {
		return fmt.Errorf("CHOLMOD, %s: %w: %s", p.least.setting, err, &p.errors)
	}
	return nil
}
