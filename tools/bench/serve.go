package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// livePage asks a server what its page would.
type livePage struct {
	origin, key string
	now         struct {
		Serial, Revision, Report int
		Stale, Coarse            bool
		Faults                   []struct{ Text string }
	}
}

func (p *livePage) ask(method, path, body string) ([]byte, error) {
	request, err := http.NewRequest(method, p.origin+path+"&key="+p.key, strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	response, err := (&http.Client{Timeout: time.Minute}).Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %s", path, data)
	}
	return data, err
}

func (p *livePage) update(method, path, body string) error {
	data, err := p.ask(method, path, body)
	if err == nil {
		err = json.Unmarshal(data, &p.now)
	}
	if err == nil && len(p.now.Faults) > 0 {
		err = fmt.Errorf("the page shows a fault: %s", p.now.Faults[0].Text)
	}
	return err
}

// await fetches the report of the last change, once there is one.
func (p *livePage) await(full bool) error {
	for p.now.Report == 0 || p.now.Stale || full && p.now.Coarse {
		if err := p.update("GET", fmt.Sprintf("/state?after=%d", p.now.Serial), ""); err != nil {
			return err
		}
	}
	_, err := p.ask("GET", fmt.Sprintf("/report?number=%d", p.now.Report), "")
	return err
}

// slide moves the wall's stiffness, and returns the seconds until the first answer and, if wanted, the full one.
func (p *livePage) slide(value int, finish bool) (first, full float64, err error) {
	start := time.Now()
	if err = p.update("POST", "/sliders?", fmt.Sprintf(`{"revision": %d, "sliders": [{"path": "wall.ei", "value": %d}]}`, p.now.Revision, value)); err == nil {
		err = p.await(false)
	}
	if first = time.Since(start).Seconds(); err == nil && finish {
		err = p.await(true)
	}
	return first, time.Since(start).Seconds(), err
}

// serveSection times a slider up to the last byte of the page, without a browser's drawing of it.
func serveSection(table io.Writer) error {
	return withProgram(func(folder, program string) error {
		path := filepath.Join(folder, "pit.yaml")
		if output, err := exec.Command(program, "init", path).CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, output)
		}
		server := exec.Command(program, "serve", path, "--no-browser")
		printed, err := server.StdoutPipe()
		if err == nil {
			err = server.Start()
		}
		if err != nil {
			return err
		}
		defer func() { _, _ = server.Process.Kill(), server.Wait() }()
		line, err := bufio.NewReader(printed).ReadString('\n')
		if err != nil {
			return err
		}
		var p livePage
		p.origin, p.key, _ = strings.Cut(strings.TrimSpace(line), "/?key=")
		if err := p.await(true); err != nil {
			return err
		}
		const moves = 11
		fmt.Fprintln(table, "slider\tfirst answer, median s\tworst s\twanted s\tfull answer, median s")
		for _, finish := range []bool{true, false} {
			var first, full [moves]float64
			for i := range moves {
				if first[i], full[i], err = p.slide(65000+10000*i, finish); err != nil {
					return err
				}
			}
			slices.Sort(first[:])
			slices.Sort(full[:])
			name, whole := "moved from rest", fmt.Sprintf("%.2f", full[moves/2])
			if !finish {
				name, whole = "moved during a run", "cancelled"
			}
			fmt.Fprintf(table, "%s\t%.3f\t%.3f\t0.3\t%s\n", name, first[moves/2], first[moves-1], whole)
		}
		return nil
	})
}
