package server

import (
	"crypto/rand"
	"crypto/subtle"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// Limits on requests, well above what the page asks.
const (
	mostHeaderBytes = 32 << 10 // other programs' cookies for this machine come too
	mostBodyBytes   = 16 << 10
	mostAtOnce      = 32
	burst           = 200
	perSecond       = 100
)

// guard lets through only the owner's requests.
type guard struct {
	next  http.Handler
	hosts []string
	key   string
	// ticket opens the page once. It goes on the browser's command line, which other users can read.
	ticket string
	spent  atomic.Bool
	// Strangers have their own allowance, so that they cannot use up the owner's.
	owner, strangers bucket
	busy             chan struct{}
}

func newGuard(host string, next http.Handler) *guard {
	host = strings.TrimSuffix(host, ":80") // as browsers do
	return &guard{next: next, hosts: []string{host, strings.Replace(host, "127.0.0.1", "localhost", 1)},
		key: rand.Text(), ticket: rand.Text(), busy: make(chan struct{}, mostAtOnce)}
}

func (g *guard) address(key string) string { return "http://" + g.hosts[0] + "/?key=" + key }

func (g *guard) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h := w.Header()
	h.Set("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'")
	h.Set("Cache-Control", "no-store")
	h.Set("Referrer-Policy", "same-origin")
	h.Set("X-Content-Type-Options", "nosniff")
	h.Set("Cross-Origin-Resource-Policy", "same-origin")
	h.Set("Cross-Origin-Opener-Policy", "same-origin")
	refuse := func(status int, why string) {
		h.Set("Connection", "close")
		http.Error(w, why, status)
	}
	given := []byte(r.URL.Query().Get("key"))
	is := func(secret string) bool { return subtle.ConstantTimeCompare(given, []byte(secret)) == 1 }
	origin := r.Header.Get("Origin")
	ours := slices.Contains(g.hosts, r.Host) && (origin == "" || origin == "http://"+r.Host)
	allowance := &g.strangers
	if ours && is(g.key) {
		allowance = &g.owner
	}
	switch {
	case ours && is(g.ticket) && !g.spent.Swap(true):
		http.Redirect(w, r, "/?key="+g.key, http.StatusSeeOther)
		return
	case !allowance.take(time.Now()):
		refuse(http.StatusTooManyRequests, "there are too many requests; wait a moment")
		return
	case !ours:
		refuse(http.StatusForbidden, "the request is for or from another site; open the address that brace serve printed")
		return
	case !is(g.key):
		refuse(http.StatusForbidden, "the key is missing or wrong; open the whole address that brace serve printed")
		return
	}
	select {
	case g.busy <- struct{}{}:
		defer func() { <-g.busy }()
		r.Body = http.MaxBytesReader(w, r.Body, mostBodyBytes)
		g.next.ServeHTTP(w, r)
	default:
		refuse(http.StatusTooManyRequests, "too many requests are open; close some of the page's tabs")
	}
}

// bucket allows a burst of requests, and then a steady rate.
type bucket struct {
	mu   sync.Mutex
	used float64
	last time.Time
}

func (b *bucket) take(now time.Time) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	if now.After(b.last) {
		b.used, b.last = max(0, b.used-perSecond*now.Sub(b.last).Seconds()), now
	}
	if b.used+1 > burst {
		return false
	}
	b.used++
	return true
}
