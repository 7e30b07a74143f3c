package main

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	// patience is how long a command may work before it shows progress.
	patience = 700 * time.Millisecond

	progressSteps = 1000
	labelWidth    = 32
)

// progress is a bar on standard error, shown only on a terminal and only once
// the work has proved long. It is safe for concurrent use.
type progress struct {
	to    io.Writer // nil if there is no terminal
	after time.Time

	mu  sync.Mutex
	bar *progressbar.ProgressBar
}

func newProgress(stderr io.Writer) *progress {
	p := &progress{after: time.Now().Add(patience)}
	if f, ok := stderr.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		p.to = f
	}
	return p
}

// Update shows what is being done, and the share of all the work that is done.
func (p *progress) Update(label string, share float64) {
	if p.to == nil || time.Now().Before(p.after) {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar == nil {
		p.bar = progressbar.NewOptions(progressSteps, progressbar.OptionSetWriter(p.to),
			progressbar.OptionSetWidth(24), progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	}
	if letters := []rune(label); len(letters) > labelWidth {
		label = string(letters[:labelWidth-3]) + "..."
	}
	p.bar.Describe(label)
	// A full bar would stop drawing. A bar that cannot be drawn harms no result.
	_ = p.bar.Set(max(0, min(progressSteps-1, int(share*progressSteps))))
}

// Clear wipes the bar, so that other text can be printed. The next update
// brings it back.
func (p *progress) Clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}

// Shown reports whether there is a terminal to draw on.
func (p *progress) Shown() bool { return p.to != nil }
