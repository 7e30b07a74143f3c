package round

import (
	"math"
	"testing"
)

func TestRounding(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Number(1234.5678), "1235"}, {Number(31.24), "31.2"}, {Number(9.9996), "10.0"}, {Number(-0.012345), "-0.0123"},
		{Number(3.05e-5), "3.05e-05"}, {Number(0), "0"}, {Like(-1e-12, 31), "0.0"}, {Like(1e-14, 1e-14), "0"},
		{Exact(0.1 + 0.2), "0.3"}, {Exact(math.Copysign(0, -1)), "0"}, {Exact(1091000), "1091000"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}
