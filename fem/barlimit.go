package fem

import "math"

// barLimit returns the share of a move, made after a step, that takes no bar from
// one side of its elastic range right past the other. A stiff bar's range is so
// narrow that moves would leap it for ever, and relaxation would commit each
// leap as yield. A move that is cut short ends in the middle of the range.
func (s *System) barLimit(step, move []float64) float64 {
	share := 1.0
	for _, m := range s.members {
		b, ok := m.(*Bar)
		if !ok || b.Absent || b.Capacity == 0 {
			continue
		}
		middle, half := 0.0, b.Capacity
		if b.OneWay {
			middle, half = b.Capacity/2, b.Capacity/2
		}
		from, change := b.Load-b.Stiffness*b.Slack-middle, 0.0
		for i, u := range b.Unknowns {
			from += b.Stiffness * b.Weights[i] * value(step, u)
			change += b.Stiffness * b.Weights[i] * value(move, u)
		}
		if to := from + change; from*to < 0 && math.Abs(from) >= half && math.Abs(to) > half {
			share = min(share, -from/change)
		}
	}
	return share
}
