package server

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/io/scenario"
)

var errEdited = errors.New("the file has been edited meanwhile, so nothing was changed; set the sliders again")

// draft is a scenario's text, and what it says. The file is nil if the text is at fault.
type draft struct {
	data []byte
	file *scenario.File
}

// session is one file, its sliders and its reports. Every open page shares it.
type session struct {
	*Serve
	tasks chan task // the newest, until the worker takes it

	mu      sync.Mutex
	now     state
	changed chan struct{} // closed when now changes
	disk    reading
	saved   draft // as on the disk
	trial   draft // with the sliders' values
	cancel  context.CancelFunc
	pages   [3][]byte // the newest reports, since a page may ask for one just as the next comes
	closed  bool
}

func newSession(job *Serve) (*session, error) {
	found := read(job.File)
	if found.fault != "" {
		return nil, errors.New(found.fault)
	}
	s := &session{Serve: job, tasks: make(chan task, 1), changed: make(chan struct{}), cancel: func() {}, now: state{File: job.File}}
	s.load(found, "")
	return s, nil
}

// publish wakes the pages. Like load and try, it needs the lock.
func (s *session) publish() {
	s.now.Serial++
	close(s.changed)
	s.changed = make(chan struct{})
}

// load takes the file as it now is. The sliders go back to its values, since after
// an edit a path such as stages.3.excavate may name another number.
func (s *session) load(found reading, notice string) {
	s.disk, s.saved = found, draft{data: []byte(found.data)}
	s.now.Revision++
	s.now.Notice = notice
	err := errors.New(found.fault)
	if found.fault == "" {
		s.saved.file, err = scenario.Parse(s.File, s.saved.data)
	}
	// The sliders outlast a fault, to be there when it is mended.
	var sliders []slider
	for _, old := range s.now.Sliders {
		old.Value, old.Moved = old.Saved, false
		if s.saved.file == nil {
			sliders = append(sliders, old)
		} else if fresh, err := newSlider(s.saved.file.Model, old.Path); err == nil {
			sliders = append(sliders, fresh)
		}
	}
	s.now.Sliders, s.now.Paths = sliders, nil
	if s.saved.file != nil {
		s.now.Paths = pathsOf(s.saved.file.Model)
	}
	s.try(s.saved, err)
}

// try stops the run under way, and starts one of a new text unless that is at fault.
func (s *session) try(trial draft, err error) {
	s.cancel()
	s.trial = trial
	s.now.Stale, s.now.Faults = true, nil
	s.now.Writable = err == nil && trial.file != s.saved.file
	if err != nil {
		s.now.Faults = faultsOf(err, trial.data)
	} else {
		select {
		case <-s.tasks:
		default:
		}
		next := task{saved: s.saved, trial: trial}
		next.ctx, s.cancel = context.WithCancel(context.Background())
		s.tasks <- next
	}
	s.publish()
}

// slide sets all the sliders. Values that make no sound scenario show as a fault, and are no error.
func (s *session) slide(asked order) (state, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	sliders, err := s.slidersOf(asked)
	if err != nil {
		return state{}, err
	}
	trial, err := apply(s.saved, sliders)
	s.now.Sliders, s.now.Notice = sliders, ""
	if err == nil && s.trial.file != nil && slices.Equal(trial.data, s.trial.data) {
		s.publish() // a slider was only added or taken away
	} else {
		s.try(trial, err)
	}
	return s.now, nil
}

// write puts in the file the values that the asking page shows, which another page may have moved since.
func (s *session) write(asked order) (state, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	sliders, err := s.slidersOf(asked)
	if err != nil {
		return state{}, err
	}
	trial, err := apply(s.saved, sliders)
	if err == nil && trial.file == s.saved.file {
		return s.now, nil
	}
	if err == nil {
		err = keepsItsText(s.File, s.saved.data)
	}
	if err == nil {
		err = atomicfile.Update(s.File, s.saved.data, trial.data)
	}
	if errors.Is(err, atomicfile.ErrEdited) {
		err = errEdited
	}
	if err != nil {
		return state{}, err
	}
	s.load(reading{data: string(trial.data)}, "The values are written to the file.")
	return s.now, nil
}

func (s *session) slidersOf(asked order) ([]slider, error) {
	switch {
	case s.closed:
		return nil, errors.New("brace serve has stopped; start it again")
	case asked.Revision != s.now.Revision:
		return nil, errEdited
	case s.saved.file == nil:
		return nil, errors.New("the file has a fault; mend it first")
	case len(asked.Sliders) > mostSliders:
		return nil, fmt.Errorf("there is room for %d sliders; take one away", mostSliders)
	}
	sliders := make([]slider, len(asked.Sliders))
	for i, set := range asked.Sliders {
		var err error
		if sliders[i], err = newSlider(s.saved.file.Model, set.Path); err != nil {
			return nil, err
		}
		if set.Value != nil && *set.Value != sliders[i].Saved {
			sliders[i].Value, sliders[i].Moved = *set.Value, true
		}
	}
	return sliders, nil
}

// await returns the state once it is other than the one that a page has, or when time is up.
func (s *session) await(ctx context.Context, serial int) state {
	s.mu.Lock()
	defer s.mu.Unlock()
	if changed := s.changed; s.now.Serial == serial {
		s.mu.Unlock()
		select {
		case <-changed:
		case <-ctx.Done():
		}
		s.mu.Lock()
	}
	return s.now
}

// page returns a report, or nil if it is not kept.
func (s *session) page(number int) []byte {
	s.mu.Lock()
	defer s.mu.Unlock()
	if number < 1 || number > s.now.Report || number <= s.now.Report-len(s.pages) {
		return nil
	}
	return s.pages[number%len(s.pages)]
}

// close waits for a write that is under way, and lets no other start.
func (s *session) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	s.cancel()
}
