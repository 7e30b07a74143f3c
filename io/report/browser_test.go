package report

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/brace-fem/brace/internal/browsertest"
	"github.com/brace-fem/brace/io/internal/runtest"
	"github.com/brace-fem/brace/io/results"
)

// watch returns a function that lists the page's complaints, and its requests for anything but itself.
func watch(t *testing.T, ctx context.Context, address string) func() []string {
	var mu sync.Mutex
	var faults []string
	note := func(format string, a ...any) {
		mu.Lock()
		defer mu.Unlock()
		faults = append(faults, fmt.Sprintf(format, a...))
	}
	messages, requests := chromedp.Console(ctx), chromedp.Events(ctx, network.RequestWillBeSent)
	go func() {
		for message, err := range messages {
			if err == nil {
				note("console: %+v", message)
			}
		}
	}()
	opened := make(chan struct{}, 8)
	go func() {
		for event, err := range requests {
			if err == nil && event.Request.URL == address {
				opened <- struct{}{}
			} else if err == nil && !strings.HasPrefix(event.Request.URL, "data:") {
				note("request: %s", event.Request.URL)
			}
		}
	}()
	return func() []string {
		mu.Lock()
		defer mu.Unlock()
		if len(opened) == 0 {
			t.Error("not even the page's own request was seen")
		}
		return faults
	}
}

// onShow is what a reader can see: the stages, the deflection, and whether the page is too wide.
const onShow = `(() => {
	const seen = selector => [...document.querySelectorAll(selector)].filter(e => e.checkVisibility());
	return {
		Stages: [...new Set(seen(".stage").map(e => Number(e.dataset.stage)))],
		Deflection: parseFloat(seen("[data-key=max_wall_deflection]")[0].textContent),
		Control: seen("nav").length > 0,
		Overflow: [document.documentElement, ...document.querySelectorAll("figure")].some(e => e.scrollWidth > e.clientWidth),
	};
})()`

func TestInABrowser(t *testing.T) {
	ctx := browsertest.Open(t, 3*time.Minute)
	must := func(_ any, err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	m, f := runtest.Pit(t, runtest.Names(`<script>console.error(1)</script><img src=x>`)...)
	var stored bytes.Buffer
	must(nil, results.Write(&stored, f))
	saved, err := results.Read(&stored)
	must(nil, err)
	page, _ := render(t, m, f, 1)
	path := filepath.Join(t.TempDir(), "report.html")
	must(nil, os.WriteFile(path, []byte(page), 0o666))
	address := (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()

	expect := func(when string, stage int, control bool, steps ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		must(nil, chromedp.Do(ctx, steps...))
		got, err := chromedp.Run(ctx, chromedp.Evaluate[struct {
			Stages            []int
			Deflection        float64
			Control, Overflow bool
		}](onShow))
		must(nil, err)
		want := 1000 * saved.Stages[stage-1].MaxWallDeflection
		if len(got.Stages) != 1 || got.Stages[0] != stage || math.Abs(got.Deflection/want-1) > 0.005 || got.Control != control || got.Overflow {
			t.Errorf("%s: the page shows %+v; want stage %d and %.3g mm", when, got, stage, want)
		}
	}
	faults := watch(t, ctx, address)
	expect("at first", 5, true, chromedp.Navigate(address))
	expect("two stages back", 3, true, chromedp.Click(chromedp.ID("back")), chromedp.Click(chromedp.ID("back")))
	expect("chosen from the list", 1, true, chromedp.SendKeys(chromedp.ID("stage"), kb.Home))
	expect("on a phone", 1, true, chromedp.EmulateViewport(360, 700))
	must(chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}))
	expect("in print", 5, false, chromedp.EmulateViewport(700, 1000))
	if found := faults(); len(found) > 0 {
		t.Errorf("%q", found)
	}
	must(chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "screen"}))
	must(chromedp.Call(ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}))
	expect("without scripts", 5, false, chromedp.Reload())
}
