package report

import (
	"bytes"
	"testing"

	"github.com/brace-fem/brace/io/internal/runtest"
)

func TestHandTroughsEndAtAReset(t *testing.T) {
	for edit, want := range map[string]bool{"excavate: 6]": true, "{excavate: 6, reset: true}]": false} {
		m, f := runtest.Pit(t, "excavate: 6]", edit, "size: 1", "size: 2")
		r, err := New(m, f, &Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		if got := bytes.Contains(r.sheets[4].surface()[0].SVG, []byte("MOVEX")); got != want {
			t.Errorf("%s: drawn is %v", edit, got)
		}
	}
}
