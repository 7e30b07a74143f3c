package server

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestOnlyTheOwnerIsServed(t *testing.T) {
	s := serve(t, pit)
	const secret = "not for the page"
	if err := os.WriteFile(filepath.Join(filepath.Dir(s.file), "other.txt"), []byte(secret), 0o666); err != nil {
		t.Fatal(err)
	}
	s.until(settled)
	const write = `{"revision": 1, "sliders": [{"path": "wall.ei", "value": 1e5}]}`
	for name, spoil := range map[string]func(*http.Request){
		"no key":           func(r *http.Request) { r.URL.RawQuery = "" },
		"part of the key":  func(r *http.Request) { r.URL.RawQuery = r.URL.RawQuery[:len(r.URL.RawQuery)-1] },
		"a foreign Host":   func(r *http.Request) { r.Host = "site.example:" + r.URL.Port() },
		"a foreign Origin": func(r *http.Request) { r.Header.Set("Origin", "http://site.example") },
		"a longer Origin":  func(r *http.Request) { r.Header.Set("Origin", s.origin+"0") },
		"a null Origin":    func(r *http.Request) { r.Header.Set("Origin", "null") },
	} {
		for _, route := range []string{"GET /?", "GET /state?", "GET /report?number=2&", "POST /sliders?", "POST /write?"} {
			method, path, _ := strings.Cut(route, " ")
			r := s.request(method, path, []byte(write))
			spoil(r)
			if status, body := send(r); status != http.StatusForbidden || strings.Contains(body, s.key) {
				t.Errorf("%s with %s: %d %.80s", route, name, status, body)
			}
		}
	}
	for _, path := range []string{"/other.txt?", "/pit.yaml?", "/../other.txt?", "/report/%2e%2e/other.txt?", "/report?number=../other.txt&", "/report?number=-1&", "/write?"} {
		if status, body := send(s.request("GET", path, []byte(write))); status != http.StatusNotFound || strings.Contains(body, secret) {
			t.Errorf("%s: %d %.80s", path, status, body)
		}
	}
	if status, _ := send(s.request("POST", "/write?", []byte(write+strings.Repeat(" ", mostBodyBytes)))); status != http.StatusRequestEntityTooLarge {
		t.Errorf("a large body: %d", status)
	}
	if status, _ := send(s.request("GET", "/?"+strings.Repeat("x", 2*mostHeaderBytes)+"&", nil)); status != http.StatusRequestHeaderFieldsTooLarge {
		t.Errorf("a large header: %d", status)
	}
	if s.content() != pit {
		t.Error("a refused request changed the file")
	}
}

func TestAFloodIsRefusedAndLeavesTheOwnerServed(t *testing.T) {
	s := serve(t, pit)
	s.until(settled)
	flood := func(key string) {
		t.Helper()
		for range 50 * burst {
			if status, _ := send(must(http.NewRequest("GET", s.origin+"/none?key="+key, nil))); status == http.StatusTooManyRequests {
				return
			}
		}
		t.Errorf("no request with the key %q was refused", key)
	}
	flood("")
	for range 20 {
		if status, _ := send(s.request("GET", "/?", nil)); status != http.StatusOK {
			t.Fatalf("after a stranger's flood the owner gets %d", status)
		}
	}
	flood(s.key)
}

func TestTheAllowanceComesBack(t *testing.T) {
	var b bucket
	for _, c := range []struct{ second, want int64 }{{0, burst}, {1, perSecond}, {1000, burst}} {
		taken := int64(0)
		for taken < 2*burst && b.take(time.Unix(c.second, 0)) {
			taken++
		}
		if taken != c.want {
			t.Errorf("at %d s: %d requests, want %d", c.second, taken, c.want)
		}
	}
}

func TestTheBrowsersTicketWorksOnce(t *testing.T) {
	g := newGuard("127.0.0.1:1234", http.NotFoundHandler())
	for _, want := range []string{"/?key=" + g.key, ""} {
		w := httptest.NewRecorder()
		g.ServeHTTP(w, httptest.NewRequest("GET", g.address(g.ticket), nil))
		if got := w.Header().Get("Location"); got != want {
			t.Errorf("it leads to %q, want %q", got, want)
		}
	}
}
