package text

import (
	"fmt"
	"strings"
	"time"

	"github.com/brace-fem/brace/internal/lazy"
)

var (
	clockTime = lazy.Regexp(`(?i)[T ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(Z|[+-]\d\d:?\d\d)?$`)
	ordinal   = lazy.Regexp(`(\d)(st|nd|rd|th)\b`)
)

// Date reads a day with a four-digit year in any usual spelling, and ignores a
// time after it. One that could be day first or month first is an error.
func Date(s string) (time.Time, error) {
	bare := ordinal().ReplaceAllString(clockTime().ReplaceAllString(strings.TrimSpace(s), ""), "$1")
	words := strings.Join(strings.FieldsFunc(bare, func(r rune) bool { return strings.ContainsRune("-/., ", r) }), " ")
	var found time.Time
	for _, layout := range []string{"2006 1 2", "20060102", "2 1 2006", "1 2 2006",
		"2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006", "2006 Jan 2"} {
		day, err := time.Parse(layout, words)
		if err != nil {
			continue
		}
		if !found.IsZero() && !day.Equal(found) {
			return time.Time{}, fmt.Errorf("%q is ambiguous, for it may give the day or the month first; write %s or %s",
				s, found.Format(time.DateOnly), day.Format(time.DateOnly))
		}
		found = day
	}
	if found.IsZero() {
		return found, fmt.Errorf("%q is not a date; write year, month and day, as in 2025-03-31", Clip(s))
	}
	return found, nil
}
