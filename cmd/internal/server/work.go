package server

import (
	"context"

	"github.com/brace-fem/brace/cmd/internal/budget"
	"github.com/brace-fem/brace/cmd/internal/job"
	"github.com/brace-fem/brace/io/report"
	"github.com/brace-fem/brace/io/scenario"
)

// task is a text to analyse. A newer one cancels it.
type task struct {
	ctx          context.Context
	saved, trial draft
}

// baseline is the full answer for the file as it is saved.
type baseline struct {
	of    *scenario.File
	drawn *report.Report // nil if it gave no result
	page  []byte
	err   error
}

// work makes one run at a time, so that no rate of changes can use up the memory.
func (s *session) work(ctx context.Context) {
	memory := budget.New()
	var base baseline
	for {
		select {
		case <-ctx.Done():
			return
		case t := <-s.tasks:
			s.answer(t, &base, memory)
		}
	}
}

// answer shows a preview, and then the full result.
func (s *session) answer(t task, base *baseline, memory *budget.Budget) {
	plain := job.Live{Title: s.File, File: t.saved.file, Memory: memory, Threads: s.Threads, Version: s.Version}
	run, moved, known := plain, t.trial.file != t.saved.file, base.of == t.saved.file
	if moved {
		run.Title, run.File = s.File+", with changes that are not saved", t.trial.file
	}
	if moved && known {
		run.Before = base.drawn
	}
	if moved || !known {
		coarse := run
		coarse.Coarse = true
		// A fault may be the coarse mesh's own, so only the full run's is shown.
		if _, page, err := coarse.Draw(t.ctx); err == nil {
			s.show(t, page, true, nil)
		}
	}
	if !known {
		drawn, page, err := plain.Draw(t.ctx)
		if t.ctx.Err() != nil {
			return
		}
		*base = baseline{t.saved.file, drawn, page, err}
	}
	page, err := base.page, base.err
	if moved {
		run.Before = base.drawn
		_, page, err = run.Draw(t.ctx)
	}
	s.show(t, page, false, err)
}

// show drops the answer to a task that has been cancelled. That happens under the same
// lock, so an old answer can never pass for a new one.
func (s *session) show(t task, page []byte, coarse bool, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case t.ctx.Err() != nil:
		return
	case err != nil:
		s.now.Faults, s.now.Stale, s.now.Writable = faultsOf(err, t.trial.data), true, false
	default:
		s.now.Report++
		s.now.Coarse, s.now.Stale, s.pages[s.now.Report%len(s.pages)] = coarse, false, page
	}
	s.publish()
}
