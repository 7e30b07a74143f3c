package server

import (
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/brace-fem/brace/internal/browsertest"
)

// sight is what a reader can see.
type sight struct {
	Status, Faults, Deflection, Stage string
	Sliders                           int
	Before, Writable, Injected, Wide  bool
}

const inSight = `(() => {
	const page = document.querySelector("iframe:not(.loading)")?.contentDocument ?? document;
	const seen = selector => [...page.querySelectorAll(selector)].filter(e => e.checkVisibility());
	return {
		Status: document.getElementById("status").textContent,
		Faults: document.getElementById("faults").innerText,
		Deflection: seen("[data-key=max_wall_deflection]")[0]?.textContent ?? "",
		Stage: seen(".stage")[0]?.dataset.stage ?? "",
		Sliders: document.querySelectorAll(".slider").length,
		Before: seen("svg text").some(e => e.textContent === "before"),
		Writable: !document.getElementById("write").disabled,
		Injected: [document, page].some(d => d.querySelector("img")),
		Wide: [document, page].some(d => d.documentElement.scrollWidth > d.documentElement.clientWidth),
	};
})()`

func TestInABrowser(t *testing.T) {
	ctx, s := browsertest.Open(t, 2*time.Minute), serve(t, pit)
	complaints, messages := make(chan string, 1), chromedp.Console(ctx)
	go func() {
		for message, err := range messages {
			if err == nil && len(complaints) == 0 {
				complaints <- message.Text
			}
		}
	}()
	expect := func(what string, holds func(sight) bool, steps ...chromedp.Action[chromedp.Void]) sight {
		t.Helper()
		err := chromedp.Do(ctx, steps...)
		var last sight
		for ; err == nil; time.Sleep(20 * time.Millisecond) {
			var now sight
			if now, err = chromedp.Run(ctx, chromedp.Evaluate[sight](inSight)); err == nil {
				last = now
			}
			if last.Injected || last.Wide {
				break
			}
			if err == nil && holds(now) {
				return now
			}
		}
		t.Fatalf("%s: %v; the page shows %+v", what, err, last)
		return last
	}
	saved := func(now sight) bool { return strings.Contains(now.Status, "the file as saved") }

	expect("open", saved, chromedp.Navigate(s.origin+"/?key="+s.key))
	must(chromedp.Run(ctx, chromedp.Evaluate[bool](`[1, 2].every(() => !document.querySelector("iframe").contentDocument.getElementById("back").click())`)))
	first := expect("choose a stage", func(now sight) bool { return now.Stage == "1" })

	softer := strings.Replace(pit, "20 MPa", "10 MPa", 1)
	s.save(softer)
	edited := expect("edit", func(now sight) bool { return saved(now) && now.Stage == "1" && now.Deflection != first.Deflection })

	s.save(strings.Replace(softer, "length: 8", "length: <img src=x>", 1))
	expect("fault", func(now sight) bool {
		return strings.HasPrefix(now.Status, "STALE") && now.Deflection == edited.Deflection &&
			strings.Contains(now.Faults, "Line 8: wall.length") && strings.Contains(now.Faults, "length: <img src=x>")
	})

	s.save(pit)
	expect("mend", func(now sight) bool { return now == first })

	expect("add a slider", func(now sight) bool { return now.Sliders == 1 }, chromedp.SendKeys(chromedp.ID("path"), "layers.<b>clay.modulus"+kb.Enter))
	expect("slide to half", func(now sight) bool {
		return strings.Contains(now.Status, "not saved") && now.Stage == "1" && now.Deflection == edited.Deflection && now.Before && now.Writable
	}, chromedp.SendKeys(chromedp.CSS(".slider [type=range]"), kb.Home))

	expect("write back", func(now sight) bool { return saved(now) && now.Deflection == edited.Deflection && !now.Before }, chromedp.Click(chromedp.ID("write")))
	if s.content() != strings.Replace(pit, "20 MPa", "10000", 1) {
		t.Errorf("the file is\n%s", s.content())
	}
	expect("on a phone", saved, chromedp.EmulateViewport(360, 700))
	if len(complaints) > 0 {
		t.Errorf("the console has %q", <-complaints)
	}
	s.stop()
	expect("stop", func(now sight) bool { return strings.Contains(now.Status, "has stopped") })
}
