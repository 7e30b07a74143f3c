// Package parallel shares short loops among goroutines.
//
// Waking a sleeping thread costs a good part of a 0.3 ms loop, so a helper
// goroutine lingers for a moment in case another loop follows, and then ends.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// linger is how long a goroutine polls before it gives up its thread.
const linger = 200 * time.Microsecond

// For calls fn(worker, i) for each i in [0, n) on at most workers goroutines,
// and returns when all the calls have. Calls with the same worker, which is
// below workers, never overlap. Indices are handed out in rising order. With
// one worker or fewer the loop runs inline. Loops may nest.
func For(workers, n int, fn func(worker, i int)) {
	workers = min(workers, n)
	if workers <= 1 {
		for i := range n {
			fn(0, i)
		}
		return
	}
	l := begin(workers, n, fn)
	l.drain(0)
	for _, s := range l.seats[:workers-1] {
		s.close()
	}
	l.end()
}

// shared keeps loops and helpers for reuse, so that For allocates nothing.
var shared struct {
	sync.Mutex
	loops   []*loop // those not running
	helpers []*helper
}

type loop struct {
	fn    func(worker, i int)
	n     int64
	next  atomic.Int64
	seats []*seat
}

// seat is a place in a loop for a worker other than the caller.
type seat struct {
	loop   *loop
	worker int
	helper *helper       // to whom it was offered
	done   chan struct{} // gets a token if the offer was taken
}

func begin(workers, n int, fn func(worker, i int)) *loop {
	shared.Lock()
	defer shared.Unlock()
	if len(shared.loops) == 0 {
		shared.loops = append(shared.loops, new(loop))
	}
	last := len(shared.loops) - 1
	l := shared.loops[last]
	shared.loops = shared.loops[:last]
	l.fn, l.n = fn, int64(n)
	l.next.Store(0)
	for len(l.seats) < workers-1 {
		l.seats = append(l.seats, &seat{loop: l, worker: len(l.seats) + 1, done: make(chan struct{}, 1)})
	}
	for _, s := range l.seats[:workers-1] {
		s.helper = recruit(s)
	}
	return l
}

func (l *loop) drain(worker int) {
	for i := l.next.Add(1) - 1; i < l.n; i = l.next.Add(1) - 1 {
		l.fn(worker, int(i))
	}
}

func (l *loop) end() {
	l.fn = nil
	shared.Lock()
	shared.loops = append(shared.loops, l)
	shared.Unlock()
}

// close withdraws the offer if it is still open, so that a busy machine never
// makes the caller wait for a helper that has done nothing.
func (s *seat) close() {
	if !s.helper.offer.CompareAndSwap(s, nil) {
		poll(func() bool { return len(s.done) > 0 })
		<-s.done
	}
}

type helper struct {
	// offer is the seat that awaits it, nil while it polls, or one of the marks.
	offer atomic.Pointer[seat]
	start func() // serve, bound once
}

// The marks of a helper that is in a loop, and of one that has no goroutine.
var working, absent = new(seat), new(seat)

// recruit offers a seat, to a helper that is already polling if there is one.
func recruit(s *seat) *helper {
	for _, h := range shared.helpers {
		if h.offer.CompareAndSwap(nil, s) {
			return h
		}
	}
	for _, h := range shared.helpers {
		if h.offer.CompareAndSwap(absent, s) {
			go h.start()
			return h
		}
	}
	h := new(helper)
	h.start = h.serve
	h.offer.Store(s)
	shared.helpers = append(shared.helpers, h)
	go h.start()
	return h
}

func (h *helper) serve() {
	for {
		if !poll(func() bool { return h.offer.Load() != nil }) && h.offer.CompareAndSwap(nil, absent) {
			return
		}
		if s := h.offer.Load(); s != nil && h.offer.CompareAndSwap(s, working) {
			s.loop.drain(s.worker)
			h.offer.Store(nil)
			s.done <- struct{}{}
		}
	}
}

// poll reports whether ready became true within the lingering time.
func poll(ready func() bool) bool {
	for start := time.Now(); time.Since(start) < linger; runtime.Gosched() {
		for range 10_000 {
			if ready() {
				return true
			}
		}
	}
	return false
}
