package linear_test

import (
	"slices"
	"testing"

	"github.com/brace-fem/brace/internal/numeric/linear"
)

// small returns this matrix, from cliques with a repeat and a negative member:
//
//	1 . 5 6
//	. 2 . .
//	5 . 3 7
//	6 . 7 4
func small() *linear.Matrix {
	m := linear.NewMatrix(4, []int32{0, 4, 4, 7}, []int32{3, -1, 0, 2, 2, 3, 3})
	for k, entry := range [][2]int32{{0, 0}, {1, 1}, {2, 2}, {3, 3}, {2, 0}, {0, 3}, {3, 2}} {
		m.Values[m.Slot(entry[0], entry[1])] = float64(k + 1)
	}
	return m
}

func TestPattern(t *testing.T) {
	m := small()
	if m.Size() != 4 || !slices.Equal(m.Values, []float64{1, 5, 6, 2, 3, 7, 4}) {
		t.Errorf("size %d, values %v", m.Size(), m.Values)
	}
	for _, absent := range [][2]int32{{0, 1}, {3, 1}, {-1, 0}, {2, -1}, {-1, -1}} {
		if slot := m.Slot(absent[0], absent[1]); slot != -1 {
			t.Errorf("entry %v has slot %d", absent, slot)
		}
	}
}

func TestMulVec(t *testing.T) {
	y := []float64{9, 9, 9, 9}
	small().MulVec(y, []float64{1, 10, 100, 1000})
	if want := []float64{6501, 20, 7305, 4706}; !slices.Equal(y, want) {
		t.Errorf("got %v, want %v", y, want)
	}
}

func TestIsolate(t *testing.T) {
	m := small()
	m.Isolate([]bool{false, false, true, false})
	if want := []float64{1, 0, 6, 2, 1, 0, 4}; !slices.Equal(m.Values, want) {
		t.Errorf("got %v, want %v", m.Values, want)
	}
}
