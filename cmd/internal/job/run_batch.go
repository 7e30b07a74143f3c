package job

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/results"
)

// batch gathers what is shown of its analyses, and lets go of the rest.
type batch struct {
	*Console
	asJSON bool

	mu        sync.Mutex
	overview  results.Overview
	documents [][]byte // results.json of each analysis, if --json
	endings   []Ending
	done      float64 // analyses, and parts of analyses
}

func (r *Run) batch(ctx context.Context, c *Console, analyses []*analysis) error {
	b := &batch{Console: c, asJSON: r.JSON, documents: make([][]byte, len(analyses))}
	var group errgroup.Group
	group.SetLimit(r.Threads)
	for i, a := range analyses {
		group.Go(func() error {
			counted := 0.0
			advance := func(share float64) {
				b.mu.Lock()
				defer b.mu.Unlock()
				b.done, counted = b.done+share-counted, share
				b.Progress.Update(fmt.Sprintf("%d of %d files", len(b.endings), len(analyses)), b.done/float64(len(analyses)))
			}
			if a.err = ctx.Err(); a.err == nil {
				a.err = a.run(ctx, func(stage int, share float64) {
					advance((float64(stage) + share) / float64(len(a.file.Model.Stages)))
				})
			}
			b.record(i, a)
			advance(1)
			return nil
		})
	}
	_ = group.Wait() // each analysis keeps its own error
	b.Progress.Clear()
	return b.finish()
}

func (b *batch) record(i int, a *analysis) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if a.result != nil && b.asJSON {
		var document bytes.Buffer
		if err := results.Write(&document, a.result); err != nil {
			a.err = End(Failed, err)
		} else {
			b.documents[i] = bytes.TrimSpace(document.Bytes())
		}
	}
	ending := EndingOf(a.err)
	b.endings = append(b.endings, ending)
	b.Progress.Clear()
	for _, warning := range a.warnings {
		if !strings.HasPrefix(warning, a.path+":") {
			warning = a.path + ": " + warning
		}
		b.warn("%s", text.Plain(warning))
	}
	if a.err != nil && ending != Interrupted {
		fmt.Fprintln(b.Err, a.err)
	}
	switch {
	case ending == Failed:
		b.overview.AddFailure(a.path, "Not saved")
	case ending == BadInput:
		b.overview.AddFailure(a.path, "Bad input")
	case a.result == nil:
		b.overview.AddFailure(a.path, "Not run")
	default:
		b.overview.Add(a.file.Model, a.result)
	}
	a.file, a.result, a.store = nil, nil, nil
}

// finish prints the batch, and ends with the ending that most needs attention.
func (b *batch) finish() error {
	if b.asJSON {
		documents := slices.DeleteFunc(b.documents, func(d []byte) bool { return d == nil })
		fmt.Fprintf(b.Out, "[%s]\n", bytes.Join(documents, []byte(",\n")))
	} else {
		fmt.Fprint(b.Out, b.overview.String())
	}
	if slices.Contains(b.endings, Interrupted) {
		return context.Canceled
	}
	for _, ending := range []Ending{Failed, BadInput, Unfinished} {
		if slices.Contains(b.endings, ending) {
			return End(ending, nil)
		}
	}
	return nil
}
