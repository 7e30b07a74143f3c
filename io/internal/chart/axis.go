package chart

import (
	"math"
	"slices"
	"strconv"
)

// Axis is one scale of a plot. It reaches a little beyond the data.
type Axis struct {
	Label    string // with its unit, as "Depth (m)"
	Reversed bool   // grows down, or to the left
	Log      bool
	// Include holds values that the axis must reach, such as zero, or the ends
	// of a range that several plots share.
	Include []float64
	// Tight ends the axis at the data. Whole puts ticks on whole numbers only.
	Tight, Whole bool
	// Names, if given, label the values 0, 1, 2 and so on in place of numbers.
	Names []string
}

func drawable(v float64, log bool) bool { return math.Abs(v) < 1e300 && (!log || v > 1e-300) }

// scale is an axis fitted to its data.
type scale struct {
	Axis
	low, high float64
	ticks     []tick
}

type tick struct {
	value float64
	label string
}

func (t tick) minor() bool { return t.label == "" }

// share is how far along the axis a value lies, from 0 at the left or bottom to 1.
func (s *scale) share(value float64) float64 {
	share := (value - s.low) / (s.high - s.low)
	if s.Log {
		share = (math.Log(value) - math.Log(s.low)) / (math.Log(s.high) - math.Log(s.low))
	}
	if s.Reversed {
		return 1 - share
	}
	return share
}

// thinLabels leaves as many numbers as can stand side by side along a level axis, and zero among them.
func (s *scale) thinLabels(width float64) {
	if s.Log || len(s.Names) > 0 || len(s.ticks) < 2 {
		return
	}
	const gap = 4 // pixels
	widest := 0.0
	for _, t := range s.ticks {
		widest = max(widest, WiderFont*TextWidth(t.label, tickSize))
	}
	pitch := width * math.Abs(s.share(s.ticks[1].value)-s.share(s.ticks[0].value))
	every := int(min(math.Ceil((widest+gap)/pitch), float64(len(s.ticks)-1)))
	zero := max(0, slices.IndexFunc(s.ticks, func(t tick) bool { return t.label == "0" }))
	for i := range s.ticks {
		if every > 1 && (i-zero)%every != 0 {
			s.ticks[i].label = ""
		}
	}
}

// fit makes the axis reach some values, with about count intervals.
func (a Axis) fit(values []float64, count float64) scale {
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range slices.Concat(values, a.Include) {
		if drawable(v, a.Log) {
			low, high = min(low, v), max(high, v)
		}
	}
	if low > high {
		low, high = 1, 1
	}
	s := scale{Axis: a}
	switch count = max(count, 2); {
	case len(a.Names) > 0:
		s.low, s.high, s.Log = -0.5, float64(len(a.Names))-0.5, false
		for i, name := range a.Names {
			s.ticks = append(s.ticks, tick{float64(i), Shorten(name, tickSize, 120)})
		}
	case a.Log:
		s.low, s.high, s.ticks = logTicks(low, high, count)
	default:
		s.low, s.high, s.ticks = a.linearTicks(low, high, count)
	}
	return s
}

func (a Axis) linearTicks(low, high, count float64) (from, to float64, ticks []tick) {
	if size := max(math.Abs(low), math.Abs(high)); size < 1e-200 {
		low, high = 0, 1
	} else if high-low < 1e-9*size {
		low, high = low-size/10, high+size/10
	}
	if !a.Tight {
		low, high = pad(low, high)
	}
	step := RoundStep((high - low) / count)
	if math.Floor(high/step)-math.Ceil(low/step) < 2 {
		step = RoundStep(step / 2)
	}
	if a.Whole {
		step = max(step, 1)
	}
	const noise = 1e-6
	for i := math.Ceil(low/step - noise); i <= high/step+noise; i++ {
		ticks = append(ticks, tick{value: max(low, min(high, i*step)), label: TickLabel(i*step, step)})
	}
	return low, high, ticks
}

// pad widens a range a little, but not past an end that is zero or as good as zero.
func pad(low, high float64) (from, to float64) {
	margin := (high - low) / 20
	from = low - margin
	if low > -margin/1e4 && from < 0 {
		from = 0
	}
	to = high + margin
	if high < margin/1e4 && to > 0 {
		to = 0
	}
	return from, to
}

func logTicks(low, high, count float64) (from, to float64, ticks []tick) {
	first := int(math.Floor(math.Log10(low) + 1e-9))
	last := max(first+1, int(math.Ceil(math.Log10(high)-1e-9)))
	every := int(math.Ceil(float64(last-first) / (1.5 * count)))
	for power := first; power <= last; power += every {
		decade := math.Pow10(power)
		ticks = append(ticks, tick{value: decade, label: TickLabel(decade, decade)})
		for digit := 2.0; digit < 10 && every == 1 && power < last; digit++ {
			ticks = append(ticks, tick{value: digit * decade})
		}
	}
	return math.Pow10(first), math.Pow10(last), ticks
}

// RoundStep returns 1, 2 or 5 times a power of ten, near to a positive step.
func RoundStep(step float64) float64 {
	decade := math.Pow10(int(math.Floor(math.Log10(step))))
	for _, round := range []float64{1, 2, 5} {
		if step <= 1.25*round*decade {
			return round * decade
		}
	}
	return 10 * decade
}

// TickLabel writes a multiple of a round step, with a true minus sign.
func TickLabel(value, step float64) string {
	size := math.Abs(value)
	label := strconv.FormatFloat(size, 'f', max(0, -int(math.Floor(math.Log10(step)+1e-9))), 64)
	switch {
	case size < step/1000:
		return "0"
	case step < 0.99e-4 || step >= 1e6:
		label = strconv.FormatFloat(size, 'g', 12, 64)
		if len(label) > 6 {
			rounded, _ := strconv.ParseFloat(label, 64)
			label = strconv.FormatFloat(rounded, 'e', -1, 64)
		}
	}
	if value < 0 {
		return "−" + label
	}
	return label
}
