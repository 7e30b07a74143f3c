package server

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/brace-fem/brace/cmd/internal/job"
)

const pit = `# A small pit
title: <img src=x onerror="console.error(1)">
units: {length: m, force: kN}
excavation: {width: 10}
layers:
  - {name: <b>clay, thickness: 12, unit_weight: 18, k0: 0.8, model: linear, modulus: 20 MPa, poisson: 0.45, su: 80}
wall:
  length: 8
  ei: 50000     # from the catalogue
  ea: 4.0e+6
struts: [{name: S1, depth: 1, stiffness: 60000}]
stages:
  - excavate: 1.5
  - install: S1
  - excavate: 4
limits: {wall_deflection: 90 mm}
mesh: {size: 0.6}
`

// served is a server that a test has started on loopback.
type served struct {
	*testing.T
	file, origin, key string
	stop              func() // as Ctrl-C does
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func serve(t *testing.T, content string) *served {
	s := &served{T: t, file: filepath.Join(t.TempDir(), "pit.yaml")}
	s.save(content)
	ctx, cancel := context.WithCancel(context.Background())
	printed, out := io.Pipe()
	ended := make(chan error, 1)
	go func() {
		err := (&Serve{File: s.file, Threads: 1}).Do(ctx, &job.Console{Out: out, Err: io.Discard})
		out.CloseWithError(err)
		ended <- err
	}()
	s.stop = sync.OnceFunc(func() {
		cancel()
		if err := <-ended; !errors.Is(err, context.Canceled) {
			t.Errorf("the server ended with %v", err)
		}
	})
	t.Cleanup(s.stop)
	line := must(bufio.NewReader(printed).ReadString('\n'))
	if s.origin, s.key, _ = strings.Cut(strings.TrimSpace(line), "/?key="); !strings.HasPrefix(s.origin, "http://127.0.0.1:") || len(s.key) < 26 {
		t.Fatalf("the first line is %q", line)
	}
	return s
}

// save does as many editors do: it writes another file, and renames it.
func (s *served) save(content string) {
	if err := errors.Join(os.WriteFile(s.file+"~", []byte(content), 0o666), os.Rename(s.file+"~", s.file)); err != nil {
		s.Fatal(err)
	}
}

func (s *served) content() string { return string(must(os.ReadFile(s.file))) }

// request is for a path that ends in "?" or "&", and has the key.
func (s *served) request(method, path string, body []byte) *http.Request {
	return must(http.NewRequest(method, s.origin+path+"key="+s.key, bytes.NewReader(body)))
}

// send returns a status of 0 if there is no answer.
func send(r *http.Request) (status int, body string) {
	response, err := (&http.Client{Timeout: time.Minute}).Do(r)
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	data, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(data)
}

func (s *served) post(path string, revision int, sliders ...setting) (status int, body string) {
	return send(s.request("POST", path+"?", must(json.Marshal(order{revision, sliders}))))
}

func (s *served) until(done func(state) bool) state {
	s.Helper()
	for now := (state{}); ; {
		last := now.Serial
		status, body := send(s.request("GET", "/state?after="+strconv.Itoa(last)+"&", nil))
		if now = (state{}); json.Unmarshal([]byte(body), &now) != nil || now.Serial == last {
			s.Fatalf("the state that is wanted did not come: %d %s", status, body)
		}
		if done(now) {
			return now
		}
	}
}

func settled(now state) bool { return !now.Stale && !now.Coarse }

func (s *served) report(number int) string {
	_, body := send(s.request("GET", "/report?number="+strconv.Itoa(number)+"&", nil))
	return body
}
