package handcheck

import (
	"fmt"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/tools/internal/pits"
)

// laws each change a pit's soil, and report whether it is one to run.
var laws = map[string]func(*model.Model) bool{
	"plain": func(*model.Model) bool { return true }, "hardening-soil": pits.Harden, "ngi-adp": pits.MakeAnisotropic,
}

func TestEveryPitIsValid(t *testing.T) {
	for n := range 200 {
		for name, change := range laws {
			if m := pits.New(n); change(m) {
				if _, err := staging.Check(m); err != nil {
					t.Errorf("pit %d, %s: %v", n, name, err)
				}
			}
		}
	}
}

// The first pits on the coarsest mesh; the benchmark runs all 200.
func TestPitsFinishOrRightlyCollapse(t *testing.T) {
	for _, n := range []int{0, 1, 2, 9, 10, 11, 18, 19, 20, 27, 28, 29} {
		for name, change := range laws {
			m := pits.New(n)
			if name != "plain" && n > 20 || !change(m) {
				continue
			}
			t.Run(fmt.Sprint(n, " ", name), func(t *testing.T) {
				t.Parallel()
				result, err := staging.Run(t.Context(), m, &staging.Options{Threads: 1})
				if err != nil {
					t.Fatal(err)
				}
				if result.Status != staging.Complete && (result.Status != staging.Collapsed || Explain(m, result) == "") {
					t.Errorf("stage %d ended %s, and no hand check agrees", len(result.Stages), result.Status)
				}
			})
		}
	}
}

// The floor lifts, and leaves the toe with almost no capacity.
func TestToeOnFloatingGroundDoesNotStall(t *testing.T) {
	t.Parallel()
	m := pits.New(239)
	pits.Harden(m)
	result, err := staging.Run(t.Context(), m, &staging.Options{Threads: 1})
	if err != nil || result.Status != staging.Collapsed {
		t.Errorf("result %+v, error %v", result, err)
	}
}
