package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/tools/internal/pits"
	"github.com/brace-fem/brace/tools/internal/pits/handcheck"
)

// leastTimes runs the models in turn, three times over, and returns each one's best time.
func leastTimes(models ...*model.Model) (times []float64, quads int, err error) {
	times = slices.Repeat([]float64{math.Inf(1)}, len(models))
	for range 3 {
		for i, m := range models {
			var result *staging.Result
			times[i] = min(times[i], seconds(func() { result, err = staging.Run(context.Background(), m, nil) }))
			if err != nil {
				return nil, 0, err
			}
			if result.Status != staging.Complete {
				return nil, 0, fmt.Errorf("%s ended %s", m.Title, result.Status)
			}
			quads = result.Mesh.Elements
		}
	}
	return times, quads, nil
}

// elasticTwin is a Mohr-Coulomb pit with linear soil and a bonded wall.
func elasticTwin(m *model.Model) *model.Model {
	twin := m.Clone()
	twin.Wall.Interface = nil
	for i := range twin.Layers {
		l := &twin.Layers[i]
		l.Model, l.Drainage, l.Dilation, l.TensionCutoff = model.Linear, model.Drained, 0, nil
	}
	return twin
}

// lawsSection reads scenarios by their paths from the root of the checkout.
func lawsSection(table io.Writer) error {
	fmt.Fprintln(table, "pit\tquads\tcheaper law\ts\tdearer law\ts\tratio")
	var read [3]*model.Model
	for i, path := range []string{"validation/cases/sand.yaml", "examples/mohr-coulomb.yaml", "examples/hardening-soil.yaml"} {
		file, err := scenario.ReadFile(path)
		if err != nil {
			return err
		}
		read[i] = file.Model
	}
	sand, fine, hardened := read[0], read[0].Clone(), read[0].Clone()
	fine.Mesh.Size /= 2
	pits.Harden(hardened)
	for _, pair := range []struct {
		name        string
		cheap, dear *model.Model
	}{
		{"sand.yaml", elasticTwin(sand), sand}, {"sand.yaml", elasticTwin(fine), fine},
		{"sand.yaml", sand, hardened}, {"the examples", read[1], read[2]},
	} {
		times, quads, err := leastTimes(pair.cheap, pair.dear)
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%d\t%s\t%.3f\t%s\t%.3f\t%.1f\n",
			pair.name, quads, pair.cheap.Layers[0].Model, times[0], pair.dear.Layers[0].Model, times[1], times[1]/times[0])
	}
	return nil
}

// pitsSection runs 200 seeded pits, and lists each one that does not finish.
// A change, unless it is nil, gives a pit other laws and reports whether it had the soil for them.
func pitsSection(pit func(int) *model.Model, change func(*model.Model) bool) func(io.Writer) error {
	return func(table io.Writer) error {
		const count = 200
		var rows [count]string
		var finished, explained [count]bool
		var times [count]float64
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for n, number := 0, 0; n < count; number++ {
			m := pit(number)
			if change != nil && !change(m) {
				continue
			}
			slot := n
			n++
			group.Go(func() (err error) {
				var r *staging.Result
				times[slot] = seconds(func() { r, err = staging.Run(context.Background(), m, &staging.Options{Threads: 1}) })
				switch {
				case err != nil:
					rows[slot] = fmt.Sprintf("%d\t\t%v\n", number, err)
				case r.Status == staging.Complete:
					finished[slot] = true
				case r.Status == staging.Collapsed:
					reason := handcheck.Explain(m, r)
					explained[slot] = reason != ""
					rows[slot] = fmt.Sprintf("%d\t%d\t%s\t%s\n", number, len(r.Stages), r.Stages[len(r.Stages)-1].Collapse.Description, reason)
				default:
					rows[slot] = fmt.Sprintf("%d\t%d\t%s\n", number, len(r.Stages), r.Status)
				}
				return nil
			})
		}
		err := group.Wait()
		fmt.Fprintln(table, "pit\tstage\tending\thand check that agrees")
		for _, row := range rows {
			fmt.Fprint(table, row)
		}
		slices.Sort(times[:])
		fmt.Fprintf(table, "\n%d finish, %d collapse with a hand check that agrees, %d otherwise; seconds on one thread: median %.2f, longest %.0f\n",
			trues(finished[:]), trues(explained[:]), count-trues(finished[:])-trues(explained[:]), times[count/2], times[count-1])
		return err
	}
}

func trues(flags []bool) (count int) {
	for _, flag := range flags {
		if flag {
			count++
		}
	}
	return count
}
