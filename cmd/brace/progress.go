package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	// patience is how long a command may work before it shows progress.
	patience = 700 * time.Millisecond

	// redraw is the least time between two drawings of the bar.
	redraw = 100 * time.Millisecond

	labelWidth = 32
	barWidth   = 24
)

// progress is a bar on standard error, shown only on a terminal and only once
// the work has proved long. It is safe for concurrent use.
type progress struct {
	to    io.Writer // nil if there is no terminal
	after time.Time

	mu    sync.Mutex
	drawn time.Time
	width int // of what is on the screen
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
	if p.width > 0 && time.Since(p.drawn) < redraw {
		return
	}
	if letters := []rune(label); len(letters) > labelWidth {
		label = string(letters[:labelWidth-3]) + "..."
	}
	percent := max(0, min(99, int(100*share))) // the work is not done while the bar shows
	full := percent * barWidth / 100
	line := fmt.Sprintf("%s %3d%% |%s%s| ", label, percent, strings.Repeat("█", full), strings.Repeat(" ", barWidth-full))
	p.wipe()
	fmt.Fprint(p.to, line)
	p.drawn, p.width = time.Now(), columns(line)
}

// columns is the most room that a line takes: East Asian letters take two.
func columns(line string) (count int) {
	for _, r := range line {
		count++
		if r >= 0x2e80 {
			count++
		}
	}
	return count
}

// wipe uses spaces, since not every terminal knows the code that erases a line.
func (p *progress) wipe() {
	fmt.Fprintf(p.to, "\r%*s\r", p.width, "")
	p.width = 0
}

// Clear wipes the bar, so that other text can be printed. The next update
// brings it back.
func (p *progress) Clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.width > 0 {
		p.wipe()
	}
}

// Shown reports whether there is a terminal to draw on.
func (p *progress) Shown() bool { return p.to != nil }
