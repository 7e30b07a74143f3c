package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/svg"
)

// scale colours a field in bands. Band i lies between levels i and i+1.
type scale struct {
	levels  []float64
	labels  []string // for each level
	colours []string // for each band
}

// ramp runs from pale to dark, so it reads in grey and to colour-blind eyes.
type ramp [][3]float64

var (
	warm = ramp{{255, 248, 232}, {250, 200, 110}, {222, 110, 30}, {125, 40, 10}}
	cool = ramp{{240, 247, 252}, {160, 205, 232}, {50, 135, 190}, {12, 60, 115}}
)

func (r ramp) at(share float64) string {
	along := share * float64(len(r)-1)
	i := min(int(along), len(r)-2)
	mix := func(channel int) int { return int(r[i][channel] + (along-float64(i))*(r[i+1][channel]-r[i][channel])) }
	return fmt.Sprintf("#%02x%02x%02x", mix(0), mix(1), mix(2))
}

// evenScale has about ten equal bands, which darken away from zero: in one ramp
// above it and in the other below.
func evenScale(low, high float64, above, below ramp) scale {
	if high-low < 1e-6*max(math.Abs(low), math.Abs(high), 1e-3) {
		high = low + max(1, math.Abs(low)/10)
	}
	step := chart.RoundStep((high - low) / 11)
	// A band is not added for a value that only just enters it.
	first, last := math.Floor(low/step+0.02), math.Ceil(high/step-0.02)
	nearest, furthest := max(0, first, -last), max(last, -first)
	var s scale
	for i := first; i <= last; i++ {
		s.levels, s.labels = append(s.levels, i*step), append(s.labels, chart.TickLabel(i*step, step))
		colours, share := above, (math.Abs(i+0.5)-nearest)/(furthest-nearest)
		if i < 0 {
			colours = below
		}
		if i < last {
			s.colours = append(s.colours, colours.at(share))
		}
	}
	return s
}

// splitAtZero puts a neutral band about zero, for a field that is mostly nothing.
func (s scale) splitAtZero() scale {
	i := slices.Index(s.labels, "0")
	if i < 0 {
		return s
	}
	near := chart.RoundStep((s.levels[1] - s.levels[0]) / 10)
	s.levels = slices.Replace(s.levels, i, i+1, -near, near)
	s.labels = slices.Replace(s.labels, i, i+1, chart.TickLabel(-near, near), chart.TickLabel(near, near))
	s.colours = slices.Insert(s.colours, i, neutral)
	return s
}

const neutral = "#f4f3ef"

// steepScale goes up in ones, twos and fives, for a field with sharp peaks.
func steepScale(high float64) scale {
	const bands = 8
	rung := func(i int) float64 { return []float64{1, 2, 5}[(i%3+3)%3] * math.Pow10(int(math.Floor(float64(i)/3))) }
	top := -6
	for rung(top) < high && top < 30 {
		top++
	}
	s := scale{levels: []float64{0}, labels: []string{"0"}}
	for i := range bands {
		level := rung(top - bands + 1 + i)
		s.levels, s.labels = append(s.levels, level), append(s.labels, chart.TickLabel(level, level))
		s.colours = append(s.colours, warm.at(float64(i)/(bands-1)))
	}
	return s
}

// draw draws the scale as a bar, with as many of its labels as fit.
func (s scale) draw(d *svg.Drawing, left, right, top float64) {
	const height = 9
	width, widest, zero := (right-left)/float64(len(s.colours)), 0.0, 0
	for i, colour := range s.colours {
		d.Box(left+float64(i)*width, top, left+float64(i+1)*width, top+height, `fill="`+colour+`"`)
	}
	d.Box(left, top, right, top+height, hairline)
	for i, label := range s.labels {
		widest = max(widest, chart.TextWidth(label, 10))
		if label == "0" {
			zero = i
		}
	}
	for i, label := range s.labels {
		if (i-zero)%int(math.Ceil((widest+5)/width)) == 0 {
			d.Text(left+float64(i)*width, top+height+12, label, `font-size="10" `+ink+centred)
		}
	}
}
